#include "Testing/GpuKit/TubeDrawing.h"

#include "Representations/Tubes/Core/TubePainter.h"
#include "Representations/Tubes/Core/Tubelets.h"

namespace tomotract::kit
{
namespace
{

constexpr float TubeRadiusMm = 0.8F;

/// Its two lesser axes turn slowly along a fiber.
Tensor TurningTensor(std::uint64_t point)
{
  const double angle = static_cast<double>(point) / 100;
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  return { 3, 0.5 + cosine * cosine, 0.5 + sine * sine, 0, cosine * sine, 0 };
}

}

TubeDrawing::TubeDrawing(const FiberFrame& shown, tubes::Shape shape, const Camera::Pixels& pixels)
  : FiberDrawing(shown, 0.6, pixels)
{
  const FiberSet fibers(shown.scene.store);
  const bool isElliptic = shape == tubes::Shape::Elliptic;
  const tubes::LineOptions options{ isElliptic ? tubes::Shape::Straight : shape, TubeRadiusMm,
    0.05F };
  const auto source = [&](std::uint64_t stride, std::size_t maxJoints, const Monitor& monitor)
  {
    auto lines = tubes::GatherLines(fibers, *shown.scene.mask, options, stride, maxJoints, monitor);
    if (lines && isElliptic)
    {
      tubes::MakeElliptic(*lines, fibers, TurningTensor, TubeRadiusMm);
    }
    return lines;
  };
  const auto scene = std::make_shared<tubes::Scene>(
    tubes::MakeScene(fibers, source, { 0, std::size_t{ 2 } << 30U }, {}));
  this->tubes.scene = scene;
  this->tubes.distances =
    std::make_shared<tubes::CoarseDistances>(scene->lines, scene->bounds, Monitor());
  this->tubes.shadows = true;
  this->painter = std::make_unique<tubes::TubePainter>(this->tubes, FailOnWarning());
}

std::string TubeDrawing::Size() const
{
  return std::to_string(this->tubes.scene->segments).append(" segments");
}

std::vector<Scene> TubeScenes(const Sizes& sizes)
{
  std::vector<Scene> scenes;
  const auto add = [&](const char* name, tubes::Shape shape, bool isCut)
  {
    scenes.push_back({ name, { Backend::Shader },
      [=, count = sizes.tubes](Backend backend, const Camera::Pixels& size)
      {
        const FiberSet fibers(LoadFibers({}, count));
        FiberFrame frame = UsualFrame(fibers.SharedStore());
        frame.backend = backend;
        if (isCut)
        {
          frame.scene.mask =
            std::make_shared<FibletMask>(MakeMask(fibers, BallAround(fibers.Store())));
        }
        return std::make_unique<TubeDrawing>(frame, shape, size);
      } });
  };
  add("tubes", tubes::Shape::Straight, false);
  add("tubes-curved-and-cut", tubes::Shape::Curved, true);
  add("tubes-voxels", tubes::Shape::Voxels, false);
  add("hyperstreamlines", tubes::Shape::Elliptic, false);
  return scenes;
}

}
