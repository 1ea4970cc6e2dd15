#pragma once

#include "Images/Core/Dicom/DicomProtocol.h"

#include <string>

/// On a damaged file these may throw anything, abort, or never return.
namespace tomotract::scan
{

std::string AnswerWithTags(const std::string& path, DicomQuestion question);

std::string AnswerWithPixels(const std::string& path, std::uint64_t bytes);

}
