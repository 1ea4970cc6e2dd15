#pragma once

#include "Common/Core/Monitor.h"

namespace tomotract
{

/// For one step of some work, whose progress is the shares from `first` to `last` of the whole.
inline Monitor PartOf(const Monitor& whole, double first, double last)
{
  return { [whole, first, last](double share) { whole.Progress(first + share * (last - first)); },
    whole.Warn };
}

}
