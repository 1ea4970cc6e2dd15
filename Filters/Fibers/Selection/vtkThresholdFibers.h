#pragma once

#include "vtkFiberSubsetAlgorithm.h"

#include <string>

/// Keeps the fibers whose value in a cell array is between two thresholds, or equal to one.
class TOMOTRACTFIBERS_EXPORT vtkThresholdFibers : public vtkFiberSubsetAlgorithm
{
public:
  static vtkThresholdFibers* New();
  vtkTypeMacro(vtkThresholdFibers, vtkFiberSubsetAlgorithm);

  /// Takes what SetInputArrayToProcess does, and uses only the name. That method would have
  /// ParaView spread a cell array over every point when a script gives no association.
  void SetScalars(int, int, int, int, const char* name);
  /// The count of components means the magnitude. An array of one component ignores this.
  vtkSetMacro(Component, int);
  vtkSetMacro(LowerThreshold, double);
  vtkSetMacro(UpperThreshold, double);
  /// Keeps all the other fibers, and so those with NaN.
  vtkSetMacro(Invert, bool);

protected:
  vtkThresholdFibers() = default;

  std::vector<std::uint64_t> Choose(vtkFibletData*, const tomotract::Piece&) override;

private:
  std::string Scalars;
  int Component = 0;
  double LowerThreshold = 0;
  double UpperThreshold = 0;
  bool Invert = false;
};
