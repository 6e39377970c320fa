// The stack is explicit, so that the search can stop after any position and go on later.
#include "engines/minimax/minimax.hpp"

#include "engines/minimax/cofactor.hpp"

namespace dualcnf {
namespace {

constexpr uint64_t kWorthStoring = 250;  // steps; a cheaper result is found again

}  // namespace

Minimax::Minimax(Position& position, bool certifies, size_t table_bytes, uint32_t most_put_off)
    : position_(position),
      certifies_(certifies),
      table_(table_bytes),
      ordering_(position),
      most_put_off_(most_put_off),
      frames_(1) {}

void Minimax::assume(IntSpan cube) {
  dynamic_cast<Cofactor&>(position_).assume(cube);
  depth_ = 0, result_.reset();
}

std::optional<bool> Minimax::run(uint64_t steps) {
  for (const uint64_t end = position_.steps + steps; !result_ && position_.steps < end;)
    enter(frames_[depth_]);
  return result_ ? std::optional(result_->value) : std::nullopt;
}

void Minimax::enter(Frame& frame) {
  ++positions_, position_.steps += 20;
  if (const std::optional<bool> value = position_.enter(frame.key))
    return ascend(Result{*value, Plan::kWon});
  if (const uint32_t known = frame.key.empty() ? kNone : table_.find(frame.key); known != kNone) {
    ++hits_;
    return ascend(Result{bool(known & 1), known >> 1});
  }
  frame.decision = ordering_.choose();
  const bool opens = depth_ == 0 || position_.level(frame.decision) !=
                                        position_.level(frames_[depth_ - 1].decision);
  if (opens && depth_ > 0 && is_put_off()) return ascend(std::nullopt);
  frame.opening = opens ? depth_ : frames_[depth_ - 1].opening;
  frame.may_put_off = most_put_off_;
  frame.settled = position_.moves.size();
  frame.start = position_.steps;
  frame.is_second = false;
  descend(frame.decision);
}

// Of the move that the frames above have just completed.
bool Minimax::is_put_off() {
  Frame& opening = frames_[frames_[depth_ - 1].opening];
  if (opening.may_put_off == 0 || !ordering_.leaves_much(position_.level(opening.decision)))
    return false;
  return --opening.may_put_off, true;
}

void Minimax::descend(Edge decision) {
  if (++depth_ == frames_.size()) frames_.emplace_back();
  position_.play(decision);
}

// Of the moves after so many, puts the winner's in front of the plan.
Minimax::Result Minimax::after_moves(Result result, size_t moves) {
  for (size_t at = moves; at < position_.moves.size(); ++at) {
    const Edge edge = position_.moves[at];
    if (is_negative(edge) || position_.owner(edge) != result.value) continue;
    if (certifies_ || position_.level(edge) == position_.level(Gates::input(0)))
      result.plan = plan_.move(var_of(edge), result.plan);
  }
  return result;
}

// From a frame that has its result, or was put off, up to one that has a value left to try.
void Minimax::ascend(std::optional<Result> result) {
  while (depth_ > 0) {
    Frame& frame = frames_[--depth_];
    if (result) result = after_moves(*result, frame.settled);
    position_.take_back(frame.settled);
    if (result && result->value == position_.owner(frame.decision)) {
      ordering_.reward(frame.decision ^ frame.is_second);
    } else if (!frame.is_second) {
      frame.is_second = true, frame.first = result ? std::optional(result->plan) : std::nullopt;
      return descend(negated(frame.decision));
    } else if (result && frame.first) {
      result->plan =
          certifies_ ? plan_.branch(frame.decision, *frame.first, result->plan) : Plan::kWon;
    } else if (frame.opening == depth_) {
      frame.is_second = false, frame.may_put_off = 0;
      return descend(frame.decision);
    } else {
      result.reset();
    }
    if (result && !frame.key.empty() && position_.steps - frame.start >= kWorthStoring)
      table_.store(frame.key, result->plan << 1 | result->value);
  }
  result_ = after_moves(result.value(), 0);
}

size_t Minimax::standing_decisions() const {
  const auto stands = [&](const Frame& each) {
    return !each.is_second && each.start < position_.steps / 2;
  };
  return std::count_if(frames_.begin(), frames_.begin() + depth_, stands);
}

Ints Minimax::first_moves() const {
  Ints moves;
  for (uint32_t input : plan_.opening(result_.value().plan)) {
    if (position_.level(make_lit(input)) == position_.level(Gates::input(0)))
      moves.push_back(position_.variables.number(input - 1));
  }
  return moves;
}

Strategy Minimax::strategy_with(const std::function<void(Functions&)>& more) const {
  assert(certifies_);
  Functions functions(position_.variables);
  const std::vector<Var> outputs = functions.start(result_.value().value);
  plan_.define(result_->plan, functions);
  more(functions);
  return functions.close(outputs);
}

}  // namespace dualcnf
