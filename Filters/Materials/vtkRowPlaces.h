#pragma once

#include "TomotractMaterialsModule.h"

#include <vtkObject.h>
#include <vtkWeakPointer.h>

class vtkAlgorithm;
class vtkTable;

/// Tells a client where a row of a filter's table lies, and which row lies at a point. The filter
/// has the hint RowsArePlaces.
class TOMOTRACTMATERIALS_EXPORT vtkRowPlaces : public vtkObject
{
public:
  static vtkRowPlaces* New();
  vtkTypeMacro(vtkRowPlaces, vtkObject);

  void SetSource(vtkAlgorithm* algorithm);
  vtkSetMacro(Port, int);
  vtkSetMacro(Row, int);
  vtkSetVector3Macro(Point, double);

  /// NaN if there is no such row.
  double* GetPlaceOfRow() VTK_SIZEHINT(3);
  /// -1 if there is none.
  int GetRowAtPoint();

private:
  vtkTable* Table() const;

  vtkWeakPointer<vtkAlgorithm> Source;
  int Port = 0;
  int Row = 0;
  double Point[3] = {};
  double Place[3] = {};
};
