// Runs the finders, and counts each residual clause for the first constraint that has it.
#include <map>

#include "core/random.hpp"
#include "recovery/constraints/finders.hpp"

namespace dualcnf {
namespace cardinality {

ClauseId Scene::find(Span<Lit> literals, Span<Lit> guard) const {
  const auto rarer = [&](Lit a, Lit b) {
    return matrix.occurrences[a].size() < matrix.occurrences[b].size();
  };
  std::vector<Lit> wanted;
  for (ClauseId clause :
       matrix.occurrences[*std::min_element(literals.begin(), literals.end(), rarer)]) {
    const Span<Lit> lits = matrix.clauses[clause];
    if (lits.size() != literals.size() + guard.size()) continue;
    if (wanted.empty()) {
      wanted.assign(literals.begin(), literals.end());
      wanted.insert(wanted.end(), guard.begin(), guard.end());
      std::sort(wanted.begin(), wanted.end());
    }
    const auto is_wanted = [&](Lit lit) {
      return std::binary_search(wanted.begin(), wanted.end(), lit);
    };
    if (std::all_of(lits.begin(), lits.end(), is_wanted)) return clause;
  }
  return kNone;
}

// Some encoders add an input of their own, which stands for "none" or fills up the sum. It is the
// only one that no other clause reads. Without it the upper bound stays, and the lower one drops.
static void drop_slack(const Matrix& matrix, Constraint& constraint) {
  std::vector<ClauseId>& own = constraint.clauses;
  if (constraint.auxiliaries.empty() || constraint.inputs.size() <= kFewestInputs) return;
  std::sort(own.begin(), own.end());
  const auto unread = [&](Lit input) {
    for (Lit lit : both_literals(var_of(input))) {
      for (ClauseId clause : matrix.occurrences[lit]) {
        if (!std::binary_search(own.begin(), own.end(), clause)) return false;
      }
    }
    return true;
  };
  std::vector<Lit>& inputs = constraint.inputs;
  const auto slack = std::find_if(inputs.begin(), inputs.end(), unread);
  if (slack == inputs.end() || std::any_of(slack + 1, inputs.end(), unread)) return;
  constraint.auxiliaries.push_back(var_of(*slack));
  constraint.at_least = 0;
  inputs.erase(slack);
}

bool Scene::add(Constraint constraint) {
  drop_slack(matrix, constraint);
  std::sort(constraint.inputs.begin(), constraint.inputs.end());
  std::sort(constraint.auxiliaries.begin(), constraint.auxiliaries.end());
  std::vector<Var> variables = constraint.auxiliaries;
  for (Lit lit : constraint.inputs) variables.push_back(var_of(lit));
  std::inplace_merge(variables.begin(), variables.begin() + constraint.auxiliaries.size(),
                     variables.end());
  if (constraint.inputs.size() < kFewestInputs ||
      std::adjacent_find(variables.begin(), variables.end()) != variables.end())
    return false;
  if (const ClauseId clause = find(constraint.inputs, constraint.guard); clause != kNone) {
    constraint.at_least = 1;
    constraint.clauses.push_back(clause);
  }
  found.push_back(std::move(constraint));
  return true;
}

namespace {

void find_in_graph(Scene& scene, std::vector<Exclusion> exclusions, Span<Lit> guard,
                   Array<Var>& scratch) {
  const ExclusionGraph graph(std::move(exclusions), scratch);
  find_groups(scene, graph, guard);
  find_binary_groups(scene, graph, guard);
}

// A guard is in every clause of its group, and an input in few. So the guard of a clause is taken
// to be all but its two rarest literals, which this puts first.
void split(const Matrix& matrix, ClauseId clause, std::vector<Lit>& lits) {
  lits.assign(matrix.clauses[clause].begin(), matrix.clauses[clause].end());
  std::sort(lits.begin(), lits.end(), [&](Lit a, Lit b) {
    return std::pair(matrix.occurrences[a].size(), a) < std::pair(matrix.occurrences[b].size(), b);
  });
}

void find_guarded_groups(Scene& scene, Array<Var>& scratch) {
  constexpr size_t kFewestClauses = 6, kLongest = 32;
  const Matrix& matrix = scene.matrix;
  std::vector<std::pair<uint64_t, ClauseId>> hashes;
  std::vector<Lit> lits, guard;
  for (ClauseId clause = 0; clause < matrix.clauses.size(); ++clause) {
    const size_t size = matrix.clauses[clause].size();
    if (scene.spent[clause] || size < 3 || size > kLongest) continue;
    split(matrix, clause, lits);
    if (matrix.occurrences[lits[2]].size() < kFewestClauses) continue;
    uint64_t hash = 0;
    for (size_t i = 2; i < size; ++i) hash += mix(lits[i] + 1);
    hashes.emplace_back(hash, clause);
  }
  std::sort(hashes.begin(), hashes.end());
  for (size_t first = 0, end = 0; first < hashes.size(); first = end) {
    while (end < hashes.size() && hashes[end].first == hashes[first].first) ++end;
    if (end - first < kFewestClauses) continue;
    std::vector<Exclusion> exclusions;
    for (size_t i = first; i < end; ++i) {
      split(matrix, hashes[i].second, lits);
      if (i == first) guard.assign(lits.begin() + 2, lits.end());
      if (std::equal(guard.begin(), guard.end(), lits.begin() + 2, lits.end()))
        exclusions.push_back({negated(lits[0]), negated(lits[1]), hashes[i].second, true});
    }
    find_in_graph(scene, std::move(exclusions), guard, scratch);
  }
}

// "At least k" is written as "at most n - k" of the negations, so "exactly k" comes in two halves.
void join_halves(std::vector<Constraint>& found) {
  std::map<std::vector<Lit>, Constraint*> by_inputs;
  for (Constraint& constraint : found) {
    if (constraint.encoding == kPairwise || !constraint.guard.empty()) continue;
    std::vector<Lit> opposite = constraint.inputs;
    for (Lit& lit : opposite) lit = negated(lit);
    const auto match = by_inputs.find(opposite);
    if (match == by_inputs.end()) {
      by_inputs.emplace(constraint.inputs, &constraint);
      continue;
    }
    Constraint& whole = *match->second;
    by_inputs.erase(match);
    if (constraint.at_most < whole.at_most) std::swap(whole, constraint);
    whole.at_least = std::max<int32_t>(whole.at_least, opposite.size() - constraint.at_most);
    whole.proved &= constraint.proved;
    whole.auxiliaries.insert(whole.auxiliaries.end(), constraint.auxiliaries.begin(),
                             constraint.auxiliaries.end());
    whole.clauses.insert(whole.clauses.end(), constraint.clauses.begin(), constraint.clauses.end());
    constraint.inputs.clear();
  }
  const auto joined = [](const Constraint& constraint) { return constraint.inputs.empty(); };
  found.erase(std::remove_if(found.begin(), found.end(), joined), found.end());
}

void write(const Scene& scene, IntSpan owners, Constraints& out) {
  const Variables& variables = scene.matrix.variables;
  out.members.resize(owners.size());
  for (const Constraint& constraint : scene.found) {
    out.heads.insert(out.heads.end(), {constraint.encoding, constraint.at_least, constraint.at_most,
                                       constraint.proved});
    for (const std::vector<Lit>* lits : {&constraint.inputs, &constraint.guard}) {
      for (Lit lit : *lits) out.literals.push_back(variables.decode(lit));
      out.literals.push_back(0);
    }
    for (Var var : constraint.auxiliaries) out.literals.push_back(variables.number(var));
    out.literals.push_back(0);
    ++out.found[constraint.encoding];
    for (ClauseId clause : constraint.clauses) {
      if (owners[clause] == 0 && !std::exchange(out.members[clause], 1))
        ++out.clauses[constraint.encoding];
    }
  }
}

}  // namespace
}  // namespace cardinality

Constraints find_constraints(const DefinedCnf& formula, IntSpan one_sided, const NewSat& new_sat) {
  using namespace cardinality;
  const Matrix matrix(formula.prefix, formula.clauses);
  std::vector<bool> has_gate(matrix.variables.size());
  for (size_t i = 0; i < one_sided.size(); ++i)
    has_gate[matrix.variables.find(formula.outputs[i])] = !one_sided[i];
  Scene scene{matrix, std::vector<bool>(matrix.clauses.size())};
  for (ClauseId clause = 0; clause < matrix.clauses.size(); ++clause) {
    const int32_t owner = formula.owners[clause];
    scene.spent[clause] =
        owner && has_gate[matrix.variables.find(owner)] && matrix.clauses[clause].size() > 1;
  }

  find_counters(scene);
  find_networks(scene, new_sat);
  // Each member of an exactly-one group is an AND of the others, so a gate may have some edges.
  std::vector<Exclusion> exclusions;
  for (ClauseId clause = 0; clause < matrix.clauses.size(); ++clause) {
    const Span<Lit> lits = matrix.clauses[clause];
    if (lits.size() == 2)
      exclusions.push_back({negated(lits[0]), negated(lits[1]), clause, !scene.spent[clause]});
  }
  Array<Var> scratch(matrix.variables.size(), kNone);
  find_in_graph(scene, std::move(exclusions), {}, scratch);
  find_guarded_groups(scene, scratch);
  join_halves(scene.found);

  Constraints out;
  out.found.resize(kEncodings), out.clauses.resize(kEncodings);
  write(scene, formula.owners, out);
  return out;
}

}  // namespace dualcnf
