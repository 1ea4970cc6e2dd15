#pragma once

#include "Representations/Fibers/Core/FiberPainter.h"
#include "Testing/GpuKit/Scene.h"

namespace tomotract::kit
{

/// The fibers of a `.fbl`, or of the phantom if the path is empty. Copies that lie up to a
/// millimeter apart are added until there are that many `segments`.
std::shared_ptr<const FibletStore> LoadFibers(
  const std::filesystem::path& file, std::uint64_t phantomFibers, std::uint64_t segments = 0);
/// Throws Error if copies of `store` with so many segments would not fit into memory.
void RequireRoom(const FibletStore& store, std::uint64_t segments);

/// With the default settings of a display.
FiberFrame UsualFrame(std::shared_ptr<const FibletStore> store);
/// Each fiber in its own color, with no light or smoothing, so that every fiblet can be told apart.
FiberFrame PlainFrame(const std::shared_ptr<const FibletStore>& store);
FiberCut BallAround(const FibletStore& store);

/// A painter that has to turn to another back end has failed.
Monitor FailOnWarning();

/// The lines of fiblets, or of a subclass whatever its painter makes of them.
class FiberDrawing : public Drawing
{
public:
  /// `cameraDistance` is as for Orbit.
  FiberDrawing(FiberFrame shown, double cameraDistance, const Camera::Pixels& pixels);

  void Draw(double degrees, bool isMoving) override;
  Picture Read() override;
  std::string Size() const override;

protected:
  std::unique_ptr<FiberPainter> painter;

private:
  FiberFrame frame;
  double distance;
  Camera::Pixels size;
  FiberLayer layer;
};

}
