#include "vtkBuildOctree.h"

#include "Common/Core/Io/InputFile.h"
#include "Common/PipelineGuard.h"
#include "Common/UpstreamFailure.h"
#include "Common/WholeInput.h"
#include "Octree/Core/Zarr/OmeGroups.h"
#include "Octree/Saving/InputVolume.h"
#include "Octree/Saving/StoreWriting.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using namespace tomotract::octree;

struct vtkBuildOctree::Store
{
  /// Nothing if there is no store.
  std::optional<FileIdentity> Identity() const
  {
    try
    {
      return InputFile(FolderOfStore(this->folder) / "zarr.json").Known().identity;
    }
    catch (const FileError&)
    {
      return std::nullopt;
    }
  }

  std::filesystem::path folder;
  std::optional<FileIdentity> written{};
  /// When the pipeline had last been changed, as it was written.
  vtkMTimeType changed = 0;
};

vtkStandardNewMacro(vtkBuildOctree);

vtkBuildOctree::vtkBuildOctree()
{
  RunOnAllRanksOrNone(this);
}

vtkBuildOctree::~vtkBuildOctree() = default;

void vtkBuildOctree::SetStorePath(const char* path)
{
  if (const std::string given = path ? path : ""; given != this->StorePath)
  {
    this->StorePath = given;
    this->store = given.empty() ? nullptr : std::make_unique<Store>(Store{ AbsolutePath(given) });
    this->Modified();
  }
}

void vtkBuildOctree::SetWrittenStore(const char* path)
{
  this->WrittenStore = path ? path : "";
  // Clearing it asks for the store again.
  if (this->store && this->WrittenStore.empty())
  {
    *this->store = { this->store->folder };
    this->Modified();
  }
}

std::shared_ptr<const scan::ScanSource> vtkBuildOctree::OpenAllVolumes()
{
  if (this->Component == -1 && this->components > 1)
  {
    throw Error("The octree has only the first of " + std::to_string(this->components) +
      " components. Choose one as its Component, or save its input as .nii or .nrrd.");
  }
  return nullptr;
}

int vtkBuildOctree::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

int vtkBuildOctree::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  RequestVolume(this);
  return 1;
}

int vtkBuildOctree::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  // The planes count voxels by it.
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  if (vtkDataArray* numbering =
        input ? input->GetFieldData()->GetArray("FileVoxelToWorld") : nullptr)
  {
    vtkDataObject::GetData(outputs)->GetFieldData()->AddArray(numbering);
  }
  return result;
}

/// Only a change to the pipeline writes, so a step in time does not. Nor is the work of another
/// replaced.
bool vtkBuildOctree::MayWrite(vtkMTimeType changed)
{
  if (!this->store || (this->WrittenStore == this->StorePath && this->triedPath != this->StorePath))
  {
    return false;
  }
  if (!this->store->written)
  {
    return true;
  }
  if (HoldsOnAll(AllRanks(), changed == this->store->changed))
  {
    return false;
  }
  const std::optional<FileIdentity> present = this->store->Identity();
  if (HoldsOnAll(AllRanks(), !present || present == this->store->written))
  {
    return true;
  }
  vtkWarningMacro(<< this->StorePath
                  << ": has been replaced since this filter wrote it, and is left as it is.");
  return false;
}

vtkOctreeAlgorithm::OctreePointer vtkBuildOctree::Produce(double)
{
  this->components = 1;
  BuildOptions options = OptionsOfProperties(this->BrickSize, this->Component);
  const vtkMTimeType changed =
    vtkStreamingDemandDrivenPipeline::SafeDownCast(this->GetExecutive())->GetPipelineMTime();
  if (!this->MayWrite(changed))
  {
    options.component = options.component.value_or(0);
    OctreePointer octree;
    UseVolume(this, GatherOn::EveryRank, VolumeUse::Octree,
      [&](const InputVolume& volume)
      {
        this->components = volume.source->Header().components;
        octree = BuildOctree(*volume.source, options, MonitorOf(this));
      });
    return octree;
  }
  this->triedPath = this->StorePath;
  RequireSoundInput(this);
  WriteInput(this, VolumeUse::Octree, this->store->folder, options);
  // A rank that cannot see the store must still take part in what the others decide.
  this->store->written = this->store->Identity().value_or(FileIdentity{});
  this->store->changed = changed;
  return OpenOctree(this->store->folder, {}, MonitorOf(this));
}
