#pragma once

#include "Metrology/Core/Determination/BlurredSurface.h"
#include "Metrology/Core/Determination/DetermineSurface.h"
#include "Metrology/Core/Determination/EdgeSurvey.h"

/// What is thinner than the blur looks as wide as the blur, and dim. Its size is in its gray.
namespace tomotract::metrology
{

/// Corrects the `targets` of the vertices on walls and gaps that are `thin`, as LocateEdge says.
void AimAtThinFaces(const Volume& volume, const ScanLevels& levels, const EdgeSurvey& survey,
  const BlurredSurface& surface, std::span<const std::int8_t> thin, std::vector<Point>& targets,
  const Monitor& monitor);

/// Scales each small pore and speck of a mesh in voxels to the volume of the gray that it takes
/// away or adds, and drops those below the smallest volume.
void SizeSmallBodies(const Volume& volume, const ScanLevels& levels, const EdgeSurvey& survey,
  const SurfaceOptions& options, Mesh& mesh);

}
