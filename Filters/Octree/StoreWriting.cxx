#include "StoreWriting.h"

#include "Common/PipelineGuard.h"
#include "InputVolume.h"
#include "OctreeInput.h"

#include <vtkMultiProcessController.h>

namespace tomotract::octree
{
namespace
{

void Write(vtkAlgorithm* consumer, const std::filesystem::path& path, const BuildOptions& options)
{
  std::error_code missing;
  if (const auto octree = FindOctree(consumer->GetInputDataObject(0, 0));
      octree && std::filesystem::equivalent(octree->Header().name, path, missing))
  {
    throw FileError(path, "is the store that is being read. Choose another name.");
  }
  WriteOctree(*OpenVolume(consumer), path, options, MonitorOf(consumer));
}

}

void WriteInput(
  vtkAlgorithm* consumer, const std::filesystem::path& path, const BuildOptions& options)
{
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  std::exception_ptr failure;
  if (!ranks || ranks->GetLocalProcessId() == 0)
  {
    try
    {
      Write(consumer, path, options);
    }
    catch (...)
    {
      failure = std::current_exception();
    }
  }
  int hasFailed = failure ? 1 : 0;
  if (ranks && ranks->GetNumberOfProcesses() > 1)
  {
    ranks->Broadcast(&hasFailed, 1, 0);
  }
  if (hasFailed)
  {
    std::rethrow_exception(failure ? failure : std::make_exception_ptr(Aborted()));
  }
}

}
