#pragma once

#include "Tensors/Core/DirectionField.h"
#include "Tensors/Core/TensorAxes.h"

namespace tomotract
{

/// One way to take the axes of some directions.
struct AxesGuess
{
  Frame frame{};
  /// Programs often disagree about mirrors and spaces. Axes in another order are rare.
  bool isCommon = true;
};

/// The place of the guess to go by. In a brain, lines that follow the directions from voxel to
/// voxel go on far longer with the true axes than with others (Jeurissen and others, 2014).
///
/// It is the first guess unless another clearly wins, which none does in noise, in a field without
/// bundles or in a tiny image. Of guesses that do about as well, the earlier is taken.
std::size_t ChooseByContinuity(const DirectionField& field, std::span<const AxesGuess> guesses);

}
