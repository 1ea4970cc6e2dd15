#include "JoinedPieces.h"
#include "Polyhedra.h"

#include "BlockTransfer.h"

#include <vtkAppendFilter.h>
#include <vtkAppendPolyData.h>
#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tomotract
{
namespace
{

template <typename Append>
vtkSmartPointer<vtkPointSet> Appended(const Pieces& pieces)
{
  const vtkNew<Append> append;
  for (vtkDataSet* piece : pieces)
  {
    append->AddInputDataObject(piece);
  }
  append->Update();
  return append->GetOutput();
}

struct Corner
{
  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the implied comparison with 0 for a pointer.
  auto operator<=>(const Corner&) const = default;

  std::array<std::int64_t, 3> place;
  std::size_t piece;
  vtkIdType id;
};

/// Vertices and polylines go to one piece whole, so what they have in common is chance.
std::vector<bool> MayBeOnSeam(vtkPointSet* mesh)
{
  std::vector<bool> may(mesh->GetNumberOfPoints());
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell)
  {
    const int type = mesh->GetCellType(cell);
    if (type != VTK_VERTEX && type != VTK_POLY_VERTEX && type != VTK_POLY_LINE)
    {
      mesh->GetCellPoints(cell, ids);
      std::for_each(ids->begin(), ids->end(), [&](vtkIdType id) { may[id] = true; });
    }
  }
  return may;
}

/// Places are rounded, since a sine that is 0 in one piece may be 1e-16 in the next.
std::vector<Corner> SortedCorners(vtkPointSet* mesh, const Pieces& pieces)
{
  const double* bounds = mesh->GetBounds();
  const double largest = std::abs(
    *std::max_element(bounds, bounds + 6, [](double a, double b) { return a * a < b * b; }));
  const bool isSingle = mesh->GetPoints()->GetDataType() == VTK_FLOAT;
  const double step = std::ldexp(largest, isSingle ? -24 : -44);
  const std::vector<bool> may = MayBeOnSeam(mesh);
  std::vector<Corner> corners;
  vtkIdType id = 0;
  for (std::size_t piece = 0; piece < pieces.size(); ++piece)
  {
    for (const vtkIdType end = id + pieces[piece]->GetNumberOfPoints(); id < end; ++id)
    {
      double at[3];
      mesh->GetPoint(id, at);
      if (may[id] && std::isfinite(step) && std::isfinite((at[0] + at[1] + at[2]) / step))
      {
        corners.push_back(
          { { std::llround(at[0] / step), std::llround(at[1] / step), std::llround(at[2] / step) },
            piece, id });
      }
    }
  }
  std::sort(corners.begin(), corners.end());
  return corners;
}

/// For each point, the first that is the same. A place that one piece has twice was split on
/// purpose, as along a crease, and stays so.
std::vector<vtkIdType> FirstCopies(vtkPointSet* mesh, const Pieces& pieces)
{
  std::vector<vtkIdType> firsts(mesh->GetNumberOfPoints());
  std::iota(firsts.begin(), firsts.end(), 0);
  const std::vector<Corner> corners = SortedCorners(mesh, pieces);
  for (auto first = corners.begin(), end = first; first != corners.end(); first = end)
  {
    end = std::find_if(
      first, corners.end(), [&](const Corner& other) { return other.place != first->place; });
    if (std::adjacent_find(
          first, end, [](const Corner& a, const Corner& b) { return a.piece == b.piece; }) == end)
    {
      std::for_each(first, end, [&](const Corner& copy) { firsts[copy.id] = first->id; });
    }
  }
  return firsts;
}

void Renumber(vtkCellArray* cells, const std::vector<vtkIdType>& newIds)
{
  const auto renumber = [&]<typename Id>(vtkAOSDataArrayTemplate<Id>* ids)
  {
    if (ids)
    {
      std::transform(
        ids->Begin(), ids->End(), ids->Begin(), [&](Id id) { return static_cast<Id>(newIds[id]); });
    }
  };
  vtkDataArray* corners = cells ? cells->GetConnectivityArray() : nullptr;
  renumber(vtkAOSDataArrayTemplate<vtkTypeInt32>::FastDownCast(corners));
  renumber(vtkAOSDataArrayTemplate<vtkTypeInt64>::FastDownCast(corners));
}

void Renumber(vtkUnstructuredGrid* grid, const std::vector<vtkIdType>& newIds)
{
  const vtkSmartPointer<vtkCellArray> streams = StreamsOf(grid);
  if (!streams)
  {
    return Renumber(grid->GetCells(), newIds);
  }
  const vtkNew<vtkUnstructuredGrid> renumbered;
  renumbered->SetPoints(grid->GetPoints());
  renumbered->AllocateEstimate(grid->GetNumberOfCells(), 4);
  const vtkNew<vtkIdList> stream;
  const auto newId = [&](vtkIdType id) { return newIds[id]; };
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell)
  {
    streams->GetCellAtId(cell, stream);
    if (grid->GetCellType(cell) != VTK_POLYHEDRON)
    {
      std::transform(stream->begin(), stream->end(), stream->begin(), newId);
    }
    else
    {
      for (vtkIdType* face = stream->begin() + 1; face < stream->end();)
      {
        face = std::transform(face + 1, face + 1 + *face, face + 1, newId);
      }
    }
    renumbered->InsertNextCell(grid->GetCellType(cell), stream);
  }
  grid->CopyStructure(renumbered);
}

void CloseSeams(vtkPointSet* mesh, const Pieces& pieces)
{
  std::vector<vtkIdType> newIds = FirstCopies(mesh, pieces);
  const vtkNew<vtkIdList> kept;
  for (vtkIdType id = 0; id < std::ssize(newIds); ++id)
  {
    newIds[id] = newIds[id] == id ? kept->InsertNextId(id) : newIds[newIds[id]];
  }
  const vtkNew<vtkPoints> points;
  points->SetDataType(mesh->GetPoints()->GetDataType());
  mesh->GetPoints()->GetPoints(kept, points);
  const vtkNew<vtkPointData> arrays;
  arrays->CopyAllOn();
  arrays->CopyAllocate(mesh->GetPointData(), kept->GetNumberOfIds());
  arrays->CopyData(mesh->GetPointData(), kept);
  mesh->SetPoints(points);
  mesh->GetPointData()->ShallowCopy(arrays);
  if (auto* surface = vtkPolyData::SafeDownCast(mesh))
  {
    for (vtkCellArray* cells :
      { surface->GetVerts(), surface->GetLines(), surface->GetPolys(), surface->GetStrips() })
    {
      Renumber(cells, newIds);
    }
  }
  else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(mesh))
  {
    Renumber(grid, newIds);
  }
}

}

vtkSmartPointer<vtkDataSet> JoinMeshes(const Pieces& pieces)
{
  if (pieces.size() == 1)
  {
    return pieces.front();
  }
  double bytes = 0;
  for (vtkDataSet* piece : pieces)
  {
    bytes += 2048.0 * static_cast<double>(piece->GetActualMemorySize()) +
      static_cast<double>(piece->GetNumberOfPoints() * (sizeof(Corner) + sizeof(vtkIdType)));
  }
  RequireRoomToGather(bytes);
  const auto mesh = vtkPolyData::SafeDownCast(pieces.front()) ? Appended<vtkAppendPolyData>(pieces)
                                                              : Appended<vtkAppendFilter>(pieces);
  CloseSeams(mesh, pieces);
  mesh->GetFieldData()->ShallowCopy(pieces.front()->GetFieldData());
  return mesh;
}

}
