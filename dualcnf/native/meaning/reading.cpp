#include "meaning/reading.hpp"

namespace dualcnf {
namespace {

constexpr size_t kWidestParity = 5, kMostReaders = 64;

class Orientation {
 public:
  Orientation(const DefinedCnf& formula, const Variables& variables)
      : formula_(formula), variables_(variables), definition_(variables.size(), kNone) {
    for (uint32_t id = 0; id < formula.outputs.size(); ++id)
      definition_[variables.find(formula.outputs[id])] = id;
    clauses_ = Table<std::pair<uint32_t, IntSpan>>::grouped(formula.outputs.size(), [&](auto put) {
      uint32_t clause = 0;
      for_each_row(formula.clauses, [&](IntSpan row) {
        if (const int32_t owner = formula.owners[clause++]; owner && row.size() > 1)
          put(definition_[variables.find(owner)], {clause - 1, row});
      });
    });
    occurrences_.resize(variables.size());
    for (int32_t x : formula.clauses) {
      if (x) ++occurrences_[variables.find(x)];
    }
    Array<uint32_t> last(variables.size(), kNone);
    for (uint32_t id = 0; id < clauses_.size(); ++id, members_.end_row()) {
      if (clauses_[id].empty()) definition_[variables.find(formula.outputs[id])] = kNone;
      for (const auto& [_, row] : clauses_[id]) {
        for (int32_t x : row) {
          if (std::exchange(last[variables.find(x)], id) != id) members_.push(variables.find(x));
        }
      }
    }
    places_ = Table<uint32_t>::grouped(variables.size(), [&](auto put) {
      for (uint32_t id = 0; id < members_.size(); ++id) {
        for (Var var : members_[id]) put(var, id);
      }
    });
  }

  Reading run(bool turns) {
    for (uint32_t id = 0; id < clauses_.size(); ++id) {
      if (turns && is_parity(id)) turn(id);
    }
    // A tie is turned back if it has cut a tree of parities in two.
    for (; !ties_.empty(); ties_.pop_back()) {
      const auto [old, best] = ties_.back();
      const auto is_one = [&](uint32_t id) { return is_parity(id); };
      if (definition_[old] == kNone &&
          std::all_of(places_[old].begin(), places_[old].end(), is_one))
        std::swap(definition_[old], definition_[best]);
    }
    Reading out{Ints(formula_.owners.size(), 0), {}};
    // Inputs first. A turn may have closed a cycle, which ends at a variable that becomes an input.
    enum State : uint8_t { kNew, kOpen, kDone };
    Array<State> states(variables_.size(), kNew);
    std::vector<std::pair<Var, size_t>> path;
    for (uint32_t first = 0; first < members_.size(); ++first) {
      for (Var start : members_[first]) {
        if (states[start] == kNew) states[start] = kOpen, path.emplace_back(start, 0);
        while (!path.empty()) {
          auto& [var, done] = path.back();
          const uint32_t id = definition_[var];
          if (id == kNone || done == members_[id].size()) {
            if (id != kNone) own(id, variables_.number(var), out);
            states[var] = kDone, path.pop_back();
          } else if (const Var input = members_[id][done++]; states[input] == kNew) {
            states[input] = kOpen, path.emplace_back(input, 0);
          } else if (states[input] == kOpen && input != var) {
            definition_[var] = kNone;
          }
        }
      }
    }
    return out;
  }

 private:
  bool is_parity(uint32_t id) const {
    const size_t width = members_[id].size();
    if (width < 3 || width > kWidestParity || clauses_[id].size() != size_t{1} << (width - 1))
      return false;
    const auto odd = [](IntSpan row) {
      return std::count_if(row.begin(), row.end(), [](int32_t x) { return x < 0; }) % 2;
    };
    return std::all_of(clauses_[id].begin(), clauses_[id].end(), [&](const auto& each) {
      return each.second.size() == width && odd(each.second) == odd(clauses_[id][0].second);
    });
  }

  void turn(uint32_t id) {
    const auto company = [&](Var var) {  // how often it meets the others elsewhere, and is read
      size_t met = 0;
      for (size_t at = 0; at < std::min(places_[var].size(), kMostReaders); ++at) {
        for (Var other : members_[places_[var][at]].size() < kMostReaders
                             ? members_[places_[var][at]]
                             : Span<Var>())
          met += other != var && std::count(members_[id].begin(), members_[id].end(), other);
      }
      return std::pair(met, places_[var].size());
    };
    const Var old = variables_.find(formula_.outputs[id]);
    Var best = old;
    for (Var var : members_[id]) {
      if (definition_[var] == kNone && !variables_.universal(var) &&
          occurrences_[var] > clauses_[id].size() && company(var) < company(best))
        best = var;
    }
    definition_[old] = kNone, definition_[best] = id;
    if (best != old && company(best).first == company(old).first) ties_.emplace_back(old, best);
  }

  void own(uint32_t id, int32_t variable, Reading& out) const {
    size_t longest[2] = {};
    const auto side = [&](IntSpan row) { return std::count(row.begin(), row.end(), variable); };
    for (const auto& [_, row] : clauses_[id])
      longest[side(row)] = std::max(longest[side(row)], row.size());
    for (const auto& [clause, row] : clauses_[id]) {
      const size_t other = longest[!side(row)];
      if (other == 0 || longest[side(row)] <= other) out.owners[clause] = variable;
    }
    out.outputs.push_back(variable);
    out.is_turned |= variable != std::abs(formula_.outputs[id]);
  }

  const DefinedCnf& formula_;
  const Variables& variables_;
  Array<uint32_t> definition_;                   // by variable: its place among them, or kNone
  Table<std::pair<uint32_t, IntSpan>> clauses_;  // by definition, each with its number
  std::vector<std::pair<Var, Var>> ties_;  // the variable that a parity had, and the one it has
  Array<uint32_t> occurrences_;            // by variable; one that only its parity has is no output
  Table<Var> members_;                     // by definition: its variable and its inputs
  Table<uint32_t> places_;                 // by variable: the definitions that have it
};

}  // namespace

Reading read_for_words(const DefinedCnf& formula, const Variables& variables, bool turn) {
  return Orientation(formula, variables).run(turn);
}

}  // namespace dualcnf
