#include "vtkVolumeWriter.h"

#include "Common/PipelineGuard.h"
#include "Common/UpstreamFailure.h"
#include "Common/WholeInput.h"
#include "InputVolume.h"

#include <vtkErrorCode.h>

using namespace tomotract;
using namespace tomotract::octree;

vtkVolumeWriter::vtkVolumeWriter()
{
  this->SetNumberOfOutputPorts(0);
  RunOnAllRanksOrNone(this);
}

void vtkVolumeWriter::Write()
{
  this->AbortExecute = 0;
  this->Modified();
  this->Update();
}

int vtkVolumeWriter::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  RequestVolume(this);
  return 1;
}

int vtkVolumeWriter::RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  const bool isWritten = RunGuarded(this,
    [this]
    {
      if (this->FileName.empty())
      {
        throw Error("FileName is not set.");
      }
      RequireSoundInput(this);
      this->WriteTo(this->FileName);
    });
  this->SetErrorCode(isWritten ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
  return 1;
}
