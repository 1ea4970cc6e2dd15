#pragma once

#include "Common/Core/Monitor.h"

#include <cstdint>
#include <filesystem>

class vtkFibletData;

namespace tomotract
{

/// Adds a .tsf to a reader's output as a point array, or any other file as a cell array, named
/// after the file. `totalFibers` counts all pieces. If it throws Error, it has added nothing.
void AddScalarFile(const std::filesystem::path& path, std::uint64_t totalFibers,
  const Monitor& monitor, vtkFibletData* output);

}
