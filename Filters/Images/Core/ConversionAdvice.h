#pragma once

#include "Images/Core/RawLayout.h"

#include <filesystem>

namespace tomotract::scan
{

/// The call of `tomotract` that converts a scan to an octree beside it, quoted for a shell.
std::string ConversionCommand(const std::filesystem::path& scan, const RawLayout& layout);

}
