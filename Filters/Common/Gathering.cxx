#include "Gathering.h"

#include "BlockTransfer.h"
#include "Common/Ranks.h"
#include "JoinedPieces.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkImageData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <map>

namespace tomotract
{
namespace
{

using Blocks = std::vector<DataBlock>;

/// Null for an octree too.
vtkDataSet* AsDataSet(vtkDataObject* data)
{
  return data && data->GetDataObjectType() != VTK_DATA_OBJECT ? vtkDataSet::SafeDownCast(data)
                                                              : nullptr;
}

/// Those that are not empty.
Blocks LeavesOf(vtkDataObject* piece)
{
  Blocks blocks;
  const auto add = [&](unsigned flatIndex, vtkDataSet* data)
  {
    if (data && data->GetNumberOfPoints() > 0)
    {
      blocks.push_back({ flatIndex, data });
    }
  };
  add(0, AsDataSet(piece));
  if (auto* group = vtkCompositeDataSet::SafeDownCast(piece))
  {
    const auto block = vtk::TakeSmartPointer(group->NewIterator());
    for (block->InitTraversal(); !block->IsDoneWithTraversal(); block->GoToNextItem())
    {
      add(block->GetCurrentFlatIndex(), AsDataSet(block->GetCurrentDataObject()));
    }
  }
  return blocks;
}

/// As one of the kinds that a DataBlock may hold. A mesh loses its ghost cells.
vtkSmartPointer<vtkDataSet> ForTransfer(vtkDataSet* data)
{
  auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
  if (vtkImageData::SafeDownCast(data))
  {
    return copy;
  }
  if (data->GetDataObjectType() != VTK_POLY_DATA &&
    data->GetDataObjectType() != VTK_UNSTRUCTURED_GRID)
  {
    RequireRoomToGather(static_cast<double>(data->GetNumberOfPoints()) * 4 * sizeof(double));
    const vtkNew<vtkAppendFilter> toGrid;
    toGrid->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
    toGrid->SetInputData(copy);
    toGrid->Update();
    copy = toGrid->GetOutput();
  }
  auto* surface = vtkPolyData::SafeDownCast(copy);
  auto* grid = vtkUnstructuredGrid::SafeDownCast(copy);
  if (copy->HasAnyGhostCells())
  {
    surface ? surface->RemoveGhostCells() : grid->RemoveGhostCells();
  }
  copy->GetPointData()->RemoveArray(vtkDataSetAttributes::GhostArrayName());
  copy->GetCellData()->RemoveArray(vtkDataSetAttributes::GhostArrayName());
  return copy;
}

Blocks Joined(const Blocks& blocks, const Extent& least)
{
  std::map<std::pair<unsigned, int>, Pieces> groups;
  for (const auto& [flatIndex, data] : blocks)
  {
    const int type = vtkImageData::SafeDownCast(data) ? VTK_IMAGE_DATA : data->GetDataObjectType();
    groups[{ flatIndex, type }].push_back(data);
  }
  Blocks joined;
  for (const auto& [key, pieces] : groups)
  {
    const auto& [flatIndex, type] = key;
    joined.push_back(
      { flatIndex, type == VTK_IMAGE_DATA ? JoinImages(pieces, least) : JoinMeshes(pieces) });
  }
  return joined;
}

/// In the form of `piece`.
vtkSmartPointer<vtkDataObject> Assembled(const Blocks& blocks, vtkDataObject* piece)
{
  if (vtkCompositeDataSet::SafeDownCast(piece))
  {
    const vtkNew<vtkMultiBlockDataSet> group;
    for (const DataBlock& block : blocks)
    {
      group->SetBlock(group->GetNumberOfBlocks(), block.data);
    }
    return group;
  }
  if (blocks.empty())
  {
    return vtk::TakeSmartPointer(piece->NewInstance());
  }
  return blocks.front().data;
}

}

vtkSmartPointer<vtkDataObject> GatherWhole(
  vtkMultiProcessController* ranks, vtkDataObject* piece, GatherOn where, const int* extent)
{
  const bool isGroup = vtkCompositeDataSet::SafeDownCast(piece) != nullptr;
  if (!ranks || !HoldsOnAll(ranks, isGroup || AsDataSet(piece)))
  {
    return piece;
  }
  const bool isFirst = RankIndex(ranks) == 0;
  Blocks blocks = LeavesOf(piece);
  const std::vector<int> counts = FromEach(ranks, static_cast<int>(blocks.size()));
  const bool isSpread = std::accumulate(counts.begin() + 1, counts.end(), 0) > 0;
  Extent least = NoExtent;
  if (extent && !isGroup)
  {
    std::copy_n(extent, 6, least.begin());
  }
  // Handing on the very object keeps what a filter has cached for it.
  if (!isSpread && where == GatherOn::FirstRank)
  {
    Together(ranks, [&] { Joined(vtkImageData::SafeDownCast(piece) ? blocks : Blocks(), least); });
    return piece;
  }

  Together(ranks,
    [&]
    {
      const auto refuseGrid = []
      {
        throw Error("The input is needed whole, and a curvilinear grid cannot be gathered from "
                    "several ranks. Apply Extract Surface first, or Resample To Image.");
      };
      // The filters that take one give a dataset of the same kind.
      if (where == GatherOn::FirstRank && vtkStructuredGrid::SafeDownCast(piece))
      {
        refuseGrid();
      }
      for (DataBlock& block : blocks)
      {
        // One with values may be a mask that was moved, which as a mesh would be a solid box.
        if (vtkStructuredGrid::SafeDownCast(block.data) && block.data->GetPointData()->GetScalars())
        {
          refuseGrid();
        }
        block.data = ForTransfer(block.data);
      }
    });
  for (int from = 1; from < RankCount(ranks); ++from)
  {
    if (counts[from] > 0)
    {
      const Blocks received = TransferBlocks(ranks, from, blocks);
      blocks.insert(blocks.end(), received.begin(), received.end());
    }
  }
  Together(ranks, [&] { blocks = isFirst ? Joined(blocks, least) : Blocks(); });
  if (where == GatherOn::EveryRank)
  {
    const Blocks received = TransferBlocks(ranks, 0, blocks);
    blocks.insert(blocks.end(), received.begin(), received.end());
  }
  return Assembled(blocks, piece);
}

}
