#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

namespace tomotract
{

/// Throws Error with the setting's `name` if it is out of range or not a number.
inline void RequireWithin(double value, double low, double high, const std::string& name)
{
  if (!(value >= low && value <= high))
  {
    throw Error(name + " is " + NumberText(value) + ", but must be from " + NumberText(low) +
      " to " + NumberText(high) + ".");
  }
}

}
