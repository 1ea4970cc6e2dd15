#pragma once

#include <filesystem>

/// What every writer does to replace a file or folder safely. Failures throw FileError.
namespace tomotract
{

/// Where `target` leads from any working folder, so that a symbolic link is written through and not
/// replaced.
std::filesystem::path DestinationOf(const std::filesystem::path& target);

/// Refuses `path` if it exists and is write-protected, although its folder would let us rename over
/// it. Unlike the system, this holds for root too. The error names `target`.
void CheckNotProtected(const std::filesystem::path& path, const std::filesystem::path& target);

/// A hidden folder beside a destination, in which its replacement is made. It is removed with what
/// is left in it. While in use it is locked, so that the next one made beside it can tell and
/// remove those of runs that were killed.
class StagingFolder
{
public:
  /// Errors name `target`.
  StagingFolder(const std::filesystem::path& destination, const std::filesystem::path& target);
  ~StagingFolder();
  StagingFolder(const StagingFolder&) = delete;
  StagingFolder& operator=(const StagingFolder&) = delete;

  /// The name to give the replacement. Nothing is there yet.
  std::filesystem::path Replacement() const { return this->folder / "new"; }

private:
  bool TryToMake(const std::filesystem::path& parent, const std::filesystem::path& target);

  std::filesystem::path folder;
  int lock = -1;
};

}
