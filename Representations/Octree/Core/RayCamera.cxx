#include "Representations/Octree/Core/RayCamera.h"

#include <algorithm>

namespace tomotract::octree
{

RayCamera::RayCamera(const Camera& view, const VoxelGrid& grid)
  : Camera(view.After(grid.Matrix()))
  , voxelToData(grid.Matrix())
  , centerZ(Apply(this->modelToView, (As<double>(grid.size) - Vector{ 1, 1, 1 }) * 0.5)[2])
{
}

RayCamera RayCamera::WholePicture() const
{
  RayCamera whole = *this;
  static_cast<Camera&>(whole) = Camera::WholePicture();
  return whole;
}

Matrix4 RayCamera::PixelTo(bool direction) const
{
  // Each column is a point or a direction in view space.
  const Matrix4& clip = this->viewToClip;
  const double z = direction ? -1 : this->centerZ;
  const double one = direction ? 0 : 1;
  const double weight = clip[14] * z + clip[15] * one;
  Matrix4 inView{};
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    const double* row = &clip[4 * axis];
    inView[5 * axis] = 2 * weight / this->size[axis] / row[axis];
    inView[4 * axis + 2] = -(weight + row[2] * z + row[3] * one) / row[axis];
  }
  inView[10] = z;
  inView[14] = one;
  return Product(Inverse(this->modelToView), inView);
}

std::array<double, 4> RayCamera::BufferToDepth() const
{
  const Matrix4& clip = this->viewToClip;
  const double weights[2] = { 2 * clip[14], -clip[14] - clip[10] };
  return { this->centerZ * weights[0] + 2 * clip[15],
    this->centerZ * weights[1] - clip[11] - clip[15], weights[0], weights[1] };
}

std::array<double, 2> RayCamera::PixelSize() const
{
  // An actor may be scaled unevenly, and then the direction that is magnified most decides.
  const Matrix4 viewToData = Product(this->voxelToData, Inverse(this->modelToView));
  const double dataPerView = std::min(std::hypot(viewToData[0], viewToData[4], viewToData[8]),
    std::hypot(viewToData[1], viewToData[5], viewToData[9]));
  const Matrix4& clip = this->viewToClip;
  const double perWeight = 2 * dataPerView / std::abs(clip[5]) / this->size[1];
  return { perWeight * (clip[14] * this->centerZ + clip[15]), -perWeight * clip[14] };
}

double RayCamera::SmallestPixelIn(const Extent& extent) const
{
  double nearest = std::numeric_limits<double>::max();
  for (int corner = 0; corner < 8; ++corner)
  {
    nearest = std::min(nearest,
      this->centerZ -
        Apply(this->modelToView, PreciseBox{ extent[0], extent[1] }.Corner(corner))[2]);
  }
  const std::array<double, 4> depths = this->BufferToDepth();
  const auto [atCenter, perDepth] = this->PixelSize();
  return atCenter + perDepth * std::max(nearest, depths[1] / depths[3]);
}

RayCamera::Rectangle RayCamera::PixelsOf(const Extent& extent) const
{
  if (!std::equal(extent[0].begin(), extent[0].end(), extent[1].begin(), std::less_equal()))
  {
    return {};
  }
  const Matrix4 voxelToClip = this->ModelToClip();
  Rectangle pixels{ this->size, {} };
  for (int corner = 0; corner < 8; ++corner)
  {
    const std::array<double, 4> clip =
      Apply(voxelToClip, PreciseBox{ extent[0], extent[1] }.Corner(corner));
    if (!(clip[3] > 0))
    {
      return { {}, this->size };
    }
    for (int axis = 0; axis < 2; ++axis)
    {
      const double pixel = std::clamp((clip[axis] / clip[3] + 1) / 2, 0.0, 1.0) * this->size[axis];
      pixels.low[axis] = std::min(pixels.low[axis], static_cast<int>(std::floor(pixel)));
      pixels.high[axis] = std::max(pixels.high[axis], static_cast<int>(std::ceil(pixel)));
    }
  }
  return pixels;
}

}
