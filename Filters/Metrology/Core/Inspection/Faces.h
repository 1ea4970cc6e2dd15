#pragma once

#include "Common/Core/Monitor.h"
#include "Metrology/Core/Inspection/Texture.h"

/// The ways to cut a mesh into faces. No triangle is in two.
namespace tomotract::inspection
{

/// For a tessellation, whose corners are on the true shapes and whose facets are chords.
std::vector<Face> FacesOfFacets(Patchwork& mesh, const Texture& texture, const Monitor& monitor);

/// For a dense mesh with noise. The faces have no points yet.
std::vector<Face> FacesOfScan(Patchwork& mesh, const Texture& texture, const Monitor& monitor);

/// Moves the borders between a scan's faces to where they fit equally well, and fits each face to
/// its points away from its border.
void SettleFaces(Patchwork& mesh, const Texture& texture, std::vector<Face>& faces);

}
