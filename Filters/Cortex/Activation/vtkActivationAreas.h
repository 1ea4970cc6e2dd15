#pragma once

#include "TomotractCortexModule.h"

#include <vtkImageAlgorithm.h>

/// Adds the point array AreaId to a statistical map, and lists the areas on port 1. The first piece
/// has all of both. ActivationAreas.xml describes the settings.
class TOMOTRACTCORTEX_EXPORT vtkActivationAreas : public vtkImageAlgorithm
{
public:
  static vtkActivationAreas* New();
  vtkTypeMacro(vtkActivationAreas, vtkImageAlgorithm);

  /// In the map's units. A negative number stands for what suits the map.
  vtkSetMacro(Threshold, double);
  vtkSetMacro(MergeHeight, double);
  vtkSetMacro(SmallestCluster, double);
  void SetAtlasConnection(vtkAlgorithmOutput* atlas) { this->SetInputConnection(1, atlas); }

protected:
  vtkActivationAreas();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  /// To the map's active scalars. May throw.
  void AddAreaIds(vtkImageData* map);

  double Threshold = -1;
  double MergeHeight = -1;
  double SmallestCluster = 0;
};
