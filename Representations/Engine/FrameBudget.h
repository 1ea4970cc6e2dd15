#pragma once

#include <chrono>
#include <functional>
#include <limits>

namespace tomotract
{

/// A driver resets a graphics card that spends about two seconds on one submission. So none gets
/// more than this many fetches or fragments, which take the slowest cards about half a second.
constexpr int WorkInASubmission = 1 << 29;

constexpr double NoTimeLimit = std::numeric_limits<double>::infinity();

class Stopwatch
{
public:
  double Seconds() const
  {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - this->start).count();
  }

private:
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

/// Work that takes one makes some progress even if it has passed.
class Deadline
{
public:
  explicit Deadline(double secondsFromNow = NoTimeLimit)
    : seconds(secondsFromNow)
  {
  }

  bool IsSet() const { return this->seconds < NoTimeLimit; }
  double SecondsLeft() const { return this->seconds - this->watch.Seconds(); }
  bool HasPassed() const { return this->SecondsLeft() <= 0; }
  /// In place of WorkInASubmission, for a shader that should look at the clock now and then.
  int WorkAtOnce() const;

private:
  Stopwatch watch;
  double seconds;
};

/// What a frame asks of one of the things in its view.
struct FrameBudget
{
  enum class Kind
  {
    Complete,
    /// A draft, while the camera moves.
    Moving,
    /// A still frame that may stay a draft, since more steps will follow.
    Step,
    /// Another pass of such a frame, which must show what the first did.
    SameStep,
  };

  /// For all things of a view together. The environment may change it.
  static double DraftSecondsOfAView();

  Kind kind = Kind::Complete;
  double draftSeconds = NoTimeLimit;
  double stepSeconds = NoTimeLimit;
};

/// Calls `work` on all cores for the jobs from `next` up to `count`, in order, until the deadline.
/// Gives the first that it has not done.
std::size_t WorkUntil(const Deadline& deadline, std::size_t next, std::size_t count,
  const std::function<void(std::size_t)>& work);

/// Learns how fast something draws, and so how much a draft must leave out.
class DraftPace
{
public:
  void Record(double work, double seconds);
  /// From a complete picture, whose work costs less than a draft's. It serves until there is one.
  void Guess(double work, double seconds);
  /// By what factor `work` must shrink to fit, but to no less than `leastWork`. Small changes are
  /// ignored, because the picture would flicker.
  double Reduction(double work, double seconds, double leastWork);
  /// How much work fits, or 0 if nothing is known.
  double WorkWithin(double seconds) const { return seconds / this->secondsPerWork; }
  /// Reduction, as the pixels from one ray to the next.
  int RayStride(double rays, double seconds);

private:
  double secondsPerWork = NoTimeLimit;
  double reduction = 1;
};

/// The one rule for when a picture is a draft, and how it becomes complete.
class Refinement
{
public:
  struct Work
  {
    std::function<void(double seconds)> Draft;
    /// True once the complete picture has replaced the draft.
    std::function<bool(bool startsAnew, const Deadline&)> Refine;
  };

  /// `isSame` says that nothing has changed since the last call. False if more steps are needed.
  bool Advance(const FrameBudget& budget, bool isSame, const Work& work);

private:
  enum class State
  {
    Nothing,
    Draft,
    Growing,
    Complete,
  };

  bool Refine(const Work& work, bool startsAnew, const Deadline& deadline);

  State state = State::Nothing;
  /// What the last complete picture took, or has taken so far.
  double spentSeconds = 0;
};

}
