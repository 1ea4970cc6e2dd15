#pragma once

#include "Common/Core/Monitor.h"
#include "Images/Core/RawLayout.h"

#include <filesystem>
#include <nlohmann/json_fwd.hpp>

namespace tomotract
{

/// Streams through a scan and describes it; docs/command.md lists the keys. Throws FileError.
nlohmann::ordered_json ReportScan(
  const std::filesystem::path& path, const scan::RawLayout& layout, const Monitor& monitor);

/// Adds the keys that place a volume in space. `space` is left out if it is null.
void ReportGrid(const VoxelGrid& grid, const char* space, nlohmann::ordered_json& report);

}
