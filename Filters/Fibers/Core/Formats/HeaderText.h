#pragma once

#include "Common/Core/Io/Text.h"

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// Names and other text from files. Nothing here depends on the locale.
namespace tomotract
{

/// Keys and values, as in TractogramHeader.
using Properties = std::vector<std::pair<std::string, std::string>>;

bool IsControl(char letter);

/// Hands out names that differ from each other.
class UniqueNames
{
public:
  /// Gives `name` shortened to `bytes`, with a number at its end if that is taken.
  std::string Take(std::string_view name, std::size_t bytes = std::string::npos);

private:
  std::set<std::string> taken;
  std::size_t lastNumber = 1;
};

}
