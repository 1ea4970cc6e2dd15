#include "vtkClusterFibers.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Fibers/Core/Studies/ClusterFibers.h"
#include "Fibers/Selection/FiberSubset.h"
#include "Fibers/vtkFibletData.h"
#include "Polylines.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>

using namespace tomotract;

struct vtkClusterFibers::Result
{
  double distance = 0;
  /// Of this rank's fibers.
  vtkSmartPointer<vtkDataArray> ids;
  /// The largest first.
  std::vector<FiberClusters::Cluster> clusters;
};

vtkStandardNewMacro(vtkClusterFibers);

vtkClusterFibers::vtkClusterFibers()
  : vtkFiberStudy(1, { "vtkFibletData", "vtkTable", "vtkPolyData" })
{
}

vtkClusterFibers::~vtkClusterFibers() = default;

void vtkClusterFibers::AddCluster(int id)
{
  this->Clusters.push_back(id);
  this->Modified();
}

void vtkClusterFibers::ClearClusters()
{
  this->Clusters.clear();
  this->Modified();
}

void vtkClusterFibers::Cluster(
  vtkFibletData* fibers, double distance, vtkMultiProcessController* ranks)
{
  constexpr std::uint64_t AtOnce = 1 << 14;
  const FiberSet& own = *fibers->GetFibers();
  FiberClusters clusters(distance);
  this->KeepInputs(false);
  this->Last = std::make_unique<Result>(
    Result{ distance, NewArray({ "ClusterId", ScalarType::Int32 }, own.FiberCount()), {} });
  const std::span ids(
    static_cast<std::int32_t*>(this->Last->ids->GetVoidPointer(0)), own.FiberCount());
  const std::vector<std::uint64_t> counts = FromEach(ranks, own.FiberCount());
  const auto all = static_cast<double>(std::reduce(counts.begin(), counts.end()));
  double done = 0;
  // The result depends on the order, so every rank goes through the fibers of all.
  for (int rank = 0; rank < std::ssize(counts); ++rank)
  {
    for (std::uint64_t first = 0; first < counts[rank]; first += AtOnce)
    {
      const std::uint64_t end = std::min(first + AtOnce, counts[rank]);
      const bool isOwn = rank == RankIndex(ranks);
      std::vector<Sketch> sketches =
        isOwn ? SketchesOf(own, first, end) : std::vector<Sketch>(end - first);
      if (ranks)
      {
        ranks->Broadcast(
          sketches[0].axes[0].data(), std::ssize(sketches) * 3 * Sketch::Nodes, rank);
      }
      for (std::size_t at = 0; at < sketches.size(); ++at)
      {
        if (const std::int32_t id = clusters.Add(sketches[at]); isOwn)
        {
          ids[first + at] = id;
        }
      }
      done += static_cast<double>(end - first);
      Together(ranks, [&] { MonitorOf(this).Progress(done / all); });
    }
  }
  std::vector<std::int32_t> order(clusters.All().size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
    order, std::greater(), [&](std::int32_t id) { return clusters.All()[id].count; });
  std::vector<std::int32_t> newIds(order.size());
  for (const std::int32_t id : order)
  {
    newIds[id] = static_cast<std::int32_t>(this->Last->clusters.size());
    this->Last->clusters.push_back(clusters.All()[id]);
  }
  std::ranges::transform(
    ids, ids.begin(), [&](std::int32_t id) { return id < 0 ? id : newIds[id]; });
  this->KeepInputs(true);
}

void vtkClusterFibers::Study(vtkFibletData* fibers, vtkInformationVector**,
  vtkInformationVector* outputs, vtkMultiProcessController* ranks)
{
  constexpr double UsualMillimeters = 10;
  const double distance = this->Distance != 0
    ? this->Distance
    : UsualMillimeters * Millimeter.FactorTo(SpaceOf(fibers).unit);
  if (!this->HasSameInputs(ranks) || this->Last->distance != distance)
  {
    this->Cluster(fibers, distance, ranks);
  }
  const std::vector<FiberClusters::Cluster>& clusters = this->Last->clusters;
  std::vector<bool> isChosen(clusters.size(), this->Clusters.empty());
  for (const int id : this->Clusters)
  {
    if (id < 0 || id >= std::ssize(clusters))
    {
      throw Error("There is no cluster " + std::to_string(id) + " among the " +
        std::to_string(clusters.size()) + ", which count from 0.");
    }
    isChosen[id] = true;
  }
  std::vector<std::int64_t> large;
  std::vector<Vector> nodes;
  std::vector<double> lengths;
  for (std::int64_t id = 0;
       id < std::ssize(clusters) && clusters[id].count >= this->SmallestCluster; ++id)
  {
    large.push_back(id);
    lengths.push_back(0);
    for (int node = 0; node < Sketch::Nodes; ++node)
    {
      nodes.push_back(fibers->GetStore().WorldOrigin() + As<double>(clusters[id].mean.At(node)));
      lengths.back() += node > 0 ? Length(nodes.back() - nodes[nodes.size() - 2]) : 0;
    }
  }
  const auto* ids = static_cast<const std::int32_t*>(this->Last->ids->GetVoidPointer(0));
  std::vector<std::uint64_t> kept;
  for (std::uint64_t fiber = 0; fiber < fibers->GetFibers()->FiberCount(); ++fiber)
  {
    if (ids[fiber] < 0 ? this->Clusters.empty() && this->SmallestCluster <= 1
                       : ids[fiber] < std::ssize(large) && isChosen[ids[fiber]])
    {
      kept.push_back(fiber);
    }
  }
  const vtkNew<vtkFibletData> marked;
  marked->ShallowCopy(fibers);
  marked->GetCellData()->AddArray(this->Last->ids);
  MakeSubset(marked, kept, vtkFibletData::SafeDownCast(vtkDataObject::GetData(outputs)));

  vtkTable* table = vtkTable::GetData(outputs, 1);
  vtkPolyData* lines = vtkPolyData::GetData(outputs, 2);
  SetPoints(nodes, lines);
  lines->SetLines(RunsOf(nodes.size(), Sketch::Nodes));
  for (vtkFieldData* columns :
    std::array<vtkFieldData*, 2>{ table->GetRowData(), lines->GetCellData() })
  {
    AddColumn<std::int64_t>(columns, "ClusterId", large);
    AddColumn<std::int64_t>(
      columns, "Count", large, [&](std::int64_t id) { return clusters[id].count; });
    AddColumn<double>(columns, "Length", lengths);
  }
  AddUnitColumn(table, SpaceOf(fibers));
}
