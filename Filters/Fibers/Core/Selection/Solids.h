#pragma once

#include "Fibers/Core/Selection/MeshCrossings.h"

namespace tomotract
{

/// The shells around a point, in rising order, and how often each winds around it. It starts as
/// that of a point outside them all.
class Enclosure
{
public:
  struct Winding
  {
    std::uint32_t shell;
    int turns;

    auto operator<=>(const Winding&) const = default;
  };

  /// Moves the point through a triangle of `mesh`.
  void Pass(const MeshCrossings::Crossing& crossing, const ClosedMesh& mesh);

  const std::vector<Winding>& Windings() const { return this->windings; }
  bool operator<(const Enclosure& other) const { return this->windings < other.windings; }

private:
  std::vector<Winding> windings;
};

/// What the shells of a mesh fill. A shell's solid is its inside, less the solids of the shells
/// that lie wholly in it. The mesh fills the union of the solids of the shells that lie in no
/// other.
class Solids
{
public:
  Solids(const ClosedMesh& mesh, const MeshCrossings& crossings, const Monitor& monitor);

  /// Safe from any thread.
  bool Fill(const Enclosure& point) const;

private:
  /// For each shell, how many others it lies wholly in, and the innermost of them.
  std::vector<std::size_t> depths;
  std::vector<std::vector<std::uint32_t>> parents;
};

}
