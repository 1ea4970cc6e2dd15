#pragma once

#include "Common/Core/Errors.h"

#include <embree3/rtcore.h>

namespace tomotract
{

/// Throws what went wrong since the last call, or in making `device`, which is then null.
inline void CheckEmbree(RTCDevice device)
{
  const RTCError error = rtcGetDeviceError(device);
  if (error == RTC_ERROR_OUT_OF_MEMORY)
  {
    throw std::bad_alloc();
  }
  if (error != RTC_ERROR_NONE || !device)
  {
    throw Error("Embree failed with error " + std::to_string(error) + ".");
  }
}

}
