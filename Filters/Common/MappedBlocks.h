#pragma once

#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkFieldData.h>
#include <vtkSmartPointer.h>

namespace tomotract
{

/// `map(data)`, or for a group a copy with `map` of each block. It is `data` itself if `map` gives
/// back every block that it gets.
template <typename Map>
vtkSmartPointer<vtkDataObject> MapBlocks(vtkDataObject* data, Map&& map)
{
  auto* group = vtkDataObjectTree::SafeDownCast(data);
  if (!group)
  {
    return data ? vtkSmartPointer<vtkDataObject>(map(data)) : nullptr;
  }
  const auto copy = vtk::TakeSmartPointer(group->NewInstance());
  copy->CopyStructure(group);
  copy->GetFieldData()->ShallowCopy(group->GetFieldData());
  bool differs = false;
  const auto blocks = vtk::TakeSmartPointer(group->NewTreeIterator());
  for (blocks->InitTraversal(); !blocks->IsDoneWithTraversal(); blocks->GoToNextItem())
  {
    const vtkSmartPointer<vtkDataObject> block = map(blocks->GetCurrentDataObject());
    differs = differs || block != blocks->GetCurrentDataObject();
    copy->SetDataSet(blocks, block);
  }
  return differs ? copy.Get() : data;
}

}
