#include "ScanReport.h"

#include "Images/Core/ScanFiles.h"
#include "Images/Core/StoredValues.h"

#include <nlohmann/json.hpp>

namespace tomotract
{
namespace
{

using Json = nlohmann::ordered_json;

/// Null if no value is finite.
Json ReportRange(const scan::ScanSource& source, const Monitor& monitor)
{
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  const auto widen = [&](const scan::ScanSlice& slice)
  {
    VisitScalarType(source.Header().type,
      [&]<typename Value>(Value)
      {
        for (std::size_t start = 0; start < slice.values.size(); start += sizeof(Value))
        {
          const auto value = static_cast<double>(ValueAt<Value>(slice.values, start));
          least = std::isfinite(value) ? std::min(least, value) : least;
          greatest = std::isfinite(value) ? std::max(greatest, value) : greatest;
        }
      });
  };
  source.Read(0, source.Header().storedGrid.size[2], widen, monitor);
  return least <= greatest ? Json::array({ least, greatest }) : Json();
}

}

void ReportGrid(const VoxelGrid& grid, const char* space, Json& report)
{
  report["dimensions"] = grid.size;
  report["spacing"] = { grid.Spacing(0), grid.Spacing(1), grid.Spacing(2) };
  if (space != nullptr)
  {
    report["space"] = space;
  }
  report["bounds"] = { { "min", grid.Bounds().low }, { "max", grid.Bounds().high } };
  const std::array<double, 16> matrix = grid.Matrix();
  for (auto row = matrix.begin(); row != matrix.end(); row += 4)
  {
    report["voxel_to_world"].push_back(std::vector<double>(row, row + 4));
  }
}

Json ReportScan(
  const std::filesystem::path& path, const scan::RawLayout& layout, const Monitor& monitor)
{
  const auto source = scan::OpenScan(path, monitor, layout);
  const scan::ScanHeader& header = source->Header();
  Json report;
  report["format"] = header.format;
  ReportGrid(
    header.WorldGrid(), header.axes == scan::PatientAxes::None ? "as stored" : "RAS", report);
  const LengthUnit unit = header.WorldGrid().space.unit;
  report["unit"] = unit.IsKnown() ? Json(unit.Name()) : Json();
  report["type"] = NameOf(header.type);
  report["components"] = header.components;
  if (!header.gradients.empty())
  {
    report["gradients"] = header.gradients.size();
  }
  report["range"] = ReportRange(*source, monitor);
  return report;
}

}
