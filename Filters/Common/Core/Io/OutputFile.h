#pragma once

#include "Common/Core/Io/Replacement.h"

#include <cstdint>
#include <filesystem>
#include <span>

namespace tomotract
{

/// Writes a temporary beside the target and renames it into place on Commit. Without a Commit the
/// temporary is removed and an older file stays whole. A write-protected one is refused. Every
/// method throws FileError on failure.
class OutputFile
{
public:
  explicit OutputFile(std::filesystem::path path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  const std::filesystem::path& Path() const { return this->path; }
  std::uint64_t Size() const { return this->size; }

  /// For a library that writes a file by its name. Commit takes what it has left there.
  std::filesystem::path Temporary() const { return this->staging.Replacement(); }

  /// Unbuffered: pass large spans.
  void Append(std::span<const std::byte> bytes) { this->WriteAt(this->size, bytes); }
  void WriteAt(std::uint64_t offset, std::span<const std::byte> bytes);
  void Commit();

private:
  [[noreturn]] void Fail() const;

  std::filesystem::path path;
  std::filesystem::path destination;
  StagingFolder staging;
  int descriptor = -1;
  std::uint64_t size = 0;
};

}
