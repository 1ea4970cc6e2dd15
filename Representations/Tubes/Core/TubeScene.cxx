#include "Representations/Tubes/Core/TubeScene.h"

#include "Common/Core/Errors.h"
#include "Common/Core/MonitorPart.h"

namespace tomotract::tubes
{
namespace
{

constexpr std::uint64_t SurveyedPoints = 2000000;
/// Shaders and gathers number the words of the joints with 31 bits.
constexpr std::size_t MaxJoints = INT32_MAX / 8;
/// A few lines may have this many entries, however short that cuts them.
constexpr double FreeEntries = 1e6;
constexpr double MaxEntriesPerSegment = 10;
/// To fit the budget, voxels grow until there are only so many.
constexpr double MinEntriesPerSegment = 4;
/// With its share of the nodes, in dense tubes.
constexpr double BytesPerEntry = 6;

double SideOf(const Box& box)
{
  return *std::ranges::max_element(static_cast<const Point&>(box.high - box.low));
}

[[noreturn]] void Refuse(const FiberSet& fibers, double bytes, const SceneOptions& options)
{
  const auto mebibytes = [](double count)
  { return std::to_string(std::llround(std::ceil(std::ldexp(count, -20)))) + " MiB"; };
  const auto limit = static_cast<double>(options.maxBytes);
  throw Error("Tubes for these " + std::to_string(fibers.FiberCount()) + " fibers need " +
    (bytes > limit ? "about " + mebibytes(bytes) : "more") + ", and Tube Memory is " +
    mebibytes(limit) + ". Select a bundle with Select Fibers, or show them as Fiblets" +
    (options.depth > 0 ? ", or lower Tube Voxel Depth." : "."));
}

double LeastBytes(const Lines& lines, const Census& census, double scale)
{
  return scale * static_cast<double>(lines.MemorySize()) +
    census.segments * MinEntriesPerSegment * BytesPerEntry;
}

Lattice LatticeAround(const Box& bounds, double voxel)
{
  Lattice lattice{ bounds.low, static_cast<float>(voxel), 1 };
  while (lattice.Side() < SideOf(bounds))
  {
    ++lattice.depth;
  }
  return lattice;
}

double AutomaticVoxel(const Census& census, double spareBytes)
{
  const double side = SideOf(census.bounds);
  const double entries = std::min(
    std::max(census.segments * MaxEntriesPerSegment, FreeEntries), spareBytes / BytesPerEntry);
  // Floats place a voxel only so finely.
  double voxel = std::max(std::min(census.BestVoxel(), side / 16), side / 4096);
  while (census.Entries(voxel) > entries && voxel < side)
  {
    voxel *= 1.05;
  }
  return voxel;
}

}

Scene MakeScene(const FiberSet& fibers, const LineSource& source, const SceneOptions& options,
  const Monitor& monitor)
{
  const auto limit = static_cast<double>(options.maxBytes);
  const std::size_t maxJoints =
    std::min(options.maxBytes / (sizeof(Joint) + sizeof(JointSource)), MaxJoints);
  if (const std::uint64_t stride = fibers.PointCount() / SurveyedPoints;
      stride > 1 && fibers.PointCount() > maxJoints / 4)
  {
    const auto scale = static_cast<double>(stride);
    const Lines sample = source(stride, MaxJoints, PartOf(monitor, 0, 0.01)).value_or(Lines());
    if (const double bytes = LeastBytes(sample, Census(sample, scale), scale); bytes > 1.1 * limit)
    {
      Refuse(fibers, bytes, options);
    }
  }

  std::optional<Lines> lines = source(1, maxJoints, PartOf(monitor, 0.01, 0.3));
  if (!lines)
  {
    Refuse(fibers, 0, options);
  }
  Scene scene;
  scene.lines = std::move(*lines);
  const Census census(scene.lines, 1);
  if (const double bytes = LeastBytes(scene.lines, census, 1); bytes > limit)
  {
    Refuse(fibers, bytes, options);
  }
  if (census.segments == 0 || !(SideOf(census.bounds) > 0))
  {
    return scene;
  }

  const std::size_t spareBytes = options.maxBytes - scene.lines.MemorySize();
  const Census& whole = options.whole ? *options.whole : census;
  const Lattice lattice = options.depth > 0
    ? Lattice{ whole.bounds.low,
        std::ldexp(static_cast<float>(SideOf(whole.bounds)), -options.depth), options.depth }
    : LatticeAround(whole.bounds,
        AutomaticVoxel(whole, options.whole ? limit / 2 : static_cast<double>(spareBytes)));
  // Voxels keep one entry each, so a thousand times the budget can hardly shrink to fit it.
  const double entries = census.Entries(lattice.voxel);
  std::optional<Octree> octree;
  if (entries < 250 * limit)
  {
    octree = BuildOctree(scene.lines, lattice,
      scene.lines.shape == Shape::Voxels ? 0 : static_cast<std::size_t>(entries), spareBytes,
      PartOf(monitor, 0.3, 1));
  }
  if (!octree)
  {
    Refuse(fibers, 0, options);
  }
  scene.octree = std::move(*octree);
  scene.segments = static_cast<std::size_t>(census.segments);
  scene.bounds = census.bounds;
  if (scene.lines.shape == Shape::Voxels)
  {
    scene.bounds.high = scene.bounds.high + lattice.voxel * Point{ 1, 1, 1 };
  }
  return scene;
}

}
