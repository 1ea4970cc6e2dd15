#pragma once

#include <vtkPVCompositeDataPipeline.h>

/// The base of our executives. VTK runs a filter once for each block of a group, and does not ask
/// whether the filter takes that kind of block. This refuses the group if it does not.
class vtkCheckedPipeline : public vtkPVCompositeDataPipeline
{
public:
  vtkTypeMacro(vtkCheckedPipeline, vtkPVCompositeDataPipeline);

  /// Whether an input port of `algorithm` takes `data` as it is.
  static bool Takes(vtkAlgorithm* algorithm, int port, vtkDataObject* data);

protected:
  virtual bool ChecksBlocks() { return true; }

  void ExecuteSimpleAlgorithm(vtkInformation* request, vtkInformationVector** inputs,
    vtkInformationVector* outputs, int groupPort) override;
};
