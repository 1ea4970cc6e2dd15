#pragma once

#include "Common/Core/ArrayLayout.h"

#include <filesystem>

namespace tomotract::scan
{

/// The stored values of a file that is expected to have so many `pixels`. On damage it may throw,
/// abort or print, so call it through DicomPixels.
Bytes DecodeWithItk(const std::filesystem::path& path, std::size_t pixels, ScalarType storedType);

}
