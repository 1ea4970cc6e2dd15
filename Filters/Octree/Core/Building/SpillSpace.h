#pragma once

#include "Octree/Core/Building/WritableFile.h"

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace tomotract::octree
{

/// Hands out room in memory until a budget is spent, and then in one temporary file. Any thread may
/// use it, and the room lasts as long as it does.
class SpillSpace
{
public:
  class Region
  {
  public:
    void Write(std::uint64_t offset, std::span<const std::byte> bytes) const;
    void Read(std::uint64_t offset, std::span<std::byte> bytes) const;

  private:
    friend SpillSpace;
    std::byte* memory = nullptr;
    const WritableFile* file = nullptr;
    std::uint64_t start = 0;
  };

  /// `folder` is as for WritableFile.
  explicit SpillSpace(std::size_t budgetBytes, std::filesystem::path folder = {});

  bool FitsInMemory(std::uint64_t bytes) const;
  Region Allocate(std::uint64_t bytes);

private:
  mutable std::mutex mutex;
  std::size_t spareBytes;
  std::filesystem::path fileFolder;
  std::vector<std::unique_ptr<std::byte[]>> blocks;
  std::optional<WritableFile> file;
  std::uint64_t fileSize = 0;
};

}
