#include "Metrology/Core/Contouring.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Images/Core/Memory.h"
#include "Metrology/Core/BlockCells.h"
#include "Metrology/Core/CellCases.h"

#include <algorithm>
#include <atomic>
#include <map>

namespace tomotract::metrology
{
namespace
{

/// Of the steps that follow, the one that takes the most.
constexpr double BytesPerVertex = 200;
constexpr std::uint64_t MaxVertices = 1U << 31;

/// Joins the cells of all blocks.
class Assembly
{
public:
  Assembly(std::vector<BlockCells> allBlocks, const Index& cellCounts)
    : blocks(std::move(allBlocks))
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->blockCounts[axis] = DivideUp(cellCounts[axis], BlockSide);
    }
    std::size_t count = 0;
    for (const BlockCells& block : this->blocks)
    {
      this->firstVertices.push_back(static_cast<VertexId>(count));
      count += block.points.size();
    }
    this->result.mesh.points.reserve(count);
    this->result.steepness.reserve(count);
    this->result.mesh.triangles.reserve(2 * count + count / 64);
    for (BlockCells& block : this->blocks)
    {
      std::ranges::copy(block.points, std::back_inserter(this->result.mesh.points));
      std::ranges::copy(block.steepness, std::back_inserter(this->result.steepness));
      block.points = std::vector<Point>();
      block.steepness = std::vector<float>();
    }
  }

  Contoured Join(ContourKind kind, const Monitor& monitor)
  {
    std::vector<Piece> pieces(this->blocks.size());
    const auto joinBlock = [&](std::size_t index)
    {
      const Index block = IndexAt(static_cast<std::int64_t>(index), this->blockCounts);
      pieces[index].triangles.reserve(2 * this->blocks[index].cells.size() * 9 / 8);
      for (const BlockCells::Cell& stored : this->blocks[index].cells)
      {
        Index cell = IndexAt(stored.place, { BlockSide, BlockSide, BlockSide });
        for (int axis = 0; axis < 3; ++axis)
        {
          cell[axis] += block[axis] * BlockSide;
        }
        kind == ContourKind::Primal ? this->AddSheets(pieces[index], cell, CaseOf(stored.inside))
                                    : this->AddQuads(pieces[index], cell, stored.inside);
      }
    };
    ForEachJob(pieces.size(), joinBlock, monitor);
    for (Piece& piece : pieces)
    {
      for (const Crossing& crossing : piece.waiting)
      {
        this->AddQuad(piece, crossing, true);
      }
      std::ranges::copy(piece.triangles, std::back_inserter(this->result.mesh.triangles));
      piece = {};
    }
    return std::move(this->result);
  }

private:
  /// An edge of a cell that the surface passes through.
  struct Crossing
  {
    Index cell;
    int axis;
    bool startsInside;
  };

  /// The triangles of one block.
  struct Piece
  {
    void AddPolygon()
    {
      for (std::size_t corner = 2; corner < this->polygon.size(); ++corner)
      {
        this->triangles.push_back(
          { this->polygon[0], this->polygon[corner - 1], this->polygon[corner] });
      }
    }

    std::vector<Triangle> triangles;
    std::vector<VertexId> polygon;
    /// Those that need new vertices, which one thread numbers.
    std::vector<Crossing> waiting;
  };

  /// Its case and its first vertex. The surface must pass through it.
  std::pair<const CellCase&, VertexId> Find(const Index& cell) const
  {
    const std::int64_t index =
      PlaceOf({ cell[0] / BlockSide, cell[1] / BlockSide, cell[2] / BlockSide }, this->blockCounts);
    const auto found =
      std::ranges::lower_bound(this->blocks[index].cells, BlockCells::PlaceOf(cell), {},
        [](const BlockCells::Cell& stored) -> std::uint32_t { return stored.place; });
    return { CaseOf(found->inside), this->firstVertices[index] + found->firstVertex };
  }

  void AddSheets(Piece& piece, const Index& cell, const CellCase& cut)
  {
    for (const std::vector<int>& sheet : cut.sheets)
    {
      piece.polygon.clear();
      for (const int edge : sheet)
      {
        const int corner = FirstCornerOf(edge);
        auto [owner, vertex] = this->Find(
          { cell[0] + (corner & 1), cell[1] + (corner >> 1 & 1), cell[2] + (corner >> 2) });
        for (int earlier = 0; earlier < 4 * AxisOf(edge); earlier += 4)
        {
          vertex += owner.sheetOfEdge[earlier] >= 0 ? 1 : 0;
        }
        piece.polygon.push_back(vertex);
      }
      piece.AddPolygon();
    }
  }

  /// Where two sheets meet twice across one side, a vertex for each meeting keeps four triangles
  /// from sharing an edge. `voxel` is the inside one that this meeting goes around.
  VertexId Between(VertexId first, VertexId second, const Index& voxel)
  {
    std::vector<Point>& points = this->result.mesh.points;
    const auto [found, isNew] = this->extraVertices.try_emplace(
      { std::minmax(first, second), voxel }, static_cast<VertexId>(points.size()));
    if (isNew)
    {
      const Point middle = (points[first] + points[second]) * 0.5F;
      const Point center{ static_cast<float>(voxel[0]), static_cast<float>(voxel[1]),
        static_cast<float>(voxel[2]) };
      points.push_back(middle + (center - middle) * 0.3F);
      this->result.steepness.push_back(this->result.steepness[first]);
    }
    return found->second;
  }

  void AddQuad(Piece& piece, const Crossing& crossing, bool mayAddVertices)
  {
    const Index& cell = crossing.cell;
    const int axis = crossing.axis;
    // The four cells around the edge, counterclockwise about it, and the side to the next of each.
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    constexpr int offsets[4][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };
    const int sides[4] = { 2 * u, 2 * v, 2 * u + 1, 2 * v + 1 };
    std::array<const CellCase*, 4> cuts{};
    std::array<VertexId, 4> corners{};
    for (int index = 0; index < 4; ++index)
    {
      Index other = cell;
      other[u] -= offsets[index][0];
      other[v] -= offsets[index][1];
      const auto [cut, first] = this->Find(other);
      cuts[index] = &cut;
      corners[index] =
        first + cut.sheetOfEdge[4 * axis + offsets[index][0] + 2 * offsets[index][1]];
    }

    const std::vector<Point>& points = this->result.mesh.points;
    const auto diagonal = [&](int from)
    { return Length(points[corners[from + 2]] - points[corners[from]]); };
    std::ptrdiff_t root = diagonal(1) < diagonal(0) ? 1 : 0;
    piece.polygon.clear();
    for (int index = 0; index < 4; ++index)
    {
      const int next = (index + 1) % 4;
      piece.polygon.push_back(corners[index]);
      if (cuts[index]->isCrossedTwice[sides[index]] && cuts[next]->isCrossedTwice[sides[index] ^ 1])
      {
        if (!mayAddVertices)
        {
          piece.waiting.push_back(crossing);
          return;
        }
        Index voxel{ cell[0] - 1, cell[1] - 1, cell[2] - 1 };
        voxel[axis] += crossing.startsInside ? 0 : 1;
        root = std::ssize(piece.polygon);
        piece.polygon.push_back(this->Between(corners[index], corners[next], voxel));
      }
    }
    std::rotate(piece.polygon.begin(), piece.polygon.begin() + root, piece.polygon.end());
    if (!crossing.startsInside)
    {
      std::reverse(piece.polygon.begin() + 1, piece.polygon.end());
    }
    piece.AddPolygon();
  }

  void AddQuads(Piece& piece, const Index& cell, unsigned inside)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      if (((inside ^ inside >> (1 << axis)) & 1) != 0)
      {
        this->AddQuad(piece, { cell, axis, (inside & 1) != 0 }, false);
      }
    }
  }

  std::vector<BlockCells> blocks;
  Index blockCounts{};
  std::vector<VertexId> firstVertices;
  std::map<std::pair<std::pair<VertexId, VertexId>, Index>, VertexId> extraVertices;
  Contoured result;
};

}

Contoured Contour(const Volume& volume, const ScanLevels& levels, const ContourOptions& options,
  const Monitor& monitor)
{
  const Index& size = volume.Grid().size;
  const Index cellCounts{ size[0] + 1, size[1] + 1, size[2] + 1 };
  const std::vector<VoxelRange> ranges = BlocksOf(cellCounts);
  std::vector<BlockCells> blocks(ranges.size());
  const double mostVertices =
    std::min<double>(scan::AvailableBytes() / BytesPerVertex, MaxVertices);
  std::atomic<std::uint64_t> vertices = 0;
  const auto cut = [&](std::size_t index)
  {
    blocks[index] = BlockCells(volume, levels, ranges[index], options);
    if (static_cast<double>(vertices += blocks[index].points.size()) > mostVertices)
    {
      throw Error(volume.Name() + " has a surface of over " +
        std::to_string(static_cast<std::uint64_t>(mostVertices)) +
        " points, which does not fit in memory. Take a coarser level, or a region.");
    }
  };
  ForEachJob(ranges.size(), cut, PartOf(monitor, 0, 0.85));
  return Assembly(std::move(blocks), cellCounts).Join(options.kind, PartOf(monitor, 0.85, 1));
}

}
