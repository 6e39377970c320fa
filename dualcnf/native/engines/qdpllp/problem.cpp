// Relocation is sound since a defined variable is no real move: its value follows from its inputs,
// wherever it stands behind them (thesis 7.2.2).
#include "engines/qdpllp/problem.hpp"

#include "core/interrupts.hpp"
#include "core/owned.hpp"
#include "core/variables.hpp"

namespace dualcnf::qdpllp {
namespace {

void relocate_definitions(const DcnfView& dcnf, const Variables& variables, Array<Level>& levels) {
  const auto inputs = inputs_by_owner(dcnf.clauses, dcnf.owners, variables);
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    const Var defined = variables.find(pair[0]);
    // Nothing may come before the first block, or its values would be reduced away unseen.
    Level level = variables.level(0);
    for (Var input : inputs[defined]) level = std::max(level, levels[input]);
    levels[defined] = level + is_universal(level);
  });
}

Array<Role> roles(const DcnfView& dcnf, const Variables& variables, bool decide_helpers) {
  Array<Role> role(variables.size(), Role::kIdle);
  for (int32_t literal : dcnf.clauses) {
    if (literal != 0) role[variables.find(literal)] = Role::kInput;
  }
  for (int32_t literal : dcnf.cubes) {
    if (literal == 0) continue;
    const Var var = variables.find(literal);
    if (decide_helpers || !variables.universal(var)) role[var] = Role::kInput;
  }
  for (int32_t variable : dcnf.twins) {
    if (variable != 0) role[variables.find(variable)] = Role::kDefined;
  }
  return role;
}

}  // namespace

Problem::Problem(const DcnfView& dcnf, bool relocate, bool decide_helpers) {
  const Variables variables(dcnf.prefix);
  const Var count = variables.size();
  Array<Level> placed(count);
  for (Var var = 0; var < count; ++var) placed[var] = variables.level(var);
  levels = count ? placed.back() + 1 : 1;
  outermost = count ? placed.front() : 0;
  if (relocate) relocate_definitions(dcnf, variables, placed);

  const Array<Role> given_roles = roles(dcnf, variables, decide_helpers);
  const auto blocks = Table<Var>::grouped(levels, [&](auto put) {
    for (Var var = 0; var < count; ++var) put(placed[var], var);
  });
  Array<Var> renamed(count);
  for (Var var : blocks.values()) {
    renamed[var] = size();
    number.push_back(variables.number(var));
    level.push_back(placed[var]);
    role.push_back(given_roles[var]);
    if (role.back() == Role::kInput) last_input[placed[var] & 1] = placed[var];
  }
  const auto encode = [&](int32_t x) { return make_lit(renamed[variables.find(x)], x < 0); };

  partner.assign(count, kNone);
  for_each_row(dcnf.twins, [&](IntSpan pair) {
    const Var defined = var_of(encode(pair[0])), twin = var_of(encode(pair[1]));
    assert(owner(defined) == kExists && owner(twin) == kForall);
    partner[defined] = twin;
    partner[twin] = defined;
  });

  InterruptPoll poll;
  size_t clause = 0;
  for_each_row(dcnf.clauses, [&](IntSpan row) {
    poll.tick();
    const int32_t owner = dcnf.owners[clause++];
    const bool is_residual = owner == 0;
    heads.push_back(kNone);
    residual_index.push_back(is_residual ? residual.size() : kNone);
    for (int32_t literal : row) {
      const Lit lit = encode(literal);
      const Var twin = partner[var_of(lit)];
      constraints[kExists].push(lit);
      if (std::abs(literal) == owner) heads.back() = lit;
      if (is_residual) residual.push(twin == kNone ? lit : make_lit(twin, is_negative(lit)));
    }
    constraints[kExists].end_row();
    if (is_residual) residual.end_row();
  });
  for_each_row(dcnf.cubes, [&](IntSpan row) {
    poll.tick();
    for (int32_t literal : row) constraints[kForall].push(encode(-literal));
    constraints[kForall].end_row();
  });
}

Var Problem::add_gate(Level at) {
  number.push_back(0);
  level.push_back(at);
  role.push_back(Role::kCofactor);
  partner.push_back(kNone);
  return size() - 1;
}

}  // namespace dualcnf::qdpllp
