#include "TractogramReport.h"

#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include <charconv>
#include <nlohmann/json.hpp>

namespace tomotract
{
namespace
{

using Json = nlohmann::ordered_json;

struct Totals
{
  std::uint64_t fibers = 0;
  std::uint64_t points = 0;
  std::uint64_t segments = 0;
  double length = 0;
  Box bounds;

  void AddFiber(std::uint64_t fiberPoints, double fiberLength)
  {
    ++this->fibers;
    this->points += fiberPoints;
    this->segments += fiberPoints > 0 ? fiberPoints - 1 : 0;
    this->length += fiberLength;
  }
};

double LengthOf(std::span<const Point> points)
{
  double length = 0;
  for (std::size_t index = 1; index < points.size(); ++index)
  {
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double step = double{ points[index][axis] } - points[index - 1][axis];
      squared += step * step;
    }
    length += std::sqrt(squared);
  }
  return length;
}

Totals AddUp(FiberSource& source, const Monitor& monitor)
{
  Totals totals;
  for (FiberBatch batch; source.Read(batch); monitor.Progress(source.Progress()))
  {
    for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
    {
      totals.AddFiber(batch.Fiber(fiber).size(), LengthOf(batch.Fiber(fiber)));
    }
    for (const Point& point : batch.points)
    {
      totals.bounds.Add(point);
    }
  }
  return totals;
}

Totals AddUp(FibletSource& source, const Monitor& monitor)
{
  Totals totals;
  for (FibletBatch batch; source.Read(batch); monitor.Progress(source.Progress()))
  {
    const FibletBlock& block = *batch.block;
    for (std::uint32_t fiber = 0; fiber < block.FiberCount(); ++fiber)
    {
      totals.AddFiber(block.PointCount(fiber), block.lengths[fiber]);
    }
    totals.bounds.Add(block.bounds);
  }
  return totals;
}

/// The shortest decimal that stands for a float: 0.02, not 0.019999999552965164.
double Shortest(float value)
{
  char text[32];
  double shortest = value;
  std::from_chars(text, std::to_chars(text, std::end(text), value).ptr, shortest);
  return shortest;
}

Json Mean(double sum, std::uint64_t count)
{
  return count == 0 ? Json() : Json(sum / static_cast<double>(count));
}

Json ReportBounds(const Box& bounds, const Origin& origin)
{
  Json report;
  for (int axis = 0; axis < 3 && !bounds.IsEmpty(); ++axis)
  {
    report["min"].push_back(origin[axis] + Shortest(bounds.low[axis]));
    report["max"].push_back(origin[axis] + Shortest(bounds.high[axis]));
  }
  return report;
}

Json ReportSpace(const ReferenceSpace& space)
{
  const std::array<double, 16>& matrix = space.voxelToWorld;
  Json report;
  report["dimensions"] = space.dimensions;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    report["spacing"].push_back(std::hypot(matrix[axis], matrix[4 + axis], matrix[8 + axis]));
  }
  for (auto row = matrix.begin(); row != matrix.end(); row += 4)
  {
    report["voxel_to_world"].push_back(std::vector<double>(row, row + 4));
  }
  return report;
}

Json ReportLayout(const ArrayLayout& layout)
{
  return { { "name", layout.name }, { "type", NameOf(layout.type) },
    { "components", layout.components } };
}

Json ReportLayouts(const std::vector<ArrayLayout>& layouts)
{
  Json report = Json::array();
  for (const ArrayLayout& layout : layouts)
  {
    report.push_back(ReportLayout(layout));
  }
  return report;
}

Json ReportGroups(const std::vector<FiberGroup>& groups)
{
  Json report = Json::array();
  for (const FiberGroup& group : groups)
  {
    Json arrays = Json::array();
    for (const FiberGroup::Value& value : group.values)
    {
      arrays.push_back(ReportLayout(value.layout));
    }
    report.push_back(
      { { "name", group.name }, { "fibers", group.fibers.size() }, { "arrays", arrays } });
  }
  return report;
}

Json Report(TractogramFormat format, const Totals& totals, const FibletHeader& header)
{
  constexpr const char* formatNames[] = { "tck", "trk", "trx", "fbl", "tt", "vtk", "vtp" };
  const TractogramHeader& tractogram = header.tractogram;
  Json report;
  report["format"] = formatNames[static_cast<int>(format)];
  report["fibers"] = totals.fibers;
  report["points"] = totals.points;
  report["bounds"] = ReportBounds(totals.bounds, header.origin);
  report["mean_length"] = Mean(totals.length, totals.fibers);
  report["mean_step"] = Mean(totals.length, totals.segments);
  report["tolerance"] = format == TractogramFormat::Fbl ? Json(Shortest(header.tolerance)) : Json();
  report["reference_space"] = tractogram.space ? ReportSpace(*tractogram.space) : Json();
  report["fiber_arrays"] = ReportLayouts(tractogram.fiberArrays);
  report["point_arrays"] = ReportLayouts(tractogram.pointArrays);
  report["groups"] = ReportGroups(tractogram.groups);
  report["properties"] = Json::array();
  for (const auto& [name, value] : tractogram.properties)
  {
    if (!IsTrxNote(name))
    {
      report["properties"].push_back({ { "name", name }, { "value", value } });
    }
  }
  return report;
}

}

Json ReportTractogram(const std::filesystem::path& path, const Monitor& monitor)
{
  const std::optional<TractogramFormat> format = FormatOfName(path);
  if (format == TractogramFormat::Fbl)
  {
    const auto fiblets = OpenFiblets(path, 0, {}, monitor);
    return Report(*format, AddUp(*fiblets, monitor), fiblets->Header());
  }
  const auto fibers = OpenFibers(path, monitor);
  return Report(format.value(), AddUp(*fibers, monitor), { fibers->Header() });
}

}
