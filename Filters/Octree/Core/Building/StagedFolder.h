#pragma once

#include "Common/Core/Io/Replacement.h"
#include "Common/Core/Monitor.h"
#include "Octree/Core/Building/WritableFile.h"

namespace tomotract::octree
{

/// A store that is written in a hidden folder beside its target, and swapped into place on Commit.
/// Until then what is at the target stays whole. Throws FileError.
class StagedFolder
{
public:
  /// Refuses a target that CheckReplaceable refuses.
  explicit StagedFolder(std::filesystem::path targetPath);

  /// Where the store is being written.
  std::filesystem::path Path() const { return this->staging.Replacement(); }

  /// Opens a file or folder below Path(), as WritableFile does.
  WritableFile Open(const std::filesystem::path& name, int flags) const;
  /// Also makes the folders that lead to it.
  void MakeFolder(const std::filesystem::path& name) const;
  /// Makes a file, with the folders that lead to it.
  void Write(const std::filesystem::path& name, std::span<const std::byte> bytes) const;

  void Commit(const Monitor& monitor);

private:
  void Swap(bool replaces);
  [[noreturn]] void Fail(const std::string& cause) const;

  std::filesystem::path target;
  std::filesystem::path destination;
  StagingFolder staging;
};

}
