#pragma once

#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

/// By the intent, or else by a description such as "SPM{T_[23.0]}", which is all that SPM writes.
Meaning MeaningOfNifti(const NiftiCodes& codes, std::string_view description);

/// With no intent for anything else.
NiftiCodes CodesOfStatistic(const Meaning& meaning);

}
