#pragma once

#include "Images/Core/ScanSource.h"
#include "Images/Core/TextHeader.h"

/// The headers of CT scanners: Latin-1 text with lines "key = value" under "[section]".
namespace tomotract::scan
{

/// Each field goes in as "[section] key" and as "key". The first of a name counts. Throws
/// FileError.
TextHeader ReadSections(const std::filesystem::path& path);

/// Scanners' computers write numbers as their own country does, so a comma serves as a point.
/// Throws FileError unless there are `count` finite ones.
std::vector<double> LocalNumbers(TextHeader& header, const std::string& key, std::size_t count);

/// From one or three numbers. Throws FileError unless they are more than 0.
Vector SpacingIn(TextHeader& header, const std::string& key, std::size_t count);

}
