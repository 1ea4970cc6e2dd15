#include "Network.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Volume.h"
#include "Polylines.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkTable.h>
#include <vtkVectorText.h>

#include <map>
#include <set>

namespace tomotract
{
namespace
{

constexpr std::size_t MostRegions = 2500;
constexpr std::size_t MostNames = 250;

/// Places among the regions. -1 stands for a cell that is no pair.
using RegionPair = std::array<std::int64_t, 2>;

const std::vector<double>& ShownValues(const Network& network)
{
  return network.shown == "Mean" ? network.means
    : network.shown == "Weight"  ? network.weights
                                 : network.counts;
}

void DescribePairs(const Network& network, std::span<const RegionPair> pairs, vtkCellData* arrays)
{
  for (const auto& entry : { std::pair("Count", &network.counts),
         std::pair("Weight", &network.weights), std::pair("Mean", &network.means) })
  {
    if (!entry.second->empty())
    {
      AddColumn<double>(arrays, entry.first, pairs,
        [&](const RegionPair& pair) {
          return pair[0] < 0 ? std::nan("") : (*entry.second)[network.PlaceOf(pair[0], pair[1])];
        });
    }
  }
  const auto labels = NewArray({ "Labels", ScalarType::Int32, 2 }, pairs.size());
  auto* next = static_cast<std::int32_t*>(labels->GetVoidPointer(0));
  for (const RegionPair& pair : pairs)
  {
    next = std::ranges::transform(pair, next,
      [&](std::int64_t region) {
        return region < 0 ? 0 : network.regions[region].label;
      }).out;
  }
  arrays->AddArray(labels);
  arrays->SetActiveScalars(network.shown.c_str());
}

std::vector<RegionPair> JoinedPairs(const Network& network)
{
  std::vector<RegionPair> pairs;
  for (std::int64_t row = 0; row < std::ssize(network.regions); ++row)
  {
    for (std::int64_t column = 0; column < std::ssize(network.regions); ++column)
    {
      pairs.insert(
        pairs.end(), network.counts[network.PlaceOf(row, column)] > 0 ? 1 : 0, { row, column });
    }
  }
  return pairs;
}

}

Network::Network(const LabelVolume& parcellation)
{
  std::map<std::int32_t, std::pair<Vector, double>> sums;
  auto last = sums.end();
  const std::int32_t* label = parcellation.labels.data();
  ForVoxelsIn({ {}, parcellation.grid.size },
    [&](const Index& voxel)
    {
      if (*label != 0 && sums.size() <= MostRegions)
      {
        last = last != sums.end() && last->first == *label ? last : sums.try_emplace(*label).first;
        last->second = { last->second.first + As<double>(voxel), last->second.second + 1 };
      }
      ++label;
    });
  if (sums.empty() || sums.size() > MostRegions)
  {
    throw Error("Parcellation must have from 1 to 2,500 labels other than 0.");
  }
  std::set<std::string> names{ "Label", "Name" };
  for (const auto& [value, sum] : sums)
  {
    std::string name = InertName(parcellation.NameOf(value));
    while (!names.insert(name).second)
    {
      name.append(" ").append(std::to_string(value));
    }
    this->regions.push_back(
      { value, name, parcellation.grid.PositionOf(sum.first * (1 / sum.second)) });
  }
  this->counts.resize(sums.size() * sums.size());
  this->weights = this->counts;
}

void WriteMatrix(const Network& network, vtkTable* table)
{
  vtkFieldData* columns = table->GetRowData();
  AddColumn<std::int64_t>(columns, "Label", network.regions, &Network::Region::label);
  AddColumn<std::string>(columns, "Name", network.regions, &Network::Region::name);
  std::vector<std::size_t> rows(network.regions.size());
  std::iota(rows.begin(), rows.end(), 0);
  const std::vector<double>& values = ShownValues(network);
  for (const std::size_t column : rows)
  {
    const auto valueAt = [&](std::size_t row) { return values[network.PlaceOf(row, column)]; };
    const char* name = network.regions[column].name.c_str();
    // A writer would round a count of seven digits.
    network.shown == "Count" ? AddColumn<std::int64_t>(columns, name, rows, valueAt)
                             : AddColumn<double>(columns, name, rows, valueAt);
  }
}

void WriteGraph(const Network& network, vtkPolyData* graph)
{
  std::vector<Vector> centers(network.regions.size());
  std::ranges::transform(network.regions, centers.begin(), &Network::Region::center);
  SetPoints(centers, graph);
  AddColumn<std::int64_t>(graph->GetPointData(), "Label", network.regions, &Network::Region::label);
  AddColumn<std::string>(graph->GetPointData(), "Name", network.regions, &Network::Region::name);
  graph->SetVerts(RunsOf(centers.size(), 1));
  std::vector<RegionPair> pairs(centers.size(), { -1, -1 });
  const vtkNew<vtkCellArray> lines;
  for (const RegionPair& pair : JoinedPairs(network))
  {
    if (pair[0] < pair[1])
    {
      lines->InsertNextCell({ pair[0], pair[1] });
      pairs.push_back(pair);
    }
  }
  graph->SetLines(lines);
  DescribePairs(network, pairs, graph->GetCellData());
}

void WriteHeatMap(const Network& network, vtkPolyData* map)
{
  std::vector<RegionPair> pairs = JoinedPairs(network);
  std::vector<Vector> places;
  const vtkNew<vtkCellArray> faces;
  for (const auto& [row, column] : pairs)
  {
    faces->InsertNextCell(4);
    for (const auto& [right, down] : { std::pair(0, 0), { 0, 1 }, { 1, 1 }, { 1, 0 } })
    {
      faces->InsertCellPoint(std::ssize(places));
      places.push_back(
        { static_cast<double>(column + right), -static_cast<double>(row + down), 0 });
    }
  }
  const vtkNew<vtkVectorText> text;
  for (std::size_t at = 0; at < network.regions.size() && network.regions.size() <= MostNames; ++at)
  {
    constexpr double Height = 0.7;
    text->SetText(network.regions[at].name.c_str());
    text->Update();
    vtkPolyData* letters = text->GetOutput();
    const double width = letters->GetBounds()[1];
    const auto number = static_cast<double>(at);
    for (const bool isOfRow : { true, false })
    {
      faces->Append(letters->GetPolys(), std::ssize(places));
      for (vtkIdType point = 0; point < letters->GetNumberOfPoints(); ++point)
      {
        const double* own = letters->GetPoint(point);
        places.push_back(isOfRow
            ? Vector{ Height * (own[0] - width) - 0.5, Height * own[1] - number - 0.8, 0 }
            : Vector{ number + 0.8 - Height * own[1], Height * own[0] + 0.5, 0 });
      }
    }
  }
  const auto side = static_cast<double>(network.regions.size());
  const vtkIdType corner = std::ssize(places);
  places.insert(places.end(), { {}, { side, 0, 0 }, { side, -side, 0 }, { 0, -side, 0 } });
  const vtkNew<vtkCellArray> frame;
  frame->InsertNextCell({ corner, corner + 1, corner + 2, corner + 3, corner });
  SetPoints(places, map);
  map->SetLines(frame);
  map->SetPolys(faces);
  pairs.insert(pairs.begin(), { -1, -1 });
  pairs.resize(map->GetNumberOfCells(), { -1, -1 });
  DescribePairs(network, pairs, map->GetCellData());
}

}
