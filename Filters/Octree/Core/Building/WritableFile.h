#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

namespace tomotract::octree
{

/// An open file or folder that is changed in place, by offset and from any thread. Every method
/// throws FileError, which names the `subject` that the file is a part of.
class WritableFile
{
public:
  /// `flags` are those of open(2).
  WritableFile(const std::filesystem::path& path, int flags, std::filesystem::path subject);
  /// A file with no name, which vanishes however the process ends. With no `folder`, it lies among
  /// the system's large temporary files.
  explicit WritableFile(const std::filesystem::path& folder = {});
  ~WritableFile();
  WritableFile(const WritableFile&) = delete;
  WritableFile& operator=(const WritableFile&) = delete;

  void Write(std::uint64_t offset, std::span<const std::byte> bytes) const;
  void Read(std::uint64_t offset, std::span<std::byte> bytes) const;
  /// Has the disk begin on what was written, so that Sync later has little to wait for.
  void StartSync() const;
  void Sync() const;
  /// Some file systems report a failed write only here.
  void Close();

private:
  [[noreturn]] void Fail() const;

  std::filesystem::path subject;
  int descriptor = -1;
};

}
