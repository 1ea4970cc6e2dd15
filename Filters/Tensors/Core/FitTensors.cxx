#include "Tensors/Core/FitTensors.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <limits>

namespace tomotract
{
namespace
{

using Matrix7 = Eigen::Matrix<double, 7, 7>;
using Vector7 = Eigen::Matrix<double, 7, 1>;

/// Condition numbers. Directions that are spread evenly have about 1.6.
constexpr double PoorCondition = 50;
constexpr double HopelessCondition = 1000;

/// The b-values of one shell differ by less than this share.
constexpr double ShellWidth = 0.1;

/// The factors of a tensor's components in g'Dg, and then `last`.
Vector7 QuadraticForm(const Vector& direction, double last)
{
  const auto [x, y, z] = direction;
  return (Vector7() << x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * x * z, last).finished();
}

/// Of the equations whose normal matrix this is. `ignored` of its least eigenvalues do not count.
double Condition(const Matrix7& normal, int ignored)
{
  const Vector7 values =
    Eigen::SelfAdjointEigenSolver<Matrix7>(normal, Eigen::EigenvaluesOnly).eigenvalues();
  return values[ignored] > 0 ? std::sqrt(values[6] / values[ignored]) : HUGE_VAL;
}

bool DetermineTensorWell(const std::vector<Gradient>& gradients)
{
  // Lower b-values tell more of the flow of blood than of diffusion.
  constexpr double LeastUsefulB = 250;
  constexpr double GoodCondition = 10;
  if (gradients.empty())
  {
    return false;
  }
  const auto [least, greatest] = std::ranges::minmax(gradients, {}, &Gradient::bValue);
  Matrix7 ofDirections = Matrix7::Zero();
  Matrix7 ofAll = Matrix7::Zero();
  for (const Gradient& gradient : gradients)
  {
    Vector7 form = QuadraticForm(gradient.direction, 0);
    ofDirections += (gradient.bValue >= LeastUsefulB ? 1.0 : 0.0) * form * form.transpose();
    form *= gradient.bValue / std::max(greatest.bValue, LeastUsefulB);
    form[6] = 1;
    ofAll += form * form.transpose();
  }
  return least.bValue < 0.75 * greatest.bValue && Condition(ofDirections, 1) <= GoodCondition &&
    Condition(ofAll, 0) <= HopelessCondition;
}

}

std::vector<Gradient> ShellsUpTo(const std::vector<Gradient>& gradients, double maximumB)
{
  constexpr double UsualMaximumB = 1500;
  double limit = (maximumB > 0 ? maximumB : UsualMaximumB) * (1 + ShellWidth / 2);
  while (true)
  {
    std::vector<Gradient> chosen;
    double next = HUGE_VAL;
    for (const Gradient& gradient : gradients)
    {
      if (gradient.bValue <= limit)
      {
        chosen.push_back(gradient);
      }
      else
      {
        next = std::min(next, gradient.bValue);
      }
    }
    if (maximumB > 0 || chosen.size() == gradients.size() || DetermineTensorWell(chosen))
    {
      return chosen;
    }
    limit = next * (1 + ShellWidth);
  }
}

TensorFit::TensorFit(const std::vector<Gradient>& gradients, const GradientFiles& files,
  int reweightingCount, const Monitor& monitor)
  : reweightings(reweightingCount)
{
  for (const Gradient& gradient : gradients)
  {
    this->greatestB = std::max(this->greatestB, gradient.bValue);
  }
  this->CheckDesign(gradients, files, monitor);

  Matrix7 normal = Matrix7::Zero();
  for (const Gradient& gradient : gradients)
  {
    Equation equation{ gradient.volume, {}, {} };
    Eigen::Map<Vector7> factors(equation.factors.data());
    factors = QuadraticForm(gradient.direction, 0) * (-gradient.bValue / this->greatestB);
    factors[6] = 1;
    for (int row = 0, pair = 0; row < factors.size(); ++row)
    {
      for (int column = 0; column <= row; ++column)
      {
        equation.products[pair++] = factors[row] * factors[column];
      }
    }
    normal += factors * factors.transpose();
    this->equations.push_back(equation);
  }
  if (Condition(normal, 0) > 10 * HopelessCondition)
  {
    throw FileError(files.bValues,
      "has too few volumes to tell the signal from the tensor. Add a volume with a b-value of 0");
  }
  const Eigen::LLT<Matrix7> solver(normal);
  for (const Equation& equation : this->equations)
  {
    Eigen::Map<Vector7>(this->pseudoinverse.emplace_back().data()) =
      solver.solve(Vector7(equation.factors.data()));
  }
}

void TensorFit::CheckDesign(
  const std::vector<Gradient>& gradients, const GradientFiles& files, const Monitor& monitor) const
{
  Matrix7 normal = Matrix7::Zero();
  int weighted = 0;
  double leastB = this->greatestB;
  for (const Gradient& gradient : gradients)
  {
    const Vector7 form = QuadraticForm(gradient.direction, 0);
    normal += form * form.transpose();
    weighted += gradient.bValue > 0 ? 1 : 0;
    leastB = std::min(leastB, gradient.bValue);
  }
  if (weighted < 6)
  {
    throw FileError(files.bValues,
      "has " + std::to_string(weighted) +
        " directions with a b-value of 50 s/mm^2 or more, but a tensor needs at least 6");
  }
  const double condition = Condition(normal, 1);
  if (condition > HopelessCondition)
  {
    throw FileError(files.bVectors,
      "has too few independent directions: a tensor needs at least 6, but these " +
        std::to_string(weighted) + " repeat one another or lie in a plane or on a cone");
  }
  if (leastB > (1 - ShellWidth) * this->greatestB)
  {
    throw FileError(files.bValues,
      "has only b-values near " + NumberText(this->greatestB) +
        ", but a tensor also needs a volume with a b-value of 0, or a second shell");
  }
  if (condition > PoorCondition)
  {
    monitor.Warn(files.bVectors.string() +
      ": has directions that are spread so unevenly that the tensors will be very noisy");
  }
}

bool TensorFit::Solve(
  std::span<const double> logs, std::span<const double> weights, Solution& solution) const
{
  using Triangle = Eigen::Matrix<double, Pairs, 1>;
  Triangle sums = Triangle::Zero();
  Vector7 right = Vector7::Zero();
  for (std::size_t index = 0; index < logs.size(); ++index)
  {
    const Equation& equation = this->equations[index];
    sums += weights[index] * Eigen::Map<const Triangle>(equation.products.data());
    right += weights[index] * logs[index] * Eigen::Map<const Vector7>(equation.factors.data());
  }
  Matrix7 normal;
  for (int row = 0, pair = 0; row < normal.rows(); ++row)
  {
    for (int column = 0; column <= row; ++column)
    {
      normal(row, column) = normal(column, row) = sums[pair++];
    }
  }
  const Eigen::LLT<Matrix7> solver(normal);
  // Rounding leaves a tiny pivot where there should be none.
  if (solver.info() != Eigen::Success ||
    !(solver.matrixLLT().diagonal().array().square() > 1e-10 * normal.diagonal().array()).all())
  {
    return false;
  }
  Eigen::Map<Vector7>(solution.data()) = solver.solve(right);
  return true;
}

TensorFit::Result TensorFit::Fit(
  std::span<const double> signals, std::vector<double>& scratch) const
{
  const std::size_t count = this->equations.size();
  scratch.resize(2 * count);
  const auto logs = std::span(scratch).first(count);
  const auto weights = std::span(scratch).last(count);

  double least = HUGE_VAL;
  double leastB = HUGE_VAL;
  double greatest = 0;
  bool isComplete = true;
  for (const Equation& equation : this->equations)
  {
    const double signal = signals[equation.volume];
    least = signal > 0 ? std::min(least, signal) : least;
    if (std::isfinite(signal))
    {
      const double share = -(equation.factors[0] + equation.factors[1] + equation.factors[2]);
      leastB = std::min(leastB, share);
      greatest = std::max(greatest, share);
    }
    else
    {
      isComplete = false;
    }
  }
  // The second test is for a voxel that has lost all but one shell.
  if (least == HUGE_VAL || (!isComplete && leastB > (1 - ShellWidth) * greatest))
  {
    return {};
  }
  Solution solution{};
  Eigen::Map<Vector7> unknowns(solution.data());
  for (std::size_t index = 0; index < count; ++index)
  {
    const double signal = signals[this->equations[index].volume];
    weights[index] = std::isfinite(signal) ? 1 : 0;
    // Relative to the least, so that equal signals give a tensor of exactly zero.
    logs[index] = std::isfinite(signal) && signal > least ? std::log(signal / least) : 0;
    unknowns += logs[index] * Eigen::Map<const Vector7>(this->pseudoinverse[index].data());
  }
  if (!isComplete && !this->Solve(logs, weights, solution))
  {
    return {};
  }
  for (int round = 0; round < this->reweightings; ++round)
  {
    for (std::size_t index = 0; index < count; ++index)
    {
      const Equation& equation = this->equations[index];
      const double decay =
        Eigen::Map<const Vector7>(equation.factors.data()).head<6>().dot(unknowns.head<6>());
      weights[index] = std::isfinite(signals[equation.volume]) ? std::exp(2 * decay) : 0;
    }
    if (!this->Solve(logs, weights, solution))
    {
      break;
    }
  }

  Result result{ .baseline = least * std::exp(solution.back()) };
  for (std::size_t part = 0; part < result.tensor.size(); ++part)
  {
    result.tensor[part] = solution[part] / this->greatestB;
  }
  const bool isSound = unknowns.allFinite() && result.baseline < std::numeric_limits<float>::max();
  return isSound ? result : Result{};
}

}
