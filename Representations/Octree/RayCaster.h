#pragma once

#include "RayImage.h"
#include "TileCache.h"
#include "VolumeScene.h"

namespace tomotract::octree
{

/// How the rays of one pass behave.
struct RayPass
{
  RayCamera camera;
  int stride = 1;
  /// Rays choose their levels as if pixels were this many times as large.
  double coarseness = 1;
  /// No ray wants a finer one.
  int finestLevel = 0;
  /// Rays end at what the view has drawn.
  bool seesScene = true;
  /// Otherwise they go on, and start anew only where the view's depth has changed.
  bool startsAnew = true;
  /// They report every tile that they use, and not only those that they wait for.
  bool reportsResidents = false;
  /// In place of waiting for a tile, they make do with a coarser one.
  bool fallsBack = false;
  /// An isosurface waits even for a tile that only refines a hit.
  bool refinesExactly = true;
};

struct RayReports
{
  std::vector<Page> pages;
  /// As RayImage::Groups gives them.
  std::vector<std::uint32_t> waitingGroups;
};

/// Runs the shader that casts rays. It lives in one OpenGL context, and works in a GlScope.
class RayCaster
{
public:
  /// Copies the view's depth buffer, where rays end.
  void CaptureScene(const GlScope& scope);

  RayReports Cast(const VolumeScene& scene, const RayPass& pass, TileCache& cache,
    const RayImage& image, const std::vector<std::uint32_t>& groups);

private:
  const GlProgram& ProgramFor(const VolumeScene& scene);
  void BindColors(const GlProgram& program, const std::shared_ptr<const Classification>& rules);
  RayReports ReadReports(Page pageCount, const RayImage& image) const;

  std::map<std::string, GlProgram> programs;
  GlTexture sceneDepths{ GL_DEPTH_COMPONENT32F };
  GlTable colors;
  std::shared_ptr<const Classification> colorsSource;
  GlBuffer stamps;
  GlBuffer reports;
  GlBuffer groupList;
  std::size_t reportRoom = 0;
  std::uint32_t stamp = 0;
};

}
