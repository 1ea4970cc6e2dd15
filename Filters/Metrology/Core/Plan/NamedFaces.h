#pragma once

#include "Metrology/Core/Plan/InspectPart.h"

/// What a plan asks of the model, before any part is measured.
namespace tomotract::inspection
{

/// Within which faces of the model are parallel or square, in degrees.
constexpr double ExactAngle = 0.05;

/// A face of the plan, on the model.
struct NamedFace
{
  std::vector<int> faces;
  Primitive nominal;
};

/// Throws FileError, which names the line.
NamedFace Resolve(const PlannedFace& planned, const Plan& plan, const InspectionInput& input,
  const ModelFaces& model);

/// Why the model's faces do not have that quantity. Empty if they do.
std::string ObjectionTo(Quantity quantity, const Primitive& first, const Primitive& second);

}
