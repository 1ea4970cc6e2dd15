#pragma once

#include "TomotractCortexModule.h"

#include <vtkNew.h>
#include <vtkPolyDataAlgorithm.h>
#include <vtkStringArray.h>

#include <string>
#include <vector>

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
  void AddOverlay(const char* name);
  void ClearOverlays();
  vtkSetStdStringFromCharMacro(ShownMap);
  vtkSetMacro(Threshold, double);

  int CanReadFile(const char* name);
  vtkGetCharFromStdStringMacro(ParcelLegend);
  /// The choices for ShownMap, with the present one.
  vtkStringArray* GetMapNames();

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
  std::vector<std::string> Overlays;
  std::string ShownMap;
  double Threshold = -1;
  std::string ParcelLegend;
  vtkNew<vtkStringArray> MapNames;
};
