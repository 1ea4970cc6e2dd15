#pragma once

#include "Metrology/Core/GridAxes.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace tomotract::metrology
{

/// The points' normals, or else their array named Normals, since some formats keep only the name.
/// Empty if they have neither.
inline std::vector<Point> NormalsOf(vtkDataSet* data)
{
  vtkPointData* arrays = data->GetPointData();
  vtkDataArray* array = arrays->GetNormals() ? arrays->GetNormals() : arrays->GetArray("Normals");
  std::vector<Point> normals;
  if (array && array->GetNumberOfComponents() == 3 &&
    array->GetNumberOfTuples() == data->GetNumberOfPoints())
  {
    normals.resize(array->GetNumberOfTuples());
    for (vtkIdType id = 0; id < array->GetNumberOfTuples(); ++id)
    {
      Vector normal{};
      array->GetTuple(id, normal.data());
      normals[id] = As<float>(normal);
    }
  }
  return normals;
}

}
