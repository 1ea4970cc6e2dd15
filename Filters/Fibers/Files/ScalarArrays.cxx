#include "ScalarArrays.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/InertText.h"
#include "Fibers/Core/Formats/ScalarFiles.h"
#include "Fibers/Measures/MeasuredArrays.h"
#include "Fibers/vtkFibletData.h"
#include "HeaderFields.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

namespace tomotract
{
namespace
{

/// VTK would let an array replace another of its name.
std::string FreeName(const std::filesystem::path& path, vtkFieldData* arrays)
{
  const std::string stem = InertName(path.stem().string());
  std::string name = stem;
  for (int copy = 2; arrays->HasArray(name.c_str()); ++copy)
  {
    name = stem + "_" + std::to_string(copy);
  }
  return name;
}

void AddTsf(const std::filesystem::path& path, const WantedFibers& wanted, const Monitor& monitor,
  vtkFibletData* output)
{
  TsfFile file(path, monitor);
  const FiberSet& fibers = *output->GetFibers();
  RequireMemory(static_cast<double>(fibers.PointCount() * SizeOf(file.Type())), path.string(),
    "Load values for each fiber instead.");
  const auto array =
    NewArray({ FreeName(path, output->GetPointData()), file.Type(), 1 }, fibers.PointCount());
  file.Read(
    wanted, [&fibers](std::uint64_t fiber) { return fibers.Fiber(fiber).PointCount(); },
    HeaderFromFields(output->GetFieldData()).properties, BytesOf(array));
  output->GetPointData()->AddArray(array);
}

void AddTable(const std::filesystem::path& path, const WantedFibers& wanted, const Monitor& monitor,
  vtkFibletData* output)
{
  const FiberTable table(path, wanted, monitor);
  const auto array =
    NewArray({ FreeName(path, output->GetCellData()), ScalarType::Float64, table.Components() },
      wanted.count);
  table.Read({ static_cast<double*>(array->GetVoidPointer(0)), wanted.count * table.Components() });
  vtkIdType component = 0;
  for (const std::string& name : table.ComponentNames())
  {
    array->SetComponentName(component++, InertName(name).c_str());
  }
  output->GetCellData()->AddArray(array);
}

}

void AddScalarFile(const std::filesystem::path& path, std::uint64_t totalFibers,
  const Monitor& monitor, vtkFibletData* output)
{
  const WantedFibers wanted{ output->GetProvenance().firstFiber, output->GetFibers()->FiberCount(),
    totalFibers };
  if (Lowered(path.extension().string()) == ".tsf")
  {
    AddTsf(path, wanted, monitor, output);
  }
  else
  {
    AddTable(path, wanted, monitor, output);
  }
}

}
