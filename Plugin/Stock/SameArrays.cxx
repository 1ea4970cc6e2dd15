#include "SameArrays.h"

#include "Common/Core/Errors.h"
#include "Common/MappedBlocks.h"
#include "StandIns.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkMath.h>

#include <map>
#include <string>
#include <utility>

namespace tomotract::stock
{
namespace
{

struct ArrayKind
{
  int type = VTK_DOUBLE;
  int components = 1;
};

/// By association and name.
using ArrayKinds = std::map<std::pair<int, std::string>, ArrayKind>;

ArrayKinds ListArrays(vtkDataObject* group)
{
  ArrayKinds kinds;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(group))
  {
    for (const int association : { vtkDataObject::POINT, vtkDataObject::CELL })
    {
      vtkDataSetAttributes* arrays = block->GetAttributes(association);
      for (int index = 0; index < arrays->GetNumberOfArrays(); ++index)
      {
        vtkAbstractArray* array = arrays->GetAbstractArray(index);
        const std::string name = array->GetName() ? array->GetName() : "";
        const ArrayKind own{ array->GetDataType(), array->GetNumberOfComponents() };
        ArrayKind& kind = kinds.try_emplace({ association, name }, own).first->second;
        if (kind.components != own.components ||
          (kind.type != own.type && (kind.type == VTK_STRING || own.type == VTK_STRING)))
        {
          throw Error("The blocks have different kinds of array named \"" + name +
            "\". Extract Block picks one.");
        }
        kind.type = kind.type == own.type ? own.type : VTK_DOUBLE;
      }
    }
  }
  return kinds;
}

vtkSmartPointer<vtkDataObject> Completed(vtkDataObject* block, const ArrayKinds& kinds)
{
  if (!vtkDataSet::SafeDownCast(block))
  {
    return block;
  }
  vtkSmartPointer<vtkDataObject> result = block;
  for (const auto& [key, kind] : kinds)
  {
    const auto& [association, name] = key;
    vtkAbstractArray* own = block->GetAttributes(association)->GetAbstractArray(name.c_str());
    if (name.empty() || (own && own->GetDataType() == kind.type))
    {
      continue;
    }
    const vtkIdType count = block->GetNumberOfElements(association);
    RequireRoom(8.0 * kind.components * static_cast<double>(count), "The arrays that blocks lack",
      "Extract Block picks one block.");
    const auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(kind.type));
    array->SetNumberOfComponents(kind.components);
    array->SetNumberOfTuples(count);
    if (own)
    {
      array->DeepCopy(own);
    }
    else if (auto* numbers = vtkDataArray::SafeDownCast(array))
    {
      numbers->Fill(kind.type == VTK_FLOAT || kind.type == VTK_DOUBLE ? vtkMath::Nan() : 0);
    }
    array->SetName(name.c_str());
    if (result == block)
    {
      result = vtk::TakeSmartPointer(block->NewInstance());
      result->ShallowCopy(block);
    }
    result->GetAttributes(association)->AddArray(array);
  }
  return result;
}

}

vtkSmartPointer<vtkDataObject> WithSameArrays(vtkDataObject* data)
{
  const ArrayKinds kinds = ListArrays(data);
  return MapBlocks(data, [&](vtkDataObject* block) { return Completed(block, kinds); });
}

}
