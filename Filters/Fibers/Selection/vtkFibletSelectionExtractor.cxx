#include "vtkFibletSelectionExtractor.h"

#include "Common/PipelineGuard.h"
#include "Fibers/vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkSelection.h>
#include <vtkSelectionNode.h>
#include <vtkSelector.h>
#include <vtkSignedCharArray.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

using namespace tomotract;

namespace
{

constexpr vtkIdType MaxSearchedPoints = vtkIdType{ 1 } << 29;

std::vector<vtkIdType> ListedPoints(const FiberSet& fibers, std::uint64_t cell, bool exact)
{
  const FiberRef fiber = fibers.Fiber(cell);
  std::vector<vtkIdType> ids(exact ? fiber.PointCount() : 0);
  const auto first = static_cast<vtkIdType>(fibers.FirstPoint(cell));
  std::iota(ids.begin(), ids.end(), first);
  const FibletBlock& block = fiber.block;
  for (auto record = fiber.FirstRecord(); !exact && record < block.starts[fiber.index + 1].record;
       ++record)
  {
    ids.push_back(first + block.codings[record].firstPoint - block.starts[fiber.index].point);
  }
  return ids;
}

/// Gives the array of the cells' original ids.
vtkIdTypeArray* ExtractLines(
  vtkFibletData* input, const std::vector<std::uint64_t>& cells, vtkUnstructuredGrid* output)
{
  const FiberSet& fibers = *input->GetFibers();
  std::uint64_t pointCount = 0;
  for (const std::uint64_t cell : cells)
  {
    pointCount += fibers.Fiber(cell).PointCount();
  }
  const bool exact = pointCount <= vtkFibletSelectionExtractor::MaxExactPoints;

  vtkNew<vtkPoints> points;
  points->SetDataType(fibers.Store().WorldOrigin() == Origin{} ? VTK_FLOAT : VTK_DOUBLE);
  vtkNew<vtkIdTypeArray> pointIds;
  pointIds->SetName("vtkOriginalPointIds");
  vtkNew<vtkIdTypeArray> cellIds;
  cellIds->SetName("vtkOriginalCellIds");
  output->AllocateEstimate(std::ssize(cells), 2);
  output->GetCellData()->CopyAllocate(input->GetCellData(), std::ssize(cells));
  if (exact)
  {
    output->GetPointData()->CopyAllocate(input->GetPointData());
  }
  for (const std::uint64_t fiber : cells)
  {
    std::vector<vtkIdType> line = ListedPoints(fibers, fiber, exact);
    for (vtkIdType& id : line)
    {
      const vtkIdType added = points->InsertNextPoint(input->GetPoint(id));
      if (exact)
      {
        output->GetPointData()->CopyData(input->GetPointData(), id, added);
        pointIds->InsertNextValue(id);
      }
      id = added;
    }
    const auto cell = static_cast<vtkIdType>(fiber);
    output->GetCellData()->CopyData(input->GetCellData(), cell,
      output->InsertNextCell(input->GetCellType(cell), std::ssize(line), line.data()));
    cellIds->InsertNextValue(cell);
  }
  output->SetPoints(points);
  if (exact)
  {
    output->GetPointData()->AddArray(pointIds);
  }
  output->GetCellData()->AddArray(cellIds);
  return cellIds;
}

}

vtkStandardNewMacro(vtkFibletSelectionExtractor);

std::vector<std::uint64_t> vtkFibletSelectionExtractor::SelectedCells(
  vtkFibletData* input, vtkSelection* selection, int piece)
{
  if (!selection || selection->GetNumberOfNodes() == 0 || input->GetNumberOfCells() == 0)
  {
    return {};
  }
  bool isOfOneKind = false;
  const auto association = this->GetAttributeTypeOfSelection(selection, isOfOneKind);
  if (!isOfOneKind || (association != vtkDataObject::CELL && association != vtkDataObject::POINT))
  {
    throw Error("The selection must be either of cells or of points.");
  }
  vtkNew<vtkFibletData> marked;
  marked->ShallowCopy(input);
  std::map<std::string, vtkSignedCharArray*> marks;
  for (unsigned index = 0; index < selection->GetNumberOfNodes(); ++index)
  {
    vtkSelectionNode* node = selection->GetNode(index);
    const std::string name = selection->GetNodeNameAtIndex(index);
    const auto selector = this->NewSelectionOperator(
      static_cast<vtkSelectionNode::SelectionContent>(node->GetContentType()));
    if (!selector)
    {
      throw Error("This kind of selection does not apply to fibers.");
    }
    selector->SetInsidednessArrayName(name);
    selector->Initialize(node);
    selector->Execute(input, marked);
    selector->Finalize();
    auto* inside =
      vtkSignedCharArray::SafeDownCast(marked->GetAttributes(association)->GetArray(name.c_str()));
    if (!inside)
    {
      return {};
    }
    if (node->GetProperties()->Get(vtkSelectionNode::INVERSE()))
    {
      std::transform(inside->Begin(), inside->End(), inside->Begin(), std::logical_not());
    }
    vtkInformation* properties = node->GetProperties();
    if (const int owner = properties->Has(vtkSelectionNode::PROCESS_ID())
          ? properties->Get(vtkSelectionNode::PROCESS_ID())
          : -1;
        owner >= 0 && owner != piece)
    {
      inside->FillValue(0);
    }
    marks[name] = inside;
  }

  const vtkSmartPointer<vtkSignedCharArray> inside = selection->Evaluate(marks);
  std::vector<std::uint64_t> cells;
  for (vtkIdType id = 0; inside && id < inside->GetNumberOfValues(); ++id)
  {
    if (inside->GetValue(id))
    {
      const std::uint64_t cell =
        association == vtkDataObject::CELL ? id : input->GetFibers()->FiberOfPoint(id);
      if (cells.empty() || cells.back() != cell)
      {
        cells.push_back(cell);
      }
    }
  }
  return cells;
}

int vtkFibletSelectionExtractor::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkFibletData* input = vtkFibletData::SafeDownCast(vtkDataObject::GetData(inputs[0]));
  vtkSelection* selection = vtkSelection::GetData(inputs[1]);
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(outputs);
  bool isOfOneKind = false;
  if (!selection || selection->GetNumberOfNodes() == 0)
  {
    return this->Superclass::RequestData(request, inputs, outputs);
  }
  if (!input || !output ||
    this->GetAttributeTypeOfSelection(selection, isOfOneKind) != vtkDataObject::CELL)
  {
    vtkIdType points = 0;
    for (vtkFibletData* block :
      vtkCompositeDataSet::GetDataSets<vtkFibletData>(vtkDataObject::GetData(inputs[0])))
    {
      points += block->GetNumberOfPoints();
    }
    if (points <= MaxSearchedPoints)
    {
      return this->Superclass::RequestData(request, inputs, outputs);
    }
    vtkErrorMacro("Selecting among " << points
                                     << " points would take too much memory. Select cells, of "
                                        "fibers that are in no group of datasets.");
    return 1;
  }
  RunGuarded(this,
    [&]
    {
      const int piece =
        vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outputs->GetInformationObject(0));
      vtkNew<vtkSelectionNode> ids;
      ids->SetFieldType(vtkSelectionNode::CELL);
      ids->SetContentType(vtkSelectionNode::INDICES);
      ids->SetSelectionList(
        ExtractLines(input, this->SelectedCells(input, selection, piece), output));
      vtkSelection::GetData(outputs, 1)->Initialize();
      vtkSelection::GetData(outputs, 1)->AddNode(ids);
      vtkSelection::GetData(outputs, 2)->ShallowCopy(selection);
    });
  return 1;
}
