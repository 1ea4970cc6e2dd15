#pragma once

#include "Images/Core/Dicom/Files/DicomFile.h"

namespace tomotract::scan
{

/// Keeps the first file of each image. Throws FileError if a file has changed.
void DropDicomCopies(std::vector<DicomFile>& files);

}
