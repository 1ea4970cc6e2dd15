#pragma once

#include "Metrology/Core/Inspection/FitPrimitives.h"

class vtkPolyData;

namespace tomotract::inspection
{

struct PartLabel
{
  enum class Verdict
  {
    None,
    Passes,
    Fails,
  };

  std::string text;
  Verdict verdict = Verdict::None;
  /// The places on the part at which it may stand.
  std::vector<Vector> anchors;
};

/// For those that are listed first, with their numbers and sizes.
std::vector<PartLabel> LabelsOf(std::span<const Primitive> primitives, const Surface& part);

/// With as many digits as an uncertainty leaves a meaning.
std::string RoundedText(double value, double uncertainty);

/// As PartLabelsRepresentation takes them: a vertex for each anchor. Where labels would overlap,
/// the first is shown. Anchors may lie up to `gap` off the part.
void WriteLabels(
  std::span<const PartLabel> labels, const Surface& part, double gap, vtkPolyData* output);

}
