#pragma once

#include <filesystem>

namespace tomotract::scan
{

/// Throws FileError, naming `scan` and both amounts, if the machine or its container does not have
/// `bytes` to spare. Linux would grant the memory, and kill the process when it is filled.
void RequireMemory(double bytes, const std::filesystem::path& scan);

}
