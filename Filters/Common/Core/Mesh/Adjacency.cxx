#include "Common/Core/Mesh/Adjacency.h"

#include "Common/Core/Parallel.h"

#include <algorithm>
#include <numeric>

namespace tomotract
{

Adjacency::Adjacency(std::size_t vertexCount, std::span<const Triangle> triangles)
  : firsts(vertexCount + 1)
{
  // First with both other corners of every triangle, and then without the repeats.
  for (const Triangle& triangle : triangles)
  {
    for (const std::uint32_t corner : triangle)
    {
      this->firsts[corner] += 2;
    }
  }
  std::partial_sum(this->firsts.begin(), this->firsts.end(), this->firsts.begin());
  this->neighbors.resize(this->firsts.back());
  for (const Triangle& triangle : triangles)
  {
    for (int corner = 0; corner < 3; ++corner)
    {
      std::uint64_t& place = this->firsts[triangle[corner]];
      this->neighbors[--place] = triangle[(corner + 1) % 3];
      this->neighbors[--place] = triangle[(corner + 2) % 3];
    }
  }
  std::uint32_t* const all = this->neighbors.data();
  ForEach(vertexCount,
    [&](std::uint32_t vertex)
    { std::sort(all + this->firsts[vertex], all + this->firsts[vertex + 1]); });
  std::uint32_t* kept = all;
  for (std::size_t vertex = 0; vertex < vertexCount; ++vertex)
  {
    std::uint32_t* const first = all + this->firsts[vertex];
    std::uint32_t* const end = std::unique(first, all + this->firsts[vertex + 1]);
    this->firsts[vertex] = kept - all;
    kept = kept == first ? end : std::copy(first, end, kept);
  }
  this->firsts.back() = kept - all;
  this->neighbors.resize(this->firsts.back());
  this->neighbors.shrink_to_fit();
}

}
