#include "Materials/Core/ComputedVolume.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/Math/Sampling.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"

#include <cstring>

namespace tomotract::materials
{
namespace
{

class Computed : public Volume
{
public:
  Computed(const VoxelGrid& itsGrid, ScalarType itsType, BoxFiller filler)
    : grid(itsGrid)
    , type(itsType)
    , fill(std::move(filler))
  {
  }

  std::string Name() const override { return "The result"; }
  const VoxelGrid& Grid() const override { return this->grid; }
  ScalarType Type() const override { return this->type; }
  void Read(const VoxelRange& voxels, std::span<std::byte> values) const override
  {
    this->fill(voxels, values);
  }
  ValueRange RangeOf(const VoxelRange&) const override { return ValueRange::Unknown(); }

private:
  VoxelGrid grid;
  ScalarType type;
  BoxFiller fill;
};

class VolumeScan : public scan::ScanSource
{
public:
  VolumeScan(const Volume& source, Meaning meaning)
    : volume(source)
  {
    this->header.path = source.Name();
    this->header.storedGrid = source.Grid();
    this->header.axes =
      source.Grid().space.isAnatomical ? scan::PatientAxes::Ras : scan::PatientAxes::None;
    this->header.type = source.Type();
    this->header.meaning = std::move(meaning);
  }

  const scan::ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const scan::SliceSink& sink,
    const Monitor& monitor) const override
  {
    const Index& size = this->volume.Grid().size;
    const std::size_t voxelBytes = SizeOf(this->volume.Type());
    const std::size_t sliceBytes = voxelBytes * size[0] * size[1];
    constexpr std::size_t MostBytes = 1 << 28;
    const auto thickness = std::clamp<std::int64_t>(
      static_cast<std::int64_t>(MostBytes / sliceBytes), BlockSide / 8, BlockSide);
    const auto shareAt = [&](std::int64_t z)
    { return static_cast<double>(z - first) / static_cast<double>(end - first); };
    std::vector<std::byte> bytes;
    for (std::int64_t z = first; z < end; z += thickness)
    {
      const VoxelRange slab{ { 0, 0, z }, { size[0], size[1], std::min(z + thickness, end) } };
      bytes.resize(sliceBytes * slab.Size(2));
      FillInBlocks(slab, voxelBytes, std::bind_front(&Volume::Read, &this->volume), bytes,
        PartOf(monitor, shareAt(z), shareAt(slab.end[2])));
      for (std::int64_t at = 0; at < slab.Size(2); ++at)
      {
        sink({ z + at, 0, 1, std::span(bytes).subspan(at * sliceBytes, sliceBytes) });
      }
    }
  }

private:
  const Volume& volume;
  scan::ScanHeader header;
};

}

std::unique_ptr<Volume> ComputedVolume(const VoxelGrid& grid, ScalarType type, BoxFiller fill)
{
  return std::make_unique<Computed>(grid, type, std::move(fill));
}

metrology::Patch ValuesOf(const Volume& volume, const VoxelRange& voxels)
{
  return { volume, { .air = 0, .material = 1 }, voxels };
}

std::unique_ptr<Volume> FilteredVolume(
  const Volume& input, int margin, std::function<void(metrology::Patch&)> change)
{
  const bool isReal = input.Type() == ScalarType::Float32 || input.Type() == ScalarType::Float64;
  const ValueRange range = isReal ? input.Summarize({}).range : ValueRange();
  // What is missing counts as the darkest gray, and is missing in the result too.
  const double least = range.hasNonFinite && !range.IsEmpty() ? range.low : 0;
  return ComputedVolume(input.Grid(), ScalarType::Float32,
    [=, &input, change = std::move(change)](const VoxelRange& box, std::span<std::byte> bytes)
    {
      metrology::Patch patch(input, { .air = least, .material = least + 1 }, Grown(box, margin));
      change(patch);
      const std::span values = AsValues<float>(bytes);
      float* next = values.data();
      ForVoxelsIn(
        box, [&](const Index& voxel) { *next++ = patch.At(voxel) + static_cast<float>(least); });
      const auto keepMissing = [&]<typename Value>(Value)
      {
        std::vector<Value> stored(values.size());
        input.Read(box, std::as_writable_bytes(std::span(stored)));
        std::ranges::transform(stored, values, values.begin(),
          [](Value own, float value) { return std::isfinite(own) ? value : std::nanf(""); });
      };
      if (range.hasNonFinite)
      {
        input.Type() == ScalarType::Float32 ? keepMissing(0.0F) : keepMissing(0.0);
      }
    });
}

void FillInBlocks(const VoxelRange& voxels, std::size_t voxelBytes, const BoxFiller& fill,
  std::span<std::byte> values, const Monitor& monitor)
{
  const std::vector<VoxelRange> blocks = BlocksOf(SizeOf(voxels));
  const auto fillBlock = [&](std::size_t at)
  {
    const VoxelRange& block = blocks[at];
    std::vector<std::byte> own(voxelBytes * block.Count());
    fill({ block.first + voxels.first, block.end + voxels.first }, own);
    const std::size_t rowBytes = voxelBytes * block.Size(0);
    const std::byte* row = own.data();
    ForVoxelsIn(RowStartsOf(block),
      [&](const Index& start)
      {
        std::memcpy(&values[voxelBytes * PlaceOf(start, SizeOf(voxels))], row, rowBytes);
        row += rowBytes;
      });
  };
  ForEachJob(blocks.size(), fillBlock, monitor);
}

std::unique_ptr<scan::ScanSource> ScanOf(const Volume& volume, Meaning meaning)
{
  return std::make_unique<VolumeScan>(volume, std::move(meaning));
}

double NoiseOf(const Volume& volume)
{
  // Two apart, since a scanner's noise is coarser than its voxels.
  constexpr std::int64_t Apart = 2;
  constexpr std::size_t MostBlocks = 16;
  const std::vector<VoxelRange> blocks = BlocksOf(volume.Grid().size);
  const std::size_t count = std::min(blocks.size(), MostBlocks);
  std::vector<float> steps{ 0 };
  for (std::size_t at = 0; at < count; ++at)
  {
    const metrology::Patch patch = ValuesOf(volume, blocks[SampledIndex(at, count, blocks.size())]);
    const std::span values = patch.Values();
    for (std::size_t place = Apart + 2; place < values.size(); place += 3)
    {
      // Padding has no noise.
      if (values[place] != values[place - 1] || values[place] != values[place - Apart] ||
        values[place] != values[place - Apart - 2])
      {
        steps.push_back(std::abs(values[place] - values[place - Apart]));
      }
    }
  }
  // The lower quartile, since edges add to the rest. Whole numbers may make it 0.
  constexpr double QuartilePerDeviation = 0.4506;
  constexpr double MedianPerDeviation = 0.9539;
  const double quartile = Quantile(steps, 0.25);
  return quartile > 2 || quartile != std::round(quartile) ? quartile / QuartilePerDeviation
                                                          : Median(steps) / MedianPerDeviation;
}

}
