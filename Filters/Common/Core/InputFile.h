#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

namespace tomotract
{

/// A regular file, read by offset from any thread. It is never mapped, so a file that shrinks
/// gives an error instead of a bus fault.
class InputFile
{
public:
  /// Throws FileError if `path` cannot be opened or is not a regular file.
  explicit InputFile(std::filesystem::path path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  const std::filesystem::path& Path() const { return this->path; }

  /// The size when the file was opened.
  std::uint64_t Size() const { return this->size; }

  /// Fills all of `target`. Throws FileError if the file ends first.
  void Read(std::uint64_t offset, std::span<std::byte> target) const;

private:
  std::filesystem::path path;
  int descriptor = -1;
  std::uint64_t size = 0;
};

}
