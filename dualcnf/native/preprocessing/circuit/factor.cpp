// Algebraic factoring (Brayton, 1987), which undoes variable elimination.
//
// The resolvents on an eliminated variable are a product: each of some rests, joined with each of
// some others. So an AND of clauses is the negation of K·D + R, for sets of cubes K, D and R. The
// factors become gates, as in bounded variable addition, and hashing shares them with every other
// clause set that lost the same variable. Only distributivity is used, so the output stays the same
// function of the same inputs, and a new gate stands wherever its operands allow.
#include "preprocessing/circuit/rebuild.hpp"

namespace dualcnf {
namespace {

using Cube = std::vector<Edge>;   // sorted
using Cubes = std::vector<Cube>;  // their OR; sorted too

class Factoring {
 public:
  Factoring(Gates& gates, int64_t steps) : gates_(gates), steps_(steps) {}

  Edge any(Cubes rest) {
    std::sort(rest.begin(), rest.end());
    rest.erase(std::unique(rest.begin(), rest.end()), rest.end());
    std::vector<Edge> none;  // the negated terms
    for (Edge edge; steps_ > 0 && depth_ < kDeepest && (edge = most_frequent(rest)) != kNone;) {
      Cubes divisor = quotient(rest, kernel(rest, edge));
      if (divisor.size() > 1) divisor = without_common(std::move(divisor));
      Cubes other = quotient(rest, divisor);
      if (divisor.size() == 1) other = quotient(rest, divisor = {{edge}});
      remove_product(rest, divisor, other);
      ++depth_;
      std::vector<Edge> factors{any(std::move(divisor)), any(std::move(other))};
      --depth_;
      none.push_back(negated(gates_.all(factors)));
    }
    for (Cube& cube : rest) none.push_back(negated(gates_.all(cube)));
    return negated(gates_.all(none));
  }

 private:
  static constexpr int kDeepest = 200;

  // kNone if no edge is in two cubes.
  Edge most_frequent(const Cubes& cubes) {
    check_interrupt();
    counts_.resize(2 * gates_.nodes());
    Edge best = kNone;
    uint32_t most = 1;
    for (const Cube& cube : cubes) {
      steps_ -= 4 * cube.size();
      for (Edge edge : cube) {
        if (++counts_[edge] > most) most = counts_[best = edge];
      }
    }
    for (const Cube& cube : cubes) {
      for (Edge edge : cube) counts_[edge] = 0;
    }
    return best;
  }

  // A divisor in which no edge stands twice.
  Cubes kernel(const Cubes& cubes, Edge edge) {
    Cubes found = quotient(cubes, {{edge}});
    while ((edge = most_frequent(found)) != kNone) found = quotient(found, {{edge}});
    return found;
  }

  static Cube minus(const Cube& cube, const Cube& part) {
    Cube left;
    std::set_difference(cube.begin(), cube.end(), part.begin(), part.end(),
                        std::back_inserter(left));
    return left;
  }

  static Cubes without_common(Cubes cubes) {
    Cube common = cubes[0];
    for (const Cube& cube : cubes) common = minus(common, minus(common, cube));
    for (Cube& cube : cubes) cube = minus(cube, common);
    std::sort(cubes.begin(), cubes.end());
    return cubes;
  }

  static Cube join(const Cube& a, const Cube& b) {
    Cube both;
    std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
    return both;
  }

  // The cubes whose product with the divisor is among `cubes`.
  Cubes quotient(const Cubes& cubes, const Cubes& divisor) {
    Cubes found;
    for (const Cube& cube : cubes) {
      steps_ -= cube.size();
      if (!std::includes(cube.begin(), cube.end(), divisor[0].begin(), divisor[0].end())) continue;
      Cube left = minus(cube, divisor[0]);
      const auto is_there = [&](const Cube& part) {
        steps_ -= 10 * cube.size();
        return std::binary_search(cubes.begin(), cubes.end(), join(left, part));
      };
      if (std::all_of(divisor.begin() + 1, divisor.end(), is_there))
        found.push_back(std::move(left));
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  void remove_product(Cubes& cubes, const Cubes& a, const Cubes& b) {
    std::vector<bool> gone(cubes.size());
    for (const Cube& one : a) {
      for (const Cube& other : b) {
        const auto at = std::lower_bound(cubes.begin(), cubes.end(), join(one, other));
        assert(at != cubes.end() && *at == join(one, other));
        gone[at - cubes.begin()] = true;
      }
    }
    Cubes left;
    for (size_t at = 0; at < cubes.size(); ++at) {
      if (!gone[at]) left.push_back(std::move(cubes[at]));
    }
    assert(left.size() < cubes.size());
    cubes = std::move(left);
  }

  Gates& gates_;
  int64_t steps_;
  int depth_ = 0;
  std::vector<uint32_t> counts_;  // by edge; 0 between calls
};

}  // namespace

Circuit factor(const Circuit& circuit, uint64_t steps) {
  Circuit result{circuit.prefix, Gates(circuit.gates.inputs()), Gates::kTrue, {}};
  Gates& gates = result.gates;
  Factoring factoring(gates, steps);
  result.output = rebuild_cone(circuit, [&](GateKind kind, std::vector<Edge>& operands) {
    if (kind != kAndGate) return gates.make(kind, operands);
    Cubes cubes;
    for (Edge edge : operands) {
      const uint32_t node = var_of(edge);
      const bool is_clause =
          is_negative(edge) && gates.is_gate(node) && gates.kind(node) == kAndGate;
      cubes.push_back(is_clause ? Cube(gates.operands(node).begin(), gates.operands(node).end())
                                : Cube{negated(edge)});
    }
    return negated(factoring.any(std::move(cubes)));
  });
  result.two_sided.resize(gates.nodes());
  return result;
}

}  // namespace dualcnf
