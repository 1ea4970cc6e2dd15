#include "Octree/Core/StagedFolder.h"

#include "Common/Core/Errors.h"
#include "Octree/Core/OmeImage.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <random>
#include <sys/file.h>

namespace tomotract::octree
{
namespace
{

namespace fs = std::filesystem;

constexpr std::string_view StagingPrefix = ".tomotract-store-";
constexpr std::string_view StagingSuffix = ".part";
constexpr const char* LockName = "lock";
constexpr int LockFlags = O_RDWR | O_CREAT | O_NOFOLLOW;

void RemoveIfAbandoned(const fs::directory_entry& entry)
{
  const std::string name = entry.path().filename().string();
  std::error_code ignored;
  if (!name.starts_with(StagingPrefix) || !name.ends_with(StagingSuffix) ||
    !fs::is_directory(entry.symlink_status(ignored)))
  {
    return;
  }
  try
  {
    const WritableFile lock(entry.path() / LockName, LockFlags, entry.path());
    if (::flock(lock.Descriptor(), LOCK_EX | LOCK_NB) == 0)
    {
      fs::remove_all(entry.path(), ignored);
    }
  }
  catch (const FileError&)
  {
    // It is someone else's, or has just gone.
    return;
  }
}

}

StagedFolder::StagedFolder(fs::path targetPath)
  : target(std::move(targetPath))
{
  std::error_code error;
  this->destination = fs::weakly_canonical(fs::absolute(this->target, error), error);
  if (error)
  {
    this->Fail(error.message());
  }
  this->CheckTarget();
  for (const fs::directory_entry& entry :
    fs::directory_iterator(this->destination.parent_path(), error))
  {
    RemoveIfAbandoned(entry);
  }
  constexpr int mostTries = 8;
  for (int tries = 1; !this->TryToStage(); ++tries)
  {
    if (tries == mostTries)
    {
      this->Fail("its temporary folder cannot be locked");
    }
  }
}

StagedFolder::~StagedFolder()
{
  std::error_code ignored;
  fs::remove_all(this->Path(), ignored);
  // A network file system cannot remove a folder with an open file.
  this->lock.reset();
  fs::remove_all(this->staging, ignored);
}

/// Gives false if another run takes the new folder for abandoned before it is locked.
bool StagedFolder::TryToStage()
{
  this->staging = this->destination.parent_path() /
    std::string(StagingPrefix).append(std::to_string(std::random_device()())).append(StagingSuffix);
  std::error_code error;
  const bool isNew = fs::create_directory(this->staging, error);
  if (error)
  {
    this->Fail(error.message());
  }
  if (!isNew)
  {
    return false;
  }
  try
  {
    const int descriptor =
      this->lock.emplace(this->staging / LockName, LockFlags, this->target).Descriptor();
    // Where there are no locks, no run removes the folder of another either.
    const bool isTaken = ::flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    return !isTaken && fs::exists(this->staging / LockName, error);
  }
  catch (const FileError&)
  {
    if (fs::remove(this->staging, error))
    {
      throw;
    }
    return false;
  }
}

/// Gives true if there is something to replace.
bool StagedFolder::CheckTarget() const
{
  std::error_code error;
  if (!fs::exists(fs::symlink_status(this->destination, error)))
  {
    return false;
  }
  if (!fs::is_directory(this->destination, error) ||
    !(HoldsZarrMetadata(this->destination) || fs::is_empty(this->destination, error)))
  {
    this->Fail("it exists and is not a Zarr store");
  }
  return true;
}

bool StagedFolder::WouldRemove(const fs::path& path) const
{
  std::error_code error;
  const fs::path inner = fs::canonical(path, error).lexically_relative(this->destination);
  return !error && !inner.empty() && inner != "." && *inner.begin() != "..";
}

WritableFile StagedFolder::Open(const fs::path& name, int flags) const
{
  return { this->Path() / name, flags, this->target };
}

void StagedFolder::MakeFolder(const fs::path& name) const
{
  std::error_code error;
  fs::create_directories(this->Path() / name, error);
  if (error)
  {
    this->Fail(error.message());
  }
}

void StagedFolder::Write(const fs::path& name, std::span<const std::byte> bytes) const
{
  this->MakeFolder(name.parent_path());
  WritableFile file = this->Open(name, O_WRONLY | O_CREAT | O_EXCL);
  file.Write(0, bytes);
  file.StartSync();
  file.Close();
}

void StagedFolder::Commit(const Monitor& monitor)
{
  std::vector<fs::path> paths(fs::recursive_directory_iterator(this->Path()), {});
  paths.push_back(this->Path());
  for (std::size_t done = 0; done < paths.size(); ++done)
  {
    monitor.Progress(static_cast<double>(done) / static_cast<double>(paths.size()));
    WritableFile(paths[done], O_RDONLY, this->target).Sync();
  }
  monitor.Progress(1);
  this->Swap(this->CheckTarget());
  try
  {
    WritableFile(this->destination.parent_path(), O_RDONLY, this->target).Sync();
  }
  catch (const FileError&)
  {
    monitor.Warn(this->target.string() + ": is written, but its name may not be on the disk yet");
  }
}

void StagedFolder::Swap(bool replaces)
{
  const fs::path fresh = this->Path();
  const fs::path aside =
    this->destination.string() + ".old-" + std::to_string(std::random_device()());
  std::error_code error;
  if (replaces)
  {
    fs::permissions(fresh, fs::status(this->destination, error).permissions(), error);
    if (::renameat2(
          AT_FDCWD, fresh.c_str(), AT_FDCWD, this->destination.c_str(), RENAME_EXCHANGE) == 0)
    {
      return;
    }
    // With no exchange, the old store waits under a name that no run removes.
    if (::rename(this->destination.c_str(), aside.c_str()) != 0)
    {
      this->Fail(std::strerror(errno));
    }
  }
  const int failure = ::rename(fresh.c_str(), this->destination.c_str()) == 0 ? 0 : errno;
  if (replaces)
  {
    fs::rename(aside, failure == 0 ? fresh : this->destination, error);
  }
  if (failure != 0)
  {
    this->Fail(std::strerror(failure));
  }
}

void StagedFolder::Fail(const std::string& cause) const
{
  throw FileError(this->target, "cannot be written: " + cause);
}

}
