#pragma once

#include "Common/Core/Mesh/TriangleTree.h"
#include "Cortex/SceneBlocks.h"

class vtkImageData;
class vtkTable;

namespace tomotract::cortex
{

/// Says where peaks lie in a cortex.
class PeakPlaces
{
public:
  /// Throws Error if it has no triangles.
  explicit PeakPlaces(vtkPolyData* cortex);

  const Mesh& Pial() const { return this->pial; }

  /// To a table with PeakPosition, it adds Depth, Parcel, Hemisphere and NearestPoint.
  /// `segmentation` may be null.
  void AddColumns(vtkTable* areas, vtkImageData* segmentation) const;

private:
  struct Nearest
  {
    double squaredDistance;
    Vector place;
    std::uint32_t corner;
  };
  Nearest NearestTo(const Vector& peak) const;
  std::string ParcelNear(const Vector& peak, std::uint32_t corner) const;

  Mesh pial;
  /// Outward.
  std::vector<Point> normals;
  double millimeter;
  TriangleTree tree;
  std::vector<std::uint8_t> sides;
  bool knowsSides;
  Parcels parcels;
};

}
