#pragma once

#include "Common/Core/Math/Box.h"
#include "Representations/Engine/BackendChoice.h"
#include "Representations/Engine/Camera.h"
#include "Representations/Engine/Lamps.h"
#include "Testing/GpuKit/Picture.h"

#include <memory>

namespace tomotract::kit
{

/// One thing in the view of an Offscreen, as one back end draws it.
class Drawing
{
public:
  virtual ~Drawing() = default;

  /// The camera circles the thing. Throws Error if the back end fails.
  virtual void Draw(double degrees, bool isMoving) = 0;
  /// Of the last still frame.
  virtual Picture Read() = 0;
  /// How much there is to draw, such as "20 segments".
  virtual std::string Size() const = 0;
};

struct Scene
{
  /// It is part of a file's name.
  std::string name;
  /// Beside the CPU's.
  std::vector<Backend> backends;
  /// The data is made only then.
  std::function<std::unique_ptr<Drawing>(Backend, const Camera::Pixels&)> open;
  /// As in Difference.
  bool allowsMixtures = false;
};

struct Sizes
{
  Camera::Pixels picture{ 1920, 1080 };
  std::uint64_t fibers = 20000;
  std::uint64_t tubes = 2000;
  /// Along each side.
  int voxels = 384;
  /// Files, or else the phantom, are copied until they have so many segments.
  std::uint64_t segments = 0;
  std::vector<std::filesystem::path> files;
};

std::vector<Scene> FiberScenes(const Sizes& sizes);
std::vector<Scene> TubeScenes(const Sizes& sizes);
std::vector<Scene> VolumeScenes(const Sizes& sizes);

/// It looks at the box with z up, from `distance` times the least at which all of that shows.
Camera Orbit(const PreciseBox& box, double degrees, double distance, const Camera::Pixels& size);

/// Much as ParaView's.
std::vector<Lamp> StudioLamps();

}
