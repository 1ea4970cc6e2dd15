#include "vtkSelectFiberGroups.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/Files/HeaderFields.h"
#include "Fibers/Files/JoinedGroups.h"
#include "Fibers/vtkFibletData.h"

#include <vtkDataArray.h>
#include <vtkObjectFactory.h>

using namespace tomotract;

namespace
{

const FiberGroup& RequireGroup(const std::vector<FiberGroup>& groups, const std::string& name)
{
  std::string known;
  for (const FiberGroup& group : groups)
  {
    if (group.name == name)
    {
      return group;
    }
    known += (known.empty() ? "" : ", ") + group.name;
  }
  throw Error("The fibers have no group \"" + name + "\". They have " + known + ".");
}

}

vtkStandardNewMacro(vtkSelectFiberGroups);

void vtkSelectFiberGroups::SetGroupChosen(const char* name, int chosen)
{
  const std::string key = name ? name : "";
  if (chosen != 0 ? this->Chosen.insert(key).second : this->Chosen.erase(key) > 0)
  {
    this->Modified();
  }
}

void vtkSelectFiberGroups::ClearGroups()
{
  this->Chosen.clear();
  this->Modified();
}

int vtkSelectFiberGroups::GetNumberOfGroupArrays()
{
  this->Listed.clear();
  if (auto* input = vtkDataSet::SafeDownCast(
        this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr))
  {
    const auto joined = WithJoinedGroups(this, input, Monitor(), nullptr);
    for (const FiberGroup& group : HeaderFromFields(joined->GetFieldData()).groups)
    {
      this->Listed.push_back(group.name);
    }
  }
  return static_cast<int>(this->Listed.size());
}

const char* vtkSelectFiberGroups::GetGroupArrayName(int index)
{
  return index >= 0 && index < std::ssize(this->Listed) ? this->Listed[index].c_str() : nullptr;
}

std::vector<std::uint64_t> vtkSelectFiberGroups::Choose(vtkFibletData* input, const Piece&)
{
  const auto joined =
    WithJoinedGroups(this, input, Monitor(), RanksSharing(this->GetOutputInformation(0)));
  const std::vector<FiberGroup> groups = HeaderFromFields(joined->GetFieldData()).groups;
  if (groups.empty() && input->GetStore().FiberCount() == 0)
  {
    // A reader that failed has given its own message.
    return {};
  }
  if (groups.empty())
  {
    throw Error("The fibers have no groups. Those come from a .trx or a .fbl file.");
  }
  vtkDataArray* fiberIds = DerivedFiberIds(joined);
  if (!fiberIds || !DoGroupsApply(groups, joined))
  {
    throw Error("The fibers have lost their FiberId or GroupTable array, which groups refer to, or "
                "were joined with fibers that have no groups.");
  }
  std::vector<std::uint64_t> members;
  for (const std::string& name : this->Chosen)
  {
    const FiberGroup& group = RequireGroup(groups, name);
    members.insert(members.end(), group.fibers.begin(), group.fibers.end());
  }
  std::sort(members.begin(), members.end());

  const Monitor monitor = MonitorOf(this);
  const vtkIdType count = input->GetNumberOfCells();
  std::vector<std::uint64_t> cells;
  for (vtkIdType cell = 0; cell < count; ++cell)
  {
    if (cell % 65536 == 0)
    {
      monitor.Progress(static_cast<double>(cell) / static_cast<double>(count));
    }
    if (std::binary_search(members.begin(), members.end(),
          static_cast<std::uint64_t>(fiberIds->GetComponent(cell, 0))))
    {
      cells.push_back(cell);
    }
  }
  return cells;
}
