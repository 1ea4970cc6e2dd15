#pragma once

#include "Tensors/Core/DirectionField.h"
#include "Tensors/Core/TensorAxes.h"

#include <filesystem>

namespace tomotract
{

/// `field` has the directions, in the world, of tensors that were fitted to a table of gradients
/// along `change.Of(frame)`. Throws FileError for `table`, with the settings that mend or keep it,
/// if they clearly continue better with another change.
void CheckGradientAxes(const DirectionField& field, const Frame& frame, const AxisChange& change,
  const std::filesystem::path& table);

}
