#pragma once

#include "Tensors/Core/GradientTable.h"

class vtkImageData;

namespace tomotract
{

constexpr const char* GradientsFieldName = "DiffusionGradients";
/// Of an image that a warp field has resampled.
constexpr const char* WarpedFieldName = "Warped";

struct ScanGradients
{
  /// In the world's axes.
  std::vector<Gradient> gradients;
  /// Where they are from, for messages.
  GradientFiles sources;
  /// The axes that their source refers to by its convention.
  Frame frame{};
};

/// The gradients of a scan of that many volumes: from the files that are `named`, or else from its
/// field array DiffusionGradients, or else from the files beside its `file`, which may be null.
/// Throws Error.
ScanGradients GradientsOf(vtkImageData* image, std::int64_t volumes, const GradientFiles& named,
  const scan::ScanHeader* file, const AxisChange& change, const Monitor& monitor);

}
