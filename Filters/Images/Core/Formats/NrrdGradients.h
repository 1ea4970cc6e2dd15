#pragma once

#include "Images/Core/ScanSource.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{

/// Starts the key under which `text` holds one of NRRD's pairs "key:=value". No field has a colon.
constexpr const char* NrrdPairMark = ":";

/// The gradients in the pairs DWMRI_..., turned by the header's measurement frame. None if there
/// are no such pairs. Throws FileError if they are malformed or do not match the components.
std::vector<Gradient> ReadNrrdGradients(const TextHeader& text, const ScanHeader& header);

}
