// A round eliminates inputs whose cones are apart, in one copy of the circuit. That is the same as
// eliminating them in turn, the lower scopes first.
#include "preprocessing/circuit/quantify.hpp"

#include <map>

#include "preprocessing/circuit/scopes.hpp"

namespace dualcnf {
namespace {

constexpr size_t kSmallCone = 64;  // nodes; any input with such a cone is weighed in each round
constexpr size_t kWeighed = 8;     // large cones in a round, the most promising first

class Quantifier : public Elimination {
 public:
  using Elimination::Elimination;

  void run(size_t most_wires) {
    Level paid = kNone;  // the block for which the circuit has grown
    while (steps > 0) {
      Scopes scopes(circuit, kept, steps);
      const Level innermost = scopes.level(var_of(circuit.output));
      if (fix_monotone_inputs(scopes)) continue;
      const bool may_grow = scopes.wires() < most_wires && (paid == kNone || paid == innermost);
      std::vector<Scope> found = weigh(scopes, may_grow ? innermost : kNone);
      if (found.empty() || (found[0].growth > 0 && !may_grow)) break;
      if (found[0].growth > 0) paid = innermost;
      eliminate(scopes, found);
    }
  }

 private:
  // The pure literals of a circuit.
  bool fix_monotone_inputs(const Scopes& scopes) {
    std::vector<Edge> images;
    Circuit target = blank(images);
    std::vector<uint32_t> fixed;
    std::vector<Edge> values;
    for (uint32_t node = 1; node < kept.size(); ++node) {
      if (kept[node] || !scopes.is_read(node) || !scopes.is_monotone(node)) continue;
      fixed.push_back(node);
      values.push_back(images[node] = scopes.helps(node, universal(node)));
    }
    if (fixed.empty()) return false;
    for (uint32_t node = kept.size(); node < images.size(); ++node) {
      if (scopes.is_read(node)) images[node] = copy(node, images, target);
    }
    replace(target, images, fixed, values);
    return true;
  }

  // The scopes that are worth a round, the cheapest first. Only `paying` may add wires.
  std::vector<Scope> weigh(Scopes& scopes, Level paying) {
    std::vector<Scope> found;
    std::vector<uint32_t> large;
    for (uint32_t node = 1; node < kept.size(); ++node) {
      if (kept[node] || !scopes.is_read(node)) continue;
      check_interrupt();
      std::optional<Scope> scope = scopes.find(node, kSmallCone);
      if (scope && (scope->growth <= 0 || scopes.level(node) == paying))
        found.push_back(std::move(*scope));
      if (!scope && scopes.level(node) == paying) large.push_back(node);
    }
    const auto cheaper = [](const Scope& a, const Scope& b) { return a.growth < b.growth; };
    std::stable_sort(large.begin(), large.end(),
                     [&](uint32_t a, uint32_t b) { return growths_[a] < growths_[b]; });
    for (size_t at = 0; at < large.size(); ++at) {
      if (at >= kWeighed && growths_[large[at]] != INT64_MIN) break;
      check_interrupt();
      if (std::optional<Scope> scope = scopes.find(large[at], SIZE_MAX)) {
        growths_[large[at]] = scope->growth;
        found.push_back(std::move(*scope));
      }
    }
    std::stable_sort(found.begin(), found.end(), cheaper);
    while (!found.empty() && found.back().growth > std::max<int64_t>(0, 2 * found[0].growth))
      found.pop_back();
    return found;
  }

  // (a ∧ c) ∨ (b ∧ c) is c ∧ (a ∨ b), which keeps the scopes of other inputs small.
  static Edge either(std::vector<Edge> (&halves)[2], Gates& gates) {
    std::vector<Edge> common, own[2];
    for (std::vector<Edge>& half : halves) std::sort(half.begin(), half.end());
    std::set_intersection(halves[0].begin(), halves[0].end(), halves[1].begin(), halves[1].end(),
                          std::back_inserter(common));
    for (int i : {0, 1}) {
      std::set_difference(halves[i].begin(), halves[i].end(), common.begin(), common.end(),
                          std::back_inserter(own[i]));
    }
    const Edge first = gates.all(own[0]);  // named, so that the order of gates is defined
    common.push_back(gates.either(first, gates.all(own[1])));
    return gates.all(common);
  }

  void eliminate(const Scopes& scopes, const std::vector<Scope>& found) {
    const Gates& gates = circuit.gates;
    // By node: the scope whose cone it is in; or whether it is an AND that some scopes end in.
    Array<uint32_t> owners(gates.nodes(), kNone);
    std::vector<bool> tops(gates.nodes());
    for (const Scope& scope : found) {
      const auto taken = [&](uint32_t node) { return owners[node] != kNone || tops[node]; };
      if (owners[scope.top] != kNone || std::any_of(scope.cone.begin(), scope.cone.end(), taken))
        continue;
      for (uint32_t node : scope.cone) owners[node] = &scope - found.data();
      tops[scope.top] = owners[scope.top] == kNone;
    }
    std::vector<Edge> images[2], wanted;
    Circuit target = blank(images[0]);
    images[1] = images[0];
    std::vector<uint32_t> moved;
    // The best that the scope's player can make of the AND of these old edges.
    const auto settle = [&](const Scope& scope, Span<Edge> edges) {
      std::vector<Edge> halves[2];
      for (int i : {0, 1}) {
        for (Edge edge : edges) halves[i].push_back(images[i][var_of(edge)] ^ is_negative(edge));
      }
      const bool up = scopes.helps(scope.top, universal(scope.input));
      moved.push_back(scope.input);
      std::vector<Edge> second = halves[1];
      wanted.push_back(target.gates.all(second) ^ !up);
      if (up) return either(halves, target.gates);
      halves[0].insert(halves[0].end(), halves[1].begin(), halves[1].end());
      return target.gates.all(halves[0]);
    };
    for (uint32_t node = 1; node < gates.nodes(); ++node) {
      if (!scopes.is_read(node)) continue;
      if (!gates.is_gate(node)) {
        if (owners[node] != kNone) images[0][node] = Gates::kFalse, images[1][node] = Gates::kTrue;
      } else if (owners[node] != kNone) {
        for (auto& half : images) half[node] = copy(node, half, target);
        const Edge edge = make_lit(node);
        if (node == found[owners[node]].top)
          images[0][node] = images[1][node] = settle(found[owners[node]], {&edge, 1});
      } else if (tops[node]) {
        std::map<uint32_t, std::vector<Edge>> groups;
        std::vector<Edge> all;
        for (Edge edge : gates.operands(node)) {
          const uint32_t owner = owners[var_of(edge)];
          owner != kNone&& found[owner].top == node
              ? groups[owner].push_back(edge)
              : all.push_back(images[0][var_of(edge)] ^ is_negative(edge));
        }
        for (const auto& [owner, edges] : groups) all.push_back(settle(found[owner], edges));
        images[0][node] = images[1][node] = target.gates.all(all);
      } else {
        images[0][node] = images[1][node] = copy(node, images[0], target);
      }
    }
    replace(target, images[0], moved, wanted);
  }

  // By input node: the growth when its large cone was last weighed.
  std::vector<int64_t> growths_ = std::vector<int64_t>(kept.size(), INT64_MIN);
};

}  // namespace

Eliminated quantify(const Circuit& circuit, IntSpan kept, uint64_t steps, size_t most_wires) {
  Quantifier quantifier(circuit, kept, steps);
  quantifier.run(most_wires);
  return quantifier.result();
}

}  // namespace dualcnf
