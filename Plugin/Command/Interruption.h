#pragma once

#include <functional>

namespace tomotract
{

/// Runs `work` with Ctrl-C and the like held back until it calls ThrowIfInterrupted, so that it
/// unwinds and removes its temporaries. The process then dies of the signal, as a shell expects.
void RunInterruptibly(const std::function<void()>& work);

/// Throws Aborted if a signal is being held back.
void ThrowIfInterrupted();

}
