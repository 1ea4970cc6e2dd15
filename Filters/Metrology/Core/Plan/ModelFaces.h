#pragma once

#include "Metrology/Core/Inspection/FitPrimitives.h"
#include "Metrology/Core/Inspection/Reference.h"

#include <map>

namespace tomotract::inspection
{

/// The faces of a model, by their numbers. Those that continue each other on one round surface,
/// as the two halves of a bore do, are one, which has the least of their numbers.
class ModelFaces
{
public:
  /// `ids` has the face of each triangle as it was given. If it is empty, the faces are the model's
  /// primitives, and what is left is one more.
  ModelFaces(const Reference& reference, std::span<const int> ids, const Monitor& monitor);

  const std::map<int, Primitive>& All() const { return this->faces; }
  int FaceOfTriangle(Index triangle) const
  {
    return this->faceOfId.at(this->idOfTriangle[triangle]);
  }
  /// Nothing if there is no such number.
  std::optional<int> FaceOfId(int id) const;
  int GreatestId() const { return this->faceOfId.rbegin()->first; }

private:
  std::vector<int> idOfTriangle;
  std::map<int, int> faceOfId;
  std::map<int, Primitive> faces;
};

/// A plan that names the largest faces, and checks their sizes and forms with loose tolerances.
std::string DraftPlan(const ModelFaces& faces, const Frame& frame, std::string_view unit);

}
