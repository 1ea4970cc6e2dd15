#include "TubeJob.h"

#include <vtkMatrix4x4.h>

namespace tomotract::tubes
{
namespace
{

using Matrix = std::array<double, 16>;
using Vector = std::array<double, 4>;

Vector Apply(const Matrix& matrix, Vector vector)
{
  vtkMatrix4x4::MultiplyPoint(matrix.data(), vector.data(), vector.data());
  return vector;
}

template <typename Entry>
Point PointOf(Entry&& entry)
{
  return { static_cast<float>(entry(0)), static_cast<float>(entry(1)),
    static_cast<float>(entry(2)) };
}

/// In rays. It is the whole picture if the bounds reach behind the eye.
PixelRect AreaOf(const Box& bounds, const FiberView& view, int stride)
{
  std::array<double, 2> low = { 1, 1 };
  std::array<double, 2> high = { -1, -1 };
  for (unsigned corner = 0; corner < 8; ++corner)
  {
    const auto place = [&](unsigned axis)
    { return (corner >> axis & 1U ? bounds.high : bounds.low)[axis]; };
    const Vector clip = Apply(view.modelToClip, { place(0), place(1), place(2), 1 });
    for (int axis = 0; axis < 2; ++axis)
    {
      low[axis] = clip[3] > 0 ? std::clamp(clip[axis] / clip[3], -1.0, low[axis]) : -1;
      high[axis] = clip[3] > 0 ? std::clamp(clip[axis] / clip[3], high[axis], 1.0) : 1;
    }
  }
  const auto rays = [stride](double place, int pixels)
  { return (place + 1) / 2 * pixels / stride; };
  return { static_cast<int>(rays(low[0], view.width)), static_cast<int>(rays(low[1], view.height)),
    static_cast<int>(std::ceil(rays(high[0], view.width))),
    static_cast<int>(std::ceil(rays(high[1], view.height))) };
}

Rays MakeRays(const Box& bounds, const FiberCamera& camera, const Matrix& viewToModel, int stride)
{
  const FiberView view = camera.View();
  Matrix clipToView{};
  Matrix clipToModel{};
  vtkMatrix4x4::Invert(camera.viewToClip.data(), clipToView.data());
  vtkMatrix4x4::Multiply4x4(viewToModel.data(), clipToView.data(), clipToModel.data());
  const auto unproject = [&](int column, int row, double depth)
  {
    const Vector at = Apply(clipToModel,
      { (2 * column + 1.0) * stride / view.width - 1, (2 * row + 1.0) * stride / view.height - 1,
        depth, 1 });
    return Vector{ at[0] / at[3], at[1] / at[3], at[2] / at[3], 1 / at[3] };
  };
  const auto formOf = [](auto&& at)
  {
    return PixelForm{ PointOf([&](int axis) { return at(0, 0, axis); }),
      PointOf([&](int axis) { return at(1, 0, axis) - at(0, 0, axis); }),
      PointOf([&](int axis) { return at(0, 1, axis) - at(0, 0, axis); }) };
  };

  Rays rays;
  rays.start = formOf([&](int x, int y, int axis) { return unproject(x, y, -1)[axis]; });
  rays.span = formOf(
    [&](int x, int y, int axis) { return unproject(x, y, 1)[axis] - unproject(x, y, -1)[axis]; });
  const double nearWeight = unproject(0, 0, -1)[3];
  rays.farWeight = static_cast<float>(unproject(0, 0, 1)[3] / nearWeight);
  const double nearPixel = std::min(Length(rays.start.perColumn), Length(rays.start.perRow));
  for (std::size_t index = 0; index < 4; ++index)
  {
    rays.pixelSize[index] =
      static_cast<float>(view.modelToClip[12 + index] * nearPixel / nearWeight);
  }
  for (int row = 0; row < 3; ++row)
  {
    rays.directionToView[row] =
      PointOf([&](int axis) { return camera.modelToView[4 * row + axis]; });
    rays.normalToView[row] = PointOf([&](int axis) { return viewToModel[4 * axis + row]; });
  }
  // A transform that flattens the tubes leaves no rays to cast.
  if (std::isfinite(rays.farWeight) && nearPixel > 0)
  {
    rays.area = AreaOf(bounds, view, stride);
  }
  return rays;
}

}

Job MakeJob(const Tubes& tubes, const FiberFrame& frame, const FiberCamera& camera, int stride)
{
  Matrix viewToModel{};
  vtkMatrix4x4::Invert(camera.modelToView.data(), viewToModel.data());
  const FiberLook& look = frame.look;

  Job job;
  job.scene = tubes.scene.get();
  job.rays = MakeRays(tubes.scene->bounds, camera, viewToModel, stride);
  if (look.color == FiberLook::Color::Paint)
  {
    job.paint = frame.scene.paint.get();
  }
  else if (look.color == FiberLook::Color::Solid)
  {
    job.solidColor = look.solidColor;
  }
  job.ambient = look.ambient;
  job.diffuse = frame.picking ? 0 : look.diffuse;
  job.specular = frame.picking ? 0 : look.specular;
  for (const SceneLight& light : look.lights)
  {
    job.lights.push_back({ light.direction, light.color });
  }
  const auto [x, y, z] = job.lights[0].direction;
  const Vector toward = Apply(viewToModel, { x, y, z, 0 });
  job.towardLight = Unit(PointOf([&](int axis) { return toward[axis]; }));
  if (!frame.picking)
  {
    job.marks = tubes.marks.get();
    job.markColor = tubes.markColor;
    job.distances = tubes.distances.get();
    job.shadows = job.distances && tubes.shadows;
    job.occlusion = job.distances && look.occlusion;
  }
  return job;
}

}
