#pragma once

#include "TomotractOctreeViewsModule.h"

#include <vtkSpreadSheetRepresentation.h>

/// The stock spreadsheet, but it lists an octree's levels where that would take a row for each
/// voxel.
class TOMOTRACTOCTREEVIEWS_EXPORT vtkOctreeSheetRepresentation : public vtkSpreadSheetRepresentation
{
public:
  static vtkOctreeSheetRepresentation* New();
  vtkTypeMacro(vtkOctreeSheetRepresentation, vtkSpreadSheetRepresentation);

protected:
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
