// Takes a packet of rays through the octree, compiled once for each instruction set.
#if defined(TOMOTRACT_TUBE_TRAVERSAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TOMOTRACT_TUBE_TRAVERSAL_INL_H
#undef TOMOTRACT_TUBE_TRAVERSAL_INL_H
#else
#define TOMOTRACT_TUBE_TRAVERSAL_INL_H
#endif

#include "Representations/Tubes/Core/Cpu/Packet-inl.h"

#include <bit>

HWY_BEFORE_NAMESPACE();
namespace tomotract::tubes::HWY_NAMESPACE
{

/// It enters every node that a ray passes before its hit. The order only saves work.
template <typename TubeShape>
class Traversal
{
public:
  HWY_INLINE Traversal(const Job& tubeJob, Packet& rays)
    : packet(rays)
    , job(tubeJob)
    , tree(tubeJob.scene->octree)
  {
    const Lattice& lattice = this->tree.lattice;
    const Floats directions[3] = { rays.direction.x, rays.direction.y, rays.direction.z };
    const Floats starts[3] = { rays.start.x, rays.start.y, rays.start.z };
    for (unsigned axis = 0; axis < 3; ++axis)
    {
      const Floats direction =
        hn::CopySignToAbs(hn::Max(hn::Abs(directions[axis]), All(1e-12F)), directions[axis]);
      this->perVoxel[axis] = All(lattice.voxel) / direction;
      this->start[axis] = (starts[axis] - All(lattice.corner[axis])) * All(1 / lattice.voxel);
      this->nearChild |= hn::GetLane(direction) < 0 ? 1U << axis : 0;
    }
    this->tested.fill(UINT32_MAX);
  }

  HWY_INLINE void Run()
  {
    const int depth = this->tree.lattice.depth;
    this->Enter(this->tree.root, {}, static_cast<float>(1 << (depth - 1)), depth);
  }

private:
  /// Where the rays pass the two halves of a node along one axis.
  struct Halves
  {
    Floats enter[2];
    Floats leave[2];
  };

  HWY_INLINE Halves HalvesOf(int axis, float corner, float half) const
  {
    const Floats low = (All(corner) - this->start[axis]) * this->perVoxel[axis];
    const Floats middle = (All(corner + half) - this->start[axis]) * this->perVoxel[axis];
    const Floats high = (All(corner + 2 * half) - this->start[axis]) * this->perVoxel[axis];
    return { { hn::Min(low, middle), hn::Min(middle, high) },
      { hn::Max(low, middle), hn::Max(middle, high) } };
  }

  /// `corner` and `half` are in voxels.
  HWY_NOINLINE void Enter(Node node, Point corner, float half, int depth)
  {
    const Halves x = this->HalvesOf(0, corner[0], half);
    const Halves y = this->HalvesOf(1, corner[1], half);
    const Halves z = this->HalvesOf(2, corner[2], half);
    Floats enters[8];
    unsigned passed = 0;
    HWY_UNROLL(8)
    for (unsigned child = 0; child < 8; ++child)
    {
      const Floats enter = hn::Max(
        hn::Max(x.enter[child & 1], y.enter[child >> 1 & 1]), hn::Max(z.enter[child >> 2], All(0)));
      const Floats leave = hn::Min(hn::Min(x.leave[child & 1], y.leave[child >> 1 & 1]),
        hn::Min(z.leave[child >> 2], this->packet.distance));
      const Mask passes = enter <= leave;
      enters[child] = hn::IfThenElse(passes, enter, All(Box::Far));
      passed |= (None(passes) ? 0U : node.content >> child & 1U) << (child ^ this->nearChild);
    }
    for (; passed != 0; passed &= passed - 1)
    {
      const unsigned child = std::countr_zero(passed) ^ this->nearChild;
      const Mask passes = enters[child] <= this->packet.distance;
      if (None(passes))
      {
        continue;
      }
      const Node inner =
        this->tree.nodes[node.first + std::popcount(node.content & ((1U << child) - 1))];
      if (depth > 1)
      {
        const Point shift = { static_cast<float>(child & 1), static_cast<float>(child >> 1 & 1),
          static_cast<float>(child >> 2) };
        this->Enter(inner, corner + half * shift, half / 2, depth - 1);
      }
      else if constexpr (TubeShape::IsVoxels)
      {
        const Floats axis = hn::IfThenZeroElse(enters[child] == x.enter[child & 1],
          hn::IfThenElse(enters[child] == y.enter[child >> 1 & 1], All(1), All(2)));
        this->packet.Offer(
          enters[child] > All(0), enters[child], this->tree.entries[inner.first], axis);
      }
      else
      {
        this->TestSegments(inner);
      }
    }
  }

  HWY_INLINE void TestSegments(Node voxel)
  {
    constexpr std::uint32_t batch = 64;
    const Joint* joints = this->job.scene->lines.joints.data();
    const std::uint32_t* entries = &this->tree.entries[voxel.first];
    for (std::uint32_t first = 0; first < voxel.content; first += batch)
    {
      std::uint32_t fresh[batch];
      std::uint32_t count = 0;
      for (std::uint32_t at = first; at < std::min(first + batch, voxel.content); ++at)
      {
        const std::uint32_t segment = fresh[count] = entries[at];
        __builtin_prefetch(joints + segment);
        count += std::exchange(this->tested[segment % TestedSlots], segment) != segment ? 1 : 0;
      }
      for (std::uint32_t index = 0; index < count; ++index)
      {
        TubeShape::Intersect(this->job, fresh[index], this->packet);
      }
    }
  }

  static constexpr std::uint32_t TestedSlots = 256;

  /// In voxels.
  Floats start[3];
  Floats perVoxel[3];
  /// A segment is in several voxels, and one test finds its hits in them all.
  std::array<std::uint32_t, TestedSlots> tested;
  Packet& packet;
  const Job& job;
  const Octree& tree;
  unsigned nearChild = 0;
};

}
HWY_AFTER_NAMESPACE();

#endif
