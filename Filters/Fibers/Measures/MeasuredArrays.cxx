#include "MeasuredArrays.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <vtkFieldData.h>

namespace tomotract
{

void RequireMemory(double bytes, const std::string& what, const std::string& advice)
{
  if (const double room = AvailableBytes(); bytes > room)
  {
    throw Error(what + " would take " + NumberText(bytes / 1e9) + " GB, and this machine has " +
      NumberText(room / 1e9) + " GB to spare. " + advice);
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
