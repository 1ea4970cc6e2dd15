#pragma once

#include "Common/Core/Errors.h"

#ifdef TOMOTRACT_EMBREE_4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <span>

/// All that differs between Embree 3 and 4 is here.
namespace tomotract
{

inline RTCDevice NewEmbreeDevice()
{
#ifdef TOMOTRACT_EMBREE_ON_ONE_THREAD
  return rtcNewDevice("threads=1");
#else
  return rtcNewDevice("");
#endif
}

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

#ifdef TOMOTRACT_EMBREE_4

using RayContext = RTCRayQueryContext;

/// The geometry's callback gets `context`.
inline void TestOcclusion(RTCScene scene, RayContext& context, RTCRay& ray)
{
  rtcInitRayQueryContext(&context);
  RTCOccludedArguments arguments;
  rtcInitOccludedArguments(&arguments);
  arguments.context = &context;
  rtcOccluded1(scene, &ray, &arguments);
}

inline void TestOcclusion(RTCScene scene, std::span<RTCRay8> packets)
{
  alignas(32) static constexpr int all[8] = { -1, -1, -1, -1, -1, -1, -1, -1 };
  for (RTCRay8& packet : packets)
  {
    rtcOccluded8(all, scene, &packet);
  }
}

inline void IntersectCoherentRays(RTCScene scene, std::span<RTCRayHit> rays)
{
  for (RTCRayHit& ray : rays)
  {
    rtcIntersect1(scene, &ray);
  }
}

#else

using RayContext = RTCIntersectContext;

/// The geometry's callback gets `context`.
inline void TestOcclusion(RTCScene scene, RayContext& context, RTCRay& ray)
{
  rtcInitIntersectContext(&context);
  rtcOccluded1(scene, &context, &ray);
}

/// Casts the packets as one stream, which is faster than single rays, single packets or a stream
/// that is declared coherent.
inline void TestOcclusion(RTCScene scene, std::span<RTCRay8> packets)
{
  RayContext context;
  rtcInitIntersectContext(&context);
  rtcOccludedNM(scene, &context, reinterpret_cast<RTCRayN*>(packets.data()), 8,
    static_cast<unsigned>(packets.size()), sizeof(RTCRay8));
}

inline void IntersectCoherentRays(RTCScene scene, std::span<RTCRayHit> rays)
{
  RayContext context;
  rtcInitIntersectContext(&context);
  context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  rtcIntersect1M(
    scene, &context, rays.data(), static_cast<unsigned>(rays.size()), sizeof(RTCRayHit));
}

#endif

}
