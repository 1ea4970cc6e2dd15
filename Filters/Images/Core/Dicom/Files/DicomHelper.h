#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Dicom/DicomProtocol.h"

#include <functional>
#include <optional>
#include <span>
#include <sys/types.h>

namespace tomotract::scan
{

/// Runs GDCM in the program `tomotract-dicom`. On damaged files GDCM aborts, or prints a complaint
/// and makes up the rest, and neither may happen to ParaView. The program starts with the first
/// question, and answers all of them unless a file ends it.
class DicomHelper
{
public:
  /// Called several times a second while the program works. It may throw.
  using Waiting = std::function<void()>;

  DicomHelper() = default;
  ~DicomHelper();
  DicomHelper(const DicomHelper&) = delete;
  DicomHelper& operator=(const DicomHelper&) = delete;

  /// Empty if GDCM cannot read the file. Throws FileError if the file has changed, and Error if the
  /// program does not start.
  std::optional<Bytes> Ask(const KnownFile& file, DicomQuestion question, const Waiting& waiting,
    std::uint64_t pixelBytes = 0);

private:
  void Start(const Waiting& waiting);
  void Stop();
  std::optional<Bytes> ReceiveAnswer(std::uint64_t mostBytes, const Waiting& waiting);
  /// False if the program has ended.
  bool Receive(std::span<std::byte> target, const Waiting& waiting) const;

  pid_t process = -1;
  int socket = -1;
};

}
