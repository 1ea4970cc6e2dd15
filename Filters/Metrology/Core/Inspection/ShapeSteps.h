#pragma once

#include "Metrology/Core/Inspection/Shape.h"

#include <Eigen/Core>

/// Small changes of any kind of shape: three shifts, two tilts, the radius, and the slant or the
/// tube. Some of them change nothing, so a system in them needs damping.
namespace tomotract::inspection
{

constexpr int StepSize = 7;
using ShapeStep = Eigen::Matrix<double, StepSize, 1>;

class ShapeSteps
{
public:
  explicit ShapeSteps(const Shape& start)
    : shape(start)
    , frame(FrameAbout(start.kind == Kind::Sphere ? Vector{ 0, 0, 1 } : start.direction))
  {
  }

  /// How a point's gap grows with each change.
  ShapeStep SlopesAt(const Vector& point) const
  {
    const Kind kind = this->shape.kind;
    const Vector gradient = this->shape.GradientAt(point);
    const Vector way = point - this->shape.center;
    const Vector moment = this->frame * Cross(way, gradient);
    const Vector radial = this->shape.Radial(point);
    const double ofSlant = (this->shape.radius - Length(radial)) * std::sin(this->shape.slant) -
      Dot(way, this->shape.direction) * std::cos(this->shape.slant);
    return { -gradient[0], -gradient[1], -gradient[2], -moment[0], -moment[1],
      kind == Kind::Plane ? 0 : -Dot(gradient, Unit(radial)),
      kind == Kind::Cone      ? ofSlant
        : kind == Kind::Torus ? -1
                              : 0 };
  }

  Shape After(const ShapeStep& step) const
  {
    Shape next = this->shape;
    next.center += Vector{ step[0], step[1], step[2] };
    next.direction = Unit(
      next.direction + Cross(this->frame[0] * step[3] + this->frame[1] * step[4], next.direction));
    next.radius += step[5];
    (next.kind == Kind::Cone ? next.slant : next.tube) += step[6];
    return next;
  }

private:
  Shape shape;
  Matrix3 frame;
};

using StepSystem = Eigen::Matrix<double, StepSize, StepSize>;

/// The normal equations of a step.
struct Linearized
{
  Linearized(const Shape& shape, std::span<const Vector> points)
    : steps(shape)
  {
    for (const Vector& point : points)
    {
      const ShapeStep slopes = this->steps.SlopesAt(point);
      this->system += slopes * slopes.transpose();
      this->gradient += slopes * shape.Gap(point);
    }
  }

  ShapeSteps steps;
  StepSystem system = StepSystem::Zero();
  ShapeStep gradient = ShapeStep::Zero();
};

}
