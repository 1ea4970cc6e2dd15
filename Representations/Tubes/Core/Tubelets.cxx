#include "Representations/Tubes/Core/Tubelets.h"

#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Parallel.h"

#include <mutex>
#include <numbers>

namespace tomotract::tubes
{
namespace
{

constexpr std::uint64_t SamplePoints = 20000;
constexpr std::uint64_t SampleFibers = 500;
/// The cosine of the sharpest turn that is mitered. Beyond it a miter would be a long spike.
constexpr float SharpestTurn = -0.5F;
/// Radii that differ by less make a circle, whose axes mean nothing.
constexpr float RoundShare = 1e-3F;

double MedianSize(TensorSample& sample)
{
  std::vector<double>& sizes = sample.mediums.empty() ? sample.majors : sample.mediums;
  return sizes.empty() ? 0 : Median(sizes);
}

double EstimateLength(const FiberSet& fibers, const SharePlace& place)
{
  const std::uint64_t stride = place.allFibers / SampleFibers + 1;
  double length = 0;
  std::vector<Point> points;
  for (std::uint64_t fiber = (stride - place.firstFiber % stride) % stride;
       fiber < fibers.FiberCount(); fiber += stride)
  {
    fibers.Fiber(fiber).Decode(points);
    for (std::size_t index = 1; index < points.size(); ++index)
    {
      length += Length(points[index] - points[index - 1]);
    }
  }
  return length * static_cast<double>(stride);
}

/// The tubes then fill a fiftieth of the cube around them, unless that makes them threads or logs.
double SuitableRadius(const TensorSample& sample)
{
  const double side = std::ranges::max(sample.bounds.high - sample.bounds.low);
  const double length = std::max(sample.length, side);
  return side > 0
    ? side * std::clamp(std::sqrt(0.02 * side / (std::numbers::pi * length)), 0.002, 0.02)
    : 0;
}

void JoinNearJoints(Lines& lines)
{
  const float shortest = ShortestShare * lines.radius;
  std::size_t kept = 0;
  std::size_t first = 0;
  for (std::size_t index = 0; index < lines.joints.size(); ++index)
  {
    const Joint joint = lines.joints[index];
    const auto isNear = [&]
    { return kept > first && Length(joint.position - lines.joints[kept - 1].position) < shortest; };
    while (joint.IsLast() && isNear())
    {
      --kept;
    }
    if (joint.IsLast() ? kept > first : !isNear())
    {
      lines.joints[kept] = joint;
      lines.sources[kept++] = lines.sources[index];
    }
    first = joint.IsLast() ? kept : first;
  }
  lines.joints.resize(kept);
  lines.sources.resize(kept);
}

/// Where the least rotation from one unit vector to another takes `vector`, which is across the
/// first. That keeps its length, as a projection would not.
Point Carry(const Point& vector, const Point& from, const Point& to)
{
  return vector - (Dot(vector, to) / (1 + Dot(from, to))) * (from + to);
}

/// The ellipse at a joint.
struct Section
{
  /// The unit normal of the joint's plane. Zero where the segments end square, and are not joined.
  Point normal;
  /// The major eigenvector, and the medium one.
  Point axis;
  Point wide;
  std::array<float, 2> radii;

  bool IsRound() const { return this->radii[1] > (1 - RoundShare) * this->radii[0]; }

  Point NormalFor(const Point& chord) const
  {
    return this->normal == Point{} ? chord : this->normal;
  }

  /// Both segments of a joint take it by way of the plane's normal, so their rims are the same.
  Point WideAcross(const Point& chord) const
  {
    const Point tangent = this->NormalFor(chord);
    const Point forward = std::copysign(1.0F, Dot(this->axis, tangent)) * this->axis;
    return Unit(Carry(Carry(this->wide, forward, tangent), tangent, chord));
  }
};

Point DirectionOf(const Lines& lines, std::size_t segment)
{
  return Unit(lines.joints[segment + 1].position - lines.joints[segment].position);
}

Point MiterAt(const Lines& lines, std::size_t joint)
{
  if (joint == 0 || lines.joints[joint - 1].IsLast() || lines.joints[joint].IsLast())
  {
    return {};
  }
  const Point before = DirectionOf(lines, joint - 1);
  const Point after = DirectionOf(lines, joint);
  return Dot(before, after) < SharpestTurn ? Point{} : Unit(before + after);
}

Tensor TensorOf(const JointSource& source, const FiberSet& fibers, const TensorSource& tensorAt)
{
  const float whole = std::floor(source.place);
  const std::uint64_t point =
    fibers.FirstPoint(fibers.FiberFrom(source.fiber)) + static_cast<std::uint64_t>(whole);
  Tensor tensor = tensorAt(point);
  if (const double share = source.place - whole; share > 0)
  {
    std::ranges::transform(tensor, tensorAt(point + 1), tensor.begin(),
      [share](double from, double to) { return std::lerp(from, to, share); });
  }
  return tensor;
}

Section SectionOf(const Point& normal, const Eigensystem& system, double scale, float typical)
{
  Section section{ normal, {}, {}, {} };
  std::ranges::copy(system.vectors[0], section.axis.begin());
  std::ranges::copy(system.vectors[1], section.wide.begin());
  const double thinnest = ThinnestShare * std::max<double>(scale * system.values[1], typical);
  for (std::size_t rank = 0; rank < 2; ++rank)
  {
    section.radii[rank] = static_cast<float>(std::max(scale * system.values[rank + 1], thinnest));
  }
  return section;
}

Tubelet TubeletBetween(const Section& start, const Section& end, const Point& chord)
{
  Tubelet tubelet{ (start.IsRound() ? end : start).WideAcross(chord), 0, {},
    { start.radii[0], start.radii[1], end.radii[0], end.radii[1] } };
  const Point narrow = Cross(chord, tubelet.wide);
  if (!start.IsRound() && !end.IsRound())
  {
    // An eigenvector has no sign, so the shorter way round is never more than a right angle.
    const Point last = end.WideAcross(chord);
    tubelet.twist = std::remainder(
      std::atan2(Dot(last, narrow), Dot(last, tubelet.wide)), std::numbers::pi_v<float>);
  }
  for (std::size_t next = 0; const Section* section : { &start, &end })
  {
    const Point normal = section->NormalFor(chord);
    tubelet.tilts[next++] = Dot(normal, tubelet.wide) / Dot(normal, chord);
    tubelet.tilts[next++] = Dot(normal, narrow) / Dot(normal, chord);
  }
  return tubelet;
}

float ReachOf(const Tubelet& tubelet)
{
  const auto& [a, b, c, d] = tubelet.tilts;
  return std::max(tubelet.radii[0], tubelet.radii[2]) *
    std::sqrt(1.01F + std::max(a * a + b * b, c * c + d * d));
}

}

TensorSample SampleTensors(
  const FiberSet& fibers, const TensorSource& tensorAt, const SharePlace& place)
{
  TensorSample sample{ {}, {}, 0, EstimateLength(fibers, place), fibers.Bounds() };
  const std::uint64_t stride = place.allPoints / SamplePoints + 1;
  std::mutex mutex;
  ForRuns(fibers.PointCount(),
    [&](std::size_t first, std::size_t end)
    {
      double widest = 0;
      for (std::size_t point = first; point < end; ++point)
      {
        const auto [major, medium, minor] = Decompose(tensorAt(point)).values;
        widest = std::max(widest, medium);
        if (const double size = std::max(major, -minor);
            (place.firstPoint + point) % stride == 0 && size > 0)
        {
          const std::scoped_lock lock(mutex);
          // Rounding leaves a trace of the major eigenvalue in those that are zero.
          (medium > 1e-5 * size ? sample.mediums.push_back(medium) : sample.majors.push_back(size));
        }
      }
      const std::scoped_lock lock(mutex);
      sample.greatest = std::max(sample.greatest, widest);
    });
  return sample;
}

TensorSurvey::TensorSurvey(TensorSample sample)
  : median(MedianSize(sample))
  , greatest(sample.greatest)
  , suitableScale(this->median > 0 ? SuitableRadius(sample) / this->median : 1)
{
}

void MakeElliptic(Lines& lines, const FiberSet& fibers, const TensorSource& tensorAt, double scale)
{
  JoinNearJoints(lines);
  const std::size_t count = lines.joints.size();
  std::vector<Section> sections(count);
  ForEach(count,
    [&](std::size_t joint)
    {
      sections[joint] = SectionOf(MiterAt(lines, joint),
        Decompose(TensorOf(lines.sources[joint], fibers, tensorAt)), scale, lines.radius);
    });
  lines.shape = Shape::Elliptic;
  lines.tubelets.resize(count);
  lines.reaches.resize(count);
  ForEach(count,
    [&](std::size_t joint)
    {
      if (!lines.joints[joint].IsLast())
      {
        lines.tubelets[joint] =
          TubeletBetween(sections[joint], sections[joint + 1], DirectionOf(lines, joint));
        lines.reaches[joint] = ReachOf(lines.tubelets[joint]);
      }
    });
}

}
