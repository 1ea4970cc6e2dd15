#pragma once

#include "TomotractCortexModule.h"

#include <vtkPolyDataAlgorithm.h>

#include <array>
#include <string>
#include <vector>

/// Moves a cortex toward its inflated surface, which it computes if ToInflated is missing.
class TOMOTRACTCORTEX_EXPORT vtkInflateCortex : public vtkPolyDataAlgorithm
{
public:
  static vtkInflateCortex* New();
  vtkTypeMacro(vtkInflateCortex, vtkPolyDataAlgorithm);

  vtkSetClampMacro(Inflation, double, 0, 1);

  vtkGetCharFromStdStringMacro(ParcelLegend);

  /// Outside any pipeline, and so on one rank alone. Throws Error.
  void Produce(vtkPolyData* input, vtkPolyData* output);

protected:
  vtkInflateCortex();

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void FindTargets(vtkPolyData* input);

  double Inflation = 1;
  std::string ParcelLegend;
  /// Where the points end up. They are kept, so that a change of Inflation alone is quick.
  std::vector<std::array<float, 3>> Targets;
  vtkMTimeType TargetsInputTime = 0;
};
