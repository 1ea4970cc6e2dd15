#include "Common/Core/OutputFile.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <random>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace tomotract
{

OutputFile::OutputFile(std::filesystem::path filePath)
  : path(std::move(filePath))
{
  std::error_code error;
  this->destination = std::filesystem::weakly_canonical(this->path, error);
  if (error)
  {
    throw FileError(this->path, "cannot be written: " + error.message());
  }
  struct stat old = {};
  const bool replaces = ::stat(this->destination.c_str(), &old) == 0;
  if (replaces && !S_ISREG(old.st_mode))
  {
    throw FileError(this->path, "cannot be written: it exists and is not a regular file");
  }
  // Unlike std::to_string, this takes one path through our code, so a fuzzer's run can be repeated.
  std::array<char, 32> name{};
  std::snprintf(name.data(), name.size(), ".tomotract-%010u.part", std::random_device()());
  this->temporary = this->destination.parent_path() / name.data();
  this->descriptor = ::open(this->temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (this->descriptor < 0)
  {
    this->Fail();
  }
  if (replaces)
  {
    ::fchmod(this->descriptor, old.st_mode & 0777U);
  }
}

OutputFile::~OutputFile()
{
  if (this->descriptor >= 0)
  {
    ::close(this->descriptor);
  }
  if (!this->temporary.empty())
  {
    ::unlink(this->temporary.c_str());
  }
}

void OutputFile::WriteAt(std::uint64_t offset, std::span<const std::byte> bytes)
{
  while (!bytes.empty())
  {
    const ssize_t count =
      ::pwrite(this->descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR)
    {
      continue;
    }
    if (count < 0)
    {
      this->Fail();
    }
    offset += static_cast<std::uint64_t>(count);
    bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  this->size = std::max(this->size, offset);
}

void OutputFile::Commit()
{
  if (::close(std::exchange(this->descriptor, -1)) != 0 ||
    ::rename(this->temporary.c_str(), this->destination.c_str()) != 0)
  {
    this->Fail();
  }
  this->temporary.clear();
}

void OutputFile::Fail() const
{
  throw FileError(this->path, std::string("cannot be written: ") + std::strerror(errno));
}

}
