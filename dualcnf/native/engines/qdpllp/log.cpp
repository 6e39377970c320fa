// Trimming reads the file backwards, and keeps the records that a kept one names.
#include "engines/qdpllp/log.hpp"

#include <unistd.h>

#include <system_error>
#include <unordered_map>

#include "core/interrupts.hpp"

namespace dualcnf::qdpllp {
namespace {

using Link = Refutation::Link;

void require(bool done) {
  if (!done) throw std::system_error(errno ? errno : EIO, std::generic_category());
}

}  // namespace

Log::Log(int descriptor, const Problem& problem, const Trail& trail, Database* databases)
    : file_(fdopen(dup(descriptor), "w+b"), fclose),
      problem_(problem),
      trail_(trail),
      databases_(databases) {
  require(file_ != nullptr);
}

void Log::link(Lit pivot, uint32_t id, Span<Lit> lits, Player player) {
  links_.push_back({pivot, id});
  for (Lit lit : lits) {
    if (trail_.is_refuted(lit) && trail_.owner(lit) == player)
      links_.push_back({lit, kUnit | var_of(lit)});
  }
}

// A record is its links, and then their number and its id, so that the file can be read backwards.
void Log::write(uint32_t id) {
  links_.push_back({uint32_t(links_.size()), id});
  require(fwrite(links_.data(), sizeof(Link), links_.size(), file_.get()) == links_.size());
  links_.clear();
  last_ = id;
}

void Log::derive(uint32_t id, Player player, uint32_t conflict_id, Span<Lit> conflict,
                 Span<Lit> pivots) {
  const auto follow = [&](Lit pivot, Lit implied) {
    const Player owner = trail_.owner(implied);
    const Constraint& reason = databases_[owner][trail_.entry(implied).reason];
    link(pivot, reason.id, reason.lits(), owner);
  };
  for (; units_ < trail_.end_of(0); ++units_) {
    follow(kNone, trail_[units_]);
    write(kUnit | var_of(trail_[units_]));
  }
  link(kNone, conflict_id, conflict, player);
  for (Lit pivot : pivots) follow(pivot, pivot);
  write(id);
}

void Log::add_cover(uint32_t id, Span<Lit> cube) {
  for (Lit lit : cube) links_.push_back({lit, kNoStep});
  write(id);
}

const std::vector<Link>& Log::read(uint32_t count) {
  links_.resize(count);
  const off_t bytes = count * sizeof(Link);
  end_ -= bytes;
  require(pread(fileno(file_.get()), links_.data(), bytes, end_) == bytes);
  return links_;
}

Refutation Log::trim(Player loser, Ints& covers) {
  require(fflush(file_.get()) == 0 && (end_ = ftello(file_.get())) > 0);
  std::unordered_map<uint32_t, uint32_t> steps{{last_, kNone}};  // by id, for all that are needed
  Table<Link> records;
  std::vector<uint32_t> ids;
  InterruptPoll poll;
  while (end_ > 0) {
    poll.tick();
    const auto [count, id] = read(1)[0];
    if (steps.count(id) == 0) {
      end_ -= count * sizeof(Link);
      continue;
    }
    records.push_row(read(count));
    ids.push_back(id);
    for (Link link : links_) steps.emplace(link.step, kNone);
  }

  Refutation refutation;
  for (Var var = 0; var < problem_.size(); ++var) {
    refutation.prefix.push_back((problem_.owner(var) == loser ? 1 : -1) * problem_.number[var]);
  }
  const uint32_t first = loser == kExists ? 1 : 1 + problem_.constraints[kExists].size();
  for (uint32_t index = 0; index < problem_.constraints[loser].size(); ++index) {
    const auto found = steps.find(first + index);
    if (found == steps.end() || found->first == last_) continue;
    found->second = refutation.add_axiom(problem_.constraints[loser][index]);
  }
  for (uint32_t record = records.size(); record-- > 0; poll.tick()) {
    links_.assign(records[record].begin(), records[record].end());
    if (links_.empty() || links_[0].step == kNoStep) {
      std::vector<Lit> cover;
      for (Link link : links_)
        cover.push_back(link.pivot), covers.push_back(problem_.decode(link.pivot));
      covers.push_back(0);
      steps[ids[record]] = refutation.add_axiom(cover);
      continue;
    }
    for (Link& link : links_) {
      link.step = steps[link.step];
      assert(link.step < refutation.size());
    }
    steps[ids[record]] = refutation.add_chain(links_);
  }
  return refutation;
}

}  // namespace dualcnf::qdpllp
