#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

/// The scan, with a header that says whether it holds labels, and has their table. `table` is the
/// user's, or empty. Where only a name or a file beside it suggests labels, the voxels are read to
/// make sure. Throws FileError if the user's table cannot be read.
std::unique_ptr<ScanSource> WithLabels(
  std::unique_ptr<ScanSource> source, const std::filesystem::path& table, const Monitor& monitor);

}
