#pragma once

#include "Common/Core/Monitor.h"

#include <filesystem>
#include <nlohmann/json_fwd.hpp>

namespace tomotract
{

/// Streams through a tractogram and describes it; docs/command.md lists the keys. Text from the
/// file is as it was, and may not be UTF-8. Throws FileError.
nlohmann::ordered_json ReportTractogram(const std::filesystem::path& path, const Monitor& monitor);

}
