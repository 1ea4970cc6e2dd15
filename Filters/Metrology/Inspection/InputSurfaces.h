#pragma once

#include "Metrology/Core/Inspection/Surface.h"

#include <vtkType.h>

#include <string>

class vtkDataObject;
class vtkDataSet;

namespace tomotract::inspection
{

/// All points of a dataset, and its faces as triangles, wound as its normals say if it has any.
/// `cellOf` gets each triangle's cell. Throws Error, with `role` as the subject, if there are no
/// points or if one is not finite.
Surface ReadSurface(
  vtkDataSet* data, const std::string& role, std::vector<vtkIdType>* cellOf = nullptr);

/// The same for all blocks together, where solid cells count by their outer faces. Throws Error
/// also if there are no faces. `faceIds` gets the FaceId of each triangle, if all have one.
Surface ReadOuterSurface(vtkDataObject* data, const std::string& role, std::vector<int>* faceIds);

}
