#include "CheckedPipeline.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationStringVectorKey.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSet.h>

bool vtkCheckedPipeline::Takes(vtkAlgorithm* algorithm, int port, vtkDataObject* data)
{
  vtkInformation* needs = algorithm->GetInputPortInformation(port);
  const int count = needs->Length(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE());
  for (int index = 0; index < count; ++index)
  {
    if (data->IsA(needs->Get(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), index)))
    {
      return true;
    }
  }
  return count == 0;
}

void vtkCheckedPipeline::ExecuteSimpleAlgorithm(vtkInformation* request,
  vtkInformationVector** inputs, vtkInformationVector* outputs, int groupPort)
{
  vtkDataObject* group = vtkDataObject::GetData(inputs[groupPort]);
  const bool goesByPartitions = group->IsA("vtkPartitionedDataSetCollection") &&
    Takes(this->Algorithm, groupPort, vtkNew<vtkPartitionedDataSet>());
  if (!goesByPartitions && this->ChecksBlocks())
  {
    for (vtkDataObject* block : vtkCompositeDataSet::GetDataSets<vtkDataObject>(group))
    {
      if (!Takes(this->Algorithm, groupPort, block))
      {
        this->ExecuteDataStart(request, inputs, outputs);
        vtkErrorWithObjectMacro(this->Algorithm,
          << "The input is a group with a " << block->GetClassName()
          << ", which this filter does not take. Extract Block picks the blocks that it does.");
        this->ExecuteDataEnd(request, inputs, outputs);
        return;
      }
    }
  }
  this->Superclass::ExecuteSimpleAlgorithm(request, inputs, outputs, groupPort);
}
