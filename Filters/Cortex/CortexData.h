#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Mesh/Mesh.h"
#include "Common/ImageGrid.h"

#include <vtkSmartPointer.h>

#include <span>

class vtkDataArray;
class vtkImageData;
class vtkPolyData;

/// Between VTK's datasets and the cores' meshes and volumes.
namespace tomotract::cortex
{

/// Point arrays of a cortex, each of which may be missing. The first three lead from each point to
/// its place on that surface. As vectors, they stay right under stock Transform.
constexpr const char* ToPialName = "ToPial";
constexpr const char* ToWhiteName = "ToWhite";
constexpr const char* ToInflatedName = "ToInflated";
/// 0 is left and 1 is right.
constexpr const char* HemisphereName = "Hemisphere";
/// A place in the field arrays ParcelNames, of strings, and ParcelColors, of three bytes; or -1.
constexpr const char* ParcelName = "Parcel";
constexpr const char* ParcelNamesName = "ParcelNames";
constexpr const char* ParcelColorsName = "ParcelColors";
constexpr const char* OcclusionName = "AmbientOcclusion";
/// Of an activation map. Its active scalars are the values that the areas were found in.
constexpr const char* AreaIdName = "AreaId";
/// A field array of such a map.
constexpr const char* ThresholdName = "Threshold";
/// A field array that is "unfolded" if a cortex's own points do not lie in its brain.
constexpr const char* SurfaceShapeName = "SurfaceShape";

/// With the same points, each moved by the point array `offsets` if there is one. Polygons and
/// strips become triangles. Throws Error if a point is not finite.
Mesh MeshOf(vtkPolyData* surface, const char* offsets = nullptr);

bool IsUnfolded(vtkPolyData* cortex);
bool HasPlaceInBrain(vtkPolyData* cortex);
/// Throws Error unless it has.
void RequirePlaceInBrain(vtkPolyData* cortex);
/// MeshOf for ToPial or ToWhite. In an unfolded cortex that lacks one, the other stands in.
Mesh FoldedMeshOf(vtkPolyData* cortex, const char* offsets);

/// Null unless the points have such an array with that many components.
vtkDataArray* PointArray(vtkPolyData* surface, const char* name, int components);

vtkSmartPointer<vtkDataArray> ArrayOf(const char* name, std::span<const float> values);
vtkSmartPointer<vtkDataArray> ArrayOf(const char* name, std::span<const Point> values);

/// The active scalars of the points, or else their first array. Throws Error, which calls the image
/// by `role`, unless that has one component.
vtkDataArray* ValuesOf(vtkImageData* image, const std::string& role);

/// `values` has one component for each point.
FloatVolume VolumeOf(vtkImageData* image, vtkDataArray* values);

}
