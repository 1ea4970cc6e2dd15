#pragma once

#include "Common/Core/Monitor.h"
#include "Octree/Core/WritableFile.h"

#include <optional>

namespace tomotract::octree
{

/// A store that is written in a hidden folder beside its target, and swapped into place on Commit.
/// Until then what is at the target stays whole. The hidden folder is locked while it is in use, so
/// that a later run can tell and remove those of runs that were killed. Throws FileError.
class StagedFolder
{
public:
  /// Refuses a target that exists and is neither a Zarr store nor an empty folder.
  explicit StagedFolder(std::filesystem::path targetPath);
  ~StagedFolder();
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;

  /// Where the store is being written.
  std::filesystem::path Path() const { return this->staging / "store"; }

  /// True if Commit would remove `path` with the old store, which is not `path` itself.
  bool WouldRemove(const std::filesystem::path& path) const;

  /// Opens a file or folder below Path(), as WritableFile does.
  WritableFile Open(const std::filesystem::path& name, int flags) const;
  /// Also makes the folders that lead to it.
  void MakeFolder(const std::filesystem::path& name) const;
  /// Makes a file, with the folders that lead to it.
  void Write(const std::filesystem::path& name, std::span<const std::byte> bytes) const;

  void Commit(const Monitor& monitor);

private:
  bool CheckTarget() const;
  bool TryToStage();
  void Swap(bool replaces);
  [[noreturn]] void Fail(const std::string& cause) const;

  std::filesystem::path target;
  /// Where `target` leads, so that a symbolic link is written through and not replaced.
  std::filesystem::path destination;
  std::filesystem::path staging;
  std::optional<WritableFile> lock;
};

}
