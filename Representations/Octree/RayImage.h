#pragma once

#include "RayCamera.h"
#include "Representations/OpenGL/GlProgram.h"
#include "Representations/OpenGL/GlScope.h"

#include <map>

namespace tomotract::octree
{

/// Rays are cast in groups of this many along each side.
constexpr int GroupSide = 8;

/// A ray for every `stride` pixels of a view along each side, as far as they have come.
class RayImage
{
public:
  /// The rays that cover `pixels` are the ones to cast.
  void Place(const RayCamera& camera, int pixelsApart, const RayCamera::Rectangle& pixels);

  int Stride() const { return this->stride; }
  /// Each has its column in the low 16 bits and its row in the high ones.
  std::vector<std::uint32_t> Groups() const;
  int GroupsAcross() const { return this->sums.Width() / GroupSide; }
  int GroupsUp() const { return this->sums.Height() / GroupSide; }
  double RayCount() const;

  /// As images 0 and 1.
  void BindForCasting() const;

  /// Blends the finished rays over the view, and with `withDepths` enters their surfaces into its
  /// depth buffer.
  void Blend(const RayCamera& camera, bool withDepths, const GlScope& scope);

private:
  void Draw(const std::string& prelude, const RayCamera& camera, const GlScope& scope);

  GlTexture sums{ GL_RGBA32F };
  GlTexture progress{ GL_RGBA32F };
  int stride = 1;
  RayCamera::Rectangle rays;
  std::map<std::string, GlProgram> programs;
};

}
