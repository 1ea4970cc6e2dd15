#include "Answers.h"
#include "Common/Core/Io/HelperProgram.h"

#include <gdcmTrace.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

// Reads DICOM files with GDCM for DicomHelper, which starts it. See DicomProtocol.h.

namespace tomotract::scan
{
namespace
{

constexpr std::uint64_t Megabyte = std::uint64_t{ 1 } << 20U;

bool ReceiveAll(void* target, std::size_t size)
{
  return ::recv(STDIN_FILENO, target, size, MSG_WAITALL) == static_cast<ssize_t>(size);
}

bool SendAll(std::string_view bytes)
{
  for (ssize_t count = 0; !bytes.empty(); bytes.remove_prefix(count))
  {
    count = ::send(STDIN_FILENO, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count < 0)
    {
      return false;
    }
  }
  return true;
}

bool SendAnswer(const std::optional<std::string>& answer)
{
  const std::uint64_t size = answer ? answer->size() : tomotract::HelperProgram::NoAnswer;
  return SendAll({ reinterpret_cast<const char*>(&size), sizeof size }) &&
    (!answer || SendAll(*answer));
}

std::uint64_t UsedBytes()
{
  std::ifstream status("/proc/self/status");
  std::uint64_t kilobytes = 0;
  for (std::string word; status >> word;)
  {
    if (word == "VmData:")
    {
      status >> kilobytes;
      break;
    }
  }
  return 1024 * kilobytes;
}

/// GDCM and its codecs allocate whatever a length in the file says, and some damage makes them
/// loop. Processor time is limited, since a slow disk is no fault of the file.
void LimitEffort(const DicomRequest& request, std::uint64_t fileBytes)
{
  // A tag takes many times its size in memory, and OpenJPEG starts a thread for each processor.
  std::uint64_t allowance = 64 * Megabyte + 64 * fileBytes;
  if (request.question == DicomQuestion::Pixels)
  {
    allowance += (192 + 16 * ::sysconf(_SC_NPROCESSORS_ONLN)) * Megabyte + 32 * request.pixelBytes;
  }
  rlimit limit{};
  ::getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_max, UsedBytes() + allowance);
  ::setrlimit(RLIMIT_DATA, &limit);

  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(5 + (fileBytes + 5 * request.pixelBytes) / Megabyte);
  ::setitimer(ITIMER_PROF, &timer, nullptr);
}

/// libjpeg fills in what it cannot decode, and only says so.
bool CodecComplained()
{
  std::string log(1U << 16U, '\0');
  log.resize(std::max<ssize_t>(::pread(STDERR_FILENO, log.data(), log.size(), 0), 0));
  return log.find("Corrupt") != std::string::npos || log.find("Premature") != std::string::npos;
}

std::optional<std::string> Answer(const DicomRequest& request, const std::string& path)
{
  try
  {
    LimitEffort(request, std::filesystem::file_size(path));
    if (request.question != DicomQuestion::Pixels)
    {
      return AnswerWithTags(path, request.question);
    }
    const int log = ::memfd_create("codecs", 0);
    if (log < 0 || ::dup2(log, STDERR_FILENO) < 0 || ::close(log) != 0)
    {
      return std::nullopt;
    }
    std::string values = AnswerWithPixels(path, request.pixelBytes);
    return CodecComplained() ? std::nullopt : std::optional(std::move(values));
  }
  catch (...)
  {
    return std::nullopt;
  }
}

}
}

int main()
{
  using namespace tomotract::scan;
  ::closefrom(STDERR_FILENO + 1);
  const rlimit noCoreFile{};
  ::setrlimit(RLIMIT_CORE, &noCoreFile);
  gdcm::Trace::WarningOff();
  gdcm::Trace::ErrorOff();
  if (!SendAnswer(std::string()))
  {
    std::cerr << "Tomotract starts this program by itself, to read DICOM files.\n";
    return 1;
  }
  for (DicomRequest request; ReceiveAll(&request, sizeof request);)
  {
    std::string path(request.pathBytes, '\0');
    if (!ReceiveAll(path.data(), path.size()) || !SendAnswer(Answer(request, path)))
    {
      return 1;
    }
  }
  return 0;
}
