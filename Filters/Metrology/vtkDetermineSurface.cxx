#include "vtkDetermineSurface.h"

#include "Common/ArrayConversion.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "InputVolumes.h"
#include "MeshOutput.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/Determination/DetermineSurface.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;
using namespace tomotract::metrology;

namespace
{

void AddField(
  vtkPolyData* output, const char* name, const std::vector<double>& values, int components = 1)
{
  vtkNew<vtkDoubleArray> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  for (const double value : values)
  {
    array->InsertNextValue(value);
  }
  output->GetFieldData()->AddArray(array);
}

}

vtkStandardNewMacro(vtkDetermineSurface);

vtkDetermineSurface::vtkDetermineSurface()
{
  RunWholeOnFirstRank(this);
}

int vtkDetermineSurface::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkDetermineSurface::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  SurfaceOptions options;
  options.method = static_cast<SurfaceMethod>(this->Method);
  options.refines = this->Refine;
  options.restoresEdges = this->SharpEdges;
  options.correctsArtifacts = this->CorrectArtifacts;
  options.material = this->Material;
  options.threshold = this->UseThreshold ? this->Threshold : options.threshold;
  options.smallestVolume = this->SmallestVolume;
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  const auto determine = [&]
  {
    auto volume = VolumeOf(this, vtkDataObject::GetData(inputs[0]), this->Level);
    const VoxelGrid grid = volume->Grid();
    DeterminedSurface surface = DetermineSurface(*volume, options, MonitorOf(this));
    volume.reset();
    const auto isOnCap = [&](Point point) { return IsOnCap(point, grid.size); };
    if (std::ranges::any_of(surface.mesh.points, isOnCap))
    {
      const auto flags = NewArray({ OnBorderName, ScalarType::UInt8 }, surface.mesh.points.size());
      std::ranges::transform(
        surface.mesh.points, static_cast<std::uint8_t*>(flags->GetVoidPointer(0)), isOnCap);
      output->GetPointData()->AddArray(flags);
    }
    WriteMesh(std::move(surface.mesh), grid, output);
    SetSpace(output, SpaceOf(vtkDataObject::GetData(inputs[0])));
    AddField(output, "Threshold", { surface.threshold });
    if (surface.blur != Point{})
    {
      AddField(output, "Blur", { surface.blur[0], surface.blur[1], surface.blur[2] }, 3);
      AddField(output, "MaterialValues", surface.materials);
      vtkNew<vtkStringArray> corrections;
      corrections->SetName("Corrections");
      for (const std::string& text :
        surface.corrections.empty() ? std::vector<std::string>{ "None" } : surface.corrections)
      {
        corrections->InsertNextValue(text);
      }
      output->GetFieldData()->AddArray(corrections);
    }
  };
  RunGuarded(this, determine);
  return 1;
}
