#include "vtkBundleProfile.h"

#include "Common/ImageValues.h"
#include "Common/MeaningFields.h"
#include "Common/MovedImage.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Fibers/Core/Studies/BundleProfile.h"
#include "Fibers/vtkFibletData.h"
#include "Polylines.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <numbers>

using namespace tomotract;

namespace
{

struct ProfileNode
{
  std::int64_t number = 0;
  double mean = 0;
  double deviation = 0;
  std::int64_t count = 0;
  Vector position{};
  /// The root mean square distance of the fibers from it.
  double radius = 0;
  double distance = 0;
};

/// For values that consist of nothing but such numbers.
template <typename To, typename From>
std::vector<To> Regrouped(const std::vector<From>& values)
{
  std::vector<To> regrouped(values.size() * sizeof(From) / sizeof(To));
  std::ranges::copy(
    std::as_bytes(std::span(values)), std::as_writable_bytes(std::span(regrouped)).begin());
  return regrouped;
}

std::vector<ProfileNode> NodesOf(std::span<const NodeSums> sums, const Vector& origin)
{
  std::vector<ProfileNode> nodes;
  for (const NodeSums& sum : sums)
  {
    const double mean = sum.value / sum.count;
    const Vector middle = sum.position * (1 / sum.fibers);
    nodes.push_back({ std::ssize(nodes), mean,
      std::sqrt(std::max(sum.squaredValue / sum.count - mean * mean, 0.0)), std::llround(sum.count),
      origin + middle, std::sqrt(std::max(sum.squaredPosition / sum.fibers - Squared(middle), 0.0)),
      nodes.empty() ? 0
                    : nodes.back().distance + Length(origin + middle - nodes.back().position) });
  }
  return nodes;
}

void ListNodes(std::span<const ProfileNode> nodes, vtkFieldData* columns)
{
  AddColumn<std::int64_t>(columns, "Node", nodes, &ProfileNode::number);
  AddColumn<double>(columns, "Mean", nodes, &ProfileNode::mean);
  AddColumn<double>(columns, "StandardDeviation", nodes, &ProfileNode::deviation);
}

/// About eleven, from the first node to the last.
void WriteRings(std::span<const ProfileNode> nodes, vtkPolyData* output)
{
  constexpr int Sides = 40;
  std::vector<Vector> places;
  std::vector<ProfileNode> owners;
  const std::size_t step = (nodes.size() + 9) / 10;
  for (std::size_t next = 0; next < nodes.size() - 1 + step; next += step)
  {
    const std::size_t at = std::min(next, nodes.size() - 1);
    const Vector along =
      nodes[std::min(at + 1, nodes.size() - 1)].position - nodes[at - (at > 0 ? 1 : 0)].position;
    const Matrix3 frame = FrameAbout(Squared(along) > 0 ? Unit(along) : Vector{ 0, 0, 1 });
    const double radius =
      std::clamp(2 * nodes[at].radius, 0.02 * nodes.back().distance, 0.25 * nodes.back().distance);
    for (int side = 0; side <= Sides; ++side)
    {
      const double turn = 2 * std::numbers::pi * side / Sides;
      places.push_back(
        nodes[at].position + (frame[0] * std::cos(turn) + frame[1] * std::sin(turn)) * radius);
      owners.push_back(nodes[at]);
    }
  }
  SetPoints(places, output);
  output->SetLines(RunsOf(places.size(), Sides + 1));
  ListNodes(owners, output->GetPointData());
  output->GetPointData()->SetActiveScalars("Node");
}

}

vtkStandardNewMacro(vtkBundleProfile);

vtkBundleProfile::vtkBundleProfile()
  : vtkFiberStudy(2, { "vtkPolyData", "vtkTable", "vtkPolyData" })
{
}

vtkBundleProfile::~vtkBundleProfile() = default;

void vtkBundleProfile::Study(vtkFibletData* fibers, vtkInformationVector** inputs,
  vtkInformationVector* outputs, vtkMultiProcessController* ranks)
{
  constexpr std::uint64_t EnoughFibers = 5000;
  const FiberSet& own = *fibers->GetFibers();
  const std::uint64_t step =
    OverRanks(ranks, own.FiberCount(), vtkCommunicator::SUM_OP) / EnoughFibers + 1;
  const std::vector<float> some =
    FromAll(ranks, Regrouped<float>(SketchesOf(own, 0, own.FiberCount(), step)));
  std::vector<double> sums;
  FloatVolume image;
  Together(ranks,
    [&]
    {
      RequireSameUnit(fibers, "Input", vtkDataObject::GetData(inputs[1]), "Image");
      if (const vtkSmartPointer<vtkImageData> given = AsImage(vtkDataObject::GetData(inputs[1]));
          given && given->GetPointData()->GetScalars() &&
          MeaningOf(given->GetFieldData(), given->GetPointData()->GetScalars()->GetName())
            .IsLabels())
      {
        throw Error("Image holds labels, whose mean says nothing.");
      }
      image = FloatsOfImage(vtkDataObject::GetData(inputs[1]), "Image");
      sums = Regrouped<double>(SumAlong(
        own, CourseOf(Regrouped<Sketch>(some)), image, this->NumberOfNodes, MonitorOf(this)));
    });
  AddOverRanks(ranks, sums);
  const std::vector<ProfileNode> nodes =
    NodesOf(Regrouped<NodeSums>(sums), own.Store().WorldOrigin());
  if (std::ranges::max(nodes, {}, &ProfileNode::count).count == 0)
  {
    throw Error("The image has no value on any fiber. " +
      VoxelLocator(image.grid).DescribeMiss(own.WorldBounds()));
  }
  const NodeSums middle = Regrouped<NodeSums>(sums)[nodes.size() / 2];
  if (middle.count < 0.8 * middle.fibers && RankIndex(ranks) == 0)
  {
    MonitorOf(this).Warn("At the middle node, the image has no value for " +
      std::to_string(std::lround(100 - 100 * middle.count / middle.fibers)) +
      "% of the fibers. If it is in another space, use Apply Transform first.");
  }

  vtkPolyData* line = vtkPolyData::GetData(outputs);
  std::vector<Vector> places(nodes.size());
  std::ranges::transform(nodes, places.begin(), &ProfileNode::position);
  SetPoints(places, line);
  line->SetLines(RunsOf(places.size(), places.size()));
  ListNodes(nodes, line->GetPointData());
  line->GetPointData()->SetActiveScalars("Node");

  vtkTable* table = vtkTable::GetData(outputs, 1);
  vtkFieldData* columns = table->GetRowData();
  ListNodes(nodes, columns);
  AddColumn<double>(
    columns, "Lower", nodes, [](const ProfileNode& node) { return node.mean - node.deviation; });
  AddColumn<double>(
    columns, "Upper", nodes, [](const ProfileNode& node) { return node.mean + node.deviation; });
  AddColumn<std::int64_t>(columns, "Count", nodes, &ProfileNode::count);
  AddColumn<double>(columns, "Distance", nodes, &ProfileNode::distance);
  AddColumn<Vector>(columns, "Place", places);
  AddUnitColumn(table, SpaceOf(fibers));
  WriteRings(nodes, vtkPolyData::GetData(outputs, 2));
}
