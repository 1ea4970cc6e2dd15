#include "Representations/Tubes/Core/CoarseDistances.h"

#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"

#include <atomic>

namespace tomotract::tubes
{
namespace
{

constexpr int Margin = 4;
/// Squared distances are in this part of a cell squared, so that 16 bits hold those that matter.
constexpr int Fineness = 32;
constexpr std::int16_t Unreached = 16000;
constexpr int MaxSpread = 22;
constexpr std::size_t SegmentsPerJob = 20000;

using Squares = std::vector<std::int16_t>;

/// Enters the squared distance to a segment, in cells, at the corners of the cells along it.
void MarkSegment(
  const Point& start, const Point& chord, const std::array<int, 3>& size, Squares& squares)
{
  const float squaredLength = Dot(chord, chord);
  const Point perLength = (squaredLength > 0 ? 1 / squaredLength : 0) * chord;
  const int steps = static_cast<int>(std::sqrt(squaredLength)) + 1;
  for (int step = 0; step < steps; ++step)
  {
    const Point at =
      start + ((static_cast<float>(step) + 0.5F) / static_cast<float>(steps)) * chord;
    const std::array<int, 3> cell = { static_cast<int>(at[0]), static_cast<int>(at[1]),
      static_cast<int>(at[2]) };
    std::int16_t found[8];
    for (int corner = 0; corner < 8; ++corner)
    {
      const Point offset = Point{ static_cast<float>(cell[0] + (corner & 1)),
        static_cast<float>(cell[1] + (corner >> 1 & 1)),
        static_cast<float>(cell[2] + (corner >> 2)) } -
        start;
      const Point across = offset - std::min(std::max(Dot(offset, perLength), 0.0F), 1.0F) * chord;
      found[corner] = static_cast<std::int16_t>(Fineness * Dot(across, across));
    }
    for (int corner = 0; corner < 8; ++corner)
    {
      const int row = (cell[2] + (corner >> 2)) * size[1] + cell[1] + (corner >> 1 & 1);
      const std::atomic_ref known(squares[row * size[0] + cell[0] + (corner & 1)]);
      std::int16_t old = known.load(std::memory_order_relaxed);
      while (found[corner] < old && !known.compare_exchange_weak(old, found[corner]))
      {
      }
    }
  }
}

/// One pass of a separable distance transform, over runs of `count` layers of `stride` values.
void Spread(Squares& squares, std::size_t stride, int count, int reach)
{
  Squares spread = squares;
  const std::size_t run = stride * count;
  const std::size_t piece = std::min<std::size_t>(run, 1024);
  const std::size_t pieces = (run + piece - 1) / piece;
  ForEach(squares.size() / run * pieces,
    [&](std::size_t job)
    {
      const std::int16_t* from = &squares[job / pieces * run];
      std::int16_t* to = &spread[job / pieces * run];
      const auto first = static_cast<std::ptrdiff_t>(job % pieces * piece);
      const auto length = static_cast<std::ptrdiff_t>(run);
      for (int offset = -reach; offset <= reach; ++offset)
      {
        const auto added = static_cast<std::int16_t>(Fineness * offset * offset);
        const std::ptrdiff_t shift = offset * static_cast<std::ptrdiff_t>(stride);
        const std::ptrdiff_t end =
          std::min({ first + static_cast<std::ptrdiff_t>(piece), length, length - shift });
        for (std::ptrdiff_t index = std::max(first, -shift); index < end; ++index)
        {
          to[index] = std::min(to[index], static_cast<std::int16_t>(from[index + shift] + added));
        }
      }
    });
  squares = std::move(spread);
}

}

CoarseDistances::CoarseDistances(const Lines& lines, const Box& bounds, const Monitor& monitor)
{
  const Point sides = bounds.high - bounds.low;
  const float radius = lines.radius;
  // The transform reaches only so many cells from a center line.
  this->cell = std::max(*std::ranges::max_element(sides) / Cells, radius / 6);
  this->corner = bounds.low - (Margin * this->cell) * Point{ 1, 1, 1 };
  this->width = 2 * radius / this->cell;
  std::size_t count = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    this->size[axis] = static_cast<int>(sides[axis] / this->cell) + 2 * Margin + 2;
    count *= this->size[axis];
  }

  Squares squares(count, Unreached);
  ForEachJob(
    lines.joints.size() / SegmentsPerJob + 1,
    [&](std::size_t job)
    {
      const std::size_t end = std::min((job + 1) * SegmentsPerJob, lines.joints.size());
      for (std::size_t segment = job * SegmentsPerJob; segment < end; ++segment)
      {
        const Joint* joints = &lines.joints[segment];
        if (!joints[0].IsLast())
        {
          MarkSegment((1 / this->cell) * (joints[0].position - this->corner),
            (1 / this->cell) * (joints[1].position - joints[0].position), this->size, squares);
        }
      }
    },
    PartOf(monitor, 0, 0.8));
  const int reach = std::min(static_cast<int>(FarthestCells + this->width / 2) + 1, MaxSpread);
  std::size_t stride = 1;
  for (const int layers : this->size)
  {
    Spread(squares, stride, layers, reach);
    stride *= layers;
  }

  std::vector<std::uint8_t> levelOf(Unreached + 1);
  for (std::size_t square = 0; square < levelOf.size(); ++square)
  {
    const float cells = std::sqrt(static_cast<float>(square) / Fineness) - this->width / 2;
    levelOf[square] =
      static_cast<std::uint8_t>(std::lround(std::clamp((cells + 1) * LevelsPerCell, 0.0F, 255.0F)));
  }
  this->levels.resize(count + sizeof(std::uint32_t));
  std::ranges::transform(
    squares, this->levels.begin(), [&](std::int16_t square) { return levelOf[square]; });
}

}
