#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace tomotract
{

struct TrxEntry
{
  /// In UTF-8, with forward slashes. It is for matching and messages, and is never opened.
  std::string name;
  std::uint64_t size = 0;
  /// What the container knows it by.
  std::size_t index = 0;
};

/// Reads an entry from start to end. It must not outlive its container.
class EntryReader
{
public:
  virtual ~EntryReader() = default;

  /// Fills all of `target`. Reading the last byte also verifies the checksum, if there is one.
  virtual void Read(std::span<std::byte> target) = 0;
};

/// The files of a .trx, from a zip archive or a folder. Every failure throws FileError.
class TrxContainer
{
public:
  virtual ~TrxContainer() = default;

  const std::filesystem::path& Path() const { return this->path; }

  /// Files only: those of an archive in its order, and those of a folder by name.
  const std::vector<TrxEntry>& Entries() const { return this->entries; }

  /// The bytes that it takes on disk.
  std::uint64_t StoredSize() const { return this->storedSize; }

  virtual std::unique_ptr<EntryReader> Open(const TrxEntry& entry) const = 0;

protected:
  explicit TrxContainer(std::filesystem::path location)
    : path(std::move(location))
  {
  }

  void Add(TrxEntry entry);

  std::filesystem::path path;
  std::vector<TrxEntry> entries;
  std::uint64_t storedSize = 0;
};

/// `path` is an archive, a folder, or the header.json in a folder.
std::unique_ptr<TrxContainer> OpenTrxContainer(const std::filesystem::path& path);

}
