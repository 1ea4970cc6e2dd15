#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FibletSource.h"

#include <filesystem>

class vtkFibletData;

namespace tomotract
{

/// Gives `output` all of `source`: fiblets, arrays and header fields, but no derived arrays.
/// `encodedFile` is the file of plain points that they come from, if there is one.
void ImportFiblets(FibletSource& source, const std::filesystem::path& encodedFile,
  const Monitor& monitor, vtkFibletData* output);

}
