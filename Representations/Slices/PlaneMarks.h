#pragma once

#include "Common/Core/Grid/Space.h"
#include "Representations/Slices/Core/Orientation.h"

#include <vtkActor.h>
#include <vtkActor2D.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkTextActor.h>

namespace tomotract::slices
{

/// Unlit lines that cannot be picked, and count for no bounds.
class MarkLines
{
public:
  MarkLines();

  /// Two points for each.
  void Set(const std::vector<Vector>& points);

  vtkNew<vtkActor> actor;

private:
  vtkNew<vtkPolyData> lines;
  std::vector<Vector> shown;
};

/// What a view of a plane draws over its slice.
class PlaneMarks
{
public:
  struct Settings
  {
    Plane plane = Plane::Axial;
    Orientation orientation;
    Vector position{};
    LengthUnit unit;
    /// From one slice to the next.
    double step = 1;
    bool showsCrosshair = true;
    bool showsMarks = true;
    bool showsReadout = false;
    std::string readout;
    std::string notice;
  };

  /// `overlay` is drawn after the view's main renderer, with the same camera.
  explicit PlaneMarks(vtkRenderer* overlay);

  void Update(const Settings& settings, const Vector& background);

private:
  void PlaceCrosshair(const Settings& settings, double halfWidth, double halfHeight);
  void PlaceScaleBar(const Settings& settings, double width);

  vtkRenderer* renderer;
  MarkLines crosshair;
  /// Left, right, bottom and top.
  std::array<vtkNew<vtkTextActor>, 4> edges;
  vtkNew<vtkTextActor> place;
  vtkNew<vtkTextActor> readout;
  vtkNew<vtkTextActor> notice;
  vtkNew<vtkTextActor> scaleText;
  vtkNew<vtkActor2D> scaleBar;
  vtkNew<vtkPoints> scalePoints;
};

/// With as many decimals as tell voxels of that size apart.
std::string CoordinateText(double value, double step);

constexpr Vector CrosshairColor{ 0.2, 0.85, 1 };

}
