#pragma once

#include "Common/Core/Math/Tensor.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace tomotract
{

/// The numbers are stored in ParaView's state files: never change them.
enum class TensorLayout
{
  Automatic = 0,
  Fsl = 1,
  Mrtrix = 2,
  Dipy = 3,
  /// The same as Dipy.
  Ants = 4,
  Nrrd = 5,
  Vtk = 6,
};

std::string NameOf(TensorLayout layout);

/// The tensor in six values of that layout's order, or the symmetric part of a matrix of nine.
Tensor Unpack(std::span<const double> values, TensorLayout layout);

/// Tells the order of six components from the values. Diffusion tensors are positive definite, and
/// in a wrong order they hardly ever are.
class OrderSurvey
{
public:
  /// Passes over a voxel that is all zeros or not finite.
  void Add(std::span<const double, 6> values);

  /// Fsl, which also stands for Nrrd, or Mrtrix, Dipy or Vtk. Nothing if it is not clear. Mrtrix
  /// and Vtk differ only in two small components, so `usual` is the one to take unless the values
  /// speak against it.
  std::optional<TensorLayout> ClearOrder(TensorLayout usual) const;

  /// Whether another order fits far better than that of `layout`.
  bool Contradicts(TensorLayout layout) const;

  /// For the user: how well each order fits.
  std::string Describe() const;

private:
  std::int64_t Positive(TensorLayout layout) const;

  std::int64_t voxels = 0;
  /// How many are positive definite, for each layout.
  std::array<std::int64_t, 7> positive{};
  /// Sums of how much more like a fiber the tensors are in MRtrix's order than in VTK's.
  double gain = 0;
  double absoluteGain = 0;
};

}
