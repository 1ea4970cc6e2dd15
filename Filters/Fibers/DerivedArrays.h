#pragma once

#include "Fibers/Core/FiberSource.h"

class vtkAbstractArray;
class vtkDataArray;
class vtkDataSet;
class vtkFibletData;

/// The arrays that every tractogram gets: FiberId, Length, GroupId and GroupTable if it has groups,
/// and the field TotalPoints. They are marked, and the mark passes through stock filters, so that
/// writers can leave them out.
namespace tomotract
{

/// Keeps a FiberId or GroupId that was derived further up the pipeline. An array of the user's with
/// one of these names gets the prefix "Stored".
void AddDerivedArrays(
  vtkFibletData* data, std::uint64_t firstFiber, std::span<const FiberGroup> groups);

/// A checksum of the members, which does not depend on the order of the groups. A float holds it.
int GroupTableOf(std::span<const FiberGroup> groups);

/// Gives each cell its FiberId among `ids`, and the GroupTable of `groups`, which list those.
void ReplaceFiberIds(
  vtkDataSet* data, std::span<const std::uint64_t> ids, std::span<const FiberGroup> groups);

void AddPointCount(vtkFibletData* data);

/// The derived FiberId, or null.
vtkDataArray* DerivedFiberIds(vtkDataSet* data);
/// The derived GroupTable, or null.
vtkDataArray* DerivedGroupTables(vtkDataSet* data);

/// Groups list FiberIds, and filters that join datasets keep only the first one's groups. This is
/// true if each cell has its FiberId and comes from a tractogram that had these `groups`.
bool DoGroupsApply(std::span<const FiberGroup> groups, vtkDataSet* data);

/// The name that a file gets for the array. Nothing for a derived one.
std::optional<std::string> StoredName(vtkAbstractArray* array);

}
