#pragma once

#include "Fibers/Core/Measures/VoxelMask.h"

#include <optional>

class vtkDataObject;
class vtkDataSet;
class vtkImageData;

/// What the filters that take an image share. `role` is the input's name for the user.
namespace tomotract
{

/// Throws Error if `data` is an octree or has one among its blocks. As a dataset it would pass for
/// a solid box, and reading all its voxels is for the user to ask.
void RefuseOctrees(vtkDataObject* data, const std::string& role);

/// Reflect and Clip make a mesh of a mask, in which the background would count too. Throws Error if
/// `part` is such a mesh: one whose solid cells have a scan's values, all 0 in some and not in
/// others.
void RefuseMeshOfMask(vtkDataSet* part, const std::string& role);

/// Throws Error, which says how to get one, unless `data` is an image.
vtkImageData* RequireImage(vtkDataObject* data, const std::string& role);

/// The voxels that are neither 0 nor NaN in the image's scalars, or else in its first array of one
/// component, of the points or the cells. Nothing if it has none.
std::optional<VoxelMask> NonzeroVoxels(vtkImageData* image);

}
