#pragma once

#include "Common/Core/Mesh/Mesh.h"

namespace tomotract
{

/// The vertices of a mesh that share an edge with each, in rising order. The mesh may be open.
class Adjacency
{
public:
  Adjacency(std::size_t vertexCount, std::span<const Triangle> triangles);
  template <typename Real>
  explicit Adjacency(const BasicMesh<Real>& mesh)
    : Adjacency(mesh.points.size(), mesh.triangles)
  {
  }

  std::span<const std::uint32_t> operator[](std::size_t vertex) const
  {
    return std::span(this->neighbors)
      .subspan(this->firsts[vertex], this->firsts[vertex + 1] - this->firsts[vertex]);
  }

private:
  std::vector<std::uint64_t> firsts;
  std::vector<std::uint32_t> neighbors;
};

}
