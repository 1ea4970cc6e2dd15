#include "vtkOctreeReader.h"

#include "Common/Core/Io/InputFile.h"
#include "Common/PipelineGuard.h"
#include "Octree/Core/OctreeFiles.h"
#include "OctreeFields.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <numeric>

using namespace tomotract;
using namespace tomotract::octree;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace
{

/// ParaView keeps a list of them.
constexpr std::int64_t MaxTimePoints = 1000000;

/// One for a store that cannot be read, of which opening it tells.
std::int64_t CountTimePoints(const std::string& store, const std::string& labelImage)
{
  try
  {
    return DescribeOctreeStore(store, labelImage).timePoints;
  }
  catch (const std::exception&)
  {
    return 1;
  }
}

}

vtkStandardNewMacro(vtkOctreeReader);

vtkOctreeReader::vtkOctreeReader()
{
  this->SetNumberOfInputPorts(0);
}

void vtkOctreeReader::SetFileName(const char* name)
{
  if (const std::string path = AbsolutePath(name ? name : "").string(); path != this->FileName)
  {
    this->FileName = path;
    this->Modified();
  }
}

int vtkOctreeReader::CanReadFile(const char* name)
{
  return name && IsOctreeStore(name) ? 1 : 0;
}

std::shared_ptr<const scan::ScanSource> vtkOctreeReader::OpenAllVolumes()
{
  const StoreDescription store = DescribeOctreeStore(this->FileName, this->LabelImage);
  const bool isChosen = this->Channel != -1;
  const std::vector<OpenOptions> volumes = ListVolumes(this->FileName, store,
    { .channel = isChosen ? std::optional<std::int64_t>(this->Channel) : std::nullopt,
      .labelImage = this->LabelImage },
    "set the reader's Channel");
  // The store's warnings have been given.
  return volumes.size() > 1 ? OpenStoreAsScan(this->FileName, volumes, {}) : nullptr;
}

int vtkOctreeReader::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Remove(Pipeline::TIME_STEPS());
  info->Remove(Pipeline::TIME_RANGE());
  const std::int64_t count = CountTimePoints(this->FileName, this->LabelImage);
  if (count > 1)
  {
    const double range[] = { 0, static_cast<double>(count - 1) };
    info->Set(Pipeline::TIME_RANGE(), range, 2);
  }
  if (count > 1 && count <= MaxTimePoints)
  {
    std::vector<double> steps(count);
    std::iota(steps.begin(), steps.end(), 0);
    info->Set(Pipeline::TIME_STEPS(), steps.data(), static_cast<int>(count));
  }
  return this->Superclass::RequestInformation(request, inputs, outputs);
}

int vtkOctreeReader::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  for (int index = 0; index < this->labelFields->GetNumberOfArrays(); ++index)
  {
    vtkDataObject::GetData(outputs)->GetFieldData()->AddArray(
      this->labelFields->GetAbstractArray(index));
  }
  return result;
}

vtkOctreeAlgorithm::OctreePointer vtkOctreeReader::Produce(double time)
{
  this->labelFields->Initialize();
  if (this->FileName.empty())
  {
    throw Error("FileName is not set.");
  }
  OpenOptions options{ .channel = this->Channel == -1 ? 0 : this->Channel,
    .timePoint = static_cast<std::int64_t>(time),
    .labelImage = this->LabelImage };
  if (this->ExactRange)
  {
    options.exactStatisticsBytes = ValueRange::Far;
  }
  OctreePointer octree = OpenOctree(this->FileName, options, MonitorOf(this));
  AddLabelFields(
    ReadStoreLabels(this->FileName, this->LabelImage, MonitorOf(this)), this->labelFields);
  if (octree->Header().isSampled)
  {
    vtkWarningMacro(<< this->FileName
                    << ": its range and histogram come from a sample of the voxels. Turn on Exact "
                       "Range to read them all.");
  }
  return octree;
}
