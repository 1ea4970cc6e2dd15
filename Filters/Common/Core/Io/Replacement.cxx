#include "Common/Core/Io/Replacement.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <random>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace tomotract
{
namespace
{

namespace fs = std::filesystem;

constexpr const char* StagingPrefix = ".tomotract-";
constexpr const char* StagingSuffix = ".part";
constexpr const char* LockName = "lock";
/// As in StagingFolder::Replacement.
constexpr const char* ReplacementName = "new";

[[noreturn]] void RefuseTarget(const fs::path& target, const std::string& cause)
{
  throw FileError(target, "cannot be written: " + cause);
}

int OpenLock(const fs::path& folder)
{
  return ::open((folder / LockName).c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
}

void RemoveIfAbandoned(const fs::directory_entry& entry)
{
  const std::string name = entry.path().filename().string();
  std::error_code ignored;
  if (!name.starts_with(StagingPrefix) || !name.ends_with(StagingSuffix) ||
    !fs::is_directory(entry.symlink_status(ignored)))
  {
    return;
  }
  const auto isOurs = [](const fs::directory_entry& inner)
  { return inner.path().filename() == LockName || inner.path().filename() == ReplacementName; };
  if (!std::ranges::all_of(fs::directory_iterator(entry.path(), ignored), isOurs))
  {
    return;
  }
  // One that cannot be opened is someone else's, or has just gone.
  if (const int lock = OpenLock(entry.path()); lock >= 0)
  {
    if (::flock(lock, LOCK_EX | LOCK_NB) == 0)
    {
      fs::remove_all(entry.path(), ignored);
    }
    ::close(lock);
  }
}

}

fs::path DestinationOf(const fs::path& target)
{
  std::error_code error;
  fs::path destination = fs::absolute(target, error);
  // weakly_canonical does not follow a link to a file that is still to be made.
  constexpr int mostLinks = 40;
  std::error_code missing;
  for (int links = 0; links < mostLinks && fs::is_symlink(destination, missing); ++links)
  {
    destination = destination.parent_path() / fs::read_symlink(destination, missing);
  }
  destination = error ? destination : fs::weakly_canonical(destination, error);
  if (error)
  {
    RefuseTarget(target, error.message());
  }
  return destination.has_filename() ? destination : destination.parent_path();
}

void CheckNotProtected(const fs::path& path, const fs::path& target)
{
  struct stat status = {};
  if (::stat(path.c_str(), &status) == 0 &&
    ((status.st_mode & 0222U) == 0 || ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0))
  {
    RefuseTarget(target, "it is write-protected");
  }
}

StagingFolder::StagingFolder(const fs::path& destination, const fs::path& target)
{
  std::error_code ignored;
  for (const fs::directory_entry& entry :
    fs::directory_iterator(destination.parent_path(), ignored))
  {
    RemoveIfAbandoned(entry);
  }
  constexpr int mostTries = 8;
  for (int tries = 1; !this->TryToMake(destination.parent_path(), target); ++tries)
  {
    if (tries == mostTries)
    {
      RefuseTarget(target, "its temporary folder cannot be locked");
    }
  }
}

StagingFolder::~StagingFolder()
{
  std::error_code ignored;
  fs::remove_all(this->Replacement(), ignored);
  // A network file system cannot remove a folder with an open file.
  ::close(this->lock);
  fs::remove_all(this->folder, ignored);
}

/// Gives false if another run takes the new folder for abandoned before it is locked.
bool StagingFolder::TryToMake(const fs::path& parent, const fs::path& target)
{
  // Unlike std::to_string, this takes one path through our code, so a fuzzer's run can be repeated.
  std::array<char, 32> name{};
  std::snprintf(
    name.data(), name.size(), "%s%010u%s", StagingPrefix, std::random_device()(), StagingSuffix);
  this->folder = parent / name.data();
  std::error_code error;
  const bool isNew = fs::create_directory(this->folder, error);
  if (error)
  {
    RefuseTarget(target, error.message());
  }
  if (!isNew)
  {
    return false;
  }
  this->lock = OpenLock(this->folder);
  if (this->lock < 0)
  {
    const std::string cause = std::strerror(errno);
    if (fs::remove(this->folder, error))
    {
      RefuseTarget(target, cause);
    }
    return false;
  }
  // Where there are no locks, no run removes the folder of another either.
  const bool isTaken = ::flock(this->lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (isTaken || !fs::exists(this->folder / LockName, error))
  {
    ::close(std::exchange(this->lock, -1));
    return false;
  }
  return true;
}

}
