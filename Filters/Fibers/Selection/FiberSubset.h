#pragma once

#include <cstdint>
#include <span>

class vtkDataObject;
class vtkFibletData;

namespace tomotract
{

/// Throws Error, and says what to do, unless `input` holds fiblets.
vtkFibletData* RequireFiblets(vtkDataObject* input);

/// Gives `output` some cells of `input`, in rising order, with their arrays. The fiblets are
/// shared.
void MakeSubset(vtkFibletData* input, std::span<const std::uint64_t> cells, vtkFibletData* output);

}
