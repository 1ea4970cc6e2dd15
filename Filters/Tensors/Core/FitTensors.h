#pragma once

#include "Tensors/Core/GradientTable.h"

#include <span>

namespace tomotract
{

/// The gradients of the shells up to `maximumB`, with those that a scanner has put a little above
/// it. 0 means 1,500, beyond which tissue departs from the model and free water drowns in noise, or
/// else the lowest shell up to which they determine a tensor well.
std::vector<Gradient> ShellsUpTo(const std::vector<Gradient>& gradients, double maximumB);

/// Fits log S = log S0 - b g'Dg. An ordinary fit predicts the signals, and their squares are the
/// weights of the next fit (Salvador and others, 2005).
class TensorFit
{
public:
  struct Result
  {
    /// In the inverse of the b-values' unit.
    Tensor tensor{};
    /// The signal with no weighting.
    double baseline = 0;
  };

  /// Throws FileError, naming one of `files`, if the gradients cannot determine a tensor. Warns if
  /// they barely do.
  TensorFit(const std::vector<Gradient>& gradients, const GradientFiles& files, int reweightings,
    const Monitor& monitor);

  /// `signals` has a value for each volume. One that is not finite is left out, and one that is not
  /// positive counts as the least that is. All is zero if too few are left. Any thread may call it,
  /// with `scratch` of its own.
  Result Fit(std::span<const double> signals, std::vector<double>& scratch) const;

private:
  static constexpr std::size_t Unknowns = 7;
  static constexpr std::size_t Pairs = Unknowns * (Unknowns + 1) / 2;
  using Solution = std::array<double, Unknowns>;

  struct Equation
  {
    std::int64_t volume;
    /// Of the tensor's components and of log S0.
    Solution factors;
    /// The lower triangle of their outer product.
    std::array<double, Pairs> products;
  };

  void CheckDesign(const std::vector<Gradient>& gradients, const GradientFiles& files,
    const Monitor& monitor) const;
  /// Leaves `solution` as it is and returns false if the weighted equations do not determine it.
  bool Solve(
    std::span<const double> logs, std::span<const double> weights, Solution& solution) const;

  std::vector<Equation> equations;
  /// For each equation, what its logarithm adds to the ordinary fit of all of them.
  std::vector<Solution> pseudoinverse;
  /// B-values are shares of this, which keeps the equations well scaled.
  double greatestB = 0;
  int reweightings;
};

}
