#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkPolyDataAlgorithm.h>

#include <string>

/// A STEP or IGES model as triangles, a table of its faces, and their labels. CadReader.xml
/// describes the settings. The first piece has all of it.
class TOMOTRACTMETROLOGY_EXPORT vtkCadReader : public vtkPolyDataAlgorithm
{
public:
  static vtkCadReader* New();
  vtkTypeMacro(vtkCadReader, vtkPolyDataAlgorithm);

  void SetFileName(const char* name);
  vtkSetClampMacro(Tolerance, double, 0, VTK_DOUBLE_MAX);

protected:
  vtkCadReader();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::string FileName;
  double Tolerance = 0;
};
