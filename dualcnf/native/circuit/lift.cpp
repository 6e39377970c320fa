#include "circuit/network.hpp"
#include "core/pulse.hpp"
#include "dual/fresh.hpp"

namespace dualcnf {
namespace {

using Rests = std::vector<std::vector<Edge>>;

// Whether the clauses are half of those over their variables, all with one parity of negations.
bool is_parity(const Rests& rests) {
  const size_t width = rests[0].size();
  if (width < 3 || width > 8 || rests.size() != size_t{1} << (width - 1)) return false;
  std::vector<bool> seen(size_t{1} << width);
  for (const std::vector<Edge>& rest : rests) {
    uint32_t signs = 0;
    for (size_t i = 0; i < width; ++i) {
      if (rest.size() != width || var_of(rest[i]) != var_of(rests[0][i])) return false;
      if (i > 0 && var_of(rest[i]) == var_of(rest[i - 1])) return false;
      signs |= ((rest[i] ^ rests[0][i]) & 1) << i;
    }
    if (__builtin_parity(signs) || seen[signs]) return false;
    seen[signs] = true;
  }
  return true;
}

Edge conjoin(Network& network, Rests& rests, bool gate) {
  for (std::vector<Edge>& rest : rests) std::sort(rest.begin(), rest.end());
  if (gate && rests.size() == 2 && rests[0].size() == 2 && rests[1].size() == 2) {
    for (int i = 0; i < 4; ++i) {
      const Edge guard = rests[0][i & 1];
      if (guard != negated(rests[1][i >> 1])) continue;
      return network.choose(guard, rests[1][!(i >> 1)], rests[0][!(i & 1)]);
    }
  }
  if (gate && is_parity(rests)) {
    Edge parity = Aig::kFalse;
    for (Edge edge : rests[0]) parity = network.differ(parity, edge);
    return parity;
  }
  std::vector<Edge> clauses;
  for (std::vector<Edge>& rest : rests) {
    for (Edge& edge : rest) edge = negated(edge);
    clauses.push_back(negated(network.all(rest)));
  }
  return network.all(clauses);
}

}  // namespace

Game lift(const DcnfView& dcnf) {
  const Variables variables(dcnf.prefix);
  std::vector<bool> hidden = fresh_variables(dcnf, variables);
  for_each_row(dcnf.twins, [&](IntSpan pair) { hidden[variables.find(pair[0])] = true; });
  Ints prefix;
  Array<Edge> edges(variables.size());
  for (Var var = 0; var < variables.size(); ++var) {
    if (hidden[var]) continue;
    edges[var] = Aig::input(prefix.size());
    prefix.push_back(dcnf.prefix[var]);
  }
  const uint32_t inputs = prefix.size();
  Game game{std::move(prefix), Network(inputs), Aig::kTrue, {}};

  // By the literal that they define; the last group is the residual.
  const size_t residual = 2 * size_t{variables.size()};
  const auto groups = Table<IntSpan>::grouped(residual + 1, [&](auto put) {
    size_t clause = 0;
    for_each_row(dcnf.clauses, [&](IntSpan row) {
      const int32_t owner = dcnf.owners[clause++];
      const bool positive = std::count(row.begin(), row.end(), owner);
      put(owner ? variables.encode(positive ? owner : -owner) : residual, row);
    });
  });
  Rests rests;
  const auto build = [&](size_t group, bool gate) {
    rests.resize(groups[group].size());
    for (size_t i = 0; i < rests.size(); ++i) {
      rests[i].clear();
      for (int32_t literal : groups[group][i]) {
        const Lit lit = variables.encode(literal);
        if (lit != group) rests[i].push_back(edges[var_of(lit)] ^ is_negative(lit));
      }
    }
    const Edge holds = conjoin(game.network, rests, gate);
    game.two_sided.resize(game.network.nodes());
    if (gate) game.two_sided[var_of(holds)] = true;
    return holds;
  };
  Pulse pulse;
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    pulse.beat();
    // A literal is false exactly where its clauses hold without it. Either sign of a gate will do.
    const Lit positive = variables.encode(pair[0]);
    const size_t count = groups[positive].size(), other = groups[negated(positive)].size();
    const Lit head = positive ^ (count == 0 || (other != 0 && other < count));
    edges[var_of(head)] = build(head, count && other) ^ !is_negative(head);
  });
  game.output = build(residual, false);
  return game;
}

}  // namespace dualcnf
