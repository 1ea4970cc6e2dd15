#include "Images/Core/Writers/WorldTensors.h"

#include "Common/Core/Errors.h"
#include "Images/Core/StoredValues.h"
#include "Images/Core/Writers/ReorderedScan.h"
#include "Images/Core/Writers/SavedScan.h"

namespace tomotract::scan
{
namespace
{

using Places = std::array<std::array<int, 3>, 3>;

class WorldTensorScan : public ScanSource
{
public:
  explicit WorldTensorScan(std::shared_ptr<const ScanSource> tensors)
    : source(WithWholeVoxels(std::move(tensors)))
    , header(this->source->Header())
  {
    constexpr Places full{ { { 0, 1, 2 }, { 3, 4, 5 }, { 6, 7, 8 } } };
    constexpr Places upper{ { { 0, 1, 2 }, { 1, 3, 4 }, { 2, 4, 5 } } };
    constexpr Places lower{ { { 0, 1, 3 }, { 1, 2, 4 }, { 3, 4, 5 } } };
    const bool isNrrd = this->header.format == "nrrd";
    this->places = this->header.components == 9 ? full : isNrrd ? upper : lower;
    this->frame =
      isNrrd ? WorldMeasurementFrame(this->header) : NearestFrame(this->header.WorldGrid());
    this->header.type = RealTypeFor(this->header.type);
    this->header.components = 6;
    this->header.statesTensors = false;
    this->header.statesMrtrixTensors = true;
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    const std::size_t voxels = this->header.storedGrid.size[0] * this->header.storedGrid.size[1];
    std::vector<double> stored;
    std::vector<double> turned;
    Bytes values;
    const auto pass = [&](const ScanSlice& slice)
    {
      stored.resize(voxels * slice.components);
      ConvertValues(slice.values, this->source->Header().type, {},
        std::as_writable_bytes(std::span(stored)), ScalarType::Float64);
      turned.clear();
      for (std::size_t voxel = 0; voxel < voxels; ++voxel)
      {
        this->AppendTurned(&stored[voxel * slice.components], turned);
      }
      values.resize(turned.size() * SizeOf(this->header.type));
      ConvertValues(
        std::as_bytes(std::span(turned)), ScalarType::Float64, {}, values, this->header.type);
      sink({ slice.index, 0, this->header.components, values });
    };
    this->source->Read(first, end, pass, monitor);
  }

private:
  void AppendTurned(const double* parts, std::vector<double>& turned) const
  {
    const auto part = [&](int row, int column) { return parts[this->places[row][column]]; };
    if (std::hypot(part(0, 1) - part(1, 0), part(0, 2) - part(2, 0), part(1, 2) - part(2, 1)) >
      1e-4 * std::hypot(part(0, 0), part(1, 1), part(2, 2)))
    {
      throw FileError(
        this->header.path, "has matrices that are not symmetric, which only a .nrrd can hold");
    }
    constexpr std::array<int, 2> wanted[] = { { 0, 0 }, { 1, 1 }, { 2, 2 }, { 0, 1 }, { 0, 2 },
      { 1, 2 } };
    for (const auto& [row, column] : wanted)
    {
      double sum = 0;
      for (int term = 0; term < 9; ++term)
      {
        sum +=
          this->frame[term / 3][row] * part(term / 3, term % 3) * this->frame[term % 3][column];
      }
      turned.push_back(sum);
    }
  }

  std::shared_ptr<const ScanSource> source;
  ScanHeader header;
  /// Of each row and column among the stored components.
  Places places{};
  std::array<Vector, 3> frame{};
};

}

std::array<Vector, 3> WorldMeasurementFrame(const ScanHeader& header)
{
  // It goes to RAS as the axes of a grid do, but has no unit.
  ScanHeader axes = header;
  axes.storedGrid = { .steps = header.measurementFrame.value_or(VoxelGrid().steps) };
  if (!axes.storedGrid.IsUsable())
  {
    throw FileError(
      header.path, "has a \"measurement frame\" that is not three axes of the form (x,y,z)");
  }
  return axes.WorldGrid().steps;
}

std::shared_ptr<const ScanSource> InWorldAxes(std::shared_ptr<const ScanSource> tensors)
{
  return std::make_shared<WorldTensorScan>(std::move(tensors));
}

}
