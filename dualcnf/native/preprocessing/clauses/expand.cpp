// A resolution path enters a clause by one literal, leaves by another of the innermost block, and
// goes on in a clause with its negation. An existential depends on u if paths from u and from ¬u
// reach opposite literals of it.
#include "preprocessing/clauses/expand.hpp"

#include <stdexcept>

#include "core/interrupts.hpp"
#include "recovery/matrix.hpp"

namespace dualcnf::preprocess {
namespace {

constexpr int64_t kLooks = 10;  // the formula is walked about so many times to compare universals

struct Part {
  Var pivot;                      // a universal
  std::vector<Var> dependents;    // to be copied
  std::vector<uint32_t> clauses;  // those with any of these variables
  int64_t cost;                   // in literals
};

class Expander {
 public:
  Expander(IntSpan prefix, IntSpan clauses, IntSpan kept)
      : prefix_(prefix),
        variables_(prefix),
        inner_(variables_.last_existential_block()),
        kept_(prefix.size()),
        reached_(2 * prefix.size()) {
    for_each_row(clauses, [&](IntSpan row) {
      for (int32_t literal : row) clauses_.push(variables_.encode(literal));
      clauses_.end_row();
    });
    occurrences_ = index_occurrences(clauses_, 2 * prefix.size());
    for (int32_t variable : kept) kept_[variables_.find(variable)] = true;
    entries_.assign(clauses_.size(), kNone);
    pivots_.assign(clauses_.size(), kNone);
  }

  void choose() {
    std::vector<std::pair<int64_t, Var>> order;  // a frequent universal folds the most
    for (Var var = 0; var < inner_; ++var) {
      const int64_t count = occurrences_[2 * var].size() + occurrences_[2 * var + 1].size();
      if (count > 0 && !kept_[var] && variables_.level(var) + 1 == variables_.level(inner_))
        order.emplace_back(-count, var);
    }
    std::sort(order.begin(), order.end());
    std::vector<Part> parts;
    for (const auto& [_, var] : order) {
      if (steps_ > kLooks * int64_t(clauses_.values().size()) + 100'000) break;
      if (std::optional<Part> part = find_part(var)) parts.push_back(std::move(*part));
    }
    std::stable_sort(parts.begin(), parts.end(),
                     [](const Part& a, const Part& b) { return a.cost < b.cost; });
    for (Part& part : parts) {
      const auto taken = [&](uint32_t id) { return pivots_[id] != kNone; };
      if (std::any_of(part.clauses.begin(), part.clauses.end(), taken)) continue;
      for (uint32_t id : part.clauses) pivots_[id] = part.pivot;
      chosen_.push_back(std::move(part));
    }
  }

  Expanded write(int32_t last) const {
    Ints all(prefix_.begin(), prefix_.end());  // then the copies, and then the choices
    std::vector<Var> copies(prefix_.size(), kNone);
    const auto fresh = [&] {
      if (last == kMaxVariable) throw std::overflow_error("copies would pass the limit on numbers");
      all.push_back(++last);
      return Var(all.size() - 1);
    };
    for (const Part& part : chosen_) {
      for (Var var : part.dependents) copies[var] = fresh();
    }
    Expanded out;
    out.prefix = all;
    for (const Part& part : chosen_) out.prefix[part.pivot] = 0;
    out.prefix.erase(std::remove(out.prefix.begin(), out.prefix.end(), 0), out.prefix.end());
    for (const Part& part : chosen_) out.choices.push_back(all[copies[part.pivot] = fresh()]);

    Adapter skolem(all), herbrand(all);
    for (const Part& part : chosen_) {
      herbrand.play(part.pivot, Adapter::before(make_lit(copies[part.pivot])));
      for (Var var : part.dependents) {
        const Edge played = Adapter::before(make_lit(part.pivot));
        skolem.play(var, skolem.gates.choose(played, skolem.after(make_lit(copies[var])),
                                             skolem.after(make_lit(var))));
      }
    }
    out.adapters = {herbrand.finish(), skolem.finish()};
    for (uint32_t id = 0; id < clauses_.size(); ++id) {
      for (bool value : {false, true}) {
        const Span<Lit> lits = clauses_[id];
        const Var pivot = pivots_[id];
        if (pivot == kNone ? value : std::count(lits.begin(), lits.end(), make_lit(pivot, !value)))
          continue;
        for (Lit lit : lits) {
          const Var var = var_of(lit), image = value && copies[var] != kNone ? copies[var] : var;
          if (var != pivot)
            out.clauses.push_back(skolem.variables.decode(make_lit(image, is_negative(lit))));
        }
        out.clauses.push_back(0);
      }
    }
    return out;
  }

 private:
  // Marks with `side` the literals by which a path from `start` can leave a clause.
  void walk(Lit start, uint8_t side, std::vector<Lit>& found) {
    std::vector<uint32_t> entered;
    for (std::vector<Lit> pending{start}; !pending.empty();) {
      const Lit entry = pending.back();
      pending.pop_back();
      for (uint32_t id : occurrences_[entry]) {
        poll_.tick();
        ++steps_;
        if (entries_[id] == kDone) continue;
        // A second entry frees the literal of the first, and a third frees nothing.
        const Lit first = entries_[id];
        if (first == kNone) entered.push_back(id), steps_ += clauses_[id].size();
        entries_[id] = first == kNone ? entry : kDone;
        for (Lit lit : first == kNone ? clauses_[id] : Span(&first, 1)) {
          if (lit == entry || var_of(lit) < inner_ || reached_[lit] & side) continue;
          reached_[lit] |= side;
          found.push_back(lit);
          pending.push_back(negated(lit));
        }
      }
    }
    for (uint32_t id : entered) entries_[id] = kNone;
  }

  std::optional<Part> find_part(Var pivot) {
    std::vector<Lit> found;
    walk(make_lit(pivot), 1, found);
    walk(make_lit(pivot, true), 2, found);
    Part part{pivot, {}, {}, 0};
    bool allowed = true;
    for (Lit lit : found) {
      allowed &= !kept_[var_of(lit)];
      if (reached_[lit] & 1 && reached_[negated(lit)] & 2) part.dependents.push_back(var_of(lit));
    }
    for (Lit lit : found) reached_[lit] = 0;
    std::sort(part.dependents.begin(), part.dependents.end());
    part.dependents.erase(std::unique(part.dependents.begin(), part.dependents.end()),
                          part.dependents.end());
    const auto gather = [&](Var var) {
      for (Lit lit : both_literals(var)) {
        for (uint32_t id : occurrences_[lit]) {
          if (entries_[id] != kNone) continue;
          entries_[id] = kDone;
          part.clauses.push_back(id);
          part.cost += var == pivot ? -1 : int64_t(clauses_[id].size());  // else in one half only
        }
      }
    };
    gather(pivot);
    for (Var var : part.dependents) gather(var);
    for (uint32_t id : part.clauses) entries_[id] = kNone;
    return allowed ? std::optional(std::move(part)) : std::nullopt;
  }

  static constexpr Lit kDone = kNone - 1;

  IntSpan prefix_;               // of the input
  const Variables variables_;    // of that prefix
  const Var inner_;              // the first variable of the innermost block
  Table<Lit> clauses_;           // of the input
  Table<uint32_t> occurrences_;  // by literal
  std::vector<bool> kept_;       // by variable
  Array<uint8_t> reached_;       // by literal: 1 if from the pivot, 2 if from its negation
  Array<Lit> entries_;           // by clause: how the walk at hand entered it, kNone or kDone
  Array<Var> pivots_;            // by clause: the universal that it is copied for, or kNone
  std::vector<Part> chosen_;     // no two share a clause
  int64_t steps_ = 0;            // of all walks
  InterruptPoll poll_;
};

}  // namespace

Expanded expand(IntSpan prefix, IntSpan clauses, IntSpan kept, int32_t last) {
  Expander expander(prefix, clauses, kept);
  expander.choose();
  return expander.write(last);
}

}  // namespace dualcnf::preprocess
