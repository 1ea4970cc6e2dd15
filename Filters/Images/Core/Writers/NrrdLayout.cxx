#include "Images/Core/Writers/SavedScan.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

std::string NrrdVector(const Vector& vector)
{
  return std::string("(").append(ExactText(vector[0])) + "," + ExactText(vector[1]) + "," +
    ExactText(vector[2]) + ")";
}

std::string NrrdAxes(const std::array<Vector, 3>& axes)
{
  return NrrdVector(axes[0]) + " " + NrrdVector(axes[1]) + " " + NrrdVector(axes[2]);
}

std::string KindOfVolumes(const SavedScan& scan)
{
  if (scan.content == SavedContent::Volumes)
  {
    return "list";
  }
  const std::size_t count = scan.volumes.size();
  return std::string("3D-") + (count % 3 == 1 ? "masked-" : "") + (count < 9 ? "symmetric-" : "") +
    "matrix";
}

/// NRRD has one b-value, which each gradient scales by its squared length.
std::string GradientFields(const SavedScan& scan)
{
  const double greatest = std::ranges::max(scan.gradients, {}, &Gradient::bValue).bValue;
  std::string text = "modality:=DWMRI\nDWMRI_b-value:=" + ExactText(greatest) + "\n";
  for (std::size_t volume = 0; volume < scan.gradients.size(); ++volume)
  {
    const auto& [direction, bValue] = scan.gradients[volume];
    const std::string number = std::to_string(volume);
    text += "DWMRI_gradient_" + std::string(4 - std::min<std::size_t>(number.size(), 4), '0');
    text += number + ":=";
    const Vector scaled = direction * (bValue > 0 ? std::sqrt(bValue / greatest) : 0);
    for (int axis = 0; axis < 3; ++axis)
    {
      text += ExactText(scaled[axis]) + (axis < 2 ? " " : "\n");
    }
  }
  return text;
}

/// Up to this b-value a volume counts as unweighted.
constexpr double UnweightedB = 50;

}

FileLayout LayOutNrrd(const SavedScan& scan)
{
  if (std::ranges::any_of(scan.gradients,
        [](const Gradient& one) { return one.bValue >= UnweightedB && one.direction == Vector{}; }))
  {
    scan.Refuse("the b-value of a volume that has no direction, such as a trace image", ".nii");
  }
  const VoxelGrid& grid = scan.grid;
  const bool isSeries = scan.volumes.size() > 1;
  const auto axes = [&](const std::string& key, const std::string& ofSpace, const std::string& last)
  { return key + ": " + ofSpace + (isSeries ? " " + last : "") + "\n"; };

  std::string text = "NRRD0005\ntype: ";
  text += scan.type == ScalarType::Float32 ? "float"
    : scan.type == ScalarType::Float64     ? "double"
                                           : NameOf(scan.type);
  text += isSeries ? "\ndimension: 4\n" : "\ndimension: 3\n";
  text += grid.space.isAnatomical ? "space: right-anterior-superior\n" : "space dimension: 3\n";
  text += axes("sizes",
    std::to_string(grid.size[0]) + " " + std::to_string(grid.size[1]) + " " +
      std::to_string(grid.size[2]),
    std::to_string(scan.volumes.size()));
  text += axes("space directions", NrrdAxes(grid.steps), "none");
  text += axes("kinds", "domain domain domain", KindOfVolumes(scan));
  text += "endian: little\nencoding: raw\nspace origin: " + NrrdVector(grid.origin) + "\n";
  if (grid.space.unit.IsKnown())
  {
    const std::string unit = " \"" + PlainSymbol(grid.space.unit) + "\"";
    text += "space units:" + unit + unit + unit + "\n";
  }
  const bool isInWorldAxes = scan.content == SavedContent::WorldTensors || !scan.gradients.empty();
  if (isInWorldAxes || scan.measurementFrame)
  {
    text +=
      "measurement frame: " + NrrdAxes(scan.measurementFrame.value_or(VoxelGrid().steps)) + "\n";
  }
  text += scan.gradients.empty() ? "\n" : GradientFields(scan) + "\n";

  FileLayout layout{ {}, {}, scan.type, false, scan.volumes };
  AppendText(layout.head, text);
  if (const std::vector<std::int64_t>& parts = scan.volumes;
      scan.content == SavedContent::WorldTensors)
  {
    layout.volumes = { parts[0], parts[3], parts[4], parts[1], parts[5], parts[2] };
  }
  return layout;
}

}
