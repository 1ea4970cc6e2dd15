#pragma once

#include "Common/Core/ArrayLayout.h"

#include <span>

class vtkFieldData;

/// What the filters that measure fibers share.
namespace tomotract
{

/// Throws Error if `bytes` are more than the machine has. The message starts with `what`, gives
/// both sizes and ends with `advice`.
void RequireMemory(double bytes, const std::string& what, const std::string& advice);

/// Adds an array, which replaces any of its name, and returns its values. They are not set.
std::span<float> AddFloats(vtkFieldData* target, const std::string& name, std::uint64_t tuples,
  std::uint32_t components = 1);

}
