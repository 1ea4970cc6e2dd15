#include "Common/Core/Math/Distributions.h"

#include <numbers>
#include <unsupported/Eigen/SpecialFunctions>

namespace tomotract
{

double TailOfNormal(double value)
{
  return std::erfc(value / std::numbers::sqrt2) / 2;
}

double TailOfStudent(double value, double freedom)
{
  return TailOfFisher(value * value, 1, freedom) / 2;
}

double TailOfFisher(double value, double upperFreedom, double lowerFreedom)
{
  return Eigen::numext::betainc(
    lowerFreedom / 2, upperFreedom / 2, lowerFreedom / (lowerFreedom + upperFreedom * value));
}

double TailOfChiSquare(double value, double freedom)
{
  return Eigen::numext::igammac(freedom / 2, value / 2);
}

}
