#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

namespace tomotract
{

/// Differs for two files, and for one file before and after it is written.
struct FileIdentity
{
  std::uint64_t device = 0;
  std::uint64_t number = 0;
  std::uint64_t size = 0;
  std::int64_t writtenNs = 0;

  bool operator==(const FileIdentity&) const = default;
};

/// A file as it was found. A reader keeps this between reading a header and reading what that
/// describes, so that neither a change of the working folder nor a new file of that name is missed.
struct KnownFile
{
  /// Absolute.
  std::filesystem::path path;
  FileIdentity identity;
};

/// Where `path` leads from the present working folder. Links stay, and so does an empty path.
std::filesystem::path AbsolutePath(const std::filesystem::path& path);

/// A regular file, read by offset from any thread. It is never mapped, so a file that shrinks
/// gives an error instead of a bus fault.
class InputFile
{
public:
  /// Throws FileError if `path` cannot be opened or is not a regular file.
  explicit InputFile(std::filesystem::path path);
  /// Also throws FileError if the file has been changed or replaced since it was found.
  explicit InputFile(const KnownFile& known);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  const std::filesystem::path& Path() const { return this->path; }

  /// The size when the file was opened.
  std::uint64_t Size() const { return this->known.identity.size; }

  const KnownFile& Known() const { return this->known; }

  /// Fills all of `target`. Throws FileError if the file ends first.
  void Read(std::uint64_t offset, std::span<std::byte> target) const;

private:
  std::filesystem::path path;
  int descriptor = -1;
  KnownFile known;
};

}
