#include "vtkThresholdFibers.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/PipelineGuard.h"
#include "Fibers/vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkObjectFactory.h>

using namespace tomotract;

namespace
{

vtkDataArray* RequireCellArray(vtkFibletData* input, const std::string& name)
{
  vtkCellData* cells = input->GetCellData();
  if (vtkDataArray* array = cells->GetArray(name.c_str());
      array && array->GetNumberOfTuples() >= input->GetNumberOfCells())
  {
    return array;
  }
  std::string known;
  for (int index = 0; index < cells->GetNumberOfArrays(); ++index)
  {
    if (vtkDataArray* array = cells->GetArray(index); array && array->GetName())
    {
      known += (known.empty() ? " They have " : ", ") + std::string(array->GetName());
    }
  }
  throw Error("The fibers have no cell array \"" + name + "\" with a number for each." + known +
    (known.empty() ? "" : "."));
}

double ValueOf(vtkDataArray* array, vtkIdType tuple, int component)
{
  if (component < array->GetNumberOfComponents())
  {
    return array->GetComponent(tuple, component);
  }
  double squared = 0;
  for (int index = 0; index < array->GetNumberOfComponents(); ++index)
  {
    const double value = array->GetComponent(tuple, index);
    squared += value * value;
  }
  return std::sqrt(squared);
}

}

vtkStandardNewMacro(vtkThresholdFibers);

void vtkThresholdFibers::SetScalars(int, int, int, int, const char* name)
{
  this->Scalars = name ? name : "";
  this->Modified();
}

std::vector<std::uint64_t> vtkThresholdFibers::Choose(vtkFibletData* input, const Piece&)
{
  const vtkIdType count = input->GetNumberOfCells();
  if (count == 0)
  {
    // ParaView offers no array and no range for an empty selection.
    return {};
  }
  vtkDataArray* array = RequireCellArray(input, this->Scalars);
  const int components = array->GetNumberOfComponents();
  const int component = components == 1 ? 0 : this->Component;
  if (component < 0 || component > components)
  {
    throw Error("\"" + this->Scalars + "\" has no component " + std::to_string(component) +
      ". They count from 0, and " + std::to_string(components) + " is the magnitude.");
  }
  if (!(this->LowerThreshold <= this->UpperThreshold))
  {
    throw Error("No value is between the lower threshold of " + NumberText(this->LowerThreshold) +
      " and the upper threshold of " + NumberText(this->UpperThreshold) + ".");
  }
  const Monitor monitor = MonitorOf(this);
  std::vector<std::uint64_t> cells;
  for (vtkIdType cell = 0; cell < count; ++cell)
  {
    if (cell % 65536 == 0)
    {
      monitor.Progress(static_cast<double>(cell) / static_cast<double>(count));
    }
    const double value = ValueOf(array, cell, component);
    if ((value >= this->LowerThreshold && value <= this->UpperThreshold) != this->Invert)
    {
      cells.push_back(cell);
    }
  }
  return cells;
}
