#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Metrology/Core/Inspection/FitPrimitives.h"

namespace tomotract::cad
{

/// In millimeters.
struct CadModel
{
  inspection::Surface surface;
  /// In the order of the file.
  std::vector<inspection::Primitive> faces;
  /// How far the triangles may lie from their faces.
  double tolerance = 0;
};

/// STEP or IGES. A `tolerance` of 0 is automatic. Throws FileError, or Error if the plugin was
/// built without Open CASCADE.
CadModel ReadCad(const std::filesystem::path& path, double tolerance, const Monitor& monitor);

}
