#pragma once

#include "Images/Core/Slices/PageScan.h"

/// Failures throw FileError.
namespace tomotract::scan
{

/// One file that is a whole scan.
std::unique_ptr<ScanSource> OpenTiffFile(const std::filesystem::path& path, const Monitor& monitor);

/// One file for each slice. Sets `layout` to what the first says.
Pages TiffStackPages(const Paths& stack, PageLayout& layout, const Monitor& monitor);

/// Whether a file is no slice, because it has several pages or says so.
bool IsWholeTiffScan(const std::filesystem::path& path);

bool IsGrayTiff(const std::filesystem::path& path);

}
