#include "Images/Core/Dicom/DicomPixels.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Dicom/ItkDicom.h"

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tomotract::scan
{
namespace
{

/// Far more than the slowest codec takes.
unsigned TimeLimitSeconds(std::size_t pixels)
{
  return static_cast<unsigned>(30 + pixels / 100'000);
}

/// Undoes what the host program has set up, and collects what the codecs print.
void PrepareChild()
{
  for (const int signal : { SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGINT, SIGPIPE, SIGSEGV })
  {
    std::signal(signal, SIG_DFL);
  }
  const rlimit noCoreFile{};
  ::setrlimit(RLIMIT_CORE, &noCoreFile);
  ::uselocale(::newlocale(LC_ALL_MASK, "C", nullptr));
  const int log = ::memfd_create("codecs", 0);
  ::dup2(log, STDOUT_FILENO);
  ::dup2(log, STDERR_FILENO);
}

/// A compressed frame states its size again, and the codecs allocate whatever it says.
void LimitMemory(std::size_t pixels)
{
  constexpr rlim_t megabyte = rlim_t{ 1 } << 20;
  // OpenJPEG starts a thread for each processor.
  const rlim_t allowance = (256 + 16 * ::sysconf(_SC_NPROCESSORS_ONLN)) * megabyte + 64 * pixels;
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;)
  {
    rlimit limit{};
    rlim_t usedKilobytes = 0;
    if (word == "VmData:" && status >> usedKilobytes && ::getrlimit(RLIMIT_DATA, &limit) == 0)
    {
      limit.rlim_cur = std::min(limit.rlim_max, 1024 * usedKilobytes + allowance);
      ::setrlimit(RLIMIT_DATA, &limit);
    }
  }
}

/// libjpeg fills in what it cannot decode, and only says so.
bool CodecComplained()
{
  std::string log(1 << 16, '\0');
  log.resize(std::max<ssize_t>(::pread(STDERR_FILENO, log.data(), log.size(), 0), 0));
  const bool isCleared = ::ftruncate(STDERR_FILENO, 0) == 0;
  ::lseek(STDERR_FILENO, 0, SEEK_SET);
  return !isCleared || log.find("Corrupt") != std::string::npos ||
    log.find("Premature") != std::string::npos;
}

void Send(int pipe, std::span<const std::byte> bytes)
{
  while (!bytes.empty())
  {
    const ssize_t count = ::write(pipe, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR)
    {
      ::_exit(1);
    }
    bytes = bytes.subspan(std::max<ssize_t>(count, 0));
  }
}

/// Every failure reaches the parent the same way: the pipe closes early.
[[noreturn]] void RunChild(
  const std::vector<DicomPixels::Request>& requests, ScalarType storedType, int pipe)
{
  try
  {
    PrepareChild();
    for (const DicomPixels::Request& request : requests)
    {
      LimitMemory(request.pixels);
      ::alarm(TimeLimitSeconds(request.pixels));
      const Bytes values = DecodeWithItk(request.path, request.pixels, storedType);
      ::alarm(0);
      if (CodecComplained())
      {
        break;
      }
      Send(pipe, values);
    }
  }
  catch (...)
  {
    ::_exit(1);
  }
  ::_exit(0);
}

}

DicomPixels::DicomPixels(std::vector<Request> fileRequests, ScalarType type)
  : requests(std::move(fileRequests))
  , storedType(type)
{
  int ends[2] = { -1, -1 };
  this->child = ::pipe2(ends, O_CLOEXEC) == 0 ? ::fork() : -1;
  if (this->child < 0)
  {
    const std::string cause = std::strerror(errno);
    ::close(ends[0]);
    ::close(ends[1]);
    throw FileError(this->requests.front().path, "cannot be decoded: " + cause);
  }
  if (this->child == 0)
  {
    ::close(ends[0]);
    RunChild(this->requests, this->storedType, ends[1]);
  }
  ::close(ends[1]);
  this->pipe = ends[0];
}

DicomPixels::~DicomPixels()
{
  ::kill(this->child, SIGKILL);
  ::close(this->pipe);
  while (::waitpid(this->child, nullptr, 0) < 0 && errno == EINTR)
  {
  }
}

Bytes DicomPixels::Next(const std::function<void()>& whileWaiting)
{
  Bytes values(this->requests.at(this->current).pixels * SizeOf(this->storedType));
  this->Receive(values, whileWaiting);
  ++this->current;
  return values;
}

void DicomPixels::Receive(
  std::span<std::byte> target, const std::function<void()>& whileWaiting) const
{
  constexpr int waitMs = 100;
  while (!target.empty())
  {
    whileWaiting();
    pollfd readable{ this->pipe, POLLIN, 0 };
    if (::poll(&readable, 1, waitMs) <= 0)
    {
      continue;
    }
    const ssize_t count = ::read(this->pipe, target.data(), target.size());
    if (count == 0 || (count < 0 && errno != EINTR))
    {
      throw FileError(this->requests[this->current].path,
        "is damaged, or has an unknown compression: its pixels cannot be decoded");
    }
    target = target.subspan(std::max<ssize_t>(count, 0));
  }
}

}
