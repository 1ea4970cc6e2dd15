#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSource.h"

#include <filesystem>

namespace tomotract
{

/// Tells the user what was left out of a file. Each message starts with the file's path.
class FileWarnings
{
public:
  FileWarnings(std::filesystem::path path, Monitor monitor);

  void Say(const std::string& message) const;

  /// Says "message: names", with the first few of them, unless there are none.
  void List(const std::string& message, const std::vector<std::string>& names) const;

  /// For the formats that hold fibers of no point although some of their readers do not.
  void KeptEmptyFibers(std::uint64_t count) const;

private:
  std::filesystem::path path;
  Monitor monitor;
};

/// `Named` is ArrayLayout or FiberGroup.
template <typename Named>
std::vector<std::string> NamesOf(const std::vector<Named>& items)
{
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Named& item : items)
  {
    names.push_back(item.name);
  }
  return names;
}

}
