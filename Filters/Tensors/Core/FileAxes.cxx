#include "Tensors/Core/FileAxes.h"

#include "Common/Core/Errors.h"
#include "Tensors/Core/Continuity.h"
#include "Tensors/Core/TensorSample.h"

#include <algorithm>

namespace tomotract
{
namespace
{

NamedFrame NamedAxes(const scan::ScanHeader& header, TensorAxes axes)
{
  switch (axes)
  {
    case TensorAxes::Fsl:
      return { "FSL", FslFrame(header.WorldGrid()) };
    case TensorAxes::Voxel:
      return { "Voxel", VoxelFrame(header.WorldGrid()) };
    default:
      return { "World", WorldFrame };
  }
}

NamedFrame AxesOfLayout(scan::ScanHeader header, TensorLayout layout)
{
  if (layout != TensorLayout::Nrrd)
  {
    const bool isAlongVoxels = layout == TensorLayout::Dipy || layout == TensorLayout::Ants;
    return NamedAxes(header,
      layout == TensorLayout::Fsl ? TensorAxes::Fsl
        : isAlongVoxels           ? TensorAxes::Voxel
                                  : TensorAxes::World);
  }
  // The measurement frame goes from the file's space to RAS as the axes of its grid do, but is no
  // length to convert.
  header.storedGrid = { .steps = header.measurementFrame.value_or(WorldFrame) };
  if (!header.storedGrid.IsUsable())
  {
    throw FileError(
      header.path, "has a \"measurement frame\" that is not three axes of the form (x,y,z)");
  }
  return { header.measurementFrame ? "Measurement Frame" : "File Space", header.WorldGrid().steps };
}

/// The likeliest first, and no two the same.
class AxesList
{
public:
  AxesList(const scan::ScanHeader& header, const NamedFrame& usual)
  {
    this->Add(usual, {});
    for (const TensorAxes axes : { TensorAxes::Fsl, TensorAxes::Voxel, TensorAxes::World })
    {
      this->Add(NamedAxes(header, axes), {});
    }
    for (const AxisChange& change : AllAxisChanges())
    {
      this->Add(NamedAxes(header, TensorAxes::Voxel), change);
      this->Add(NamedAxes(header, TensorAxes::World), change);
    }
  }

  std::vector<AxesGuess> guesses;
  std::vector<std::string> names;

private:
  void Add(const NamedFrame& axes, const AxisChange& change)
  {
    const Frame frame = change.Of(axes.frame);
    if (std::ranges::none_of(
          this->guesses, [&](const AxesGuess& guess) { return AreAlike(guess.frame, frame, 1); }))
    {
      this->guesses.push_back({ frame, change.order == 0 });
      this->names.push_back(axes.name + (change == AxisChange{} ? "" : " with " + change.Text()));
    }
  }
};

}

NamedFrame SettleAxes(const scan::ScanHeader& header, TensorLayout layout, TensorAxes axes,
  const TensorSample& sample, const Monitor& monitor)
{
  if (axes != TensorAxes::Automatic && axes != TensorAxes::OfLayout)
  {
    return NamedAxes(header, axes);
  }
  NamedFrame usual = AxesOfLayout(header, layout);
  const bool isStated = (layout == TensorLayout::Nrrd && header.measurementFrame) ||
    (layout == TensorLayout::Mrtrix && header.statesMrtrixTensors);
  if (axes == TensorAxes::OfLayout || isStated)
  {
    return usual;
  }
  DirectionField field(header.WorldGrid());
  field.Fill({ {}, header.storedGrid.size },
    [&](const Index& voxel)
    {
      TensorSample::Values buffer{};
      const bool isSure =
        header.components % 3 == 0 || sample.At(voxel, header.components, buffer)[0] >= 0.5;
      return isSure ? Unpack(sample.At(voxel, header.components / 3 * 3, buffer), layout)
                    : Tensor{};
    });
  const AxesList list(header, usual);
  const std::size_t chosen = ChooseByContinuity(field, list.guesses);
  if (chosen != 0)
  {
    monitor.Warn(header.path.string() + ": is read along the axes \"" + list.names[chosen] +
      "\", since its fibers continue far better than along \"" + usual.name +
      "\", the usual axes of " + NameOf(layout) + ". To keep those, set Axes to Layout");
  }
  return { list.names[chosen], list.guesses[chosen].frame };
}

}
