#pragma once

#include "Metrology/Core/Determination/Crests.h"
#include "Metrology/Core/Determination/Face.h"

namespace tomotract::metrology
{

/// Faces that are more nearly parallel do not meet nearby.
constexpr float MaxMeetingCosine = 0.988F;

/// The faces around one anchor of a crest, and which of them meet in a sharp edge.
class Junction
{
public:
  Junction() = default;
  Junction(const BlurredSurface& surface, const Crests& crests, VertexId anchor, float noise);

  const std::vector<Face>& Faces() const { return this->faces; }

  /// Sharp or filleted, between faces that explain the surface around the anchor.
  bool HasEdge() const { return this->hasFillet || this->HasSharpEdge(); }
  bool HasSharpEdge() const { return std::ranges::count(this->meetings, Meeting::Sharp) > 0; }

  bool IsNearCorner(Point point) const { return this->FacesNear(point).size() > 2; }

  /// The face on which a vertex near the anchor truly lies, or -1 if it is on a rounding that is
  /// real.
  int FaceOf(const BlurredSurface& surface, VertexId vertex, Crests::Zone zone) const;

private:
  enum class Meeting : std::uint8_t
  {
    Unknown,
    Sharp,
    Rounded,
  };
  struct Near
  {
    int face = 0;
    Face::Foot foot;
  };

  /// Nearest first.
  std::vector<Near> FacesNear(Point point) const;
  void AddNarrowFaces(
    const BlurredSurface& surface, std::span<const VertexId> around, Point center);
  bool Explains(const BlurredSurface& surface, const Crests& crests,
    std::span<const VertexId> around, Point center) const;
  void JudgeMeetings(const BlurredSurface& surface, std::span<const VertexId> onCrests);
  Meeting MeetingOf(int first, int second) const
  {
    return this->meetings[std::min(first, second) * this->faces.size() + std::max(first, second)];
  }

  std::vector<Face> faces;
  std::vector<Meeting> meetings;
  float noise = 0;
  bool hasFillet = false;
};

}
