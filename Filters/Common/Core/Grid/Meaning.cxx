#include "Common/Core/Grid/Meaning.h"

#include <algorithm>

namespace tomotract
{
namespace
{

constexpr std::string_view KindNames[] = { "", "label", "z", "t", "F", "chi-square", "r",
  "-log10 p", "p" };

}

std::string_view NameOf(ValueKind kind)
{
  return KindNames[static_cast<int>(kind)];
}

ValueKind ValueKindNamed(std::string_view name)
{
  const auto* found = std::ranges::find(KindNames, name);
  return found == std::end(KindNames) ? ValueKind::Unknown
                                      : static_cast<ValueKind>(found - std::begin(KindNames));
}

}
