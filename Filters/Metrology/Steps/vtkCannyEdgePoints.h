#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkPolyDataAlgorithm.h>

/// The voxels on the edges of an image or an octree, as vertices with normals. CannyEdgePoints.xml
/// describes the settings. The first piece has all of them.
class TOMOTRACTMETROLOGY_EXPORT vtkCannyEdgePoints : public vtkPolyDataAlgorithm
{
public:
  static vtkCannyEdgePoints* New();
  vtkTypeMacro(vtkCannyEdgePoints, vtkPolyDataAlgorithm);

  vtkSetMacro(SmoothingWidth, double);
  vtkSetMacro(UseThresholds, bool);
  vtkSetMacro(LowerThreshold, double);
  vtkSetMacro(UpperThreshold, double);
  vtkSetMacro(InnerEdges, bool);
  vtkSetMacro(Level, int);

protected:
  vtkCannyEdgePoints();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  double SmoothingWidth = 0;
  bool UseThresholds = false;
  double LowerThreshold = 0;
  double UpperThreshold = 0;
  bool InnerEdges = false;
  int Level = 0;
};
