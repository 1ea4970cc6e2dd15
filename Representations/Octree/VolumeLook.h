#pragma once

#include "Representations/Octree/Core/Classification.h"

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>
#include <vtkSmartPointer.h>

namespace tomotract::octree
{

/// The properties that decide what a sample adds to a ray.
struct VolumeLook
{
  RayMode mode = RayMode::Composite;
  bool usesGradient = false;
  bool skipsEmptySpace = true;
  bool usesThresholds = false;
  double lowerThreshold = 0;
  double upperThreshold = 0;
  double isoValue = 0;
  double unitDistance = 1;
  /// 0 is automatic.
  double xRayDistance = 0;
  /// Without a color map, or with `isSolid`, everything has `solidColor`.
  vtkSmartPointer<vtkColorTransferFunction> colors;
  bool isSolid = false;
  std::array<double, 3> solidColor{ 1, 1, 1 };
  /// Without one, opacity rises evenly over the range.
  vtkSmartPointer<vtkPiecewiseFunction> opacities;

  /// Of the two maps.
  vtkMTimeType MapsTime() const;
  bool operator==(const VolumeLook&) const = default;
};

Classification Classify(const VolumeLook& look, const OctreeHeader& header);

}
