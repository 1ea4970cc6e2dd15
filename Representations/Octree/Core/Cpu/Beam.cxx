#include "Representations/Octree/Core/Cpu/Beam.h"

#include <algorithm>
#include <cmath>

namespace tomotract::octree
{
namespace
{

/// In voxels of a level, for the rounding of the rays themselves.
constexpr double Slack = 0.25;
constexpr double ShortestStep = 4;
constexpr double LongestStep = 32;

/// The bits of a tile's cells from `first` to `last` along each axis.
std::uint64_t CellsBetween(const std::array<int, 3>& first, const std::array<int, 3>& last)
{
  static_assert(CellsAcross == 4);
  const auto run = [&](int axis, int stride)
  {
    const std::uint64_t all = ~std::uint64_t{ 0 };
    return (all << (stride * first[axis])) & (all >> (64 - stride * (last[axis] + 1)));
  };
  return run(0, 1) * 0x1111111111111111 & run(1, 4) * 0x0001000100010001 & run(2, 16);
}

/// At each depth between the clipping planes, a box around the rays of a group.
class Beam
{
public:
  Beam(const CpuPass& cpuPass, int firstColumn, int firstRow)
    : pass(cpuPass)
    , job(cpuPass.job)
  {
    const std::array<float, 4>& to = this->job.bufferToDepth;
    this->begin = double{ to[1] } / to[3];
    this->end = (double{ to[0] } + to[1]) / (double{ to[2] } + to[3]);
    const double half = (GroupSide - 1) * 0.5 * this->job.stride;
    const Vector middle{ (firstColumn + GroupSide * 0.5) * this->job.stride,
      (firstRow + GroupSide * 0.5) * this->job.stride, 1 };
    for (int axis = 0; axis < 3; ++axis)
    {
      const Vector origin = As<double>(this->job.pixelToOrigin[axis]);
      const Vector direction = As<double>(this->job.pixelToDirection[axis]);
      const auto reach = [&](double depth)
      {
        const Vector change = origin + depth * direction;
        return half * (std::abs(change[0]) + std::abs(change[1]));
      };
      // The reach is convex, so a line through its ends stays above it.
      const double growth = (reach(this->end) - reach(this->begin)) / (this->end - this->begin);
      const double width = reach(this->begin) - growth * this->begin;
      this->lows[axis] = { Dot(origin, middle) - width, Dot(direction, middle) - growth };
      this->highs[axis] = { Dot(origin, middle) + width, Dot(direction, middle) + growth };
      this->speed = std::max(this->speed, std::abs(Dot(direction, middle)));
    }
  }

  DepthSpan Search()
  {
    if (!std::isfinite(this->begin + this->end + this->lows[0].slope) || !(this->speed > 0))
    {
      return {};
    }
    // The rays' own clipping planes are rounded.
    this->begin -= 1 / this->speed;
    this->end += 1 / this->speed;
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto& [low, high] = this->job.visibleExtent;
      this->KeepWhereNegative({ this->lows[axis].start - high[axis] - 1, this->lows[axis].slope });
      this->KeepWhereNegative(
        { low[axis] - 1 - this->highs[axis].start, -this->highs[axis].slope });
    }
    this->begin = this->begin < this->end ? this->Skip(this->begin, this->end) : this->end;
    this->end = this->Skip(this->end, this->begin);
    return { static_cast<float>(this->begin), static_cast<float>(this->end) };
  }

private:
  struct Line
  {
    double start = 0;
    double slope = 0;

    double At(double depth) const { return this->start + depth * this->slope; }
  };

  void KeepWhereNegative(const Line& line)
  {
    if (line.slope > 0)
    {
      this->end = std::min(this->end, -line.start / line.slope);
    }
    else if (line.slope < 0)
    {
      this->begin = std::max(this->begin, -line.start / line.slope);
    }
    else if (line.start > 0)
    {
      this->begin = this->end;
    }
  }

  int LevelAt(double depth, double delay) const
  {
    const double pixel = this->job.pixelSize[0] + depth * this->job.pixelSize[1];
    int level = this->job.finestLevel;
    while (level + 1 < std::ssize(this->job.levels) &&
      this->job.levels[level + 1].detailSize * delay <= pixel)
    {
      ++level;
    }
    return level;
  }

  /// How far the beam is clear on its way from one depth to another.
  double Skip(double from, double to) const
  {
    double step = LongestStep;
    while (from != to && step >= ShortestStep)
    {
      const auto& scale = this->job.levels[this->LevelAt(from, 1)].scale;
      const double length = step / (this->speed * std::ranges::max(scale));
      const double next = std::clamp(to, from - length, from + length);
      const bool isClear =
        next != from && this->IsClear(std::min(from, next), std::max(from, next));
      from = isClear ? next : from;
      step = isClear ? std::min(2 * step, LongestStep) : step / 2;
    }
    return from;
  }

  bool IsClear(double nearer, double farther) const
  {
    const double delay = this->job.pixelSize[1] > 0 ? MostLevelDelay : 1;
    const int last = this->LevelAt(farther, 0.999);
    for (int level = this->LevelAt(nearer, 1.001 * delay); level <= last; ++level)
    {
      if (!this->IsClearIn(this->job.levels[level], nearer, farther))
      {
        return false;
      }
    }
    return true;
  }

  bool IsClearIn(const RayJob::Level& level, double nearer, double farther) const
  {
    std::array<int, 3> first{};
    std::array<int, 3> last{};
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto cell = [&](double place, double slack)
      {
        const double inLevel = place * level.scale[axis] + level.offset[axis] + TileShift + slack;
        return static_cast<int>(
          std::clamp(inLevel / CellSpan, 0.0, level.tiles[axis] * CellsAcross - 1.0));
      };
      first[axis] =
        cell(std::min(this->lows[axis].At(nearer), this->lows[axis].At(farther)), -Slack);
      last[axis] =
        cell(std::max(this->highs[axis].At(nearer), this->highs[axis].At(farther)), Slack);
    }
    for (int z = first[2] / CellsAcross; z <= last[2] / CellsAcross; ++z)
    {
      for (int y = first[1] / CellsAcross; y <= last[1] / CellsAcross; ++y)
      {
        for (int x = first[0] / CellsAcross; x <= last[0] / CellsAcross; ++x)
        {
          if (!this->IsTileClear(level, { x, y, z }, first, last))
          {
            return false;
          }
        }
      }
    }
    return true;
  }

  bool IsTileClear(const RayJob::Level& level, const std::array<int, 3>& tile,
    std::array<int, 3> first, std::array<int, 3> last) const
  {
    const PageEntry& entry = this->pass.entries[level.firstPage +
      (static_cast<Page>(tile[2]) * level.tiles[1] + tile[1]) * level.tiles[0] + tile[0]];
    const PageEntry::Kind kind = entry.GetKind();
    if (kind != PageEntry::Resident && kind != PageEntry::Constant)
    {
      return kind == PageEntry::Empty;
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      first[axis] = std::max(first[axis] - tile[axis] * CellsAcross, 0);
      last[axis] = std::min(last[axis] - tile[axis] * CellsAcross, CellsAcross - 1);
    }
    return (entry.cells & CellsBetween(first, last)) == 0;
  }

  const CpuPass& pass;
  const RayJob& job;
  std::array<Line, 3> lows{};
  std::array<Line, 3> highs{};
  /// Voxels of level 0 for each unit of depth.
  double speed = 0;
  double begin = 0;
  double end = 0;
};

}

DepthSpan OccupiedDepths(const CpuPass& pass, int firstColumn, int firstRow)
{
  // Rays that report the tiles that they use must visit them.
  return pass.job.reportsResidents ? DepthSpan() : Beam(pass, firstColumn, firstRow).Search();
}

}
