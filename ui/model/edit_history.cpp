#include "ui/model/edit_history.h"

#include <utility>

namespace barylab::ui {
namespace {

constexpr std::size_t kMostSteps = 200;
constexpr double kMostBytes = 5e8;
constexpr int kPauseMilliseconds = 700;

/// How many of the newest states fit in kMostBytes, counting shared inputs once. At least one.
std::size_t statesThatFit(const std::deque<Project>& states) {
  double bytes = 0;
  const Project* newer = nullptr;
  for (std::size_t kept = 0; kept < states.size(); ++kept) {
    const Project& state = states[states.size() - 1 - kept];
    for (std::size_t i = 0; i < state.items.size(); ++i) {
      const bool shared = newer != nullptr && i < newer->items.size() &&
                          newer->items[i].input == state.items[i].input;
      bytes +=
          static_cast<double>(sizeof(Project::Item) +
                              (shared ? 0 : state.items[i].input->measure.masses().size_bytes()));
    }
    if (bytes > kMostBytes) return std::max<std::size_t>(kept, 1);
    newer = &state;
  }
  return states.size();
}

}  // namespace

void EditHistory::record(const Project& before, Kind kind) {
  const bool gesture =
      kind != Kind::Other && kind == lastKind_ && sinceLast_.elapsed() < kPauseMilliseconds;
  lastKind_ = kind;
  sinceLast_.start();
  future_.clear();
  if ((gesture || kind == Kind::Continuation) && canUndo()) return;
  past_.push_back(before);
  past_.erase(past_.begin(), past_.end() - static_cast<std::ptrdiff_t>(
                                               std::min(kMostSteps, statesThatFit(past_))));
}

Project EditHistory::travel(std::deque<Project>& from, std::deque<Project>& to, Project current) {
  lastKind_ = Kind::Other;
  to.push_back(std::move(current));
  Project next = std::move(from.back());
  from.pop_back();
  return next;
}

}  // namespace barylab::ui
