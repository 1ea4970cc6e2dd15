#include "vtkCortexPhantom.h"

#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/Phantom/CortexPhantom.h"
#include "Cortex/Core/Phantom/PhantomActivation.h"
#include "CortexData.h"
#include "CortexOutput.h"
#include "Images/ImageExtents.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;
using namespace tomotract::cortex;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace
{

constexpr int SurfaceOutput = 0;
constexpr int MapOutput = 1;

int PortOf(vtkInformation* request)
{
  return request->Get(vtkExecutive::FROM_OUTPUT_PORT());
}

}

vtkStandardNewMacro(vtkCortexPhantom);

vtkCortexPhantom::vtkCortexPhantom()
{
  this->SetNumberOfInputPorts(0);
  this->SetNumberOfOutputPorts(2);
}

int vtkCortexPhantom::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(
    vtkDataObject::DATA_TYPE_NAME(), port == SurfaceOutput ? "vtkPolyData" : "vtkImageData");
  return 1;
}

vtkTypeBool vtkCortexPhantom::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (request->Has(Pipeline::REQUEST_DATA_NOT_GENERATED()) && PortOf(request) >= 0)
  {
    outputs->GetInformationObject(1 - PortOf(request))->Set(Pipeline::DATA_NOT_GENERATED(), 1);
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

int vtkCortexPhantom::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(SurfaceOutput)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  vtkInformation* info = outputs->GetInformationObject(MapOutput);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  scan::DescribeGrid(PhantomActivationGrid(), info);
  vtkDataObject::SetPointDataActiveScalarInfo(info, VTK_FLOAT, 1);
  return 1;
}

void vtkCortexPhantom::ProduceCortex(vtkInformation* info)
{
  if (info->Get(Pipeline::UPDATE_PIECE_NUMBER()) <= 0)
  {
    Deliver(
      PhantomCortex(this->Subdivisions, this->Seed, MonitorOf(this)), vtkPolyData::GetData(info));
    SetSpace(vtkPolyData::GetData(info), RasMillimeters);
    this->ParcelLegend = ParcelLegendOf(vtkPolyData::GetData(info));
  }
}

void vtkCortexPhantom::ProduceActivation(vtkInformation* info)
{
  vtkImageData* output = vtkImageData::GetData(info);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  if (const auto range = scan::RequestedRange(PhantomActivationGrid(), info))
  {
    const FloatVolume map = PhantomActivation(this->Seed);
    output->SetExtent(scan::ExtentOf({ {}, map.grid.size }).data());
    output->GetPointData()->SetScalars(ArrayOf("Intensity", map.values));
    output->Crop(scan::ExtentOf(*range).data());
    SetSpace(output, RasMillimeters);
  }
}

int vtkCortexPhantom::RequestData(
  vtkInformation* request, vtkInformationVector**, vtkInformationVector* outputs)
{
  if (PortOf(request) != MapOutput)
  {
    RunGuarded(this, [&] { this->ProduceCortex(outputs->GetInformationObject(SurfaceOutput)); });
  }
  if (PortOf(request) != SurfaceOutput)
  {
    RunGuarded(this, [&] { this->ProduceActivation(outputs->GetInformationObject(MapOutput)); });
  }
  // A failure would have the executive add a message of its own.
  return 1;
}
