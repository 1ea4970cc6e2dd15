#include "Images/Core/ScanSource.h"

#include "Common/Core/Errors.h"

#include <limits>

namespace tomotract::scan
{
namespace
{

Vector InRas(Vector stored, PatientAxes axes)
{
  const int mirrored = axes == PatientAxes::Lps ? 2 : axes == PatientAxes::Las ? 1 : 0;
  for (int world = 0; world < mirrored; ++world)
  {
    stored[world] = 0.0 - stored[world];
  }
  return stored;
}

}

VoxelGrid ScanHeader::WorldGrid() const
{
  if (this->axes == PatientAxes::None)
  {
    return this->storedGrid;
  }
  VoxelGrid grid = this->storedGrid.In(Millimeter);
  grid.space = RasMillimeters;
  grid.origin = InRas(grid.origin, this->axes);
  for (Vector& step : grid.steps)
  {
    step = InRas(step, this->axes);
  }
  return grid;
}

std::vector<Gradient> ScanHeader::WorldGradients() const
{
  std::vector<Gradient> world = this->gradients;
  for (Gradient& gradient : world)
  {
    gradient.direction = InRas(gradient.direction, this->axes);
  }
  return world;
}

void ScanHeader::Validate() const
{
  const Index& size = this->storedGrid.size;
  double values = 1;
  for (const std::int64_t count : { size[0], size[1], size[2], this->components })
  {
    values *= static_cast<double>(count);
    if (count < 1 || count > std::numeric_limits<int>::max() || values > 1e17)
    {
      throw FileError(this->path,
        "has an impossible size: " + std::to_string(size[0]) + " x " + std::to_string(size[1]) +
          " x " + std::to_string(size[2]) + " voxels of " + std::to_string(this->components) +
          " values");
    }
  }
  if (!this->storedGrid.IsUsable() || !this->WorldGrid().IsUsable())
  {
    throw FileError(this->path, "has a spacing, origin or orientation that is zero or not finite");
  }
}

void ScanSource::ReadRows(const VoxelRange&, std::span<std::byte>) const
{
  throw FileError(this->Header().path, "can only be read in whole slices");
}

}
