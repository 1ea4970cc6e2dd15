#pragma once

#include "Metrology/Core/Inspection/BestFit.h"
#include "Metrology/Core/Inspection/FitPrimitives.h"

/// The datums and the tolerance zones of ISO 5459 and ISO 1101, in a Frame.
namespace tomotract::inspection
{

/// Points that were measured on a face of the model, and lie near it.
struct Feature
{
  const Primitive* nominal = nullptr;
  std::vector<Vector> points;
};

/// Lays the datums onto their nominal faces in turn, each with the freedom that those before have
/// left. A plane rests on its outermost points, and a round face is centered in its narrowest zone.
/// What none of them fixes stays as it is.
Pose AlignOnDatums(std::span<const Feature> datums);
/// The first that fixes nothing further, if there is one.
std::optional<std::size_t> FindIdleDatum(
  std::span<const Primitive* const> datums, const Surface& model);

/// By least squares. Its center lies at that of the nominal face.
Primitive FitOf(const Feature& feature);

/// The width of the narrowest zone that has the nominal orientation to the datum: a cylinder for an
/// axis along the datum's direction, and else two planes.
double OrientationZone(const Feature& feature, const Feature& datum);
/// The width or the diameter of the zone about the nominal plane, axis or center.
double PositionZone(const Feature& feature);

}
