#pragma once

#include "Common/Core/Io/HelperProgram.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Dicom/DicomProtocol.h"

namespace tomotract::scan
{

/// Runs GDCM in the program `tomotract-dicom`. On damaged files GDCM aborts, or prints a complaint
/// and makes up the rest, and neither may happen to ParaView.
class DicomHelper
{
public:
  using Waiting = HelperProgram::Waiting;

  /// Empty if GDCM cannot read the file. Throws FileError if the file has changed, and Error if the
  /// program does not start.
  std::optional<Bytes> Ask(const KnownFile& file, DicomQuestion question, const Waiting& waiting,
    std::uint64_t pixelBytes = 0);

private:
  HelperProgram program{ "tomotract-dicom", "DICOM cannot be read" };
};

}
