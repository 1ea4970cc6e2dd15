#include "Ownership.h"

#include "Common/SpaceFields.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>

#include <algorithm>
#include <dlfcn.h>
#include <map>
#include <set>
#include <typeinfo>
#include <vector>

namespace tomotract::stock
{
namespace
{

const void* LibraryOf(const void* address)
{
  Dl_info found{};
  return ::dladdr(address, &found) != 0 ? found.dli_fbase : nullptr;
}

}

bool IsOurs(vtkObjectBase* object)
{
  static const void* const plugin = LibraryOf(static_cast<const void*>(&plugin));
  // dladdr goes through all the symbols of a library.
  thread_local std::map<const std::type_info*, bool> known;
  const auto [entry, isNew] = known.try_emplace(&typeid(*object));
  if (isNew)
  {
    entry->second = LibraryOf(entry->first) == plugin;
  }
  return entry->second;
}

bool HasOurData(vtkDataObject* data)
{
  return std::ranges::any_of(vtkCompositeDataSet::GetDataSets<vtkDataObject>(data),
    [](vtkDataObject* block)
    {
      vtkFieldData* fields = block->GetFieldData();
      return IsOurs(block) ||
        (fields && (fields->HasArray("FileVoxelToWorld") || SpaceOf(fields).isAnatomical));
    });
}

bool IsFedByOurs(vtkAlgorithm* algorithm)
{
  std::set<vtkAlgorithm*> seen;
  for (std::vector<vtkAlgorithm*> open{ algorithm }; !open.empty();)
  {
    vtkAlgorithm* consumer = open.back();
    open.pop_back();
    for (int port = 0; port < consumer->GetNumberOfInputPorts(); ++port)
    {
      for (int index = 0; index < consumer->GetNumberOfInputConnections(port); ++index)
      {
        vtkAlgorithm* producer = consumer->GetInputAlgorithm(port, index);
        if (!producer || !seen.insert(producer).second)
        {
          continue;
        }
        if (IsOurs(producer) ||
          HasOurData(vtkDataObject::GetData(consumer->GetInputInformation(port, index))))
        {
          return true;
        }
        open.push_back(producer);
      }
    }
  }
  return false;
}

}
