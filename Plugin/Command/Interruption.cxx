#include "Interruption.h"

#include "Common/Core/Errors.h"

#include <atomic>
#include <csignal>

namespace tomotract
{
namespace
{

constexpr int EndingSignals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

/// Any thread may get the signal.
std::atomic<int> heldSignal = 0;
static_assert(std::atomic<int>::is_always_lock_free);

void Hold(int number)
{
  heldSignal = number;
}

/// A signal that is ignored, as under nohup, stays so.
void SetHandlers(void (*handler)(int))
{
  for (const int number : EndingSignals)
  {
    struct sigaction action = {};
    ::sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN)
    {
      action.sa_handler = handler;
      action.sa_flags = SA_RESTART;
      ::sigaction(number, &action, nullptr);
    }
  }
}

struct HeldSignals
{
  HeldSignals() { SetHandlers(Hold); }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;

  ~HeldSignals()
  {
    SetHandlers(SIG_DFL);
    if (heldSignal != 0)
    {
      std::raise(heldSignal);
    }
  }
};

}

void RunInterruptibly(const std::function<void()>& work)
{
  // A write beyond the limit on file sizes then fails like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  const HeldSignals held;
  work();
}

void ThrowIfInterrupted()
{
  if (heldSignal != 0)
  {
    throw Aborted();
  }
}

}
