// Binary heaps by activity, from which assigned variables are dropped lazily.
#include "engines/qdpllp/order.hpp"

#include <cmath>

namespace dualcnf::qdpllp {

Order::Order(const Problem& problem, const Trail& trail, const Residual& residual,
             const Options& options)
    : problem_(problem),
      trail_(trail),
      dont_cares_(options("search.dont_cares")),
      skip_dont_cares_(options("search.skip_dont_cares")),
      relevance_(problem, trail, residual),
      activity_(problem.size()),
      phases_(problem.size()),
      heaps_(problem.levels),
      places_(problem.size(), kNone),
      cursors_(problem.levels, problem.size()) {
  // Jeroslow and Wang's weights: each player starts by helping or hurting the short clauses.
  Array<double> weights(2 * size_t{problem.size()});
  const Table<Lit>& clauses = problem.constraints[kExists];
  for (uint32_t clause = 0; clause < clauses.size(); ++clause) {
    const double weight = std::ldexp(1.0, -int(std::min<size_t>(clauses[clause].size(), 30)));
    for (Lit lit : clauses[clause]) weights[lit] += weight;
  }
  for (Var var = 0; var < problem.size(); ++var) {
    const bool twin = problem.owner(var) == kForall && problem.partner[var] != kNone;
    const Var model = twin ? problem.partner[var] : var;
    const double positive = weights[make_lit(model)], negative = weights[make_lit(model, true)];
    const double share = (positive + negative) / (positive + negative + 1);
    activity_[var] = ((problem.role[var] == Role::kInput) + share) / 4;
    unassigned(choose(var, negative >= positive), /*remember=*/true);
  }
}

void Order::grow() {
  for (Var var = activity_.size(); var < problem_.size(); ++var) {
    activity_.push_back(0);
    phases_.push_back(true);
    places_.push_back(kNone);
    insert(var);
  }
}

void Order::set_free(bool free) {
  assert(trail_.depth() == 0);
  std::vector<Var> all;
  for (std::vector<Var>& heap : heaps_) {
    all.insert(all.end(), heap.begin(), heap.end());
    heap.clear();
  }
  free_ = free;
  for (Var var : all) insert(var);
}

Var Order::first_to_decide(Var var) const {
  const auto found = dependencies_.find(var);
  if (found == dependencies_.end()) return var;
  Var best = kNone;
  for (Var outer : found->second) {
    if (trail_.is_open(outer) && (best == kNone || before(outer, best))) best = outer;
  }
  return best == kNone ? var : first_to_decide(best);
}

bool Order::has_open_input(Level level) {
  Var& var = cursors_[level];
  for (; var < problem_.size() && problem_.level[var] == level; ++var) {
    if (problem_.role[var] == Role::kInput && trail_.is_open(var)) return true;
  }
  return false;
}

Move Order::pick() {
  while (current_ < problem_.levels && !has_open_input(current_)) ++current_;
  if (current_ == problem_.levels) return {kNone};
  std::vector<Var>& heap = heap_of(current_);
  while (!heap.empty()) {
    const Var top = heap.front(), var = free_ && trail_.is_open(top) ? first_to_decide(top) : top;
    if (var == top) pop(heap);
    if (!trail_.is_open(var)) continue;
    if (problem_.role[var] == Role::kCofactor) return {make_lit(var, phases_[var])};
    const bool input = problem_.role[var] == Role::kInput;
    const Var subject = !input && problem_.owner(var) == kForall ? problem_.partner[var] : var;
    if (dont_cares_ && trail_.is_open(subject) && relevance_.knows(subject)) {
      const bool positive = relevance_.wanted(make_lit(subject));
      const bool negative = relevance_.wanted(make_lit(subject, true));
      if (!positive && !negative) {
        if (input && skip_dont_cares_) return {make_lit(var, phases_[var]), /*dont_care=*/true};
        if (var != top) return {make_lit(var, phases_[var])};
        postponed_.emplace_back(var, trail_.depth());
        continue;
      }
      if (input && positive != negative) return {choose(var, negative)};
    }
    return {make_lit(var, phases_[var])};
  }
  // Only don't cares are left. They must have a value before an inner level is decided.
  return {make_lit(cursors_[current_], phases_[cursors_[current_]])};
}

void Order::backtrack(uint32_t depth) {
  relevance_.forget(depth + 1);
  for (; !postponed_.empty() && postponed_.back().second > depth; postponed_.pop_back()) {
    if (places_[postponed_.back().first] == kNone) insert(postponed_.back().first);
  }
}

void Order::bump(Var var) {
  activity_[var] += increment_;
  if (places_[var] != kNone) sift_up(heap_of(problem_.level[var]), places_[var]);
}

void Order::decay() {
  constexpr double kDecay = 0.95, kCeiling = 1e100;
  if ((increment_ /= kDecay) < kCeiling) return;
  for (double& activity : activity_) activity /= kCeiling;
  increment_ /= kCeiling;
}

void Order::insert(Var var) {
  assert(problem_.role[var] != Role::kIdle);
  std::vector<Var>& heap = heap_of(problem_.level[var]);
  heap.push_back(var);
  sift_up(heap, heap.size() - 1);
}

void Order::sift_up(std::vector<Var>& heap, uint32_t place) {
  const Var var = heap[place];
  for (; place > 0 && before(var, heap[(place - 1) / 2]); place = (place - 1) / 2) {
    places_[heap[place] = heap[(place - 1) / 2]] = place;
  }
  places_[heap[place] = var] = place;
}

Var Order::pop(std::vector<Var>& heap) {
  assert(places_[heap.front()] == 0);
  const Var top = heap.front(), last = heap.back();
  heap.pop_back();
  places_[top] = kNone;
  if (heap.empty()) return top;
  uint32_t place = 0;
  for (uint32_t child = 1; child < heap.size(); place = child, child = 2 * child + 1) {
    child += child + 1 < heap.size() && before(heap[child + 1], heap[child]);
    if (!before(heap[child], last)) break;
    places_[heap[place] = heap[child]] = place;
  }
  places_[heap[place] = last] = place;
  return top;
}

}  // namespace dualcnf::qdpllp
