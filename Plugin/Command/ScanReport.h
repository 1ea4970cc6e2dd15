#pragma once

#include "Common/Core/Monitor.h"

#include <filesystem>
#include <nlohmann/json_fwd.hpp>

namespace tomotract
{

/// Streams through a scan and describes it; docs/command.md lists the keys. Throws FileError.
nlohmann::ordered_json ReportScan(const std::filesystem::path& path, const Monitor& monitor);

}
