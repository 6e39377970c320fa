#include "meaning/slices.hpp"

#include "core/owned.hpp"

namespace dualcnf {

Ints count_reach(const DefinedCnf& formula, IntSpan inputs) {
  const Variables variables(formula.prefix);
  const auto operands = inputs_by_owner(formula.clauses, formula.owners, variables);
  Ints counts(inputs.size());
  for (size_t first = 0; first < inputs.size(); first += 64) {
    Array<uint64_t> reads(variables.size());  // of these 64
    for (size_t at = first; at < std::min(first + 64, inputs.size()); ++at)
      reads[variables.find(inputs[at])] = uint64_t{1} << (at - first);
    uint64_t sums[32] = {};  // a binary counter in each bit
    for (int32_t output : formula.outputs) {
      uint64_t& own = reads[variables.find(output)];
      for (Var operand : operands[variables.find(output)]) own |= reads[operand];
      for (uint64_t carry = own, *sum = sums; carry; ++sum) carry &= ~(*sum ^= carry);
    }
    for (size_t at = first; at < std::min(first + 64, inputs.size()); ++at) {
      for (int place = 0; place < 31; ++place)
        counts[at] |= (sums[place] >> (at - first) & 1) << place;
    }
  }
  return counts;
}

Slices cut_into_slices(const DefinedCnf& formula, IntSpan given, int32_t count) {
  const Variables variables(formula.prefix);
  Slices out{Ints(variables.size(), -1), Ints(variables.size(), 0), {}, Ints(32 * count, 0)};
  for (size_t at = 0; at + 1 < given.size(); at += 2) {
    const Var var = variables.find(given[at]);
    if (var != kNone) out.times[var] = std::clamp(given[at + 1], 0, count - 1);
  }
  const auto latest = [&](IntSpan row) {
    int32_t time = -1;
    for (int32_t literal : row) time = std::max(time, out.times[variables.find(literal)]);
    return time;
  };
  const auto operands = inputs_by_owner(formula.clauses, formula.owners, variables);
  // Any other input has the time at which a clause first ties it to one that is known.
  Ints first(variables.size(), count);
  for_each_row(formula.clauses, [&](IntSpan row) {
    const int32_t time = latest(row);
    for (int32_t literal : time < 0 ? IntSpan() : row)
      first[variables.find(literal)] = std::min(first[variables.find(literal)], time);
  });
  std::vector<bool> is_owner(variables.size());  // a constant is one, with no operand
  for (int32_t owner : formula.owners) {
    if (owner) is_owner[variables.find(owner)] = true;
  }
  for (Var var = 0; var < variables.size(); ++var) {
    if (out.times[var] < 0 && !is_owner[var]) out.times[var] = first[var] % count;
  }
  for (int32_t output : formula.outputs) {
    int32_t time = 0;
    if (out.times[variables.find(output)] >= 0) continue;  // recovery may read a copy backwards
    for (Var operand : operands[variables.find(output)]) time = std::max(time, out.times[operand]);
    out.times[variables.find(output)] = time;
  }
  for_each_row(formula.clauses, [&](IntSpan row) {
    const int32_t time = std::max(0, latest(row));
    size_t earlier = 0;
    for (int32_t literal : row) {
      const Var var = variables.find(literal);
      earlier += out.times[var] < time;
      out.last_read[var] = std::max(out.last_read[var], time);
    }
    out.clauses.push_back(time);
    ++out.shapes[32 * time + 4 * std::min<size_t>(row.size(), 7) + std::min<size_t>(earlier, 3)];
  });
  return out;
}

}  // namespace dualcnf
