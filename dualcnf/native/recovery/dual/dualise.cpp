// One pass in the reference ordering, so the twins of a definition's inputs have their places when
// its own gets one. Each stands as far out as it may, which is best for existential reduction.
#include "recovery/dual/dualise.hpp"

#include <stdexcept>
#include <string>

#include "core/guard.hpp"
#include "core/interrupts.hpp"
#include "core/table.hpp"
#include "core/variables.hpp"
#include "recovery/dual/groups.hpp"
#include "recovery/dual/primes.hpp"

namespace dualcnf {
namespace {

class Dualiser {
 public:
  Dualiser(IntSpan prefix, IntSpan clauses, const Definitions& definitions, Seeding seeding)
      : seeding_(seeding),
        prefix_(prefix),
        clauses_(clauses),
        definitions_(definitions),
        variables_(prefix),
        last_input_(largest_variable(prefix)),
        images_(prefix.size()) {
    for (Var var = 0; var < variables_.size(); ++var) {
      images_[var] = {variables_.number(var), variables_.level(var), 0};
    }
    assert(definitions.one_sided.size() == definitions.outputs.size());
    assert(definitions.owners.size() == count_rows(clauses));
    dual_.twins.reserve(3 * definitions.outputs.size());
    for (const int32_t& output : definitions.outputs) {
      if (definitions.outputs.end() - &output > 32)
        variables_.prefetch_find((&output)[32]), prefetch(&image((&output)[16]));
      const int32_t twin = fresh();
      const Var var = var_of(variables_.encode(output));
      assert(!variables_.universal(var) && "only existentials are defined");
      assert(images_[var].number <= last_input_ && "no variable has two twins");
      images_[var].number = twin;
      dual_.twins.insert(dual_.twins.end(), {std::abs(output), twin, 0});
    }
  }

  [[gnu::flatten]] Dual run() {
    const size_t count = definitions_.outputs.size();
    const Table<uint32_t> starts = group_clauses();
    dual_.cubes.reserve(2 * clauses_.size());
    for (size_t i = 0; i < count; ++i) {
      poll_.tick();
      look_ahead(starts, i);
      define(definitions_.outputs[i], definitions_.one_sided[i], starts[i]);
    }
    if (seeding_.complete) {
      Image unused{};
      const Groups groups =
          seeding_.groups ? find_groups(variables_, clauses_, starts[count]) : Groups();
      seed_disjunction(0, groups.members.size() ? Span<uint32_t>(groups.others) : starts[count],
                       unused, groups.members);
    }
    assert(std::none_of(dual_.cubes.begin(), dual_.cubes.end(),
                        [&](int32_t x) {
                          return x != 0 && std::abs(x) <= last_input_ &&
                                 image(x).number != std::abs(x);
                        }) &&
           "no cube has a defined existential");
    merge_prefix();
    return std::move(dual_);
  }

 private:
  // What stands for a variable in the cubes: itself, or its twin.
  struct Image {
    int32_t number;  // as the file will have it
    Level level;     // in the merged prefix
    uint32_t depth;  // definitions on the longest path to it
  };

  // Where each clause starts, grouped by definition; the last group is the residual.
  Table<uint32_t> group_clauses() const {
    const size_t count = definitions_.outputs.size();
    const IntSpan owners = definitions_.owners;
    constexpr size_t kAhead = 16;
    // No loop here branches on the data, so that its cache misses overlap.
    Array<uint32_t> groups(owners.size()), places(owners.size() + 1, 0);
    for (size_t i = 0; i < owners.size(); ++i) {
      if (i + 2 * kAhead < owners.size()) {
        variables_.prefetch_find(owners[i + 2 * kAhead]);
        if (owners[i + kAhead]) prefetch(&image(owners[i + kAhead]));
      }
      assert((owners[i] == 0 || image(owners[i]).number > last_input_) && "owners have twins");
      groups[i] = owners[i] ? image(owners[i]).number - last_input_ - 1 : count;
    }
    for (size_t at = 0, row = 0; at < clauses_.size(); ++at) {
      places[row + 1] = at + 1;
      row += clauses_[at] == 0;
    }
    return Table<uint32_t>::by_keys(count + 1, groups, [&](size_t i) { return places[i]; });
  }

  // Reading a literal takes three dependent loads; each is asked for some definitions early.
  void look_ahead(const Table<uint32_t>& starts, size_t i) const {
    if (i + 19 >= starts.size()) return;
    for (uint32_t start : starts[i + 18])
      prefetch(&clauses_[start]), prefetch(&clauses_[start] + 3);
    // A gate's first clause mostly has all its inputs.
    const auto first = [&](size_t ahead) { return &clauses_[starts[i + ahead][0]]; };
    for (const int32_t* literal = first(12); *literal; ++literal)
      variables_.prefetch_find(*literal);
    for (const int32_t* literal = first(6); *literal; ++literal) prefetch(&image(*literal));
  }

  const Image& image(int32_t literal) const { return images_[variables_.find(literal)]; }

  // The literal as cubes write it. Whatever `user` stands for depends on it.
  int32_t read(int32_t literal, Image& user) const {
    const Image& input = image(literal);
    assert((input.number <= last_input_ || input.depth > 0 || input.level == 0) &&
           "the reference ordering puts inputs first");
    user.level = std::max(user.level, input.level);
    user.depth = std::max(user.depth, input.depth);
    return (literal < 0 ? -1 : 1) * input.number;
  }

  int32_t fresh() {
    if (int64_t{last_input_} + int64_t(fresh_levels_.size()) >= kMaxVariable) {
      throw std::overflow_error("twins and helpers would pass the limit of " +
                                std::to_string(kMaxVariable) + " on variable numbers");
    }
    fresh_levels_.push_back(0);
    return last_input_ + fresh_levels_.size();
  }

  // The outermost universal level that is not outside `level`.
  Level place(int32_t number, Level level) {
    return fresh_levels_[number - last_input_ - 1] = level | 1;
  }

  void define(int32_t output, bool one_sided, Span<uint32_t> starts) {
    assert(!starts.empty() && "a definition has a clause");
    Image& twin = images_[variables_.find(output)];
    twin.level = 0;  // its own literals must not hold it further in
    Image inputs{};
    if (one_sided) {
      seed_disjunction(output, starts, inputs, no_groups_);
    } else {
      seed_gate(output, starts, inputs);
    }
    twin.level = place(twin.number, inputs.level);
    assert(is_universal(twin.level) && twin.level >= inputs.level);
    twin.depth = inputs.depth + 1;
    dual_.depth = std::max(dual_.depth, twin.depth);
  }

  // The negated clauses, without their guard.
  void seed_gate(int32_t output, Span<uint32_t> starts, Image& inputs) {
    rows_.clear();
    size_t shortest = SIZE_MAX, positive = 0;
    for (uint32_t start : starts) {
      const int32_t* end = &clauses_[start];
      for (; *end != 0; ++end) positive += *end == output;
      rows_.emplace_back(&clauses_[start], end - &clauses_[start]);
      shortest = std::min(shortest, rows_.back().size());
    }
    guard_.clear();
    if (shortest > 2 && 0 < positive && positive < rows_.size())
      find_guard(rows_.size(), [&](size_t i) { return rows_[i]; }, guard_);
    for (int32_t literal : guard_)
      read(literal, inputs);  // readers hold a twin inside its 'g' lines
    const size_t first_cube = dual_.cubes.size();
    size_t long_ones = 0, odd_ones = 0;
    for (IntSpan row : rows_) {
      bool odd = false;
      for (int32_t literal : row) {
        odd ^= literal < 0;
        if (guard_.empty() || !std::binary_search(guard_.begin(), guard_.end(), literal))
          dual_.cubes.push_back(-read(literal, inputs));
      }
      dual_.cubes.push_back(0);
      long_ones += row.size() > guard_.size() + 3;
      odd_ones += odd;
    }
    // An AND, an if-then-else, a majority and a parity have prime clauses anyway.
    const bool parity = long_ones == rows_.size() && (odd_ones == 0 || odd_ones == long_ones) &&
                        shortest < 32 && long_ones << guard_.size() == size_t{1} << (shortest - 1);
    if (seeding_.primes && long_ones > 1 && !parity)
      shorten_to_primes(dual_.cubes, first_cube, image(output).number);
  }

  // Seeds "head' → one of the clauses is false without its head". The universal player loses if
  // head' holds and every rest is true. A helper stands for "this rest is false", so it loses too
  // if the helper holds beside a literal of the rest. Head 0 is the residual: always on.
  void seed_disjunction(int32_t head, Span<uint32_t> starts, Image& inputs,
                        const Table<int32_t>& groups) {
    main_cube_.clear();
    const size_t first_cube = dual_.cubes.size(), first_helper = fresh_levels_.size();
    if (head != 0) main_cube_.push_back(read(head, inputs));
    bool holds_anyway = false;
    for (uint32_t start : starts) {
      poll_.tick();
      rest_.clear();
      Image helper{};
      for (const int32_t* literal = &clauses_[start]; *literal; ++literal) {
        if (*literal != head) rest_.push_back(read(*literal, helper));
      }
      inputs = {0, std::max(inputs.level, helper.level), std::max(inputs.depth, helper.depth)};
      if (rest_.size() < 2) {
        holds_anyway |= rest_.empty();
        main_cube_.insert(main_cube_.end(), rest_.begin(), rest_.end());
        continue;
      }
      helper.number = fresh();
      place(helper.number, helper.level);
      main_cube_.push_back(-helper.number);
      for (int32_t literal : rest_)
        dual_.cubes.insert(dual_.cubes.end(), {helper.number, literal, 0});
    }
    for (uint32_t group = 0; group < groups.size(); ++group) seed_group(groups[group]);
    // An empty rest is always false, and of two complementary ones one is: nothing to seed.
    if (holds_anyway || contradictory(main_cube_)) {
      dual_.cubes.resize(first_cube);
      fresh_levels_.resize(first_helper);
      return;
    }
    dual_.cubes.insert(dual_.cubes.end(), main_cube_.begin(), main_cube_.end());
    dual_.cubes.push_back(0);
  }

  // Two members are true if one is, and so is one before it. A helper stands for each of these
  // violations, and a chain of helpers for "one so far is true".
  void seed_group(IntSpan members) {
    Image so_far{};
    int32_t earlier = read(members[0], so_far);
    for (size_t i = 1; i < members.size(); ++i) {
      const int32_t member = read(members[i], so_far), violation = fresh();
      place(violation, so_far.level);
      main_cube_.push_back(-violation);
      dual_.cubes.insert(dual_.cubes.end(), {violation, -earlier, 0, violation, -member, 0});
      if (i + 1 == members.size()) break;
      const int32_t next = fresh();
      place(next, so_far.level);
      dual_.cubes.insert(dual_.cubes.end(), {next, -earlier, -member, 0});
      earlier = next;
    }
  }

  // No literal repeats, since no clause does; so a repeated variable has both signs.
  bool contradictory(const std::vector<int32_t>& cube) {
    rest_.clear();
    for (int32_t literal : cube) rest_.push_back(std::abs(literal));
    std::sort(rest_.begin(), rest_.end());
    return std::adjacent_find(rest_.begin(), rest_.end()) != rest_.end();
  }

  void merge_prefix() {
    const Level levels = prefix_.empty() ? 2 : variables_.level(prefix_.size() - 1) + 2;
    const auto blocks = Table<int32_t>::grouped(levels, [&](auto put) {
      for (Var var = 0; var < variables_.size(); ++var) put(variables_.level(var), prefix_[var]);
      for (size_t i = 0; i < fresh_levels_.size(); ++i) {
        assert(is_universal(fresh_levels_[i]) && "every twin and helper has been placed");
        put(fresh_levels_[i], -int32_t(last_input_ + 1 + i));
      }
    });
    dual_.prefix.assign(blocks.values().begin(), blocks.values().end());
  }

  const Seeding seeding_;           // what to write
  const IntSpan prefix_;            // the input's
  const IntSpan clauses_;           // normalised
  const Definitions definitions_;   // to be written as cubes
  const Variables variables_;       // of prefix_
  const int32_t last_input_;        // fresh variables are numbered above this
  Array<Image> images_;             // by variable
  Array<Level> fresh_levels_;       // of twins and then helpers, by number
  std::vector<int32_t> main_cube_;  // of the disjunction at hand: the head, and a literal per rest
  std::vector<int32_t> rest_;       // the clause at hand without its head, as cubes write it
  std::vector<IntSpan> rows_;       // the clauses of the gate at hand
  std::vector<int32_t> guard_;      // and their guard
  const Table<int32_t> no_groups_;  // for an I-definition
  Dual dual_;                       // the result so far
  InterruptPoll poll_;              // ticks once a definition, and once a rest
};

}  // namespace

Dual dualise(IntSpan prefix, IntSpan clauses, const Definitions& definitions, Seeding seeding) {
  return Dualiser(prefix, clauses, definitions, seeding).run();
}

// The twins exist already, so the residual is renamed to them and seeded as if nothing were
// defined.
Dual seed_residual(const DcnfView& dcnf, bool groups) {
  const Variables variables(dcnf.prefix);
  Ints images(variables.size()), residual, owners;
  for (Var var = 0; var < variables.size(); ++var) images[var] = variables.number(var);
  for_each_row(dcnf.twins, [&](IntSpan pair) { images[variables.find(pair[0])] = pair[1]; });
  size_t clause = 0;
  for_each_row(dcnf.clauses, [&](IntSpan row) {
    if (dcnf.owners[clause++] != 0) return;
    for (int32_t x : row) residual.push_back((x < 0 ? -1 : 1) * images[variables.find(x)]);
    residual.push_back(0);
    owners.push_back(0);
  });
  Dual dual = dualise(dcnf.prefix, residual, {{}, {}, owners},
                      {/*complete=*/true, /*primes=*/false, groups});
  dual.cubes.insert(dual.cubes.begin(), dcnf.cubes.begin(), dcnf.cubes.end());
  return dual;
}

}  // namespace dualcnf
