// What the culling and raster kernels share, compiled once for each instruction set.
#if defined(TOMOTRACT_PROJECTION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_PROJECTION_INL_H
#undef TOMOTRACT_PROJECTION_INL_H
#else
#define TOMOTRACT_PROJECTION_INL_H
#endif

#include "Fibers/Core/Codec/FibletDecoder-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

using Flags = hn::Mask<FloatTag>;

struct Positions
{
  Floats x;
  Floats y;
  Floats z;
};

HWY_INLINE Floats Evaluate(const std::array<float, 4>& form, const Positions& at)
{
  return hn::MulAdd(at.x, Splat(form[0]),
    hn::MulAdd(at.y, Splat(form[1]), hn::MulAdd(at.z, Splat(form[2]), Splat(form[3]))));
}

/// Lane 0 is the lowest bit.
HWY_INLINE unsigned ToBits(Flags flags)
{
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(FloatTag(), flags, bytes);
  return bytes[0] + 256U * bytes[1];
}

}
HWY_AFTER_NAMESPACE();

#endif
