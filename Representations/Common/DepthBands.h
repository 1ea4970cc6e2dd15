#pragma once

#include <array>

class vtkActor;
class vtkRenderer;

/// An actor can be drawn before or behind all else, with its own depths in their order.
namespace tomotract
{

/// Where the depths from 0 to 1 go: the first, and how far they reach from it.
using DepthBand = std::array<float, 2>;

void DrawOnTop(vtkActor* actor);

/// For the start of a frame that picks: until its end, what is translucent lies behind all that is
/// opaque. So a click goes through a faint brain to the bundle in it.
void PickThroughVeils(vtkRenderer* renderer);

/// For a mapper that has no stock shaders.
DepthBand BandOfPick(vtkRenderer* renderer, vtkActor* actor);

}
