#pragma once

#include "vtkOctreeImageAlgorithm.h"

#include <vtkPlane.h>
#include <vtkSmartPointer.h>

/// Cuts an octree with a plane, and gives a flat image.
class TOMOTRACTOCTREE_EXPORT vtkSliceOctree : public vtkOctreeImageAlgorithm
{
public:
  static vtkSliceOctree* New();
  vtkTypeMacro(vtkSliceOctree, vtkOctreeImageAlgorithm);

  vtkSetSmartPointerMacro(Plane, vtkPlane);
  vtkMTimeType GetMTime() override;

protected:
  vtkSliceOctree() = default;

  tomotract::octree::ImagePlan Plan(
    const tomotract::octree::OctreeHeader& header, int level) override;

private:
  vtkSmartPointer<vtkPlane> Plane;
};
