#include "Tensors/Core/TensorLayout.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

using enum TensorLayout;

struct LayoutFacts
{
  const char* name;
  /// Where it stores xx, yy, zz, xy, yz and xz.
  std::array<int, 6> places;
};

constexpr LayoutFacts Facts[] = { { "Automatic", {} }, { "FSL", { 0, 3, 5, 1, 4, 2 } },
  { "MRtrix", { 0, 1, 2, 3, 5, 4 } }, { "DIPY", { 0, 2, 5, 1, 4, 3 } },
  { "ANTs", { 0, 2, 5, 1, 4, 3 } }, { "NRRD", { 0, 3, 5, 1, 4, 2 } },
  { "VTK", { 0, 1, 2, 3, 4, 5 } } };

constexpr std::array DistinctOrders{ Fsl, Mrtrix, Dipy, Vtk };

/// An order is clear if it gives this many times the sound tensors of its rival.
constexpr std::int64_t ClearLead = 3;

/// In a scan with no mask most voxels are air, whose tensors are noise in any order.
constexpr double LeastSoundShare = 0.15;

double TensorDeterminant(const Tensor& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  return xx * yy * zz + 2 * xy * yz * xz - xx * yz * yz - yy * xz * xz - zz * xy * xy;
}

/// Sylvester's test, with room for the rounding of a tensor that has an eigenvalue of zero.
bool IsPositive(Tensor tensor)
{
  const double room = 1e-5 * (tensor[0] + tensor[1] + tensor[2]);
  for (int axis = 0; axis < 3; ++axis)
  {
    tensor[axis] += room;
  }
  return tensor[0] > 0 && tensor[0] * tensor[1] > tensor[3] * tensor[3] &&
    TensorDeterminant(tensor) > 0;
}

bool IsPositiveDiagonal(const Tensor& tensor)
{
  return std::min({ tensor[0], tensor[1], tensor[2] }) >
    1e5 * std::max({ std::abs(tensor[3]), std::abs(tensor[4]), std::abs(tensor[5]) });
}

}

std::string NameOf(TensorLayout layout)
{
  return Facts[static_cast<int>(layout)].name;
}

Tensor Unpack(std::span<const double> values, TensorLayout layout)
{
  if (values.size() == 9)
  {
    return { values[0], values[4], values[8], values[1] / 2 + values[3] / 2,
      values[5] / 2 + values[7] / 2, values[2] / 2 + values[6] / 2 };
  }
  Tensor tensor;
  std::ranges::transform(Facts[static_cast<int>(layout)].places, tensor.begin(),
    [values](int place) { return values[place]; });
  return tensor;
}

void OrderSurvey::Add(std::span<const double, 6> values)
{
  double squares = 0;
  for (const double value : values)
  {
    squares += value * value;
  }
  if (!std::isnormal(squares))
  {
    return;
  }
  ++this->voxels;
  // A phantom's diagonal tensor has an eigenvalue of just zero in a wrong order, which would pass.
  const bool isDiagonal = std::ranges::any_of(DistinctOrders,
    [values](TensorLayout layout) { return IsPositiveDiagonal(Unpack(values, layout)); });
  for (std::size_t layout = 1; layout < this->positive.size(); ++layout)
  {
    const Tensor tensor = Unpack(values, static_cast<TensorLayout>(layout));
    this->positive[layout] +=
      (isDiagonal ? IsPositiveDiagonal(tensor) : IsPositive(tensor)) ? 1 : 0;
  }
  // Swapping xz and yz never raises the determinant of a tensor with one long axis.
  const double change =
    (TensorDeterminant(Unpack(values, Mrtrix)) - TensorDeterminant(Unpack(values, Vtk))) /
    (squares * std::sqrt(squares));
  this->gain += change;
  this->absoluteGain += std::abs(change);
}

std::int64_t OrderSurvey::Positive(TensorLayout layout) const
{
  return this->positive[static_cast<int>(layout)];
}

std::optional<TensorLayout> OrderSurvey::ClearOrder(TensorLayout usual) const
{
  const TensorLayout rare = usual == Vtk ? Mrtrix : Vtk;
  const auto unsound = [this](TensorLayout layout)
  { return this->voxels - this->Positive(layout); };
  const auto isSounder = [&](TensorLayout one, TensorLayout other)
  { return unsound(other) > ClearLead * unsound(one) + this->voxels / 100; };

  std::array rivals{ isSounder(rare, usual) ? rare : usual, Fsl, Dipy };
  std::ranges::sort(
    rivals, std::greater(), [this](TensorLayout layout) { return this->Positive(layout); });
  const std::int64_t best = this->Positive(rivals[0]);
  if (best <= ClearLead * this->Positive(rivals[1]) ||
    static_cast<double>(best) < LeastSoundShare * static_cast<double>(this->voxels))
  {
    return std::nullopt;
  }
  const bool looksRare = (usual == Vtk ? this->gain : -this->gain) > this->absoluteGain / 3;
  if (rivals[0] == usual && looksRare && !isSounder(usual, rare))
  {
    return std::nullopt;
  }
  return rivals[0];
}

bool OrderSurvey::Contradicts(TensorLayout layout) const
{
  const std::int64_t best = std::ranges::max(this->positive);
  return best > ClearLead * this->Positive(layout) &&
    static_cast<double>(best) >= LeastSoundShare * static_cast<double>(this->voxels);
}

std::string OrderSurvey::Describe() const
{
  if (this->voxels == 0)
  {
    return "it has only zeros and NaN";
  }
  std::string text = "the share of tensors with no negative eigenvalue is";
  for (const TensorLayout layout : DistinctOrders)
  {
    text += (layout == DistinctOrders.front() ? " " : ", ") +
      std::to_string(100 * this->Positive(layout) / this->voxels) + "% as " + NameOf(layout);
  }
  return text;
}

}
