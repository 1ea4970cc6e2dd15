#include "Metrology/Core/Steps/BandField.h"

#include <cstring>

namespace tomotract::metrology
{
namespace
{

/// The nodes of the next coarser level that these are interpolated from.
VoxelRange Halved(VoxelRange nodes)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    nodes.first[axis] >>= 1;
    nodes.end[axis] = (nodes.end[axis] >> 1) + 1;
  }
  return nodes;
}

std::int64_t PlaceIn(const VoxelRange& box, std::int64_t x, std::int64_t y, std::int64_t z)
{
  return ((z - box.first[2]) * box.Size(1) + y - box.first[1]) * box.Size(0) + x - box.first[0];
}

void Interpolate(std::span<const float> coarse, const VoxelRange& nodes, float* target)
{
  const VoxelRange half = Halved(nodes);
  std::vector<float> row(half.Size(0));
  for (std::int64_t z = nodes.first[2]; z < nodes.end[2]; ++z)
  {
    for (std::int64_t y = nodes.first[1]; y < nodes.end[1]; ++y)
    {
      const auto rowAt = [&](int upY, int upZ)
      { return &coarse[PlaceIn(half, half.first[0], (y + upY) >> 1, (z + upZ) >> 1)]; };
      const std::array rows{ rowAt(0, 0), rowAt(1, 0), rowAt(0, 1), rowAt(1, 1) };
      for (std::size_t x = 0; x < row.size(); ++x)
      {
        row[x] = ((rows[0][x] + rows[1][x]) + (rows[2][x] + rows[3][x])) / 8;
      }
      for (std::int64_t x = nodes.first[0]; x < nodes.end[0]; ++x)
      {
        *target++ = row[(x >> 1) - half.first[0]] + row[((x + 1) >> 1) - half.first[0]];
      }
    }
  }
}

class FieldVolume : public Volume
{
public:
  FieldVolume(const BandField& source, const Index& size)
    : field(source)
    , grid{ size }
  {
  }

  std::string Name() const override { return "The reconstruction"; }
  const VoxelGrid& Grid() const override { return this->grid; }
  ScalarType Type() const override { return ScalarType::Float32; }
  ValueRange RangeOf(const VoxelRange& voxels) const override
  {
    return this->field.RangeOf(voxels);
  }

  void Read(const VoxelRange& voxels, std::span<std::byte> values) const override
  {
    std::memcpy(values.data(), this->field.Read(0, voxels).data(), voxels.Count() * sizeof(float));
  }

private:
  const BandField& field;
  VoxelGrid grid;
};

}

VoxelRange BandField::NodesOf(CellKey brick)
{
  const auto [x, y, z] = CellOf(brick);
  return { { x * Side, y * Side, z * Side }, { (x + 1) * Side, (y + 1) * Side, (z + 1) * Side } };
}

VoxelRange BandField::BricksOf(const VoxelRange& nodes)
{
  // A shift rounds down below 0 as well.
  static_assert(Side == 1 << 3);
  VoxelRange bricks;
  for (int axis = 0; axis < 3; ++axis)
  {
    bricks.first[axis] = nodes.first[axis] >> 3;
    bricks.end[axis] = ((nodes.end[axis] - 1) >> 3) + 1;
  }
  return bricks;
}

std::vector<float> BandField::Read(std::size_t level, const VoxelRange& nodes) const
{
  std::vector<float> values(nodes.Count());
  if (level >= this->levels.size())
  {
    return values;
  }
  const Level& stored = this->levels[level];
  std::vector<std::size_t> present;
  ForKeysIn(stored.bricks, BricksOf(nodes), [&](std::size_t brick) { present.push_back(brick); });
  if (std::ssize(present) < BricksOf(nodes).Count())
  {
    Interpolate(this->Read(level + 1, Halved(nodes)), nodes, values.data());
  }
  for (const std::size_t brick : present)
  {
    const VoxelRange own = NodesOf(stored.bricks[brick]);
    VoxelRange both;
    for (int axis = 0; axis < 3; ++axis)
    {
      both.first[axis] = std::max(own.first[axis], nodes.first[axis]);
      both.end[axis] = std::min(own.end[axis], nodes.end[axis]);
    }
    const float* source = &stored.values[brick * NodesPerBrick];
    ForVoxelsIn({ both.first, { both.first[0] + 1, both.end[1], both.end[2] } },
      [&](const Index& at)
      {
        std::copy_n(source + PlaceIn(own, at[0], at[1], at[2]), both.Size(0),
          &values[PlaceIn(nodes, at[0], at[1], at[2])]);
      });
  }
  return values;
}

ValueRange BandField::RangeOf(VoxelRange nodes) const
{
  std::size_t level = 0;
  for (; level < this->levels.size(); ++level, nodes = Halved(nodes))
  {
    bool isStored = false;
    ForKeysIn(this->levels[level].bricks, BricksOf(nodes), [&](std::size_t) { isStored = true; });
    if (isStored)
    {
      break;
    }
  }
  if (level == 0)
  {
    return ValueRange::Unknown();
  }
  const std::vector<float> values = this->Read(level, nodes);
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  constexpr double Rounding = 1e-5;
  return { *low - Rounding, *high + Rounding };
}

std::unique_ptr<Volume> VolumeOfField(const BandField& field, const Index& size)
{
  return std::make_unique<FieldVolume>(field, size);
}

}
