#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Space.h"

#include <vtkDataObject.h>
#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeRange.h>
#include <vtkDataSetAttributes.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <string>

/// In the pipeline, the Space of some data is two field arrays of one string each.
namespace tomotract
{

/// Such as "millimeter". It is absent if the unit is unknown.
constexpr const char* UnitFieldName = "Unit";
/// "RAS". It is absent if the axes are not anatomical.
constexpr const char* SpaceFieldName = "Space";

/// Empty if there is no such array of strings.
inline std::string TextField(vtkFieldData* fields, const char* name)
{
  auto* array = fields ? vtkStringArray::SafeDownCast(fields->GetAbstractArray(name)) : nullptr;
  return array && array->GetNumberOfValues() > 0 ? array->GetValue(0) : vtkStdString();
}

/// Sets the array to `count` times `text`, or removes it if that is empty.
inline void SetTextField(
  vtkFieldData* fields, const char* name, std::string_view text, vtkIdType count = 1)
{
  fields->RemoveArray(name);
  if (!text.empty())
  {
    vtkNew<vtkStringArray> array;
    array->SetName(name);
    for (vtkIdType row = 0; row < count; ++row)
    {
      array->InsertNextValue(std::string(text));
    }
    fields->AddArray(array);
  }
}

inline Space SpaceOf(vtkFieldData* fields)
{
  return { LengthUnit::Named(TextField(fields, UnitFieldName)).value_or(LengthUnit{}),
    TextField(fields, SpaceFieldName) == "RAS" };
}

/// `data` may be null. A group that says nothing itself has the space of the first block that does.
inline Space SpaceOf(vtkDataObject* data)
{
  Space space = data ? SpaceOf(data->GetFieldData()) : Space{};
  if (auto* group = vtkDataObjectTree::SafeDownCast(data))
  {
    for (vtkDataObject* block : vtk::Range(group))
    {
      space = space == Space{} && block ? SpaceOf(block->GetFieldData()) : space;
    }
  }
  return space;
}

inline void SetSpace(vtkDataObject* data, const Space& space)
{
  SetTextField(data->GetFieldData(), UnitFieldName, space.unit.Name());
  SetTextField(data->GetFieldData(), SpaceFieldName, space.isAnatomical ? "RAS" : "");
}

/// For two inputs that must overlap. Throws Error, with their roles, if both state a unit and those
/// differ: the view shows them at different scales, and so no result would match the picture.
inline void RequireSameUnit(vtkDataObject* first, const std::string& firstRole,
  vtkDataObject* second, const std::string& secondRole)
{
  const LengthUnit one = SpaceOf(first).unit;
  const LengthUnit other = SpaceOf(second).unit;
  if (one.IsKnown() && other.IsKnown() && one != other)
  {
    throw Error("The unit of " + firstRole + " is the " + std::string(one.Name()) +
      ", but that of " + secondRole + " is the " + std::string(other.Name()) + ".");
  }
}

/// Gives a finished table the last column "Unit", which a saved CSV file keeps.
inline void AddUnitColumn(vtkTable* table, const Space& space)
{
  SetTextField(table->GetRowData(), UnitFieldName, space.unit.Name(), table->GetNumberOfRows());
  SetSpace(table, space);
}

}
