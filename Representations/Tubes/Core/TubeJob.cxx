#include "Representations/Tubes/Core/TubeJob.h"

namespace tomotract::tubes
{
namespace
{

/// In rays. It is the whole picture if the bounds reach behind the eye.
PixelRect AreaOf(const Box& bounds, const FiberView& view, int stride)
{
  std::array<double, 2> low = { 1, 1 };
  std::array<double, 2> high = { -1, -1 };
  for (int corner = 0; corner < 8; ++corner)
  {
    const auto clip = Apply(view.modelToClip, As<double>(bounds.Corner(corner)));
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

Rays MakeRays(const Box& bounds, const FiberCamera& camera, const Matrix4& viewToModel, int stride)
{
  const FiberView view = camera.View();
  const Matrix4 clipToModel = Product(viewToModel, Inverse(camera.viewToClip));
  const auto clipOf = [&](int column, int row, double depth)
  {
    return Vector{ (2 * column + 1.0) * stride / view.width - 1,
      (2 * row + 1.0) * stride / view.height - 1, depth };
  };
  const auto unproject = [&](int column, int row, double depth)
  { return Projected(clipToModel, clipOf(column, row, depth)); };
  const auto weightAt = [&](double depth)
  { return 1 / Apply(clipToModel, clipOf(0, 0, depth))[3]; };
  const auto formOf = [](auto&& at)
  {
    return PixelForm{ As<float>(at(0, 0)), As<float>(at(1, 0) - at(0, 0)),
      As<float>(at(0, 1) - at(0, 0)) };
  };

  Rays rays;
  rays.start = formOf([&](int x, int y) { return unproject(x, y, -1); });
  rays.span = formOf([&](int x, int y) { return unproject(x, y, 1) - unproject(x, y, -1); });
  const double nearWeight = weightAt(-1);
  rays.farWeight = static_cast<float>(weightAt(1) / nearWeight);
  const double nearPixel = std::min(Length(rays.start.perColumn), Length(rays.start.perRow));
  for (std::size_t index = 0; index < 4; ++index)
  {
    rays.pixelSize[index] =
      static_cast<float>(view.modelToClip[12 + index] * nearPixel / nearWeight);
  }
  rays.directionToView = As<float>(LinearPart(camera.modelToView));
  rays.normalToView = As<float>(Transposed(LinearPart(viewToModel)));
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
  const Matrix4 viewToModel = Inverse(camera.modelToView);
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
  job.lights = look.lights;
  job.towardLight = Unit(As<float>(LinearPart(viewToModel) * As<double>(job.lights[0].direction)));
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
