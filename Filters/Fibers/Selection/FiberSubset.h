#pragma once

#include <cstdint>
#include <span>

class vtkFibletData;

namespace tomotract
{

/// Gives `output` some cells of `input`, in rising order, with their arrays. The fiblets are
/// shared.
void MakeSubset(vtkFibletData* input, std::span<const std::uint64_t> cells, vtkFibletData* output);

}
