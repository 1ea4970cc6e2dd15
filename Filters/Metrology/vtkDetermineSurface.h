#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkPolyDataAlgorithm.h>

/// The surface of the material in an image or an octree. DetermineSurface.xml describes the
/// settings. The first piece has all of it.
class TOMOTRACTMETROLOGY_EXPORT vtkDetermineSurface : public vtkPolyDataAlgorithm
{
public:
  static vtkDetermineSurface* New();
  vtkTypeMacro(vtkDetermineSurface, vtkPolyDataAlgorithm);

  vtkSetClampMacro(Method, int, 0, 4);
  vtkSetMacro(Refine, bool);
  vtkSetMacro(SharpEdges, bool);
  vtkSetMacro(CorrectArtifacts, bool);
  vtkSetClampMacro(Material, int, 0, VTK_INT_MAX);
  vtkSetMacro(UseThreshold, bool);
  vtkSetMacro(Threshold, double);
  vtkSetMacro(SmallestVolume, double);
  vtkSetMacro(Level, int);

protected:
  vtkDetermineSurface();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  int Method = 0;
  bool Refine = true;
  bool SharpEdges = true;
  bool CorrectArtifacts = true;
  int Material = 0;
  bool UseThreshold = false;
  double Threshold = 0;
  double SmallestVolume = 8;
  int Level = 0;
};
