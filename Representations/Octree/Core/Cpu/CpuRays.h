#pragma once

#include "Representations/Octree/Core/Cpu/Ray.h"
#include "Representations/Octree/Core/Tiles/TileStore.h"

#include <atomic>

namespace tomotract::octree
{

/// How far a ray has come.
struct RayState
{
  /// Color times opacity, and opacity. Shaders/Octree/Modes.glsl says what else it may hold.
  std::array<float, 4> sum{};
  /// Far once it is finished.
  float next = -Far;
  /// The first place where half the light is gone.
  float surface = Far;
  /// The last of the unbroken run of visible samples behind a face.
  float faceEnd = -Far;
  float sceneDepth = 1;
};

/// Rays, row after row.
struct HostRays
{
  /// In whole groups.
  void Resize(int columns, int rows);

  int width = 0;
  std::vector<RayState> states;
  /// Of the finished ones: red times opacity in the lowest byte, and opacity in the highest.
  std::vector<std::uint32_t> pixels;
  std::vector<float> surfaceDepths;
};

/// A view's depth buffer.
struct HostDepths
{
  int width = 0;
  int height = 0;
  std::vector<float> values;
};

/// What the threads of one pass share.
struct CpuPass
{
  struct Color
  {
    float transmittance = 1;
    /// 10 bits for each channel.
    std::uint32_t rgb = 0;
  };

  const RayJob& job;
  TexelFormat format;
  const PageEntry* entries;
  const Bytes* tiles;
  /// In Composite mode, the color table for each level's step.
  const std::vector<Color>* colors;
  const HostDepths& scene;
  HostRays& rays;
  /// For each page, the last pass that reported it.
  std::atomic<std::uint32_t>* stamps;
  std::uint32_t stamp;
};

/// Advances the rays of a group, and appends the pages that they are the first to report. True if
/// any waits.
bool CastGroup(const CpuPass& pass, RayGroup group, std::vector<Page>& reported);

/// Holds tiles in memory, and casts rays through them with threads and vector instructions.
class CpuRays : public TileStore
{
public:
  explicit CpuRays(ScalarType values);

  RayReports Cast(const RayJob& job, const HostDepths& scene, HostRays& rays,
    const std::vector<RayGroup>& groups);

  TexelFormat Format() const override { return this->format; }
  std::uint64_t MaxPages() const override { return std::numeric_limits<Page>::max(); }
  void SetPageCount(Page count) override;
  void WriteEntries(Page first, std::span<const PageEntry> changed) override;
  Slot Slots() const override { return static_cast<Slot>(this->tiles.size()); }
  bool Resize(Slot wanted, Slot used) override;
  void Write(Slot slot, Bytes texels) override { this->tiles[slot] = std::move(texels); }

private:
  void PrepareColors(const RayJob& job);

  TexelFormat format;
  /// Coarse levels come first, and it is only as long as those that have been used.
  std::vector<PageEntry> entries;
  std::vector<Bytes> tiles;
  std::vector<std::atomic<std::uint32_t>> stamps;
  std::uint32_t stamp = 0;
  std::vector<std::vector<CpuPass::Color>> colors;
  std::shared_ptr<const Classification> colorsSource;
  float colorsStep = 0;
};

}
