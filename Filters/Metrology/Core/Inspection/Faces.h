#pragma once

#include "Common/Core/Monitor.h"
#include "Metrology/Core/Inspection/Texture.h"

/// The ways to cut a mesh into faces. No triangle is in two.
namespace tomotract::inspection
{

/// In spacings. A fillet of a smaller radius looks just like a blurred chamfer.
constexpr double LeastFillet = 3.6;

/// For a tessellation, whose corners are on the true shapes and whose facets are chords.
std::vector<Face> FacesOfFacets(Patchwork& mesh, const Texture& texture, const Monitor& monitor);

/// For a dense mesh with noise. The faces have no points yet.
std::vector<Face> FacesOfScan(Patchwork& mesh, const Texture& texture, const Monitor& monitor);

/// Makes one face of what is one shape from edge to edge, however poor its form, adds the cones and
/// tori, and drops the pieces of free forms.
void CompleteFaces(
  Patchwork& mesh, const Texture& texture, std::vector<Face>& faces, const Monitor& monitor);

/// Moves the borders between a scan's faces to where they fit equally well, and fits each face to
/// its points away from its border.
void SettleFaces(Patchwork& mesh, const Texture& texture, std::vector<Face>& faces);

}
