#include "vtkConnectome.h"

#include "Common/Columns.h"
#include "Common/Core/Io/Text.h"
#include "Common/ImageValues.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Fibers/Core/Studies/FiberPoints.h"
#include "Fibers/Selection/FiberSubset.h"
#include "Fibers/vtkFibletData.h"
#include "Network.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include <unordered_map>

using namespace tomotract;

namespace
{

/// Null for no name.
vtkDataArray* ArrayOfFibers(vtkFibletData* fibers, const std::string& name, const char* role)
{
  vtkDataArray* array = fibers->GetCellData()->GetArray(name.c_str());
  if (name.empty() || name == "None")
  {
    return nullptr;
  }
  if (array ? array->GetNumberOfComponents() != 1 : fibers->GetNumberOfCells() > 0)
  {
    throw Error(std::string(role) + " is " + Quote(name) +
      ", but the fibers have no such cell array with one number each.");
  }
  return array;
}

void RequireSameSpace(const LabelSearch& search, const FiberSet& own, double ends, double outside,
  double labeled, const Monitor& monitor)
{
  const std::string share = ends > 0 ? std::to_string(std::lround(100 * outside / ends)) : "";
  if (outside > ends / 2)
  {
    throw Error(share + "% of the fibers' ends lie outside Parcellation. " +
      search.Locator().DescribeMiss(own.WorldBounds()));
  }
  if (outside > ends / 20 || (labeled == 0 && ends > 0))
  {
    monitor.Warn((labeled == 0 ? "No fiber ends near a label"
                               : share + "% of the fibers' ends lie outside Parcellation") +
      ". If it is in another space, use Apply Transform first.");
  }
}

}

struct vtkConnectome::Result
{
  std::tuple<double, std::string, std::string> settings;
  vtkNew<vtkFibletData> fibers;
  vtkNew<vtkTable> matrix;
  vtkNew<vtkPolyData> graph;
  vtkNew<vtkPolyData> heatMap;
};

vtkStandardNewMacro(vtkConnectome);

vtkConnectome::vtkConnectome()
  : vtkFiberStudy(2, { "vtkFibletData", "vtkTable", "vtkPolyData", "vtkPolyData" })
{
}

vtkConnectome::~vtkConnectome() = default;

void vtkConnectome::Connect(
  vtkFibletData* fibers, vtkDataObject* parcellation, vtkMultiProcessController* ranks)
{
  constexpr double UsualMillimeters = 4;
  const FiberSet& own = *fibers->GetFibers();
  LabelVolume volume;
  std::optional<LabelSearch> search;
  std::optional<Network> network;
  EndLabels ends;
  std::vector<double> totals{ 2 * static_cast<double>(own.FiberCount()), 0, 0 };
  const bool averages = !this->MeanOf.empty() && this->MeanOf != "None";
  std::vector<double> weightsOfMeans;
  const auto add = [&]
  {
    RequireSameUnit(fibers, "Input", parcellation, "Parcellation");
    vtkDataArray* weights = ArrayOfFibers(fibers, this->Weights, "Weights");
    vtkDataArray* values = ArrayOfFibers(fibers, this->MeanOf, "Mean Of");
    volume = LabelsOfImage(parcellation, "Parcellation");
    network.emplace(volume);
    search.emplace(volume,
      this->SearchRadius != 0 ? this->SearchRadius
                              : UsualMillimeters * Millimeter.FactorTo(SpaceOf(fibers).unit));
    ends = LabelEnds(own, *search, MonitorOf(this));
    totals[1] = static_cast<double>(ends.outside);
    network->means = weightsOfMeans = averages ? network->counts : std::vector<double>();
    std::unordered_map<std::int32_t, std::size_t> rowOf;
    std::ranges::for_each(
      network->regions, [&](const auto& region) { rowOf.emplace(region.label, rowOf.size()); });
    for (vtkIdType fiber = 0; fiber < fibers->GetNumberOfCells(); ++fiber)
    {
      const std::int32_t first = ends.labels[0][fiber];
      const std::int32_t last = ends.labels[1][fiber];
      totals[2] += first != 0 || last != 0 ? 1 : 0;
      if (first != 0 && last != 0)
      {
        const std::size_t place = network->PlaceOf(rowOf[first], rowOf[last]);
        const double weight = weights ? weights->GetComponent(fiber, 0) : 1;
        ++network->counts[place];
        network->weights[place] += weight;
        if (const double value = values ? values->GetComponent(fiber, 0) : std::nan("");
            std::isfinite(value))
        {
          network->means[place] += weight * value;
          weightsOfMeans[place] += weight;
        }
      }
    }
  };
  Together(ranks, add);
  for (std::vector<double>* sums : { &totals, &network.value().counts, &network.value().weights,
         &network.value().means, &weightsOfMeans })
  {
    AddOverRanks(ranks, *sums);
  }
  Together(ranks,
    [&]
    {
      RequireSameSpace(search.value(), own, totals[0], totals[1], totals[2],
        RankIndex(ranks) == 0 ? MonitorOf(this) : Monitor());
    });
  Network& all = network.value();
  std::ranges::transform(all.means, weightsOfMeans, all.means.begin(), std::divides());
  all.shown = averages                                 ? "Mean"
    : this->Weights.empty() || this->Weights == "None" ? "Count"
                                                       : "Weight";

  this->Last = std::make_unique<Result>();
  this->Last->settings = { this->SearchRadius, this->Weights, this->MeanOf };
  this->Last->fibers->ShallowCopy(fibers);
  for (const int side : { 0, 1 })
  {
    const auto labels =
      NewArray({ side == 0 ? "StartLabel" : "EndLabel", ScalarType::Int32 }, own.FiberCount());
    std::ranges::copy(std::as_bytes(std::span(ends.labels[side])), BytesOf(labels).begin());
    this->Last->fibers->GetCellData()->AddArray(labels);
  }
  WriteMatrix(all, this->Last->matrix);
  WriteGraph(all, this->Last->graph);
  WriteHeatMap(all, this->Last->heatMap);
}

void vtkConnectome::Study(vtkFibletData* fibers, vtkInformationVector** inputs,
  vtkInformationVector* outputs, vtkMultiProcessController* ranks)
{
  if (!this->HasSameInputs(ranks) ||
    this->Last->settings != std::tie(this->SearchRadius, this->Weights, this->MeanOf))
  {
    this->KeepInputs(false);
    this->Connect(fibers, vtkDataObject::GetData(inputs[1]), ranks);
    this->KeepInputs(true);
  }
  for (const int label : this->Connection)
  {
    if (label != 0 && this->Last->matrix->GetColumn(0)->LookupValue(label) < 0)
    {
      throw Error(
        "Connection has " + std::to_string(label) + ", which is no label of Parcellation.");
    }
  }
  const auto labelsOf = [&](const char* name)
  {
    return static_cast<const std::int32_t*>(
      this->Last->fibers->GetCellData()->GetArray(name)->GetVoidPointer(0));
  };
  const std::array labels{ labelsOf("StartLabel"), labelsOf("EndLabel") };
  const auto fits = [&](int wanted, int side, std::uint64_t fiber)
  { return this->Connection[wanted] == 0 || this->Connection[wanted] == labels[side][fiber]; };
  std::vector<std::uint64_t> kept;
  for (std::uint64_t fiber = 0, count = fibers->GetFibers()->FiberCount(); fiber < count; ++fiber)
  {
    if ((fits(0, 0, fiber) && fits(1, 1, fiber)) || (fits(0, 1, fiber) && fits(1, 0, fiber)))
    {
      kept.push_back(fiber);
    }
  }
  MakeSubset(
    this->Last->fibers, kept, vtkFibletData::SafeDownCast(vtkDataObject::GetData(outputs)));
  vtkDataObject::GetData(outputs, 1)->ShallowCopy(this->Last->matrix);
  vtkDataObject::GetData(outputs, 2)->ShallowCopy(this->Last->graph);
  vtkDataObject::GetData(outputs, 3)->ShallowCopy(this->Last->heatMap);
}
