#include "Fibers/Core/Phantom/FiberPhantom.h"

#include "Fibers/Core/Phantom/PhantomAnatomy.h"

#include <algorithm>

namespace tomotract
{
namespace
{

constexpr float StepMm = 0.1F;

/// A Bézier curve as a polynomial in t, from 0 to 1.
class Curve
{
public:
  explicit Curve(const ControlPoints& controls)
    : terms(controls)
  {
    float binomial = 1;
    ControlPoints differences = controls;
    for (std::size_t power = 1; power <= Degree; ++power)
    {
      binomial *= static_cast<float>(Degree + 1 - power) / static_cast<float>(power);
      for (int axis = 0; axis < 3; ++axis)
      {
        for (std::size_t index = 0; index + power <= Degree; ++index)
        {
          differences[index][axis] = differences[index + 1][axis] - differences[index][axis];
        }
        this->terms[power][axis] = binomial * differences[0][axis];
      }
    }
  }

  /// Appends points StepMm apart.
  void Sample(std::vector<Point>& points) const
  {
    // The speed is costly, so it is worked out for a stride of points and interpolated between.
    constexpr int stride = 8;
    float rate = this->Rate(0);
    for (float start = 0; start < 1;)
    {
      const float nextRate = this->Rate(start + stride * rate);
      const float change = (nextRate - rate) / (2 * stride);
      float t[stride];
      float axes[3][stride];
      for (int index = 0; index < stride; ++index)
      {
        t[index] = start + static_cast<float>(index) * (rate + static_cast<float>(index) * change);
        for (int axis = 0; axis < 3; ++axis)
        {
          axes[axis][index] = this->Coordinate(axis, t[index]);
        }
      }
      for (int index = 0; index < stride && t[index] <= 1; ++index)
      {
        points.push_back({ axes[0][index], axes[1][index], axes[2][index] });
      }
      start += stride * (rate + nextRate) / 2;
      rate = nextRate;
    }
  }

private:
  static constexpr std::size_t Degree = ControlPoints().size() - 1;

  float Coordinate(int axis, float t) const
  {
    float value = this->terms[Degree][axis];
    for (std::size_t power = Degree; power-- > 0;)
    {
      value = value * t + this->terms[power][axis];
    }
    return value;
  }

  /// How far t moves in one step.
  float Rate(float t) const
  {
    float squared = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      float slope = 0;
      for (std::size_t power = Degree; power > 0; --power)
      {
        slope = slope * t + static_cast<float>(power) * this->terms[power][axis];
      }
      squared += slope * slope;
    }
    // The floor keeps a cusp from ending the curve in one step.
    return StepMm / std::max(std::sqrt(squared), 5.0F);
  }

  ControlPoints terms;
};

class PhantomSource : public FiberSource
{
public:
  PhantomSource(std::uint64_t fibers, std::uint32_t seed, Piece piece)
    : anatomy(seed)
    , first(piece.First(fibers))
    , end(piece.End(fibers))
    , next(this->first)
  {
  }

  const TractogramHeader& Header() const override { return this->header; }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->header);
    for (; this->next < this->end && !batch.IsFull(); ++this->next)
    {
      Curve(this->anatomy.Fiber(this->next)).Sample(batch.points);
      batch.EndFiber();
    }
    return batch.FiberCount() > 0;
  }

  void Rewind() override { this->next = this->first; }

  double Progress() const override
  {
    return static_cast<double>(this->next - this->first) /
      static_cast<double>(std::max<std::uint64_t>(this->end - this->first, 1));
  }

private:
  TractogramHeader header;
  PhantomAnatomy anatomy;
  std::uint64_t first;
  std::uint64_t end;
  std::uint64_t next;
};

}

std::unique_ptr<FiberSource> OpenPhantom(std::uint64_t fibers, std::uint32_t seed, Piece piece)
{
  return std::make_unique<PhantomSource>(fibers, seed, piece);
}

}
