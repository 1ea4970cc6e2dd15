#pragma once

#include "Common/Core/Mesh/EmbreeScene.h"
#include "Fibers/Core/Selection/ClosedMesh.h"

namespace tomotract
{

/// Finds where segments cross a mesh. Embree finds the triangles that are near, and exact
/// arithmetic decides. A segment is taken to be moved by (e, e^2, e^3) for a vanishing e, so that
/// it meets no edge or vertex and ends on no face: Edelsbrunner and Muecke, "Simulation of
/// Simplicity", 1990. Safe from any thread.
class MeshCrossings
{
public:
  struct Crossing
  {
    /// Of the way along the segment.
    double share;
    std::uint32_t triangle;
    bool entersFront;
    /// False if it takes the vanishing move to make the segment cross.
    bool pierces;
  };

  static constexpr std::uint32_t NoShell = ~0U;

  /// The mesh must outlive this.
  explicit MeshCrossings(const ClosedMesh& closedMesh);

  /// Replaces `found` with the crossings in their order, but for those of the shell `skipped`. The
  /// segment's ends are within twice ClosedMesh::Reach.
  void Find(const LatticePoint& from, const LatticePoint& to, std::vector<Crossing>& found,
    std::uint32_t skipped = NoShell) const;

private:
  EmbreeScene scene;
};

}
