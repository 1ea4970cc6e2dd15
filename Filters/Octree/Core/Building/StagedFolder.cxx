#include "Octree/Core/Building/StagedFolder.h"

#include "Common/Core/Errors.h"
#include "Octree/Core/Building/StoreContents.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <random>

namespace tomotract::octree
{

namespace fs = std::filesystem;

namespace
{

fs::path CheckedDestination(const fs::path& target)
{
  fs::path destination = DestinationOf(target);
  CheckReplaceable(destination, target);
  return destination;
}

}

StagedFolder::StagedFolder(fs::path targetPath)
  : target(std::move(targetPath))
  , destination(CheckedDestination(this->target))
  , staging(this->destination, this->target)
{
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
  // Much may have been put there while the store was written.
  CheckReplaceable(this->destination, this->target);
  this->Swap(fs::exists(this->destination));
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
