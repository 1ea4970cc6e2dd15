#include "Fibers/Core/Selection/VoxelRegion.h"

#include "Fibers/Core/Selection/SegmentMath.h"
#include "Fibers/Core/Selection/SideGrid.h"

namespace tomotract
{
namespace
{

/// Cubes of voxels, which are the cells of a SideGrid, settle what is clear of the border.
class VoxelRegion final : public Region
{
public:
  VoxelRegion(const VoxelLocator& voxelGrid, std::vector<bool> flags)
    : grid(voxelGrid)
    , chosen(std::move(flags))
  {
    constexpr std::int64_t MostCubes = 1 << 21;
    while (this->CubesAlong(0) * this->CubesAlong(1) * this->CubesAlong(2) > MostCubes)
    {
      ++this->cubeBits;
    }
    this->cubesPerVoxel = std::ldexp(1.0, -this->cubeBits);
    SideGrid::Cell counts;
    for (int axis = 0; axis < 3; ++axis)
    {
      counts[axis] = static_cast<int>(this->CubesAlong(axis));
      const auto& row = this->grid.WorldToIndex().rows[axis];
      this->cubesPerUnit[axis] = std::hypot(row[0], row[1], row[2]) * this->cubesPerVoxel;
    }
    this->cubes = SideGrid(counts, this->SidesOfCubes());
  }

  Side Classify(const Vector& from, const Vector& to, double radius) const override
  {
    return this->cubes.Classify(this->ToCubes(from), this->ToCubes(to),
      { radius * this->cubesPerUnit[0], radius * this->cubesPerUnit[1],
        radius * this->cubesPerUnit[2] });
  }

  bool Contains(const Vector& position) const override
  {
    const std::int64_t voxel = this->grid.VoxelAt(this->grid.ToIndex(position));
    return voxel != VoxelLocator::Outside && this->chosen[voxel];
  }

  void FindInside(
    const Vector& from, const Vector& to, std::vector<Stretch>& stretches) const override
  {
    const std::size_t earlier = stretches.size();
    this->grid.Traverse(this->grid.ToIndex(from), this->grid.ToIndex(to),
      [&](std::int64_t voxel, double enter, double leave)
      {
        if (this->chosen[voxel])
        {
          segments::Append(stretches, earlier, { enter, leave });
        }
      });
  }

private:
  std::int64_t CubesAlong(int axis) const
  {
    return ((this->grid.Dimensions()[axis] - 1) >> this->cubeBits) + 1;
  }

  Vector ToCubes(const Vector& world) const
  {
    Vector place = this->grid.ToIndex(world);
    for (double& coordinate : place)
    {
      coordinate = (coordinate + 0.5) * this->cubesPerVoxel;
    }
    return place;
  }

  std::vector<Side> SidesOfCubes() const
  {
    const auto [width, height, depth] = this->grid.Dimensions();
    const int bits = this->cubeBits;
    std::vector<std::int64_t> filled(
      this->CubesAlong(0) * this->CubesAlong(1) * this->CubesAlong(2));
    auto flag = this->chosen.begin();
    for (std::int64_t row = 0; row < height * depth; ++row)
    {
      std::int64_t* cubeRow = &filled[this->CubesAlong(0) *
        ((row % height >> bits) + this->CubesAlong(1) * (row / height >> bits))];
      for (std::int64_t column = 0; column < width; ++column)
      {
        cubeRow[column >> bits] += *flag++ ? 1 : 0;
      }
    }
    // A cube that overhangs the image is never full.
    const std::int64_t full = std::int64_t{ 1 } << 3 * bits;
    std::vector<Side> sides;
    sides.reserve(filled.size());
    for (const std::int64_t count : filled)
    {
      sides.push_back(count == 0 ? Side::Outside : count == full ? Side::Inside : Side::Unsure);
    }
    return sides;
  }

  VoxelLocator grid;
  std::vector<bool> chosen;
  int cubeBits = 0;
  double cubesPerVoxel = 1;
  Vector cubesPerUnit{};
  SideGrid cubes;
};

}

std::unique_ptr<Region> MakeVoxelRegion(const VoxelLocator& grid, std::vector<bool> chosen)
{
  return std::make_unique<VoxelRegion>(grid, std::move(chosen));
}

}
