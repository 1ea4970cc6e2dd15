#include "vtkLocalOrientation.h"

#include "Common/ArrayConversion.h"
#include "Common/PipelineGuard.h"
#include "Images/Core/Memory.h"
#include "Materials/Core/ComputedVolume.h"
#include "Materials/Core/Orientation.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkLocalOrientation);

vtkLocalOrientation::vtkLocalOrientation()
{
  this->SetNumberOfOutputPorts(2);
}

void vtkLocalOrientation::Filter(const Volume& scan, vtkTable* table)
{
  const VoxelRange own = this->OwnVoxels();
  tomotract::scan::RequireMemory(
    6 * sizeof(float) * static_cast<double>(own.Count()), "The field of tensors");
  const auto tensors = NewArray({ "Tensors", ScalarType::Float32, 6 }, own.Count());
  const Tensor mean =
    FindOrientation(scan, this->Scale, own, AsValues<float>(BytesOf(tensors)), MonitorOf(this));
  this->AddArray(tensors);
  constexpr std::array Names{ "XX", "YY", "ZZ", "XY", "YZ", "XZ" };
  for (std::size_t at = 0; table && at < Names.size(); ++at)
  {
    const auto column = NewArray({ Names[at], ScalarType::Float64 }, 1);
    column->SetTuple1(0, mean[at]);
    table->AddColumn(column);
  }
}
