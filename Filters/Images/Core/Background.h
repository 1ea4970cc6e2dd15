#pragma once

#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

/// For each component, the value that continues a scan beyond its border: that of the air around
/// the subject, which is 0 in most maps but -1000 in Hounsfield units. It is one of the scan's own
/// values or 0, and may be NaN. Reads the whole scan, and throws FileError.
std::vector<double> BackgroundOf(const ScanSource& source, const Monitor& monitor);

}
