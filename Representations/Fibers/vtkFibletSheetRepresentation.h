#pragma once

#include "TomotractFiberViewsModule.h"

#include <vtkSpreadSheetRepresentation.h>

/// The stock spreadsheet, but its rows of points have their positions, and stop at MaxPointRows:
/// each row takes many times the memory of a compressed point.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletSheetRepresentation : public vtkSpreadSheetRepresentation
{
public:
  static vtkFibletSheetRepresentation* New();
  vtkTypeMacro(vtkFibletSheetRepresentation, vtkSpreadSheetRepresentation);

  static constexpr vtkIdType MaxPointRows = 2000000;

protected:
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
