#pragma once

#include "Metrology/Core/Inspection/BestFit.h"
#include "Metrology/Core/Plan/ModelFaces.h"
#include "Metrology/Core/Plan/Plan.h"

namespace tomotract::inspection
{

/// In the plan's unit, or in degrees.
struct Finding
{
  bool Passes() const { return this->measured >= this->lower && this->measured <= this->upper; }

  double nominal = 0;
  double lower = 0;
  double upper = 0;
  double measured = NotANumber;
  /// For a chance of 95%.
  double uncertainty = NotANumber;
  std::string note;
  /// Places on the part, in the pose of the result.
  std::vector<Vector> anchors;
};

struct Inspection
{
  /// Takes the part onto its datums.
  Pose pose;
  /// One for each characteristic.
  std::vector<Finding> findings;
  /// In the plan's unit.
  double cutoff = 0;
};

struct InspectionInput
{
  /// These two are in one Frame.
  const Surface& part;
  const Reference& reference;
  /// Of the reference's triangles as they were given. It may be empty.
  const std::vector<int>& faceIds;
  /// What takes the Frame to the plan's coordinates.
  Frame planFrame;
  /// The scan's, in voxels. 0 if it is not known.
  double blur = 0;
};

/// Throws FileError if the plan asks for what the model does not have.
Inspection InspectPart(const InspectionInput& input, const Plan& plan, const Monitor& monitor);

}
