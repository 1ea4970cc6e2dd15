#pragma once

#include "Common/Core/Monitor.h"

#include <filesystem>
#include <nlohmann/json_fwd.hpp>

namespace tomotract
{

/// Describes an OME-Zarr store; docs/command.md lists the keys. With `verify` it first reads every
/// brick that the store holds. Throws FileError.
nlohmann::ordered_json ReportStore(
  const std::filesystem::path& path, bool verify, const Monitor& monitor);

}
