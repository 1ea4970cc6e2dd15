#pragma once

#include "Fibers/Core/Selection/Region.h"

#include <vtkSmartPointer.h>

class vtkDataObject;
class vtkObject;

namespace tomotract
{

/// Turns the value of the FiberCut property into a region, again only when it has changed.
class CutShape
{
public:
  /// An implicit function, a vtkFiberSlab, a vtkImplicitDataSet to stand for the surface, or any
  /// other object for no cut.
  void SetShape(vtkObject* shape);
  void SetSurface(vtkDataObject* surface);

  /// Null for no cut. A shape that cannot cut is none, and is reported once as an error of `owner`.
  const std::shared_ptr<const Region>& GetRegion(vtkObject* owner);

private:
  std::unique_ptr<Region> MakeRegion() const;

  vtkSmartPointer<vtkObject> shape;
  vtkSmartPointer<vtkDataObject> surface;
  std::pair<vtkMTimeType, vtkMTimeType> madeFrom;
  std::shared_ptr<const Region> region;
};

}
