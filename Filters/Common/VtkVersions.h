#pragma once

#include <vtkPolygon.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkVector.h>
#include <vtkVersionMacros.h>

// All that differs between the releases of ParaView and its VTK is here.

#define TOMOTRACT_VTK_SINCE(major, minor) (VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(major, minor, 0))

/// Whether every dataset, and not only a point set, must give its vtkPoints.
#define TOMOTRACT_DATASETS_HAVE_POINTS TOMOTRACT_VTK_SINCE(9, 3)

/// Whether ParaView rescales color maps through a helper, which asks no display for its range.
#define TOMOTRACT_HAS_COLOR_MAP_HELPER TOMOTRACT_VTK_SINCE(9, 3)

#if !TOMOTRACT_VTK_SINCE(9, 4)
#include <vtkVectorOperators.h>
#endif
#if TOMOTRACT_VTK_SINCE(9, 6)
#include <vtkCellTypeUtilities.h>
#else
#include <vtkCellTypes.h>
#endif

namespace tomotract
{

constexpr bool StatisticsCrashOnGroups = TOMOTRACT_VTK_SINCE(9, 6);

/// Fills `corners` with three indices into the polygon for each triangle. False if that fails.
inline bool CutEars(vtkPolygon* polygon, vtkIdList* corners)
{
#if TOMOTRACT_VTK_SINCE(9, 3)
  return polygon->TriangulateLocalIds(0, corners) != 0;
#else
  return polygon->Triangulate(corners) != 0;
#endif
}

inline int DimensionOfCells(int type)
{
#if TOMOTRACT_VTK_SINCE(9, 6)
  return vtkCellTypeUtilities::GetDimension(static_cast<unsigned char>(type));
#else
  return vtkCellTypes::GetDimension(static_cast<unsigned char>(type));
#endif
}

/// Null if the grid has never had cells.
inline vtkSmartPointer<vtkUnsignedCharArray> CellTypesOf(vtkUnstructuredGrid* grid)
{
#if TOMOTRACT_VTK_SINCE(9, 6)
  // Where all cells are of one type, it holds only that.
  auto types = vtkSmartPointer<vtkUnsignedCharArray>::New();
  types->ShallowCopy(grid->GetCellTypes());
  return types;
#else
  return grid->GetCellTypesArray();
#endif
}

}
