#pragma once

/// The chance that a statistic exceeds `value`, which is not negative.
namespace tomotract
{

double TailOfNormal(double value);
double TailOfStudent(double value, double freedom);
double TailOfFisher(double value, double upperFreedom, double lowerFreedom);
double TailOfChiSquare(double value, double freedom);

}
