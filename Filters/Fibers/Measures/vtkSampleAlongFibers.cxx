#include "vtkSampleAlongFibers.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/ImageGrid.h"
#include "Common/MovedImage.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/Core/Measures/SampleAlongFibers.h"
#include "Fibers/FiberInput.h"
#include "Fibers/ImageInput.h"
#include "Fibers/vtkFibletData.h"
#include "MeasuredArrays.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;

namespace
{

vtkDataArray* ChooseArray(vtkImageData* image, const std::string& name, bool ofCells)
{
  vtkDataSetAttributes* arrays =
    image->GetAttributes(ofCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  vtkDataArray* usual = arrays->GetScalars() ? arrays->GetScalars() : arrays->GetArray(0);
  vtkDataArray* array = name.empty() ? usual : arrays->GetArray(name.c_str());
  if (!LayoutOf(array))
  {
    throw Error(std::string("The image has no ") + (ofCells ? "cell" : "point") +
      " array of numbers" + (name.empty() ? "." : " named \"" + name + "\"."));
  }
  return array;
}

}

vtkStandardNewMacro(vtkSampleAlongFibers);

vtkSampleAlongFibers::vtkSampleAlongFibers()
{
  this->SetNumberOfInputPorts(2);
  GatherInputsOnEveryRank(this, 1);
}

void vtkSampleAlongFibers::SelectScalars(int, int, int, int association, const char* name)
{
  this->ScalarsName = name ? name : "";
  this->ScalarsAreOfCells = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  this->Modified();
}

int vtkSampleAlongFibers::FillInputPortInformation(int port, vtkInformation* info)
{
  // Produce tells the user of a missing image, or of another kind of data.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port);
  return 1;
}

void vtkSampleAlongFibers::Produce(
  vtkInformationVector** inputs, const Piece&, vtkFibletData* output)
{
  output->ShallowCopy(RequireFiblets(vtkDataObject::GetData(inputs[0])));
  vtkDataObject* given = vtkDataObject::GetData(inputs[1]);
  const vtkSmartPointer<vtkImageData> moved = AsImage(given);
  vtkImageData* image = moved ? moved.Get() : RequireImage(given, "Image");
  RequireSameUnit(output, "Input", image, "Image");
  const VoxelLocator grid(GridOf(image, this->ScalarsAreOfCells));
  vtkDataArray* array = ChooseArray(image, this->ScalarsName, this->ScalarsAreOfCells);
  const VoxelValues values{ grid, LayoutOf(array).value(), array->GetVoidPointer(0) };
  if (array->GetNumberOfTuples() != grid.VoxelCount())
  {
    throw Error("The image has " + std::to_string(grid.VoxelCount()) +
      " voxels, but its array has " + std::to_string(array->GetNumberOfTuples()) + " values.");
  }

  std::string name = this->ResultName.empty() ? values.layout.name : this->ResultName;
  name = name.empty() ? "Value" : name;
  const auto add = [&](vtkFieldData* target, const char* prefix, std::uint64_t tuples)
  {
    const std::string fullName = prefix + name;
    const auto floats = AddFloats(target, fullName, tuples, values.layout.components);
    target->GetArray(fullName.c_str())->CopyComponentNames(array);
    return floats;
  };
  const FiberSet& fibers = *output->GetFibers();
  const FiberSamples samples{ add(output->GetCellData(), "Mean", fibers.FiberCount()),
    add(output->GetCellData(), "Min", fibers.FiberCount()),
    add(output->GetCellData(), "Max", fibers.FiberCount()),
    this->PerPoint ? add(output->GetPointData(), "", fibers.PointCount()) : std::span<float>() };
  SampleImage(fibers, values, static_cast<tomotract::Interpolation>(this->Interpolation), samples,
    MonitorOf(this));
}
