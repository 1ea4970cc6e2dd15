#pragma once

#include "TomotractFibersModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>
#include <vector>

class vtkFibletData;
class vtkMultiProcessController;

/// Makes tables and meshes of the fibers of all ranks, which the first rank gets. Its other inputs
/// come whole. After an error, every output is empty.
class TOMOTRACTFIBERS_EXPORT vtkFiberStudy : public vtkDataObjectAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkFiberStudy, vtkDataObjectAlgorithm);

protected:
#ifndef __VTK_WRAP__
  /// The classes of the outputs.
  vtkFiberStudy(int inputs, std::vector<std::string> outputs);
#endif

  /// All ranks call it, and must throw together.
  virtual void Study(vtkFibletData* fibers, vtkInformationVector** inputs,
    vtkInformationVector* outputs, vtkMultiProcessController* ranks) = 0;

  /// Whether no input has changed on any rank since the last call of KeepInputs.
  bool HasSameInputs(vtkMultiProcessController* ranks);
  void KeepInputs(bool keeps);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::vector<vtkMTimeType> InputTimes();

  std::vector<std::string> OutputClasses;
  std::vector<vtkMTimeType> KeptTimes;
};
