#include "Octree/Core/Zarr/ChunkKeys.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <set>

namespace tomotract::octree
{
namespace
{

/// A prefix and a separator.
using KeyStyle = std::pair<std::string, std::string>;

/// Nothing for an entry of an array's folder that is no chunk and holds none.
std::optional<KeyStyle> StyleOf(const std::filesystem::directory_entry& entry, std::size_t axes)
{
  std::vector<std::string> parts = Split(entry.path().filename().string(), ".");
  const bool hasPrefix = !parts.empty() && parts.front() == "c";
  parts.erase(parts.begin(), parts.begin() + (hasPrefix ? 1 : 0));
  if (!std::ranges::all_of(
        parts, [](const std::string& part) { return ParseNumber<unsigned>(part).has_value(); }))
  {
    return std::nullopt;
  }
  if (parts.size() == axes)
  {
    return KeyStyle{ hasPrefix ? "c." : "", "." };
  }
  std::error_code ignored;
  if (parts.size() == (hasPrefix ? 0U : 1U) && entry.is_directory(ignored))
  {
    return KeyStyle{ hasPrefix ? "c/" : "", "/" };
  }
  return std::nullopt;
}

}

void FollowStoredKeys(ZarrArray& array)
{
  std::set<KeyStyle> others;
  std::error_code ignored;
  for (const auto& entry :
    std::filesystem::directory_iterator(array.metadata.parent_path(), ignored))
  {
    const std::optional<KeyStyle> style = StyleOf(entry, array.shape.size());
    if (style == KeyStyle{ array.keyPrefix, array.keySeparator })
    {
      return;
    }
    if (style)
    {
      others.insert(*style);
    }
  }
  if (others.size() > 1)
  {
    throw FileError(array.metadata, "has chunks named in several ways, and none as it says");
  }
  if (!others.empty())
  {
    std::tie(array.keyPrefix, array.keySeparator) = *others.begin();
  }
}

}
