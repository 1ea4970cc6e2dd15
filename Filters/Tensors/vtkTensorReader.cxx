#include "vtkTensorReader.h"

#include "ArrayValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "FileGrid.h"
#include "Images/ImageExtents.h"
#include "Tensors/Core/TensorReader.h"

#include <vtkFieldData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <utility>

using namespace tomotract;

vtkStandardNewMacro(vtkTensorReader);

vtkTensorReader::vtkTensorReader()
{
  this->SetNumberOfInputPorts(0);
}

vtkTensorReader::~vtkTensorReader() = default;

void vtkTensorReader::SetFileName(const char* name)
{
  if (const std::string path = AbsolutePath(name ? name : ""); path != this->FileName)
  {
    this->FileName = path;
    this->Modified();
  }
}

int vtkTensorReader::CanReadFile(const char* name)
{
  return name && MayHoldTensors(name) ? 1 : 0;
}

void vtkTensorReader::Open()
{
  Monitor monitor = MonitorOf(this);
  monitor.Warn = [this](const std::string& message) { this->PendingWarnings.push_back(message); };
  try
  {
    if (this->FileName.empty())
    {
      throw Error("FileName is not set.");
    }
    scan::RawLayout options{ .allowOutsideFiles = this->AllowOutsideFiles };
    if (this->FileAxes != 0)
    {
      options.axes = this->FileAxes == 2 ? scan::PatientAxes::Lps : scan::PatientAxes::None;
    }
    this->File =
      std::make_unique<TensorFile>(this->FileName, static_cast<TensorLayout>(this->Layout),
        static_cast<TensorAxes>(this->Axes), monitor, options);
  }
  catch (const Error& error)
  {
    this->PendingError = error.what();
  }
}

int vtkTensorReader::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  this->File.reset();
  this->PendingError.clear();
  this->PendingWarnings.clear();
  this->SetAbortExecute(0);
  RunGuarded(this, [this] { this->Open(); });
  this->ChosenLayout = this->File ? NameOf(this->File->Layout()) : "";
  this->ChosenAxes = this->File ? this->File->AxesName() : "";

  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  scan::DescribeGrid(this->File ? this->File->Grid() : VoxelGrid{ .size = {} }, info);
  vtkDataObject::SetPointDataActiveScalarInfo(info, VTK_FLOAT, 6);
  return 1;
}

void vtkTensorReader::Produce(vtkInformation* info, vtkImageData* output)
{
  for (const std::string& message : std::exchange(this->PendingWarnings, {}))
  {
    vtkWarningMacro(<< message);
  }
  if (!this->PendingError.empty())
  {
    throw Error(std::exchange(this->PendingError, {}));
  }
  const auto range = this->File ? scan::RequestedRange(this->File->Grid(), info) : std::nullopt;
  if (!range)
  {
    return;
  }
  this->File->RequireRoomFor(*range);
  const bool hasConfidence = this->File->HasConfidence();
  const auto tensors = NewArray({ "Tensors", ScalarType::Float32, 6 }, range->Count());
  const auto confidence =
    NewArray({ "Confidence", ScalarType::Float32, 1 }, hasConfidence ? range->Count() : 0);
  this->File->Read(*range, ValuesOf<float>(tensors), ValuesOf<float>(confidence), MonitorOf(this));

  output->SetExtent(scan::ExtentOf(*range).data());
  output->GetPointData()->SetTensors(tensors);
  // Stock image writers and filters take only the active scalars.
  output->GetPointData()->SetActiveScalars("Tensors");
  if (hasConfidence)
  {
    output->GetPointData()->AddArray(confidence);
  }
  SetTextField(output->GetFieldData(), "TensorLayout", this->ChosenLayout);
  SetTextField(output->GetFieldData(), "TensorAxes", this->ChosenAxes);
  SetSpace(output, this->File->Grid().space);
  SetFileGrid(output, this->File->FileGrid());
}

int vtkTensorReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkImageData* output = vtkImageData::GetData(outputs);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  RunGuarded(this, [&] { this->Produce(outputs->GetInformationObject(0), output); });
  // A failure would have the executive add a message of its own.
  return 1;
}
