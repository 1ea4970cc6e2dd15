#include "Metrology/Core/Patch.h"

#include "Common/Core/Parallel.h"

#include <cstring>
#include <map>

namespace tomotract::metrology
{
namespace
{

/// Compilers turn its arithmetic into vector instructions.
using Four = float __attribute__((vector_size(16)));

/// Those that are missing or not finite become NaN.
std::vector<float> ReadShares(const Volume& volume, const ScanLevels& levels, const VoxelRange& box)
{
  VoxelRange inside;
  const Index& size = volume.Grid().size;
  for (int axis = 0; axis < 3; ++axis)
  {
    inside.first[axis] = std::clamp<std::int64_t>(box.first[axis], 0, size[axis] - 1);
    inside.end[axis] = std::clamp(box.end[axis], inside.first[axis] + 1, size[axis]);
  }
  const auto nearest = [&](int axis, std::int64_t at)
  { return std::clamp(at, inside.first[axis], inside.end[axis] - 1) - inside.first[axis]; };

  std::vector<float> shares(box.Count());
  const auto convert = [&]<typename Value>(Value)
  {
    const auto stored = std::make_unique_for_overwrite<Value[]>(inside.Count());
    volume.Read(inside, std::as_writable_bytes(std::span(stored.get(), inside.Count())));
    using Real = std::conditional_t<(sizeof(Value) > 2), double, float>;
    const auto air = static_cast<Real>(levels.air);
    const auto scale = static_cast<Real>(1 / (levels.material - levels.air));
    const auto share = [=](Value value)
    {
      const auto result = static_cast<float>((static_cast<Real>(value) - air) * scale);
      // NOLINTNEXTLINE(misc-redundant-expression): an infinity becomes NaN.
      return std::is_floating_point_v<Value> ? result + (result - result) : result;
    };
    const std::int64_t before = std::clamp<std::int64_t>(-box.first[0], 0, box.Size(0));
    const std::int64_t width = std::min(inside.Size(0), box.Size(0) - before);
    float* target = shares.data();
    for (std::int64_t z = box.first[2]; z < box.end[2]; ++z)
    {
      for (std::int64_t y = box.first[1]; y < box.end[1]; ++y, target += box.Size(0))
      {
        const Value* row =
          &stored[(nearest(2, z) * inside.Size(1) + nearest(1, y)) * inside.Size(0)];
        std::fill_n(target, before, share(row[0]));
        std::transform(row, row + width, target + before, share);
        std::fill(target + before + width, target + box.Size(0), share(row[inside.Size(0) - 1]));
      }
    }
  };
  VisitScalarType(volume.Type(), convert);
  if (levels.field)
  {
    float* share = shares.data();
    ForVoxelsIn(box,
      [&](const Index& voxel)
      {
        const Index read{ inside.first[0] + nearest(0, voxel[0]),
          inside.first[1] + nearest(1, voxel[1]), inside.first[2] + nearest(2, voxel[2]) };
        *share = levels.field->IsBeyond(read) ? 0 : *share;
        ++share;
      });
  }
  if (levels.HasFillValues())
  {
    const float low = levels.Share(levels.valid.low);
    const float high = levels.Share(levels.valid.high);
    std::ranges::replace_if(
      shares, [=](float share) { return share < low || share > high; }, std::nanf(""));
  }
  return shares;
}

float Mended(const float* voxel, std::int64_t row, std::int64_t layer)
{
  float sum = 0;
  int count = 0;
  for (const std::int64_t step : { std::int64_t{ 1 }, row, layer })
  {
    for (const float neighbor : { voxel[-step], voxel[step] })
    {
      sum += std::isnan(neighbor) ? 0 : neighbor;
      count += std::isnan(neighbor) ? 0 : 1;
    }
  }
  return count > 3 ? sum / static_cast<float>(count) : 0;
}

Four Weights(float t)
{
  constexpr float Sixth = 1.0F / 6;
  return (Four{ -Sixth, 0.5F, -0.5F, Sixth } * t + Four{ 0.5F, -1, 0.5F, 0 }) * (t * t) +
    (Four{ -0.5F, 0, 0.5F, 0 } * t + Four{ Sixth, 4 * Sixth, Sixth, 0 });
}

Four Slopes(float t)
{
  const float s = 1 - t;
  return Four{ -s * s, (3 * t - 4) * t, (4 - 3 * s) * s, t * t } / 2;
}

/// The 4 by 4 by 4 voxels around a position.
struct Support
{
  Support(const Patch& patch, Point position)
    : row(patch.Voxels().Size(0))
    , layer(this->row * patch.Voxels().Size(1))
  {
    Index corner;
    for (int axis = 0; axis < 3; ++axis)
    {
      const float inPatch = position[axis] - static_cast<float>(patch.Voxels().first[axis]) - 1;
      const float at =
        inPatch > 0 ? std::min(inPatch, static_cast<float>(patch.Voxels().Size(axis)) - 3.001F) : 0;
      corner[axis] = static_cast<std::int64_t>(at);
      this->fraction[axis] = at - static_cast<float>(corner[axis]);
    }
    this->first = &patch.Values()[corner[2] * this->layer + corner[1] * this->row + corner[0]];
  }

  float Sum(Four alongX, Four alongY, Four alongZ) const
  {
    // In pairs, so that no addition waits long for another.
    const auto weigh = [](Four weights, auto&& at) {
      return (at(0) * weights[0] + at(1) * weights[1]) + (at(2) * weights[2] + at(3) * weights[3]);
    };
    const auto inLayer = [&](int z)
    {
      return weigh(alongY,
        [&](int y)
        {
          Four voxels;
          std::memcpy(&voxels, this->first + z * this->layer + y * this->row, sizeof voxels);
          return voxels;
        });
    };
    const Four sum = weigh(alongZ, inLayer) * alongX;
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
  }

  std::int64_t row;
  std::int64_t layer;
  const float* first = nullptr;
  Point fraction{};
};

}

Patch::Patch(const Volume& volume, const ScanLevels& levels, const VoxelRange& voxels)
  : box(voxels)
{
  if (volume.Type() != ScalarType::Float32 && volume.Type() != ScalarType::Float64 &&
    !levels.HasFillValues())
  {
    this->values = ReadShares(volume, levels, voxels);
    return;
  }
  const VoxelRange outer = Grown(voxels, 1);
  const std::vector<float> shares = ReadShares(volume, levels, outer);
  const std::int64_t row = outer.Size(0);
  const std::int64_t layer = row * outer.Size(1);
  this->values.resize(voxels.Count());
  float* target = this->values.data();
  for (std::int64_t z = 1; z <= voxels.Size(2); ++z)
  {
    for (std::int64_t y = 1; y <= voxels.Size(1); ++y)
    {
      const float* source = &shares[z * layer + y * row + 1];
      for (const float* end = source + voxels.Size(0); source < end; ++source)
      {
        *target++ = std::isnan(*source) ? Mended(source, row, layer) : *source;
      }
    }
  }
}

[[gnu::flatten]] float Patch::Sample(Point position) const
{
  const Support around(*this, position);
  const Point at = around.fraction;
  return around.Sum(Weights(at[0]), Weights(at[1]), Weights(at[2]));
}

[[gnu::flatten]] Point Patch::Gradient(Point position) const
{
  const Support around(*this, position);
  const Point at = around.fraction;
  const Four x = Weights(at[0]);
  const Four y = Weights(at[1]);
  const Four z = Weights(at[2]);
  return { around.Sum(Slopes(at[0]), y, z), around.Sum(x, Slopes(at[1]), z),
    around.Sum(x, y, Slopes(at[2])) };
}

void ForPatchesAround(const Volume& volume, const ScanLevels& levels, std::span<const Point> points,
  int margin, const std::function<void(const Patch&, std::span<const VertexId>)>& work,
  const Monitor& monitor)
{
  const Index& size = volume.Grid().size;
  // By z, y and x, which is the order of the bricks. Points mostly come block after block.
  std::map<Index, std::vector<VertexId>> ofBlocks;
  auto last = ofBlocks.end();
  for (VertexId vertex = 0; vertex < points.size(); ++vertex)
  {
    Index block{};
    bool isInside = true;
    for (int axis = 0; axis < 3; ++axis)
    {
      const float at = points[vertex][axis];
      isInside = isInside && at >= -1 && at <= static_cast<float>(size[axis]);
      block[2 - axis] = isInside ? static_cast<std::int64_t>(at) / BlockSide : 0;
    }
    if (isInside)
    {
      last =
        last != ofBlocks.end() && last->first == block ? last : ofBlocks.try_emplace(block).first;
      last->second.push_back(vertex);
    }
  }
  std::vector<std::vector<VertexId>> groups;
  groups.reserve(ofBlocks.size());
  for (auto& [block, group] : ofBlocks)
  {
    groups.push_back(std::move(group));
  }

  const auto workOn = [&](std::size_t index)
  {
    VoxelRange around{ size, {} };
    for (const VertexId vertex : groups[index])
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        const auto voxel = static_cast<std::int64_t>(std::floor(points[vertex][axis]));
        around.first[axis] = std::min(around.first[axis], voxel);
        around.end[axis] = std::max(around.end[axis], voxel + 2);
      }
    }
    work(Patch(volume, levels, Grown(around, margin + 2)), groups[index]);
  };
  ForEachJob(groups.size(), workOn, monitor);
}

}
