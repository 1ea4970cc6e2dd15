#include "vtkCortexReader.h"

#include "Common/Core/Io/InputFile.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/Formats/CortexReader.h"
#include "CortexOutput.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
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
  Deliver(ReadCortex(this->FileName,
            { this->Annotation, this->BothHemispheres, this->ScannerSpace }, MonitorOf(this)),
    output);
  SetSpace(output, RasMillimeters);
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
