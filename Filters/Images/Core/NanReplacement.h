#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

/// The same scan, with 0 wherever it has NaN.
std::unique_ptr<ScanSource> WithZeroForNan(std::unique_ptr<ScanSource> source);

}
