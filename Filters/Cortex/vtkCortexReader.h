#pragma once

#include "TomotractCortexModule.h"

#include <vtkPolyDataAlgorithm.h>

#include <string>

/// Reads a FreeSurfer or GIFTI surface with what its neighboring files hold, all into piece 0.
/// CortexReader.xml describes the settings.
class TOMOTRACTCORTEX_EXPORT vtkCortexReader : public vtkPolyDataAlgorithm
{
public:
  static vtkCortexReader* New();
  vtkTypeMacro(vtkCortexReader, vtkPolyDataAlgorithm);

  /// A relative name counts from the working folder of this call.
  void SetFileName(const char* name);
  vtkSetStdStringFromCharMacro(Annotation);
  vtkSetMacro(BothHemispheres, bool);
  vtkSetMacro(ScannerSpace, bool);

  int CanReadFile(const char* name);
  vtkGetCharFromStdStringMacro(ParcelLegend);

protected:
  vtkCortexReader();

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void Produce(vtkPolyData* output);

  std::string FileName;
  std::string Annotation;
  bool BothHemispheres = false;
  bool ScannerSpace = true;
  std::string ParcelLegend;
};
