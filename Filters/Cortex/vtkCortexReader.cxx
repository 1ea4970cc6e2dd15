#include "vtkCortexReader.h"

#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/Formats/CortexReader.h"
#include "CortexOutput.h"
#include "ShownOverlay.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using namespace tomotract::cortex;

vtkStandardNewMacro(vtkCortexReader);

vtkCortexReader::vtkCortexReader()
{
  this->SetNumberOfInputPorts(0);
}

void vtkCortexReader::SetFileName(const char* name)
{
  if (const std::string path = AbsolutePath(name ? name : ""); path != this->FileName)
  {
    this->FileName = path;
    this->Modified();
  }
}

void vtkCortexReader::AddOverlay(const char* name)
{
  if (name && *name)
  {
    this->Overlays.push_back(AbsolutePath(name));
    this->Modified();
  }
}

void vtkCortexReader::ClearOverlays()
{
  this->Overlays.clear();
  this->Modified();
}

vtkStringArray* vtkCortexReader::GetMapNames()
{
  for (const std::string& name : { std::string(), this->ShownMap })
  {
    if (this->MapNames->LookupValue(name) < 0)
    {
      this->MapNames->InsertNextValue(name);
    }
  }
  return this->MapNames;
}

int vtkCortexReader::CanReadFile(const char* name)
{
  return name && MayHoldCortex(name) ? 1 : 0;
}

int vtkCortexReader::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

void vtkCortexReader::Produce(vtkPolyData* output)
{
  if (this->FileName.empty())
  {
    throw Error("FileName is not set.");
  }
  const CortexSurface cortex = ReadCortex(this->FileName,
    { this->Annotation, this->BothHemispheres, this->ScannerSpace,
      { this->Overlays.begin(), this->Overlays.end() } },
    MonitorOf(this));
  Deliver(cortex, output);
  SetSpace(output, RasMillimeters);
  this->MapNames->Initialize();
  this->MapNames->InsertNextValue("");
  for (const Overlay& overlay : cortex.overlays)
  {
    this->MapNames->InsertNextValue(overlay.name);
  }
  const auto shown = this->ShownMap.empty()
    ? cortex.overlays.begin()
    : std::ranges::find(cortex.overlays, this->ShownMap, &Overlay::name);
  if (shown == cortex.overlays.end() && !this->ShownMap.empty())
  {
    throw Error("Shown Map is " + Quote(this->ShownMap) + ", which is no map of the Overlays.");
  }
  if (shown != cortex.overlays.end() && !shown->meaning.IsLabels())
  {
    output->GetPointData()->SetActiveScalars(shown->name.c_str());
    ShowOverlay(output, *shown, this->Threshold < 0 ? ThresholdOf(*shown) : this->Threshold);
  }
}

int vtkCortexReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(info);
  if (info->Get(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER()) <= 0 &&
    !RunGuarded(this, [&] { this->Produce(output); }))
  {
    output->Initialize();
  }
  this->ParcelLegend = ParcelLegendOf(output);
  // A failure would have the executive add a message of its own.
  return 1;
}
