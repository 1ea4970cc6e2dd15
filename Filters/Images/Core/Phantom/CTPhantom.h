#pragma once

#include "Images/Core/Phantom/PartCoverage.h"
#include "Images/Core/Phantom/Scanner.h"
#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

struct CtPhantomOptions
{
  PartOptions part;
  Index size{ 128, 128, 128 };
  /// In millimeters. Axes with 0 share the spacing at which the part fits with air around it.
  Vector spacing{};
  /// The standard deviation of a Gaussian.
  double blurVoxels = 1;
  double airValue = 5000;
  double materialValue = 40000;
  /// The share of the contrast that is lost on the line along z through the cube's center. The
  /// loss falls as a parabola, to nothing at the corner farthest from that line.
  double cupping = 0.1;
  /// If positive, the loss rises instead from nothing at the outer surface and the bore, as
  /// 1 - exp(-depth / cuppingDepthMm).
  double cuppingDepthMm = 0;
  /// All but the noise is scaled, from 1 - drift at the first voxel to 1 + drift at the last.
  double drift = 0;
  /// The standard deviation of white Gaussian noise.
  double noise = 500;
  std::uint32_t seed = 1;
  ScalarType type = ScalarType::UInt16;
  /// As a multiple of the part's.
  double pinDensity = 5;
  /// With it, the scan is projected and reconstructed, and has no cupping, drift or noise but
  /// those.
  std::optional<ScannerOptions> scanner{};
};

/// A simulated scan of a PhantomPart. It holds no voxels, and each voxel has the same value in
/// whatever range it is asked for.
class CtPhantom : public ScanSource
{
public:
  static constexpr double MaxBlurVoxels = 10;
  static constexpr std::int64_t MaxProjectedSize = 1024;
  static constexpr std::int64_t MaxSize = 1'000'000;

  /// Throws Error if an option is out of range.
  explicit CtPhantom(const CtPhantomOptions& options);

  const PhantomPart& Part() const { return this->part; }
  const ScanHeader& Header() const override { return this->header; }
  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override;

  /// Sets `target` to the voxels of `range`, with x running fastest. Uses all cores.
  void Fill(const VoxelRange& range, std::span<std::byte> target, const Monitor& monitor) const;

private:
  /// As PartCoverage::Compute, with the pin.
  std::optional<float> DensitiesOf(
    const VoxelRange& tile, std::vector<PartCoverage::Row>& rows) const;
  template <typename Value>
  void FillProjected(const VoxelRange& range, std::byte* target, const Monitor& monitor) const;
  double ShareKeptAt(const Index& voxel) const;
  double DriftAlong(int axis, std::int64_t index) const;
  template <typename Value>
  void FillTile(const VoxelRange& tile, const VoxelRange& range, std::byte* target) const;

  CtPhantomOptions options;
  PhantomPart part;
  ScanHeader header;
  PartCoverage coverage;
  PartCoverage pinCoverage;
  double cuppingRadiusSquared = 0;
};

}
