#pragma once

#include "Common/Core/ArrayLayout.h"

#include <filesystem>
#include <functional>
#include <span>
#include <sys/types.h>

namespace tomotract::scan
{

/// Decodes the pixels of DICOM files with ITK, in a child process. On damaged data its codecs
/// abort, or print a complaint and make up the rest, and neither may happen to ParaView.
class DicomPixels
{
public:
  struct Request
  {
    std::filesystem::path path;
    /// Of all frames together.
    std::size_t pixels = 0;
  };

  DicomPixels(std::vector<Request> requests, ScalarType storedType);
  ~DicomPixels();
  DicomPixels(const DicomPixels&) = delete;
  DicomPixels& operator=(const DicomPixels&) = delete;

  /// The values of the next file as it stores them, with no rescaling. Calls `whileWaiting`, which
  /// may throw, several times a second. Throws FileError.
  Bytes Next(const std::function<void()>& whileWaiting);

private:
  void Receive(std::span<std::byte> target, const std::function<void()>& whileWaiting) const;

  std::vector<Request> requests;
  ScalarType storedType;
  std::size_t current = 0;
  pid_t child = -1;
  int pipe = -1;
};

}
