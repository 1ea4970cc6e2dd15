#include "Representations/Tubes/Core/TubeOctree.h"

#include "Common/Core/Parallel.h"

#include <atomic>
#include <mutex>
#include <numeric>
#include <thread>

namespace tomotract::tubes
{
namespace
{

/// The lowest levels are built a brick at a time, by a sort that fits the processor's cache.
constexpr int BrickDepth = 4;
constexpr int BrickSide = 1 << BrickDepth;
/// In voxels, for the rounding of rays and of the lattice.
constexpr float Slack = 0.01F;
constexpr float HalfDiagonal = 0.8661F;

using Cell = std::array<int, 3>;
using Segments = std::vector<std::uint32_t>;

/// Shares of the way along a segment.
struct Stretch
{
  float enter = 0;
  float leave = 1;
};

/// A segment in voxels, from some corner of the lattice.
struct Rod
{
  Point start;
  Point chord;
  float reach;

  /// The first and the last layer of `count` along an axis that a part of it may touch.
  std::pair<int, int> Layers(int axis, const Stretch& part, int count) const
  {
    const float from = this->start[axis] + part.enter * this->chord[axis];
    const float to = this->start[axis] + part.leave * this->chord[axis];
    const auto layer = [count](float place)
    { return static_cast<int>(std::clamp(place + 1, 0.0F, static_cast<float>(count + 1))) - 1; };
    return { std::max(layer(std::min(from, to) - this->reach), 0),
      std::min(layer(std::max(from, to) + this->reach), count - 1) };
  }

  Stretch Clip(int axis, int layer, const Stretch& part) const
  {
    if (std::abs(this->chord[axis]) < 1e-4F)
    {
      return part;
    }
    const float low = static_cast<float>(layer) - this->reach - this->start[axis];
    const float from = low / this->chord[axis];
    const float to = (low + 1 + 2 * this->reach) / this->chord[axis];
    return { std::max(part.enter, std::min(from, to)), std::min(part.leave, std::max(from, to)) };
  }

  /// Calls `visit` for each of count^3 cells that the segment touches when swept by a cube.
  template <typename Visit>
  void ForCells(int count, Visit&& visit) const
  {
    const auto [firstZ, lastZ] = this->Layers(2, {}, count);
    for (int z = firstZ; z <= lastZ; ++z)
    {
      const Stretch inSlab = this->Clip(2, z, {});
      const auto [firstY, lastY] = this->Layers(1, inSlab, count);
      for (int y = firstY; y <= lastY; ++y)
      {
        const auto [firstX, lastX] = this->Layers(0, this->Clip(1, y, inSlab), count);
        for (int x = firstX; x <= lastX; ++x)
        {
          visit(Cell{ x, y, z });
        }
      }
    }
  }

  float SquaredDistanceTo(const Cell& cell) const
  {
    const auto center = [&cell](int axis) { return static_cast<float>(cell[axis]) + 0.5F; };
    return SquaredDistance(Point{ center(0), center(1), center(2) } - this->start, this->chord);
  }
};

/// The cell's place along a Morton curve through a brick.
unsigned PlaceOf(const Cell& cell)
{
  static constexpr std::array<unsigned, BrickSide> spread = { 0, 1, 8, 9, 64, 65, 72, 73, 512, 513,
    520, 521, 576, 577, 584, 585 };
  return spread[cell[0]] | spread[cell[1]] << 1U | spread[cell[2]] << 2U;
}

/// Appends the children that exist, and returns their parent.
Node Adopt(const std::array<Node, 8>& children, std::vector<Node>& nodes)
{
  Node parent{ static_cast<std::uint32_t>(nodes.size()), 0 };
  for (unsigned child = 0; child < 8; ++child)
  {
    if (children[child].content != 0)
    {
      parent.content |= 1U << child;
      nodes.push_back(children[child]);
    }
  }
  return parent;
}

class Builder
{
public:
  Builder(const Lines& tubeLines, std::size_t byteLimit, const Monitor& progress, Octree& result)
    : lines(tubeLines)
    , maxBytes(byteLimit)
    , monitor(progress)
    , tree(result)
  {
  }

  bool IsFull() const { return this->isFull; }

  /// `share` is its part of the whole work.
  Node Build(Segments segments, const Cell& corner, int depth, double share)
  {
    if (segments.empty() || this->isFull)
    {
      return {};
    }
    if (depth <= BrickDepth)
    {
      return this->BuildBrick(segments, corner, depth, share);
    }
    const int half = 1 << (depth - 1);
    std::array<Segments, 8> parts;
    std::size_t total = 0;
    for (const std::uint32_t segment : segments)
    {
      this->RodOf(segment, corner, half)
        .ForCells(2,
          [&](const Cell& cell)
          {
            parts[PlaceOf(cell)].push_back(segment);
            ++total;
          });
    }
    segments = Segments();

    std::array<Node, 8> children;
    ForEachJob(8,
      [&](std::size_t child)
      {
        const auto shift = [&](unsigned axis) { return child >> axis & 1U ? half : 0; };
        const double part =
          share * static_cast<double>(parts[child].size()) / static_cast<double>(total + 1);
        children[child] = this->Build(std::move(parts[child]),
          { corner[0] + shift(0), corner[1] + shift(1), corner[2] + shift(2) }, depth - 1, part);
      },
      {});
    const std::scoped_lock lock(this->mutex);
    return Adopt(children, this->tree.nodes);
  }

private:
  struct Entry
  {
    std::uint32_t segment;
    unsigned place;
  };
  static constexpr std::size_t BrickVoxels = std::size_t{ 1 } << (3 * BrickDepth);
  using Starts = std::array<std::uint32_t, BrickVoxels + 1>;

  /// In cells of `size` voxels.
  Rod RodOf(std::uint32_t segment, const Cell& corner, int size) const
  {
    const Lattice& lattice = this->tree.lattice;
    const Point& start = this->lines.joints[segment].position;
    const float scale = 1 / (lattice.voxel * static_cast<float>(size));
    const Point low = lattice.corner +
      lattice.voxel *
        Point{ static_cast<float>(corner[0]), static_cast<float>(corner[1]),
          static_cast<float>(corner[2]) };
    return { scale * (start - low), scale * (this->lines.joints[segment + 1].position - start),
      scale * this->lines.Reach(segment) + Slack };
  }

  std::vector<Entry> ListEntries(const Segments& segments, const Cell& corner, int depth) const
  {
    const bool keepsNearest = this->lines.shape == Shape::Voxels;
    std::vector<Entry> entries;
    // For each voxel, the squared distance of its entry and the number of that.
    std::vector<std::pair<float, std::size_t>> nearest(
      keepsNearest ? BrickVoxels : 0, { Box::Far, 0 });
    for (const std::uint32_t segment : segments)
    {
      const Rod rod = this->RodOf(segment, corner, 1);
      const float limit = (rod.reach + HalfDiagonal) * (rod.reach + HalfDiagonal);
      rod.ForCells(1 << depth,
        [&](const Cell& cell)
        {
          const Entry entry{ segment, PlaceOf(cell) };
          if (!keepsNearest)
          {
            entries.push_back(entry);
            return;
          }
          const float squared = rod.SquaredDistanceTo(cell);
          auto& [least, number] = nearest[entry.place];
          if (squared <= limit && squared < least)
          {
            number = least == Box::Far ? entries.size() : number;
            least = squared;
            entries.resize(std::max(entries.size(), number + 1));
            entries[number] = entry;
          }
        });
    }
    return entries;
  }

  Node BuildBrick(const Segments& segments, const Cell& corner, int depth, double share)
  {
    const std::vector<Entry> entries = this->ListEntries(segments, corner, depth);
    Starts starts{};
    for (const Entry& entry : entries)
    {
      ++starts[entry.place];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Segments sorted(entries.size());
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
    {
      sorted[--starts[entry->place]] = entry->segment;
    }

    std::unique_lock lock(this->mutex);
    if (this->tree.MemorySize() + std::span(sorted).size_bytes() > this->maxBytes ||
      this->tree.entries.size() + sorted.size() + this->tree.nodes.size() > INT32_MAX)
    {
      this->isFull = true;
      return {};
    }
    const Node root = this->Link(starts, 0, depth);
    this->tree.entries.insert(this->tree.entries.end(), sorted.begin(), sorted.end());
    const double finished = this->done += share;
    lock.unlock();
    if (std::this_thread::get_id() == this->caller)
    {
      this->monitor.Progress(finished);
    }
    return root;
  }

  /// For entries that are about to be appended.
  Node Link(const Starts& starts, std::size_t place, int depth)
  {
    const std::size_t voxels = std::size_t{ 1 } << (3 * depth);
    const std::uint32_t count = starts[place + voxels] - starts[place];
    if (depth == 0 || count == 0)
    {
      return { static_cast<std::uint32_t>(this->tree.entries.size() + starts[place]), count };
    }
    std::array<Node, 8> children;
    for (std::size_t child = 0; child < 8; ++child)
    {
      children[child] = this->Link(starts, place + child * voxels / 8, depth - 1);
    }
    return Adopt(children, this->tree.nodes);
  }

  const Lines& lines;
  const std::size_t maxBytes;
  const Monitor& monitor;
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> isFull = false;
  std::mutex mutex;
  Octree& tree;
  double done = 0;
};

}

std::size_t Octree::MemorySize() const
{
  return std::span(this->nodes).size_bytes() + std::span(this->entries).size_bytes();
}

Census::Census(const Lines& lines, double scale)
{
  for (std::size_t segment = 0; segment < lines.joints.size(); ++segment)
  {
    if (lines.joints[segment].IsLast())
    {
      continue;
    }
    const float reach = lines.Reach(segment);
    const Point& from = lines.joints[segment].position;
    const Point& to = lines.joints[segment + 1].position;
    double length = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto [low, high] = std::minmax(from[axis], to[axis]);
      this->bounds.low[axis] = std::min(this->bounds.low[axis], low - reach);
      this->bounds.high[axis] = std::max(this->bounds.high[axis], high + reach);
      length += high - low;
    }
    double power = scale;
    for (std::size_t index = 0; index < this->lengths.size(); ++index, power *= 2 * reach)
    {
      this->widths[index] += power;
      this->lengths[index] += power * length;
    }
    this->widths[3] += power;
  }
  this->segments = this->widths[0];
}

double Census::Entries(double voxel) const
{
  // On average a segment touches (1 + w)^3 + l (1 + w)^2 voxels, where both are in voxels.
  const double per = 1 / voxel;
  const auto& [w0, w1, w2, w3] = this->widths;
  const auto& [l0, l1, l2] = this->lengths;
  return 1.05 * (w0 + per * (3 * w1 + l0 + per * (3 * w2 + 2 * l1 + per * (w3 + l2))));
}

double Census::BestVoxel() const
{
  return 2.5 * this->widths[1] / this->segments;
}

std::optional<Octree> BuildOctree(const Lines& lines, const Lattice& lattice,
  std::size_t expectedEntries, std::size_t maxBytes, const Monitor& monitor)
{
  Octree tree;
  tree.lattice = lattice;
  tree.entries.reserve(std::min(expectedEntries, maxBytes / sizeof(std::uint32_t)));
  Segments segments;
  segments.reserve(lines.joints.size());
  for (std::uint32_t segment = 0; segment < lines.joints.size(); ++segment)
  {
    if (!lines.joints[segment].IsLast())
    {
      segments.push_back(segment);
    }
  }
  Builder builder(lines, maxBytes, monitor, tree);
  tree.root = builder.Build(std::move(segments), {}, lattice.depth, 1);
  if (builder.IsFull())
  {
    return std::nullopt;
  }
  return tree;
}

}
