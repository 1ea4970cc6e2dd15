#pragma once

#include "Common/Core/Monitor.h"
#include "Images/Core/ScanSource.h"
#include "Tensors/Core/TensorAxes.h"

#include <filesystem>
#include <vector>

namespace tomotract
{

/// How one volume of a diffusion scan was weighted.
struct Gradient
{
  std::int64_t volume = 0;
  double bValue = 0;
  /// A unit vector in world axes, or zero where the b-value is.
  Vector direction{};
};

struct GradientFiles
{
  std::filesystem::path bValues;
  std::filesystem::path bVectors;
};

/// Finds each file that `given` does not name, beside the other one or beside `scan`, which may be
/// empty. Throws Error if there is none.
GradientFiles CompleteGradientFiles(const GradientFiles& given, const std::filesystem::path& scan);

/// The gradients to fit, from a table whose directions are in `frame` and may have any length.
/// B-values under 50 count as zero. A weighted volume with no direction is left out, with a
/// warning. Throws FileError for one of `files`.
std::vector<Gradient> UsableGradients(std::span<const scan::Gradient> table,
  const GradientFiles& files, const Frame& frame, const Monitor& monitor);

/// The same for a .bval and a .bvec.
std::vector<Gradient> ReadGradients(
  const GradientFiles& files, std::int64_t volumes, const Frame& frame, const Monitor& monitor);

}
