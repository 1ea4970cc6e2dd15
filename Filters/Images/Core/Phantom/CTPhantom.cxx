#include "Images/Core/Phantom/CTPhantom.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Common/Core/Settings.h"
#include "Images/Core/Memory.h"

#include <algorithm>
#include <cstring>
#include <numbers>
#include <tbb/parallel_for.h>

namespace tomotract::scan
{
namespace
{

constexpr std::int64_t TileSize = PartCoverage::TileSize;

CtPhantomOptions Checked(const CtPhantomOptions& options)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    RequireWithin(
      static_cast<double>(options.size[axis]), 1, CtPhantom::MaxSize, "One of Dimensions");
    if (options.spacing[axis] != 0)
    {
      RequireWithin(options.spacing[axis], 1e-6, 1e6, "A Spacing other than 0");
    }
  }
  RequireWithin(options.blurVoxels, 0, CtPhantom::MaxBlurVoxels, "Blur");
  RequireWithin(options.cupping, 0, 1, "Cupping");
  if (options.cuppingDepthMm != 0)
  {
    RequireWithin(options.cuppingDepthMm, 1e-6, 1e6, "A CuppingDepth other than 0");
  }
  if (options.cuppingDepthMm != 0 && options.part.IsLoose())
  {
    throw Error("Grains and fibers have no CuppingDepth.");
  }
  RequireWithin(options.drift, 0, 1, "Drift");
  RequireWithin(options.noise, 0, 1e30, "Noise");
  RequireWithin(options.pinDensity, 0, 1000, "PinDensity");
  if (options.scanner)
  {
    RequireWithin(static_cast<double>(std::max(options.size[0], options.size[1])), 2,
      CtPhantom::MaxProjectedSize, "With projections, the greater of Dimensions along x and y");
    RequireWithin(static_cast<double>(std::min(options.size[0], options.size[1])), 2,
      CtPhantom::MaxProjectedSize, "With projections, the less of Dimensions along x and y");
    RequireWithin(options.scanner->attenuation, 1e-6, 100, "Attenuation");
    RequireWithin(options.scanner->hardening, 0, 0.95, "Hardening");
    RequireWithin(options.scanner->photons, 0, 1e15, "Photons");
    RequireWithin(options.scanner->gainError, 0, 0.1, "GainError");
    if (options.spacing[0] != options.spacing[1])
    {
      throw Error("With projections, Spacing must be the same along x and y.");
    }
  }
  VisitScalarType(options.type,
    [&]<typename Value>(Value)
    {
      using Limits = std::numeric_limits<Value>;
      const std::string type = " of " + std::string(NameOf(options.type));
      const auto low = static_cast<double>(Limits::lowest());
      RequireWithin(options.airValue, low, static_cast<double>(Limits::max()), "AirValue" + type);
      RequireWithin(
        options.materialValue, low, static_cast<double>(Limits::max()), "MaterialValue" + type);
    });
  return options;
}

/// The grid is centered on the part as it would lie at position 0, so that Position moves the part
/// across the voxels.
ScanHeader PhantomHeader(const CtPhantomOptions& options, const PhantomPart& part)
{
  constexpr double roomForAir = 1.2;
  const std::array<Vector, 9> corners = part.Corners();
  Vector center;
  double fitting = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto [low, high] =
      std::ranges::minmax(corners, {}, [axis](const Vector& corner) { return corner[axis]; });
    const double shift = options.part.position[axis];
    center[axis] = (low[axis] + high[axis]) / 2 - shift;
    const double width = roomForAir * (high[axis] - low[axis] + 2 * std::abs(shift));
    if (options.spacing[axis] == 0)
    {
      fitting = std::max(fitting, width / static_cast<double>(options.size[axis]));
    }
  }
  ScanHeader header{ "CTPhantom", "phantom", { options.size }, PatientAxes::None, options.type };
  for (int axis = 0; axis < 3; ++axis)
  {
    const double spacing = options.spacing[axis] == 0 ? fitting : options.spacing[axis];
    header.storedGrid.steps[axis][axis] = spacing;
    header.storedGrid.origin[axis] =
      center[axis] - spacing * static_cast<double>(options.size[axis] - 1) / 2;
  }
  header.storedGrid.space.unit = Millimeter;
  header.Validate();
  return header;
}

/// The mean of exp(-rate x) over the x > 0 of a Gaussian at `depth`, whose deviation is 1.
double MeanDecay(double depth, double rate)
{
  constexpr double outOfReach = 6;
  depth = std::max(depth, -outOfReach);
  const double exponent = rate * (rate / 2 - depth);
  if (depth - rate > outOfReach)
  {
    return std::exp(exponent);
  }
  const double tail = (rate - depth) / std::numbers::sqrt2;
  // Far out, one factor would overflow and the other underflow.
  const double decayed = tail < 20 ? std::exp(exponent) * std::erfc(tail)
                                   : std::exp(-depth * depth / 2) * std::numbers::inv_sqrtpi / tail;
  return decayed / std::erfc(-depth / std::numbers::sqrt2);
}

template <typename Value>
Value Rounded(float value)
{
  if constexpr (std::is_integral_v<Value>)
  {
    // Shifted to where truncating rounds down, which the compiler turns into vector code.
    constexpr float low = std::numeric_limits<Value>::lowest();
    constexpr float span = std::numeric_limits<Value>::max() - low;
    const float shifted = std::min(std::max(value + (0.5F - low), 0.0F), span);
    return static_cast<Value>(static_cast<int>(shifted) + static_cast<int>(low));
  }
  else
  {
    return value;
  }
}

}

CtPhantom::CtPhantom(const CtPhantomOptions& phantomOptions)
  : options(Checked(phantomOptions))
  , part(this->options.part)
  , header(PhantomHeader(this->options, this->part))
  , coverage(this->part.Boundaries(), this->header.storedGrid, this->options.blurVoxels)
  , pinCoverage(this->part.Pin(), this->header.storedGrid, this->options.blurVoxels)
{
  using enum ScalarType;
  const ScalarType type = this->options.type;
  if (type != UInt8 && type != Int16 && type != UInt16 && type != Float32)
  {
    throw Error("DataType must be uint8, int16, uint16 or float32.");
  }
  for (const Vector& corner : this->part.Corners())
  {
    const Vector offset = corner - this->options.part.position;
    this->cuppingRadiusSquared =
      std::max(this->cuppingRadiusSquared, offset[0] * offset[0] + offset[1] * offset[1]);
  }
}

/// The share of the contrast that cupping by depth leaves, in the material that the voxel sees.
double CtPhantom::ShareKeptAt(const Index& voxel) const
{
  const VoxelGrid& grid = this->header.storedGrid;
  Vector position;
  for (int axis = 0; axis < 3; ++axis)
  {
    position[axis] = grid.origin[axis] + grid.steps[axis][axis] * static_cast<double>(voxel[axis]);
  }
  double depth = std::numeric_limits<double>::infinity();
  Vector across{};
  for (const PartBoundary& boundary : this->part.OuterBoundaries())
  {
    Vector normal;
    const double below = -boundary.SignedDistance(position, normal);
    if (below < depth)
    {
      depth = below;
      across = normal;
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    across[axis] *= grid.steps[axis][axis];
  }
  constexpr double varianceOfVoxel = 1.0 / 12;
  const double blurMm = Length(across) *
    std::sqrt(this->options.blurVoxels * this->options.blurVoxels + varianceOfVoxel);
  return 1 -
    this->options.cupping * (1 - MeanDecay(depth / blurMm, blurMm / this->options.cuppingDepthMm));
}

double CtPhantom::DriftAlong(int axis, std::int64_t index) const
{
  constexpr Vector shares{ 3.0 / 6, 2.0 / 6, 1.0 / 6 };
  const std::int64_t last = this->options.size[axis] - 1;
  return this->options.drift * shares[axis] * static_cast<double>(2 * index - last) /
    static_cast<double>(std::max<std::int64_t>(last, 1));
}

std::optional<float> CtPhantom::DensitiesOf(
  const VoxelRange& tile, std::vector<PartCoverage::Row>& rows) const
{
  using Row = PartCoverage::Row;
  const std::optional<float> even = this->coverage.Compute(tile, rows);
  if (this->options.part.IsLoose())
  {
    for (Row& row : rows)
    {
      std::ranges::for_each(row, [](float& share) { share = 1 - share; });
    }
    return even ? std::optional(1 - *even) : std::nullopt;
  }
  std::vector<Row> pinRows;
  const std::optional<float> evenPin =
    this->part.Pin().empty() ? 0 : this->pinCoverage.Compute(tile, pinRows);
  if (evenPin == 0)
  {
    return even;
  }
  rows.resize(tile.Size(1) * tile.Size(2));
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    for (std::size_t x = 0; x < rows[row].size(); ++x)
    {
      rows[row][x] = even.value_or(rows[row][x]) +
        static_cast<float>(this->options.pinDensity) * (evenPin ? *evenPin : pinRows[row][x]);
    }
  }
  return std::nullopt;
}

template <typename Value>
void CtPhantom::FillProjected(
  const VoxelRange& range, std::byte* target, const Monitor& monitor) const
{
  const Index& size = this->options.size;
  const Tomograph tomograph(size[0], size[1]);
  const std::int64_t firstSlab = range.first[2] / Tomograph::Slices;
  const auto fillSlab = [&](std::size_t job)
  {
    const std::int64_t bottom = (firstSlab + static_cast<std::int64_t>(job)) * Tomograph::Slices;
    const VoxelRange slab{ { 0, 0, bottom }, { size[0], size[1], bottom + Tomograph::Slices } };
    std::vector<Tomograph::Pixel> pixels(size[0] * size[1]);
    const auto at = [&](const Index& voxel) -> float&
    { return pixels[voxel[1] * size[0] + voxel[0]][voxel[2] - bottom]; };
    ForVoxelsIn({ {}, { DivideUp(size[0], TileSize), DivideUp(size[1], TileSize), 1 } },
      [&](const Index& place)
      {
        const Index corner{ place[0] * TileSize, place[1] * TileSize, 0 };
        const VoxelRange tile =
          Overlap(slab, { corner, { corner[0] + TileSize, corner[1] + TileSize, size[2] } });
        std::vector<PartCoverage::Row> rows;
        const std::optional<float> even = this->DensitiesOf(tile, rows);
        ForVoxelsIn(tile,
          [&](const Index& voxel)
          {
            at(voxel) = even ? *even
                             : rows[(voxel[2] - bottom) * tile.Size(1) + voxel[1] - corner[1]]
                                   [voxel[0] - corner[0]];
          });
      });
    pixels = Scanned(pixels, tomograph, this->options.scanner.value_or(ScannerOptions()),
      this->header.storedGrid.Spacing(0), this->options.seed, bottom);
    ForVoxelsIn(Overlap(slab, range),
      [&](const Index& voxel)
      {
        const auto value = Rounded<Value>(static_cast<float>(
          std::lerp(this->options.airValue, this->options.materialValue, at(voxel))));
        const std::int64_t place =
          ((voxel[2] - range.first[2]) * range.Size(1) + voxel[1] - range.first[1]) *
            range.Size(0) +
          voxel[0] - range.first[0];
        std::memcpy(target + place * sizeof value, &value, sizeof value);
      });
  };
  ForEachJob(DivideUp(range.end[2], Tomograph::Slices) - firstSlab, fillSlab, monitor);
}

template <typename Value>
void CtPhantom::FillTile(const VoxelRange& tile, const VoxelRange& range, std::byte* target) const
{
  using Row = PartCoverage::Row;
  std::vector<Row> rows;
  Row evenRow{};
  const std::optional<float> even = this->DensitiesOf(tile, rows);
  evenRow.fill(even.value_or(0));

  const VoxelGrid& grid = this->header.storedGrid;
  const double contrast = this->options.materialValue - this->options.airValue;
  const bool byDepth = this->options.cuppingDepthMm > 0;
  const double radialCupping = byDepth ? 0 : this->options.cupping;
  const auto regained = [&](int axis, std::int64_t index)
  {
    const double offset = grid.origin[axis] + grid.steps[axis][axis] * static_cast<double>(index) -
      this->options.part.position[axis];
    return contrast * radialCupping * offset * offset / this->cuppingRadiusSquared;
  };
  const std::int64_t left = tile.first[0] - tile.first[0] % TileSize;
  Row contrasts;
  Row gains;
  for (std::int64_t x = 0; x < TileSize; ++x)
  {
    contrasts[x] = static_cast<float>(contrast * (1 - radialCupping) + regained(0, left + x));
    gains[x] = static_cast<float>(1 + this->DriftAlong(0, left + x));
  }

  const float* quantiles = NormalQuantiles().data();
  const auto air = static_cast<float>(this->options.airValue);
  const auto deviation = static_cast<float>(this->options.noise);
  const std::uint64_t stream = RandomBits(this->options.seed);
  for (std::int64_t z = tile.first[2], row = 0; z < tile.end[2]; ++z)
  {
    for (std::int64_t y = tile.first[1]; y < tile.end[1]; ++y, ++row)
    {
      Row noise;
      std::uint64_t counter = stream + (z * MaxSize + y) * MaxSize + left;
      for (std::int64_t x = 0; x < TileSize; x += 4)
      {
        const std::uint64_t bits = RandomBits(counter++);
        for (int lane = 0; lane < 4; ++lane)
        {
          noise[x + lane] = quantiles[bits >> 16 * lane & 0xFFFF];
        }
      }
      Row shares = even ? evenRow : rows[row];
      for (std::int64_t x = 0; byDepth && x < TileSize; ++x)
      {
        if (shares[x] != 0)
        {
          shares[x] *= static_cast<float>(this->ShareKeptAt({ left + x, y, z }));
        }
      }
      const auto rowGain = static_cast<float>(this->DriftAlong(1, y) + this->DriftAlong(2, z));
      const auto alongY = static_cast<float>(regained(1, y));
      std::array<Value, TileSize> values;
      for (std::int64_t x = 0; x < TileSize; ++x)
      {
        const float clean = air + shares[x] * (contrasts[x] + alongY);
        values[x] = Rounded<Value>(clean * (gains[x] + rowGain) + deviation * noise[x]);
      }
      const std::int64_t start =
        ((z - range.first[2]) * range.Size(1) + y - range.first[1]) * range.Size(0) +
        tile.first[0] - range.first[0];
      std::memcpy(target + start * sizeof(Value), &values[tile.first[0] - left],
        tile.Size(0) * sizeof(Value));
    }
  }
}

void CtPhantom::Fill(
  const VoxelRange& range, std::span<std::byte> target, const Monitor& monitor) const
{
  const auto withType = [this](auto&& work)
  {
    const ScalarType type = this->options.type;
    type == ScalarType::UInt8      ? work(std::uint8_t{})
      : type == ScalarType::Int16  ? work(std::int16_t{})
      : type == ScalarType::UInt16 ? work(std::uint16_t{})
                                   : work(float{});
  };
  if (this->options.scanner)
  {
    withType(
      [&]<typename Value>(Value) { this->FillProjected<Value>(range, target.data(), monitor); });
    return;
  }
  VoxelRange tiles;
  for (int axis = 0; axis < 3; ++axis)
  {
    tiles.first[axis] = range.first[axis] / TileSize;
    tiles.end[axis] = (range.end[axis] + TileSize - 1) / TileSize;
  }
  const auto fill = [&](std::int64_t number)
  {
    VoxelRange tile;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::int64_t first = (tiles.first[axis] + number % tiles.Size(axis)) * TileSize;
      tile.first[axis] = std::max(first, range.first[axis]);
      tile.end[axis] = std::min(first + TileSize, range.end[axis]);
      number /= tiles.Size(axis);
    }
    withType([&]<typename Value>(Value) { this->FillTile<Value>(tile, range, target.data()); });
  };
  constexpr std::int64_t tilesBetweenReports = 512;
  for (std::int64_t first = 0; first < tiles.Count(); first += tilesBetweenReports)
  {
    monitor.Progress(static_cast<double>(first) / static_cast<double>(tiles.Count()));
    tbb::parallel_for(first, std::min(first + tilesBetweenReports, tiles.Count()), fill);
  }
}

void CtPhantom::Read(
  std::int64_t first, std::int64_t end, const SliceSink& sink, const Monitor& monitor) const
{
  const Index& size = this->options.size;
  const std::size_t sliceBytes = size[0] * size[1] * SizeOf(this->options.type);
  const std::size_t slabBytes = sliceBytes * std::min(TileSize, end - first);
  RequireMemory(static_cast<double>(slabBytes), this->header.path);
  Bytes slab(slabBytes);
  const auto share = [&](std::int64_t z)
  { return static_cast<double>(z - first) / static_cast<double>(end - first); };
  for (std::int64_t z = first; z < end;)
  {
    const VoxelRange range{ { 0, 0, z },
      { size[0], size[1], std::min(end, z - z % TileSize + TileSize) } };
    this->Fill(range, slab, PartOf(monitor, share(z), share(range.end[2])));
    for (; z < range.end[2]; ++z)
    {
      sink({ z, 0, 1, std::span(slab).subspan((z - range.first[2]) * sliceBytes, sliceBytes) });
    }
  }
}

}
