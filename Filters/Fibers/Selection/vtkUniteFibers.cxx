#include "vtkUniteFibers.h"

#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "FiberSubset.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/FiberInput.h"
#include "Fibers/vtkFibletData.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>

using namespace tomotract;

namespace
{

/// A fiber of the union, and where its values come from.
struct Member
{
  std::uint64_t storeFiber;
  std::size_t input;
  std::uint64_t cell;
};

std::vector<vtkFibletData*> SubsetsOfOneStore(vtkInformationVector* connections)
{
  std::vector<vtkFibletData*> inputs;
  for (int index = 0; index < connections->GetNumberOfInformationObjects(); ++index)
  {
    vtkFibletData* input = RequireFiblets(vtkDataObject::GetData(connections, index));
    // A filter that failed leaves an empty store, and has given its own message.
    if (input->GetStore().FiberCount() == 0)
    {
      continue;
    }
    if (!inputs.empty() && &input->GetStore() != &inputs.front()->GetStore())
    {
      throw Error("The inputs must be selections from one reader or source, but input " +
        std::to_string(index + 1) + " is from another. To join different tractograms, use Decode " +
        "Fibers, Append Geometry and Compress Fibers.");
    }
    inputs.push_back(input);
  }
  return inputs;
}

std::vector<Member> FindMembers(const std::vector<vtkFibletData*>& inputs, const Monitor& monitor)
{
  std::vector<Member> members;
  for (std::size_t input = 0; input < inputs.size(); ++input)
  {
    monitor.Progress(static_cast<double>(input) / static_cast<double>(inputs.size()));
    const FiberSet& fibers = *inputs[input]->GetFibers();
    const auto earlier = std::ssize(members);
    for (std::uint64_t cell = 0; cell < fibers.FiberCount(); ++cell)
    {
      members.push_back({ fibers.StoreFiber(cell), input, cell });
    }
    std::inplace_merge(members.begin(), members.begin() + earlier, members.end(),
      [](const Member& a, const Member& b) { return a.storeFiber < b.storeFiber; });
    members.erase(std::unique(members.begin(), members.end(),
                    [](const Member& a, const Member& b) { return a.storeFiber == b.storeFiber; }),
      members.end());
  }
  return members;
}

/// One for each input, or none unless they all have an array of this name, type and width.
std::vector<vtkAbstractArray*> ArraysLike(
  vtkAbstractArray* model, const std::vector<vtkFibletData*>& inputs, int association)
{
  std::vector<vtkAbstractArray*> arrays;
  for (vtkFibletData* input : inputs)
  {
    vtkAbstractArray* array = input->GetAttributes(association)->GetAbstractArray(model->GetName());
    if (!array || array->GetDataType() != model->GetDataType() ||
      array->GetNumberOfComponents() != model->GetNumberOfComponents() ||
      array->GetNumberOfTuples() < input->GetNumberOfElements(association))
    {
      return {};
    }
    arrays.push_back(array);
  }
  return arrays;
}

void UniteArrays(const std::vector<vtkFibletData*>& inputs, const std::vector<Member>& members,
  int association, const Monitor& monitor, vtkFibletData* output)
{
  const bool ofCells = association == vtkDataObject::CELL;
  vtkDataSetAttributes* models = inputs.front()->GetAttributes(association);
  for (int index = 0; index < models->GetNumberOfArrays(); ++index)
  {
    monitor.Progress(static_cast<double>(index) / models->GetNumberOfArrays());
    vtkAbstractArray* model = models->GetAbstractArray(index);
    const std::vector<vtkAbstractArray*> sources = ArraysLike(model, inputs, association);
    if (sources.empty())
    {
      continue;
    }
    const auto united = vtk::TakeSmartPointer(model->NewInstance());
    united->SetName(model->GetName());
    united->SetNumberOfComponents(model->GetNumberOfComponents());
    united->CopyComponentNames(model);
    united->CopyInformation(model->GetInformation());
    united->SetNumberOfTuples(ofCells ? output->GetNumberOfCells() : output->GetNumberOfPoints());
    vtkIdType next = 0;
    for (const Member& member : members)
    {
      const FiberSet& fibers = *inputs[member.input]->GetFibers();
      const vtkIdType count = ofCells ? 1 : fibers.Fiber(member.cell).PointCount();
      const std::uint64_t first = ofCells ? member.cell : fibers.FirstPoint(member.cell);
      united->InsertTuples(next, count, static_cast<vtkIdType>(first), sources[member.input]);
      next += count;
    }
    const int place = output->GetAttributes(association)->AddArray(united);
    if (const int role = models->IsArrayAnAttribute(index); role >= 0)
    {
      output->GetAttributes(association)->SetActiveAttribute(place, role);
    }
  }
}

}

vtkStandardNewMacro(vtkUniteFibers);

vtkUniteFibers::vtkUniteFibers()
{
  this->SetNumberOfInputPorts(1);
}

int vtkUniteFibers::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_REPEATABLE(), 1);
  return 1;
}

void vtkUniteFibers::Produce(
  vtkInformationVector** connections, const Piece&, vtkFibletData* output)
{
  output->Initialize();
  const std::vector<vtkFibletData*> inputs = SubsetsOfOneStore(connections[0]);
  if (inputs.empty())
  {
    return;
  }
  const Monitor monitor = MonitorOf(this);
  const std::vector<Member> members = FindMembers(inputs, PartOf(monitor, 0, 0.3));
  std::vector<std::uint64_t> storeFibers;
  storeFibers.reserve(members.size());
  for (const Member& member : members)
  {
    storeFibers.push_back(member.storeFiber);
  }
  const FiberSet whole(inputs.front()->GetFibers()->SharedStore());
  output->SetFibers(
    std::make_shared<FiberSet>(whole.Subset(storeFibers)), inputs.front()->GetProvenance());
  UniteArrays(inputs, members, vtkDataObject::CELL, PartOf(monitor, 0.3, 0.5), output);
  UniteArrays(inputs, members, vtkDataObject::POINT, PartOf(monitor, 0.5, 1), output);
  output->GetFieldData()->PassData(inputs.front()->GetFieldData());
  AddPointCount(output);
}
