#include "Representations/Engine/FrameBudget.h"

#include "Common/Core/Parallel.h"
#include "Representations/Engine/GlDriver.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace tomotract
{

int Deadline::WorkAtOnce() const
{
  return WorkInASubmission / (!this->IsSet() ? 1 : IsSoftwareGl() ? 64 : 4);
}

double FrameBudget::DraftSecondsOfAView()
{
  const char* text = std::getenv("TOMOTRACT_FRAME_MILLISECONDS");
  const long milliseconds = text ? std::strtol(text, nullptr, 10) : 0;
  return static_cast<double>(milliseconds > 0 ? milliseconds : 20) / 1000;
}

std::size_t WorkUntil(const Deadline& deadline, std::size_t next, std::size_t count,
  const std::function<void(std::size_t)>& work)
{
  std::atomic<std::size_t> cursor = next;
  ForEach(count - next,
    [&](std::size_t)
    {
      if (cursor == next || !deadline.HasPassed())
      {
        work(cursor++);
      }
    });
  return cursor;
}

void DraftPace::Record(double work, double seconds)
{
  if (work > 0)
  {
    this->secondsPerWork = seconds / work;
  }
}

void DraftPace::Guess(double work, double seconds)
{
  if (this->secondsPerWork == NoTimeLimit)
  {
    this->Record(work, 2 * seconds);
  }
}

double DraftPace::Reduction(double work, double seconds, double leastWork)
{
  const double most = std::max(work / leastWork, 1.0);
  const double ideal =
    this->secondsPerWork < NoTimeLimit ? work * this->secondsPerWork / seconds : most;
  if (ideal > 1.25 * this->reduction || ideal < 0.6 * this->reduction)
  {
    this->reduction = ideal;
  }
  return this->reduction = std::clamp(this->reduction, 1.0, most);
}

int DraftPace::RayStride(double rays, double seconds)
{
  constexpr double LeastRays = 64 * 64;
  return static_cast<int>(std::ceil(std::sqrt(this->Reduction(rays, seconds, LeastRays)) - 0.2));
}

bool Refinement::Refine(const Work& work, bool startsAnew, const Deadline& deadline)
{
  const Stopwatch watch;
  const bool isDone = work.Refine(startsAnew, deadline);
  this->spentSeconds = (startsAnew ? 0 : this->spentSeconds) + watch.Seconds();
  this->state = isDone ? State::Complete : State::Growing;
  return isDone;
}

bool Refinement::Advance(const FrameBudget& budget, bool isSame, const Work& work)
{
  using Kind = FrameBudget::Kind;
  // If the work throws, nothing is known of the picture.
  const State last = std::exchange(this->state, State::Nothing);
  const State shown = isSame ? last : State::Nothing;
  const double stepSeconds = budget.stepSeconds;
  const auto draft = [&]
  {
    if (shown != State::Draft)
    {
      work.Draft(budget.draftSeconds);
    }
    this->state = State::Draft;
  };
  if (budget.kind == Kind::Moving)
  {
    draft();
    return true;
  }
  if (shown == State::Complete || (budget.kind == Kind::SameStep && shown != State::Nothing))
  {
    this->state = shown;
    return shown == State::Complete;
  }
  // What changes from pass to pass would never get done in steps.
  if (budget.kind != Kind::Step)
  {
    return this->Refine(work, shown != State::Growing, Deadline());
  }
  if (shown != State::Nothing)
  {
    return this->Refine(work, shown == State::Draft, Deadline(stepSeconds));
  }
  if (this->spentSeconds < stepSeconds && this->Refine(work, true, Deadline(1.5 * stepSeconds)))
  {
    return true;
  }
  this->state = State::Nothing;
  draft();
  return false;
}

}
