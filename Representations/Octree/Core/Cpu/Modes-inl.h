// What each ray mode does with a vector of samples, as Shaders/Octree/Modes.glsl does with one.
#if defined(TOMOTRACT_MODES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_MODES_INL_H
#undef TOMOTRACT_MODES_INL_H
#else
#define TOMOTRACT_MODES_INL_H
#endif

#include "Representations/Octree/Core/Cpu/Sampling-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::octree::HWY_NAMESPACE
{

/// What lies behind this transmittance changes no 8-bit color.
constexpr float Opaque = 0.002F;
/// The same for the optical depth of X-rays.
constexpr float Impenetrable = 7;
/// Near a cut face, lighting takes its normal and not that of the noise in the material.
constexpr float FaceSteps = 6;

/// Each lane gets the one `Count` before it, or 1.
template <int Count>
HWY_INLINE Floats Earlier(Floats values)
{
  const Ints source = hn::Max(hn::Iota(di, -Count), hn::Zero(di));
  return hn::IfThenElse(
    hn::FirstN(df, Count), All(1), hn::TableLookupLanes(values, hn::IndicesFromVec(df, source)));
}

template <int Count = 1>
HWY_INLINE Floats RunningProducts(Floats values)
{
  if constexpr (Count < LaneCount)
  {
    // The least keeps the next product from becoming so small that it slows the processor.
    return RunningProducts<2 * Count>(hn::Max(values * Earlier<Count>(values), All(1e-9F)));
  }
  return values;
}

HWY_INLINE float LaneOf(Floats values, std::ptrdiff_t lane)
{
  return hn::GetLane(
    hn::TableLookupLanes(values, hn::IndicesFromVec(df, hn::Set(di, static_cast<int>(lane)))));
}

/// Adds up one ray's samples.
class RaySum
{
public:
  HWY_INLINE RaySum(const CpuPass& cpuPass, const Ray& wholeRay, RayState& rayState)
    : pass(cpuPass)
    , rules(*cpuPass.job.classification)
    , ray(wholeRay)
    , state(rayState)
  {
  }

  /// True if no sample of the tile can replace the extreme so far.
  HWY_INLINE bool Outdoes(const PageEntry& tile) const
  {
    const std::array<float, 4>& sum = this->state.sum;
    return (this->rules.mode == RayMode::Maximum && sum[1] > 0 && tile.quantity <= sum[0]) ||
      (this->rules.mode == RayMode::Minimum && sum[1] > 0 && tile.quantity >= sum[0]);
  }

  HWY_INLINE Mask Accepts(Floats quantity) const
  {
    return hn::And(
      quantity >= All(this->rules.accepted.low), quantity <= All(this->rules.accepted.high));
  }

  /// Takes the samples at `t` in the `lanes`, which begin with the first. True if the ray ends.
  HWY_INLINE bool Add(const TileRay& tile, int level, Floats t, const Floats3& position, Mask lanes)
  {
    if (this->rules.showsLabels)
    {
      return this->MeetLabel(tile, level, t, position, lanes);
    }
    Floats3 gradient{ t, t, t };
    const Floats quantity = tile.QuantityAt(position, gradient);
    const Mask counts = hn::And(lanes, this->Accepts(quantity));
    if (hn::AllFalse(df, counts))
    {
      return false;
    }
    const float step = this->pass.job.levels[level].step;
    std::array<float, 4>& sum = this->state.sum;
    switch (this->rules.mode)
    {
      case RayMode::Composite:
        return this->Blend(tile, level, t, position, gradient, quantity, counts);
      case RayMode::Isosurface:
        this->state.surface = LaneOf(t, hn::FindFirstTrue(df, counts));
        return true;
      case RayMode::Maximum:
      case RayMode::Minimum:
      {
        const float sign = this->rules.mode == RayMode::Maximum ? 1 : -1;
        const Floats known = All(sum[1] > 0 ? sign * sum[0] : std::numeric_limits<float>::lowest());
        const Floats all = hn::IfThenElse(counts, hn::Max(quantity * All(sign), known), known);
        sum = { sign * hn::GetLane(hn::MaxOfLanes(df, all)), 1, 0, 0 };
        return false;
      }
      case RayMode::Mean:
        sum[0] += step * Total(hn::IfThenElseZero(counts, quantity));
        sum[1] += step * static_cast<float>(hn::CountTrue(df, counts));
        return false;
      case RayMode::XRay:
        break;
    }
    const Floats dense = hn::Max(quantity - All(this->rules.clearQuantity), hn::Zero(df));
    sum[0] += this->rules.attenuation * step * Total(hn::IfThenElseZero(counts, dense));
    return sum[0] > Impenetrable;
  }

  /// Brings the ray's state up to date.
  HWY_INLINE void Flush()
  {
    if (this->hasColor)
    {
      this->state.sum[0] += Total(this->color.x);
      this->state.sum[1] += Total(this->color.y);
      this->state.sum[2] += Total(this->color.z);
    }
  }

  /// Color times opacity, and opacity.
  HWY_INLINE std::array<float, 4> Pixel() const
  {
    const std::array<float, 4>& sum = this->state.sum;
    if (this->rules.mode == RayMode::Composite || this->rules.mode == RayMode::Isosurface)
    {
      return sum;
    }
    const Point& plain = this->rules.plainColor;
    std::array<float, 4> pixel{ plain[0], plain[1], plain[2], 0 };
    if (this->rules.mode == RayMode::XRay)
    {
      pixel[3] = 1 - std::exp(-sum[0]);
    }
    else if (sum[1] > 0)
    {
      const float quantity = this->rules.mode == RayMode::Mean ? sum[0] / sum[1] : sum[0];
      pixel = this->rules.table.entries[hn::GetLane(this->EntryOf(All(quantity)))];
    }
    return { pixel[0] * pixel[3], pixel[1] * pixel[3], pixel[2] * pixel[3], pixel[3] };
  }

private:
  HWY_INLINE Ints EntryOf(Floats quantity) const
  {
    const ColorTable& table = this->rules.table;
    const Floats place =
      hn::MulAdd(quantity - All(table.low), All(table.entriesPerValue), All(0.5));
    const Floats last = All(static_cast<float>(table.entries.size() - 1));
    return hn::ConvertTo(di, hn::IfThenElseZero(place > hn::Zero(df), hn::Min(place, last)));
  }

  HWY_NOINLINE bool MeetLabel(
    const TileRay& tile, int level, Floats t, const Floats3& position, Mask lanes)
  {
    const Floats labels = tile.LabelsAt(position);
    const std::ptrdiff_t lane = hn::FindFirstTrue(
      df, hn::AndNot(labels == hn::Zero(df), hn::And(lanes, this->Accepts(labels))));
    if (lane < 0)
    {
      return false;
    }
    const auto label =
      static_cast<std::int64_t>(std::fmod(std::round(LaneOf(labels, lane)), LabelPeriod));
    std::array<float, 4>& sum = this->state.sum;
    sum = this->rules.table.entries[(label + LabelPeriod) % LabelPeriod];
    this->state.surface = LaneOf(t, lane);
    if (this->pass.job.shades)
    {
      const Ray::Face& face = this->ray.FaceBefore(this->state.surface);
      const Point slope =
        this->state.surface - face.place < 1.01F * this->pass.job.levels[level].step
        ? face.normal
        : tile.SlopeOfLabel(
            { LaneOf(position.x, lane), LaneOf(position.y, lane), LaneOf(position.z, lane) });
      const Floats3 lit = Lit(this->pass.job, { All(sum[0]), All(sum[1]), All(sum[2]) },
        { All(slope[0]), All(slope[1]), All(slope[2]) }, this->ray.direction);
      sum = { hn::GetLane(lit.x), hn::GetLane(lit.y), hn::GetLane(lit.z), 1 };
    }
    return true;
  }

  /// The lanes whose samples go on with the material that begins at a face.
  HWY_INLINE Mask LanesOnFace(const Ray::Face& face, Floats t, Floats share, float step)
  {
    int count = 0;
    for (int lane = 0; lane < LaneCount; ++lane)
    {
      const float place = LaneOf(t, lane);
      if (place - face.place >= FaceSteps * step || !(LaneOf(share, lane) > 0) ||
        place - std::max(face.place, this->state.faceEnd) >= 1.01F * step)
      {
        break;
      }
      this->state.faceEnd = place;
      ++count;
    }
    return hn::FirstN(df, count);
  }

  HWY_INLINE bool Blend(const TileRay& tile, int level, Floats t, const Floats3& position,
    Floats3 gradient, Floats quantity, Mask counts)
  {
    const CpuPass::Color* colors = this->pass.colors[level].data();
    const Ints offset = hn::ShiftLeft<3>(this->EntryOf(quantity));
    const Floats passes =
      hn::IfThenElse(counts, hn::GatherOffset(df, &colors->transmittance, offset), All(1));
    if (hn::AllTrue(df, passes == All(1)))
    {
      return false;
    }
    const Floats through = RunningProducts(passes);
    const Floats before = All(1 - this->state.sum[3]) * Earlier<1>(through);
    const Floats share =
      hn::IfThenZeroElse(before < All(Opaque), hn::NegMulAdd(before, passes, before));

    const auto packed = hn::GatherOffset(du, &colors->rgb, offset);
    const auto channel = [](auto bits) HWY_ATTR
    { return hn::ConvertTo(df, hn::BitCast(di, bits & hn::Set(du, 1023))) * All(1.0F / 1023); };
    Floats3 own{ channel(packed), channel(hn::ShiftRight<10>(packed)),
      channel(hn::ShiftRight<20>(packed)) };
    if (this->pass.job.shades)
    {
      gradient = this->rules.usesGradient ? gradient : tile.GradientAt(position);
      const Ray::Face& face = this->ray.FaceBefore(hn::GetLane(t));
      const Mask onFace = this->LanesOnFace(face, t, share, this->pass.job.levels[level].step);
      gradient = { hn::IfThenElse(onFace, All(face.normal[0]), gradient.x),
        hn::IfThenElse(onFace, All(face.normal[1]), gradient.y),
        hn::IfThenElse(onFace, All(face.normal[2]), gradient.z) };
      own = Lit(this->pass.job, own, gradient, this->ray.direction);
    }
    this->color = { hn::MulAdd(share, own.x, this->color.x),
      hn::MulAdd(share, own.y, this->color.y), hn::MulAdd(share, own.z, this->color.z) };
    this->hasColor = true;

    this->state.sum[3] += Total(share);
    if (this->state.surface == Far && this->state.sum[3] >= 0.5F)
    {
      const std::ptrdiff_t lane = hn::FindFirstTrue(df, before * passes <= All(0.5F));
      this->state.surface = LaneOf(t, std::max<std::ptrdiff_t>(lane, 0));
    }
    return 1 - this->state.sum[3] < Opaque;
  }

  const CpuPass& pass;
  const Classification& rules;
  const Ray& ray;
  RayState& state;
  Floats3 color{ hn::Zero(df), hn::Zero(df), hn::Zero(df) };
  bool hasColor = false;
};

}
HWY_AFTER_NAMESPACE();

#endif
