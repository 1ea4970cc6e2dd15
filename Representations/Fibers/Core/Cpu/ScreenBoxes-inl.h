// Tests rectangles of the screen against the pyramid, compiled once for each instruction set.
#if defined(TOMOTRACT_SCREEN_BOXES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_SCREEN_BOXES_INL_H
#undef TOMOTRACT_SCREEN_BOXES_INL_H
#else
#define TOMOTRACT_SCREEN_BOXES_INL_H
#endif

#include "Representations/Fibers/Core/Cpu/FibletCulling.h"
#include "Representations/Fibers/Core/Cpu/Projection-inl.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

/// The pixels that a vector of shapes may touch, both ends included, and how close they come.
struct ScreenBoxes
{
  ScreenBoxes() = default;

  HWY_INLINE ScreenBoxes(
    const FiberView& view, const Floats (&least)[2], const Floats (&most)[2], Floats closeness)
    : closest(closeness)
    , onScreen(closeness >= Splat(0.0F))
  {
    const float sizes[2] = { static_cast<float>(view.width), static_cast<float>(view.height) };
    HWY_UNROLL(2)
    for (int axis = 0; axis < 2; ++axis)
    {
      const Floats start = least[axis] - Splat(RasterMarginPixels);
      const Floats stop = most[axis] + Splat(RasterMarginPixels);
      this->onScreen =
        hn::And(this->onScreen, hn::And(start < Splat(sizes[axis]), stop >= Splat(0.0F)));
      this->low[axis] = ToPixel(start, sizes[axis]);
      this->high[axis] = ToPixel(stop, sizes[axis]);
    }
  }

  /// Of those lanes, a bit for each.
  HWY_INLINE unsigned Unhidden(const DepthPyramid& pyramid, unsigned lanes) const
  {
    const DepthPyramid::Shape& shape = pyramid.GetShape();
    const Ints left = hn::ShiftRight<DepthPyramid::CellShift>(this->low[0]);
    const Ints bottom = hn::ShiftRight<DepthPyramid::CellShift>(this->low[1]);
    const Ints right = hn::ShiftRight<DepthPyramid::CellShift>(this->high[0]);
    const Ints top = hn::ShiftRight<DepthPyramid::CellShift>(this->high[1]);
    // Two squares must span the longer side. A float's exponent gives their level and size.
    const Ints span = hn::Max(hn::Max(right - left, top - bottom), Splat(1));
    const Ints exponent = hn::BitCast(IntTag(), ToFloats(span)) & Splat(0x7F800000);
    const Ints level = hn::ShiftRight<23>(exponent) - Splat(127);
    const Ints inset = RoundSmall(hn::BitCast(FloatTag(), exponent)) - Splat(1);

    const Ints base = level * Splat(shape.LevelSize());
    const Ints lower = base + bottom * Splat(shape.columns);
    const Ints upper = base + hn::Max(bottom, top - inset) * Splat(shape.columns);
    const Ints second = hn::Max(left, right - inset);
    const auto at = [&](Ints places) HWY_ATTR
    { return hn::GatherIndex(IntTag(), pyramid.Entries(), places); };
    const Ints farthest = hn::Min(
      hn::Min(at(lower + left), at(lower + second)), hn::Min(at(upper + left), at(upper + second)));
    return lanes &
      ToBits(
        hn::MulAdd(this->closest, Splat(float{ MaxCloseness }), Splat(4.0F)) >= ToFloats(farthest));
  }

  Ints low[2];
  Ints high[2];
  Floats closest;
  Flags onScreen;

private:
  /// Even a NaN gives a pixel of the picture.
  static HWY_INLINE Ints ToPixel(Floats position, float size)
  {
    return RoundSmall(
      hn::Floor(hn::Min(hn::IfThenElseZero(position > Splat(0.0F), position), Splat(size - 1))));
  }
};

}
HWY_AFTER_NAMESPACE();

#endif
