#include "vtkScanReader.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "ImageExtents.h"
#include "Images/Core/Background.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/ConversionAdvice.h"
#include "Images/Core/Memory.h"
#include "Images/Core/NanReplacement.h"
#include "Images/Core/Resampling.h"
#include "Images/Core/ScanFiles.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <cstring>
#include <utility>

using namespace tomotract;
using namespace tomotract::scan;

struct vtkScanReader::OpenedScan
{
  std::shared_ptr<const ScanSource> source;
  /// In world space, and in the file's order of voxels.
  VoxelGrid fileGrid;
  Reordering order;
  std::optional<Interpolation> interpolation;
  VoxelGrid outputGrid;
  ArrayLayout layout;
  bool wasFoundTooLarge = false;
  /// For resampling. It is found with the first piece, and is the same for all.
  std::vector<double> background{};
};

namespace
{

/// Tensors and gradient tables refer to the file's axes, which reordering hides.
vtkSmartPointer<vtkDataArray> NewMatrixArray(const VoxelGrid& fileGrid)
{
  auto array = NewArray({ "FileVoxelToWorld", ScalarType::Float64, 4 }, 4);
  std::memcpy(BytesOf(array).data(), fileGrid.Matrix().data(), BytesOf(array).size());
  return array;
}

vtkSmartPointer<vtkDataArray> NewGradientArray(const std::vector<Gradient>& gradients)
{
  auto array = NewArray({ "DiffusionGradients", ScalarType::Float64, 4 }, gradients.size());
  vtkIdType volume = 0;
  for (const auto& [direction, bValue] : gradients)
  {
    array->SetTuple4(volume++, direction[0], direction[1], direction[2], bValue);
  }
  return array;
}

}

vtkStandardNewMacro(vtkScanReader);

vtkScanReader::vtkScanReader()
{
  this->SetNumberOfInputPorts(0);
}

vtkScanReader::~vtkScanReader() = default;

int vtkScanReader::CanReadFile(const char* name)
{
  return name && IsBestReadAsScan(name) ? 1 : 0;
}

void vtkScanReader::AddFileName(const char* name)
{
  if (name && *name)
  {
    this->FileNames.push_back(AbsolutePath(name).string());
    this->Modified();
  }
}

void vtkScanReader::RemoveAllFileNames()
{
  this->FileNames.clear();
  this->Modified();
}

void vtkScanReader::SetLabelTable(const char* name)
{
  const std::string path = AbsolutePath(name ? name : "").string();
  if (std::exchange(this->LabelTableFile, path) != path)
  {
    this->Modified();
  }
}

int vtkScanReader::GetIsRaw()
{
  return !this->FileNames.empty() && MayBeRaw(this->FileNames.front()) ? 1 : 0;
}

RawLayout vtkScanReader::Layout() const
{
  if (this->HeaderBytes < 0)
  {
    throw Error("HeaderBytes is negative.");
  }
  RawLayout layout{ .headerBytes = static_cast<std::uint64_t>(this->HeaderBytes) };
  if (const Index size{ this->Dimensions[0], this->Dimensions[1], this->Dimensions[2] };
      size != Index{})
  {
    layout.size = size;
  }
  if (this->DataType != TypeInName)
  {
    layout.type = static_cast<ScalarType>(this->DataType);
  }
  if (this->ByteOrder != OrderInName)
  {
    layout.bigEndian = this->ByteOrder == BigEndian;
  }
  if (const Vector spacing = std::to_array(this->Spacing); spacing != Vector{})
  {
    layout.spacing = spacing;
  }
  if (this->FileAxes != Automatic)
  {
    layout.axes = this->FileAxes == Lps ? PatientAxes::Lps : PatientAxes::None;
  }
  layout.allowOutsideFiles = this->AllowOutsideFiles;
  layout.labelTable = this->LabelTableFile;
  return layout;
}

std::shared_ptr<const ScanSource> vtkScanReader::SourceBehind(vtkAlgorithm* consumer)
{
  // ParaView puts a filter that changes nothing behind every output.
  vtkAlgorithm* producer = consumer;
  do
  {
    producer =
      producer->GetTotalNumberOfInputConnections() > 0 ? producer->GetInputAlgorithm() : nullptr;
  } while (producer && producer->IsA("vtkPVPostFilter"));
  const vtkScanReader* reader = SafeDownCast(producer);
  return reader && reader->Scan && !reader->Scan->interpolation ? reader->Scan->source : nullptr;
}

const ScanHeader* vtkScanReader::HeaderUpstreamOf(vtkAlgorithm* consumer)
{
  vtkAlgorithm* producer = consumer;
  while (producer->GetNumberOfInputPorts() > 0 && producer->GetNumberOfInputConnections(0) > 0)
  {
    producer = producer->GetInputAlgorithm();
  }
  const vtkScanReader* reader = SafeDownCast(producer);
  return reader && reader->Scan ? &reader->Scan->source->Header() : nullptr;
}

void vtkScanReader::Open()
{
  if (this->FileNames.empty())
  {
    throw Error("FileName is not set.");
  }
  Monitor monitor = MonitorOf(this);
  monitor.Warn = [this](const std::string& warning) { this->PendingWarnings.push_back(warning); };
  auto source =
    OpenScanFiles({ this->FileNames.begin(), this->FileNames.end() }, monitor, this->Layout());
  if (this->ReplaceNaN)
  {
    source = WithZeroForNan(std::move(source));
  }
  ScanHeader header = source->Header();
  const VoxelGrid fileGrid = header.WorldGrid();
  const Reordering order(fileGrid);
  header.storedGrid = order.grid;
  std::optional<Interpolation> interpolation;
  if (this->Resample != NoResampling && !order.grid.IsAlongWorldAxes())
  {
    interpolation = this->Resample == Linear ? Interpolation::Linear : Interpolation::Nearest;
    header.storedGrid = GridAlongWorldAxes(order.grid);
    header.type = ResampledType(header.type, *interpolation);
    header.Validate();
  }
  this->Scan = std::make_unique<OpenedScan>(
    OpenedScan{ std::move(source), fileGrid, order, interpolation, header.storedGrid,
      { "Intensity", header.type, static_cast<std::uint32_t>(header.components) } });
}

int vtkScanReader::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  this->Scan.reset();
  this->SetAbortExecute(0);
  this->PendingError.clear();
  this->PendingWarnings.clear();
  RunGuarded(this,
    [this]
    {
      try
      {
        this->Open();
      }
      catch (const OutsideFile& error)
      {
        this->PendingError = error.what();
      }
      catch (const Error& error)
      {
        if (!this->GetIsRaw())
        {
          throw;
        }
        this->PendingError = error.what();
      }
    });
  if (!this->Scan)
  {
    DescribeGrid({ .size = {} }, info);
    return 1;
  }
  DescribeGrid(this->Scan->outputGrid, info);
  const ArrayLayout& layout = this->Scan->layout;
  vtkDataObject::SetPointDataActiveScalarInfo(
    info, NewArray(layout, 0)->GetDataType(), static_cast<int>(layout.components));
  return 1;
}

void vtkScanReader::Produce(vtkInformation* info, vtkImageData* output)
{
  OpenedScan& scan = *this->Scan;
  const std::optional<VoxelRange> requested = RequestedRange(scan.outputGrid, info);
  if (!requested)
  {
    return;
  }
  const VoxelRange& range = *requested;
  RequireMemory(
    static_cast<double>(range.Count() * scan.layout.TupleSize()), this->FileNames.front());
  const auto intensity = NewArray(scan.layout, range.Count());
  const Monitor monitor = MonitorOf(this);
  if (scan.interpolation)
  {
    const double surveyShare = scan.background.empty() ? 0.2 : 0;
    if (scan.background.empty())
    {
      scan.background = BackgroundOf(*scan.source, PartOf(monitor, 0, surveyShare));
    }
    ReadResampled(*scan.source, scan.order, scan.outputGrid, range, *scan.interpolation,
      scan.background, BytesOf(intensity), PartOf(monitor, surveyShare, 1));
  }
  else
  {
    ReadReordered(*scan.source, scan.order, range, BytesOf(intensity), monitor);
  }
  output->SetExtent(ExtentOf(range).data());
  output->GetPointData()->SetScalars(intensity);
  output->GetFieldData()->AddArray(NewMatrixArray(scan.fileGrid));
  if (const ScanHeader& header = scan.source->Header(); !header.gradients.empty())
  {
    output->GetFieldData()->AddArray(NewGradientArray(header.WorldGradients()));
  }
}

/// A scan that is too large stays open, so that what streams it can still ask for its parts.
void vtkScanReader::ProduceOrAdvise(vtkInformation* info, vtkImageData* output)
{
  try
  {
    this->Produce(info, output);
  }
  catch (const TooLarge& error)
  {
    if (!std::exchange(this->Scan->wasFoundTooLarge, true))
    {
      RawLayout layout = this->Layout();
      if (const VoxelGrid& grid = this->Scan->fileGrid; layout.spacing)
      {
        layout.spacing = { grid.Spacing(0), grid.Spacing(1), grid.Spacing(2) };
      }
      // The message window shows only the start of the first line until it is unfolded.
      vtkErrorMacro(<< "Too large to load: apply Build Octree, or Save Data as .ome.zarr.\n"
                    << error.what() << ". Both of those stream it, and so does this command:\n  "
                    << ConversionCommand(this->FileNames.front(), layout));
    }
  }
}

int vtkScanReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkImageData* output = vtkImageData::GetData(outputs);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  // What streams a scan that is too large needs its space all the same.
  SetSpace(output, this->Scan ? this->Scan->fileGrid.space : Space{});
  if (const OpenedScan* scan = this->Scan.get())
  {
    const Meaning& meaning = scan->source->Header().meaning;
    const bool isBlended = meaning.IsLabels() && scan->interpolation == Interpolation::Linear;
    SetMeaning(output->GetFieldData(), isBlended ? Meaning{} : meaning);
  }
  for (const std::string& warning : std::exchange(this->PendingWarnings, {}))
  {
    vtkWarningMacro(<< warning);
  }
  if (!this->PendingError.empty())
  {
    vtkErrorMacro(<< this->PendingError);
    this->PendingError.clear();
  }
  if (this->Scan && !RunGuarded(this, [&] { this->ProduceOrAdvise(info, output); }) &&
    !this->GetAbortExecute())
  {
    this->Scan.reset();
  }
  // A failure would have the executive add a message of its own.
  return 1;
}
