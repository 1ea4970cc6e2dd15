#pragma once

#include "Metrology/Core/Inspection/BestFit.h"

#include <optional>

class vtkDataObject;
class vtkPointSet;

namespace tomotract::inspection
{

/// The field array with how far the colors of Deviation should reach.
constexpr const char* ColorReachName = "ColorReach";

/// A filter's output beside its model, both in the model's Frame.
class Comparison
{
public:
  /// `property` is that of the model. Throws Error.
  Comparison(vtkPointSet* output, vtkDataObject* model, const std::string& property);

  const Reference& GetReference() const { return *this->reference; }
  double Diagonal() const
  {
    return this->frame.unit * this->GetReference().GetSurface().Extent().Diagonal();
  }

  /// Moves the part and the output, and adds the field array Transform.
  void Place(const std::optional<Pose>& pose);
  /// Adds the point array Deviation, and gives its values.
  std::vector<double> AddDeviations(const Monitor& monitor) const;

  Surface part;
  Frame frame{ PreciseBox{ {}, {} } };
  /// What turns a length of the model into one of the output.
  double modelScale = 1;
  /// The model's FaceId of each of its triangles. Empty if it has none.
  std::vector<int> faceIds;

private:
  vtkPointSet* mesh;
  bool isAnatomical = false;
  std::unique_ptr<Reference> reference;
};

}
