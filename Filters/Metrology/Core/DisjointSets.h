#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace tomotract::metrology
{

/// Sets of the numbers below a count, each of which starts alone.
class DisjointSets
{
public:
  explicit DisjointSets(std::size_t count)
    : parents(count)
  {
    std::iota(this->parents.begin(), this->parents.end(), 0);
  }

  /// The least member of its set.
  std::uint32_t RootOf(std::uint32_t member)
  {
    while (this->parents[member] != member)
    {
      member = this->parents[member] = this->parents[this->parents[member]];
    }
    return member;
  }

  void Join(std::uint32_t first, std::uint32_t second)
  {
    first = this->RootOf(first);
    second = this->RootOf(second);
    this->parents[std::max(first, second)] = std::min(first, second);
  }

private:
  std::vector<std::uint32_t> parents;
};

}
