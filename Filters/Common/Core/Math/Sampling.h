#pragma once

#include <cstddef>

namespace tomotract
{

/// The index of sample `at` of `count` among `all` things, which are no fewer. There is one from
/// each stretch, at a place that follows no row of a grid.
inline std::size_t SampledIndex(std::size_t at, std::size_t count, std::size_t all)
{
  const std::size_t first = at * all / count;
  return first + (at * 2654435761U >> 16U) % ((at + 1) * all / count - first);
}

}
