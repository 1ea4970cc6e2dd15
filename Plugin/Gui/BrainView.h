#pragma once

#include <array>
#include <optional>

class pqDataRepresentation;

/// What depends on how the camera of a display's view looks at the brain.
namespace tomotract::gui
{

/// The view angle at the end of the perspective slider. tomotract.py has the same.
constexpr int WidestDegrees = 90;

struct Pick
{
  int Area = 0;
  /// In the data's coordinates.
  std::optional<std::array<double, 3>> Point;
};

/// What lies at a place in the view, whose lower left corner is (0, 0) and upper right (1, 1).
Pick PickAt(pqDataRepresentation* display, double x, double y);

/// The view angle, or 0 in parallel projection.
double PerspectiveDegrees(pqDataRepresentation* display);

/// Sets that, and moves the camera so that lengths at the brain's center keep their size on screen.
void SetPerspectiveDegrees(pqDataRepresentation* display, double degrees);

enum class Cut
{
  Plane,
  Sphere
};

bool HasCut(pqDataRepresentation* display, Cut cut);

/// Turns a cut off, or on and placed where it opens the brain toward the camera.
void SetCut(pqDataRepresentation* display, Cut cut, bool on);

}
