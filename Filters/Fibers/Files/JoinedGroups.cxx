#include "JoinedGroups.h"

#include "Common/Core/Io/Text.h"
#include "Common/Ranks.h"
#include "Common/UpstreamFailure.h"
#include "Fibers/DerivedArrays.h"
#include "HeaderFields.h"

#include <vtkDataArray.h>

#include <algorithm>
#include <iterator>
#include <map>

namespace tomotract
{
namespace
{

struct UpstreamGroups
{
  int checksum;
  std::vector<FiberGroup> groups;
  bool isUsed = false;
};

/// Each once, in the pipeline's order. None if two that differ have one checksum.
std::vector<UpstreamGroups> GroupsBefore(vtkAlgorithm* consumer)
{
  std::vector<vtkAlgorithmOutput*> outputs;
  ListUpstream(consumer, outputs);
  std::vector<UpstreamGroups> tables;
  for (vtkAlgorithmOutput* output : outputs)
  {
    vtkDataObject* data = DataAt(output);
    if (!data || !HasGroups(data->GetFieldData()))
    {
      continue;
    }
    std::vector<FiberGroup> groups = HeaderFromFields(data->GetFieldData()).groups;
    const int checksum = GroupTableOf(groups);
    const auto known = std::ranges::find(tables, checksum, &UpstreamGroups::checksum);
    if (known == tables.end())
    {
      tables.push_back({ checksum, std::move(groups) });
    }
    else if (!std::ranges::is_permutation(
               known->groups, groups, {}, &FiberGroup::fibers, &FiberGroup::fibers))
    {
      return {};
    }
  }
  return tables;
}

/// The fibers of the tables take turns, so no table's count of fibers need be known.
std::uint64_t JoinedId(std::uint64_t fiber, std::size_t table, std::size_t tables)
{
  return fiber * tables + table;
}

std::vector<FiberGroup> JoinTables(std::vector<UpstreamGroups> tables, const Monitor& monitor)
{
  std::vector<FiberGroup> joined;
  std::map<std::string, std::size_t> places;
  for (std::size_t table = 0; table < tables.size(); ++table)
  {
    if (!tables[table].isUsed)
    {
      continue;
    }
    for (const FiberGroup& part : tables[table].groups)
    {
      const auto [place, isNew] = places.emplace(part.name, joined.size());
      FiberGroup& group = isNew ? joined.emplace_back(FiberGroup{ part.name, {}, part.values })
                                : joined[place->second];
      std::ranges::transform(part.fibers, std::back_inserter(group.fibers),
        [&](std::uint64_t fiber) { return JoinedId(fiber, table, tables.size()); });
      const std::size_t dropped = std::erase_if(group.values,
        [&](const FiberGroup::Value& value)
        { return std::ranges::find(part.values, value) == part.values.end(); });
      if (dropped > 0 || group.values.size() < part.values.size())
      {
        monitor.Warn("The joined tractograms each have a group " + Quote(part.name) +
          ". Those of its values on which they disagree are left out.");
      }
    }
  }
  return joined;
}

}

vtkSmartPointer<vtkDataSet> WithJoinedGroups(vtkAlgorithm* consumer, vtkDataSet* data,
  const Monitor& monitor, vtkMultiProcessController* ranks)
{
  const std::vector<FiberGroup> own = HeaderFromFields(data->GetFieldData()).groups;
  vtkDataArray* checksums = DerivedGroupTables(data);
  vtkDataArray* fiberIds = DerivedFiberIds(data);
  if (HoldsOnAll(ranks, own.empty() ? !checksums : DoGroupsApply(own, data)))
  {
    return data;
  }
  std::vector<UpstreamGroups> tables = GroupsBefore(consumer);
  std::vector<std::uint64_t> joinedIds;
  for (vtkIdType cell = 0; checksums && fiberIds && cell < data->GetNumberOfCells(); ++cell)
  {
    const auto table = std::ranges::find(
      tables, static_cast<int>(checksums->GetComponent(cell, 0)), &UpstreamGroups::checksum);
    if (table == tables.end())
    {
      break;
    }
    table->isUsed = true;
    joinedIds.push_back(JoinedId(static_cast<std::uint64_t>(fiberIds->GetComponent(cell, 0)),
      table - tables.begin(), tables.size()));
  }
  const std::uint64_t most =
    OverRanks<std::uint64_t>(ranks, tables.size(), vtkCommunicator::MAX_OP);
  if (!HoldsOnAll(
        ranks, std::ssize(joinedIds) == data->GetNumberOfCells() && tables.size() == most))
  {
    return data;
  }
  for (UpstreamGroups& table : tables)
  {
    table.isUsed = !HoldsOnAll(ranks, !table.isUsed);
  }
  const std::vector<FiberGroup> groups =
    JoinTables(std::move(tables), RankIndex(ranks) == 0 ? monitor : Monitor());
  auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
  ReplaceGroupFields(groups, copy->GetFieldData());
  ReplaceFiberIds(copy, joinedIds, groups);
  return copy;
}

}
