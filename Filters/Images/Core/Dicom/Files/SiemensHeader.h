#pragma once

#include "Images/Core/Dicom/Files/DicomFile.h"

#include <span>

namespace tomotract::scan
{

/// What a Siemens CSA image header says of mosaics and diffusion, as far as it is sound. GDCM's
/// reader aborts where a field that nothing uses has an unusual value, which would lose the image.
DicomValues ReadSiemensHeader(std::span<const std::byte> header);

}
