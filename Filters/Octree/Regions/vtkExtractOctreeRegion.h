#pragma once

#include "vtkOctreeImageAlgorithm.h"

#include <vtkBox.h>
#include <vtkSmartPointer.h>

/// Gives a box of one level of an octree as an image, with its exact voxels.
class TOMOTRACTOCTREE_EXPORT vtkExtractOctreeRegion : public vtkOctreeImageAlgorithm
{
public:
  static vtkExtractOctreeRegion* New();
  vtkTypeMacro(vtkExtractOctreeRegion, vtkOctreeImageAlgorithm);

  /// In world units. The pair 0, -1 sets no limit on its axis.
  vtkSetVector6Macro(Bounds, double);
  /// Takes Box, which may be rotated, in place of Bounds.
  vtkSetMacro(UseBox, bool);
  vtkSetSmartPointerMacro(Box, vtkBox);
  vtkMTimeType GetMTime() override;

protected:
  vtkExtractOctreeRegion() = default;

  tomotract::octree::ImagePlan Plan(
    const tomotract::octree::OctreeHeader& header, int level) override;

private:
  double Bounds[6] = { 0, -1, 0, -1, 0, -1 };
  bool UseBox = false;
  vtkSmartPointer<vtkBox> Box;
};
