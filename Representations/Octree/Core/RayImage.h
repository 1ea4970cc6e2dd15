#pragma once

#include "Representations/Engine/GlProgram.h"
#include "Representations/Engine/GlScope.h"
#include "Representations/Octree/Core/Cpu/CpuRays.h"
#include "Representations/Octree/Core/RayCamera.h"

namespace tomotract::octree
{

/// Rows of pixels of the whole picture, of which a view may be a tile.
struct RowBand
{
  int first = 0;
  int end = 1 << 30;

  bool operator==(const RowBand&) const = default;
};

/// A rectangle of finished rays, row after row, as HostRays has them.
struct RayPatch
{
  RayPatch() = default;
  RayPatch(const RayCamera::Rectangle& rectangle, int pixelsApart, bool withDepths);

  RayCamera::Rectangle rays;
  int stride = 1;
  std::vector<std::uint32_t> pixels;
  std::vector<float> depths;
};

/// A ray for every `stride` pixels of a view along each side, as far as they have come.
class RayImage
{
public:
  /// For rays that are cast by the CPU, or else by a shader.
  explicit RayImage(bool onHost);

  /// The rays that cover `pixels` and lie in `band` are the ones to cast.
  void Place(const RayCamera& camera, int pixelsApart, const RayCamera::Rectangle& pixels,
    const RowBand& band);

  std::vector<RayGroup> Groups() const;
  /// Those that it has room for, along each side.
  const std::array<int, 2>& GroupCounts() const { return this->groupCounts; }
  double RayCount() const;
  std::array<int, 2> Rows() const { return { this->rays.low[1], this->rays.high[1] }; }

  /// As images 0 and 1.
  void BindForCasting();
  HostRays& OnHost();

  RayPatch Export(bool withDepths) const;
  /// For an image on the host. The patches have one stride, and do not overlap.
  void Import(const RayCamera& camera, const std::vector<RayPatch>& patches);

  /// Blends the finished rays over the view, and with `withDepths` enters their surfaces into its
  /// depth buffer.
  void Blend(
    const RayCamera& camera, bool withDepths, const GlScope& scope, const RowBand& viewRows = {});

private:
  void Fit(GlTexture& texture) const;
  template <typename Texel>
  void Upload(GlTexture& texture, GLenum layout, GLenum type, const std::vector<Texel>& all) const;
  void Draw(const std::string& prelude, const RayCamera& camera, const GlScope& scope,
    const RowBand& viewRows);

  bool isOnHost;
  HostRays host;
  GlTexture sums;
  /// A surface's depth is its first channel.
  GlTexture progress;
  std::array<int, 2> groupCounts{};
  int stride = 1;
  RayCamera::Rectangle rays;
  GlPrograms programs;
};

}
