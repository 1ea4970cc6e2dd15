#include "DerivedArrays.h"

#include "Common/ArrayConversion.h"
#include "vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerKey.h>
#include <vtkInformationStringKey.h>
#include <vtkIntArray.h>

#include <algorithm>
#include <numeric>

namespace tomotract
{
namespace
{

constexpr const char* FiberIdName = "FiberId";
constexpr const char* GroupIdName = "GroupId";
constexpr const char* GroupTableName = "GroupTable";

vtkInformationIntegerKey* DerivedKey()
{
  static vtkInformationIntegerKey* const key =
    vtkInformationIntegerKey::MakeKey("DERIVED", "vtkFibletData");
  return key;
}

vtkInformationStringKey* StoredNameKey()
{
  static vtkInformationStringKey* const key =
    vtkInformationStringKey::MakeKey("STORED_NAME", "vtkFibletData");
  return key;
}

bool IsDerived(vtkAbstractArray* array)
{
  return array && array->HasInformation() && array->GetInformation()->Has(DerivedKey());
}

template <typename Array>
Array* AddDerived(vtkDataSet* data, const char* name)
{
  vtkCellData* cells = data->GetCellData();
  if (vtkAbstractArray* stored = cells->GetAbstractArray(name); stored && !IsDerived(stored))
  {
    // The array may be shared with the input, which must keep its name.
    const auto renamed = vtk::TakeSmartPointer(stored->NewInstance());
    renamed->DeepCopy(stored);
    std::string freeName = name;
    while (cells->HasArray(freeName.c_str()))
    {
      freeName.insert(0, "Stored");
    }
    renamed->SetName(freeName.c_str());
    renamed->GetInformation()->Set(StoredNameKey(), name);
    cells->AddArray(renamed);
  }
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfValues(data->GetNumberOfCells());
  array->GetInformation()->Set(DerivedKey(), 1);
  cells->AddArray(array);
  return array;
}

void AddGroupIds(vtkFibletData* data, std::uint64_t firstFiber, std::span<const FiberGroup> groups)
{
  auto* groupIds = AddDerived<vtkIntArray>(data, GroupIdName);
  groupIds->FillValue(-1);
  AddDerived<vtkIntArray>(data, GroupTableName)->FillValue(GroupTableOf(groups));
  for (std::size_t group = groups.size(); group-- > 0;)
  {
    for (const std::uint64_t fiber : groups[group].fibers)
    {
      if (fiber - firstFiber < data->GetFibers()->FiberCount())
      {
        groupIds->SetValue(static_cast<vtkIdType>(fiber - firstFiber), static_cast<int>(group));
      }
    }
  }
}

}

void AddDerivedArrays(
  vtkFibletData* data, std::uint64_t firstFiber, std::span<const FiberGroup> groups)
{
  if (!DerivedFiberIds(data))
  {
    // The groups that came down the pipeline list other ids than these.
    if (IsDerived(data->GetCellData()->GetAbstractArray(GroupTableName)))
    {
      data->GetCellData()->RemoveArray(GroupTableName);
    }
    vtkIdType* ids = AddDerived<vtkIdTypeArray>(data, FiberIdName)->GetPointer(0);
    std::iota(ids, ids + data->GetNumberOfCells(), static_cast<vtkIdType>(firstFiber));
  }

  float* lengths = AddDerived<vtkFloatArray>(data, "Length")->GetPointer(0);
  for (std::uint64_t index = 0; index < data->GetFibers()->FiberCount(); ++index)
  {
    const FiberRef fiber = data->GetFibers()->Fiber(index);
    lengths[index] = fiber.block.lengths[fiber.index];
  }

  if (!groups.empty())
  {
    AddGroupIds(data, firstFiber, groups);
  }
  AddPointCount(data);
}

int GroupTableOf(std::span<const FiberGroup> groups)
{
  constexpr std::uint64_t FnvPrime = 0x100000001B3;
  std::uint64_t sum = 0;
  for (const FiberGroup& group : groups)
  {
    std::uint64_t hash = 1;
    const auto mix = [&hash](std::uint64_t value)
    { hash = (hash ^ value ^ (hash >> 32U)) * FnvPrime; };
    std::ranges::for_each(
      group.name, [&](char letter) { mix(static_cast<unsigned char>(letter)); });
    mix(group.fibers.size());
    std::ranges::for_each(group.fibers, mix);
    sum += hash;
  }
  constexpr std::uint64_t PrimeBelow24Bits = 16777213;
  return static_cast<int>(sum % PrimeBelow24Bits);
}

void ReplaceFiberIds(
  vtkDataSet* data, std::span<const std::uint64_t> ids, std::span<const FiberGroup> groups)
{
  std::ranges::copy(ids, AddDerived<vtkIdTypeArray>(data, FiberIdName)->GetPointer(0));
  AddDerived<vtkIntArray>(data, GroupTableName)->FillValue(GroupTableOf(groups));
}

void AddPointCount(vtkFibletData* data)
{
  vtkNew<vtkIdTypeArray> pointCount;
  pointCount->SetName("TotalPoints");
  pointCount->InsertNextValue(data->GetNumberOfPoints());
  data->GetFieldData()->AddArray(pointCount);
}

vtkDataArray* DerivedFiberIds(vtkDataSet* data)
{
  vtkDataArray* ids = data->GetCellData()->GetArray(FiberIdName);
  return IsDerived(ids) ? ids : nullptr;
}

vtkDataArray* DerivedGroupTables(vtkDataSet* data)
{
  vtkDataArray* tables = data->GetCellData()->GetArray(GroupTableName);
  return IsDerived(tables) ? tables : nullptr;
}

bool DoGroupsApply(std::span<const FiberGroup> groups, vtkDataSet* data)
{
  if (groups.empty() || data->GetNumberOfCells() == 0)
  {
    return true;
  }
  vtkDataArray* tables = DerivedGroupTables(data);
  if (!tables || !DerivedFiberIds(data))
  {
    return false;
  }
  double range[2];
  tables->GetRange(range);
  return range[0] == range[1] && range[0] == GroupTableOf(groups);
}

std::optional<std::string> StoredName(vtkAbstractArray* array)
{
  std::string name = array->GetName() ? array->GetName() : "";
  // Renaming a derived array is the way to have it saved.
  if (IsDerived(array) &&
    (name == FiberIdName || name == GroupIdName || name == GroupTableName || name == "Length"))
  {
    return std::nullopt;
  }
  if (array->HasInformation() && array->GetInformation()->Has(StoredNameKey()) &&
    name.starts_with("Stored"))
  {
    return array->GetInformation()->Get(StoredNameKey());
  }
  return name;
}

}
