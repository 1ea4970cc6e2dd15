#include "RayCamera.h"

#include <vtkCamera.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace tomotract::octree
{

RayCamera::RayCamera(vtkRenderer* renderer, const Matrix& dataToWorld, const VoxelGrid& grid)
  : voxelToData(grid.Matrix())
{
  vtkCamera* camera = renderer->GetActiveCamera();
  this->voxelToView = Product(
    MatrixOf(camera->GetModelViewTransformMatrix()), Product(dataToWorld, this->voxelToData));
  this->viewToClip =
    MatrixOf(camera->GetProjectionTransformMatrix(renderer->GetTiledAspectRatio(), -1, 1));
  scan::Vector center{};
  std::transform(grid.size.begin(), grid.size.end(), center.begin(),
    [](std::int64_t voxels) { return static_cast<double>(voxels - 1) / 2; });
  this->centerZ = Apply(this->voxelToView, center)[2];

  int corner[2];
  renderer->GetTiledSizeAndOrigin(this->size.data(), &this->size[1], corner, &corner[1]);
  vtkRenderWindow* window = renderer->GetRenderWindow();
  for (int axis = 0; axis < 2; ++axis)
  {
    this->tileCounts[axis] = window->GetTileScale()[axis];
    this->offset[axis] = static_cast<int>(
      std::lround(window->GetTileViewport()[axis] * this->tileCounts[axis] * this->size[axis]));
  }
}

bool RayCamera::IsUsable() const
{
  return this->size[0] > 0 && this->size[1] > 0 &&
    std::isnormal(vtkMatrix4x4::Determinant(Product(this->viewToClip, this->voxelToView).data()));
}

RayCamera RayCamera::WholePicture() const
{
  RayCamera whole = *this;
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    whole.size[axis] *= this->tileCounts[axis];
    const double slide = (2.0 * this->offset[axis] + this->size[axis]) / whole.size[axis] - 1;
    for (std::size_t column = 0; column < 4; ++column)
    {
      double& entry = whole.viewToClip[4 * axis + column];
      entry = entry / this->tileCounts[axis] + slide * this->viewToClip[12 + column];
    }
  }
  whole.tileCounts = { 1, 1 };
  whole.offset = {};
  return whole;
}

Matrix RayCamera::PixelTo(bool direction) const
{
  // Each column is a point or a direction in view space.
  const Matrix& clip = this->viewToClip;
  const double z = direction ? -1 : this->centerZ;
  const double one = direction ? 0 : 1;
  const double weight = clip[14] * z + clip[15] * one;
  Matrix inView{};
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    const double* row = &clip[4 * axis];
    inView[5 * axis] = 2 * weight / this->size[axis] / row[axis];
    inView[4 * axis + 2] = -(weight + row[2] * z + row[3] * one) / row[axis];
  }
  inView[10] = z;
  inView[14] = one;
  return Product(Inverse(this->voxelToView), inView);
}

std::array<double, 4> RayCamera::BufferToDepth() const
{
  const Matrix& clip = this->viewToClip;
  const double weights[2] = { 2 * clip[14], -clip[14] - clip[10] };
  return { this->centerZ * weights[0] + 2 * clip[15],
    this->centerZ * weights[1] - clip[11] - clip[15], weights[0], weights[1] };
}

std::array<double, 2> RayCamera::PixelSize() const
{
  // An actor may be scaled unevenly, and then the direction that is magnified most decides.
  const Matrix viewToData = Product(this->voxelToData, Inverse(this->voxelToView));
  const double dataPerView = std::min(std::hypot(viewToData[0], viewToData[4], viewToData[8]),
    std::hypot(viewToData[1], viewToData[5], viewToData[9]));
  const Matrix& clip = this->viewToClip;
  const double perWeight = 2 * dataPerView / std::abs(clip[5]) / this->size[1];
  return { perWeight * (clip[14] * this->centerZ + clip[15]), -perWeight * clip[14] };
}

double RayCamera::SmallestPixelIn(const Extent& extent) const
{
  double nearest = std::numeric_limits<double>::max();
  for (int corner = 0; corner < 8; ++corner)
  {
    nearest =
      std::min(nearest, this->centerZ - Apply(this->voxelToView, CornerOf(extent, corner))[2]);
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
  const Matrix voxelToClip = Product(this->viewToClip, this->voxelToView);
  Rectangle pixels{ this->size, {} };
  for (int corner = 0; corner < 8; ++corner)
  {
    const std::array<double, 4> clip = Apply(voxelToClip, CornerOf(extent, corner));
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
