#pragma once

#include "vtkFiberSubsetAlgorithm.h"

#include <vtkImplicitFunction.h>
#include <vtkSmartPointer.h>

/// Keeps the fibers that meet a rule about a sphere, a box or a plane.
class TOMOTRACTFIBERS_EXPORT vtkSelectFibers : public vtkFiberSubsetAlgorithm
{
public:
  static vtkSelectFibers* New();
  vtkTypeMacro(vtkSelectFibers, vtkFiberSubsetAlgorithm);

  void SetRegion(vtkImplicitFunction* region);
  vtkImplicitFunction* GetRegion() { return this->Function; }
  /// The number of a tomotract::SelectionRule.
  vtkSetMacro(Rule, int);
  vtkGetMacro(Rule, int);

  vtkMTimeType GetMTime() override;

protected:
  vtkSelectFibers() = default;

  std::vector<std::uint64_t> Choose(vtkFibletData*, const tomotract::Piece&) override;

private:
  vtkSmartPointer<vtkImplicitFunction> Function;
  int Rule = 0;
};
