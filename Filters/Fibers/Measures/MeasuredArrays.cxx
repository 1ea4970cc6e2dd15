#include "MeasuredArrays.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <vtkFieldData.h>
#include <vtksys/SystemInformation.hxx>

namespace tomotract
{

void RequireMemory(double bytes, const std::string& what, const std::string& advice)
{
  const double room =
    1024.0 * static_cast<double>(vtksys::SystemInformation().GetHostMemoryTotal());
  if (room > 0 && bytes > room)
  {
    throw Error(what + " would take " + NumberText(bytes / 1e9) + " GB, and this machine has " +
      NumberText(room / 1e9) + " GB. " + advice);
  }
}

std::span<float> AddFloats(
  vtkFieldData* target, const std::string& name, std::uint64_t tuples, std::uint32_t components)
{
  RequireMemory(static_cast<double>(tuples) * components * sizeof(float), "The array " + name,
    "Select fewer fibers, or ask for no values per point.");
  const auto array = NewArray({ name, ScalarType::Float32, components }, tuples);
  target->AddArray(array);
  return { static_cast<float*>(array->GetVoidPointer(0)), tuples * components };
}

}
