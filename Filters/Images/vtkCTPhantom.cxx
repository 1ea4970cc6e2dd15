#include "vtkCTPhantom.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "ImageExtents.h"
#include "Images/Core/Memory.h"
#include "Images/Core/Phantom/CTPhantom.h"
#include "Images/Core/Phantom/PartSurface.h"

#include <vtkCellArray.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cstring>

using namespace tomotract;
using namespace tomotract::scan;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace
{

constexpr int ScanPort = 0;
constexpr int SurfacePort = 1;
constexpr double SurfaceToleranceVoxels = 0.004;

bool IsAskedFor(int port, vtkInformation* request)
{
  const int asked = request->Get(vtkExecutive::FROM_OUTPUT_PORT());
  return asked < 0 || asked == port;
}

ArrayLayout IntensityOf(const CtPhantom& phantom)
{
  return { "Intensity", phantom.Header().type };
}

}

vtkStandardNewMacro(vtkCTPhantom);

vtkCTPhantom::vtkCTPhantom()
{
  this->SetNumberOfInputPorts(0);
  this->SetNumberOfOutputPorts(2);
}

vtkCTPhantom::~vtkCTPhantom() = default;

int vtkCTPhantom::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == ScanPort ? "vtkImageData" : "vtkPolyData");
  return 1;
}

vtkTypeBool vtkCTPhantom::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  for (const int port : { ScanPort, SurfacePort })
  {
    if (request->Has(Pipeline::REQUEST_DATA_NOT_GENERATED()) && !IsAskedFor(port, request))
    {
      outputs->GetInformationObject(port)->Set(Pipeline::DATA_NOT_GENERATED(), 1);
    }
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkCTPhantom::Prepare()
{
  this->Phantom = std::make_unique<CtPhantom>(
    CtPhantomOptions{ .part = { .body = static_cast<PartOptions::Body>(this->Part),
                        .orientation = std::to_array(this->Orientation),
                        .position = std::to_array(this->Position),
                        .boreDiameter = this->BoreDiameter,
                        .pinDiameter = this->PinDiameter,
                        .pores = this->NumberOfPores,
                        .poreRadius = this->PoreRadius,
                        .poreSeed = static_cast<std::uint32_t>(this->PoreSeed) },
      .size = { this->Dimensions[0], this->Dimensions[1], this->Dimensions[2] },
      .spacing = std::to_array(this->Spacing),
      .blurVoxels = this->Blur,
      .airValue = this->AirValue,
      .materialValue = this->MaterialValue,
      .cupping = this->Cupping,
      .cuppingDepthMm = this->CuppingDepth,
      .drift = this->Drift,
      .noise = this->Noise,
      .seed = static_cast<std::uint32_t>(this->Seed),
      .type = static_cast<ScalarType>(this->DataType),
      .pinDensity = this->PinDensity,
      .scanner = this->Project ? std::optional(ScannerOptions{ this->Attenuation, this->Hardening,
                                   this->Photons, this->GainError })
                               : std::nullopt });
}

int vtkCTPhantom::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(ScanPort);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  outputs->GetInformationObject(SurfacePort)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  this->Phantom.reset();
  if (!RunGuarded(this, [this] { this->Prepare(); }))
  {
    DescribeGrid({ .size = {} }, info);
    return 1;
  }
  DescribeGrid(this->Phantom->Header().storedGrid, info);
  vtkDataObject::SetPointDataActiveScalarInfo(
    info, NewArray(IntensityOf(*this->Phantom), 0)->GetDataType(), 1);
  return 1;
}

void vtkCTPhantom::ProduceScan(vtkInformation* info)
{
  vtkImageData* output = vtkImageData::GetData(info);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  const std::optional<VoxelRange> range =
    this->Phantom ? RequestedRange(this->Phantom->Header().storedGrid, info) : std::nullopt;
  if (!range)
  {
    return;
  }
  const ArrayLayout layout = IntensityOf(*this->Phantom);
  RequireMemory(
    static_cast<double>(range->Count() * layout.TupleSize()), this->Phantom->Header().path);
  const auto intensity = NewArray(layout, range->Count());
  this->Phantom->Fill(*range, BytesOf(intensity), MonitorOf(this));
  output->SetExtent(ExtentOf(*range).data());
  output->GetPointData()->SetScalars(intensity);
  SetSpace(output, this->Phantom->Header().storedGrid.space);
}

void vtkCTPhantom::ProduceSurface(vtkInformation* info)
{
  if (!this->Phantom || info->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0)
  {
    return;
  }
  const VoxelGrid& grid = this->Phantom->Header().storedGrid;
  const PreciseMesh mesh =
    SurfaceOf(this->Phantom->Part(), SurfaceToleranceVoxels * LeastSpacing(grid));
  const auto arrayOf = [](const ArrayLayout& layout, std::size_t tuples, const void* values)
  {
    auto array = NewArray(layout, tuples);
    std::memcpy(BytesOf(array).data(), values, BytesOf(array).size());
    return array;
  };
  vtkNew<vtkPoints> points;
  points->SetData(
    arrayOf({ "Points", ScalarType::Float64, 3 }, mesh.points.size(), mesh.points.data()));
  vtkNew<vtkCellArray> triangles;
  triangles->SetData(
    3, arrayOf({ "", ScalarType::Int32 }, 3 * mesh.triangles.size(), mesh.triangles.data()));
  vtkPolyData::GetData(info)->SetPoints(points);
  vtkPolyData::GetData(info)->SetPolys(triangles);
  SetSpace(vtkPolyData::GetData(info), grid.space);
}

int vtkCTPhantom::RequestData(
  vtkInformation* request, vtkInformationVector**, vtkInformationVector* outputs)
{
  if (IsAskedFor(ScanPort, request))
  {
    RunGuarded(this, [&] { this->ProduceScan(outputs->GetInformationObject(ScanPort)); });
  }
  if (IsAskedFor(SurfacePort, request))
  {
    RunGuarded(this, [&] { this->ProduceSurface(outputs->GetInformationObject(SurfacePort)); });
  }
  // A failure would have the executive add a message of its own.
  return 1;
}
