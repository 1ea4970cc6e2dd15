#include "Common/Core/Mesh/TriangleTree.h"

#include "Common/Core/Math/Box.h"
#include "Common/Core/Mesh/EmbreeScene.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

/// Embree compares in single precision, so what it is given is widened by this share.
constexpr double FloatSlack = 1e-6;
/// Squares of this are still finite in single precision.
constexpr double Farthest = 1e18;

PreciseBox BoxOf(const std::array<Vector, 3>& corners)
{
  PreciseBox box;
  for (const Vector& corner : corners)
  {
    box.Add(corner);
  }
  return box;
}

}

/// Takes the triangles into a cube of size 1 about the origin.
struct TriangleTree::Frame
{
  float operator()(const Vector& place, int axis, double shift = 0) const
  {
    const double inside = (place[axis] - this->middle[axis]) * this->scale + shift;
    return static_cast<float>(std::clamp(inside, -Farthest, Farthest));
  }

  float Radius(double squared) const
  {
    return static_cast<float>(std::sqrt(squared) * this->scale * (1 + FloatSlack) + FloatSlack);
  }

  Vector middle{};
  double scale = 1;
};

namespace
{

struct Source
{
  static void FindBounds(const RTCBoundsFunctionArguments* call)
  {
    const auto& [frame, cornersOf] = *static_cast<const Source*>(call->geometryUserPtr);
    const PreciseBox box = BoxOf(cornersOf(call->primID));
    *call->bounds_o = { frame(box.low, 0, -FloatSlack), frame(box.low, 1, -FloatSlack),
      frame(box.low, 2, -FloatSlack), 0, frame(box.high, 0, FloatSlack),
      frame(box.high, 1, FloatSlack), frame(box.high, 2, FloatSlack), 0 };
  }

  const TriangleTree::Frame& frame;
  const TriangleTree::CornersOf& cornersOf;
};

struct Query
{
  static bool Visit(RTCPointQueryFunctionArguments* call)
  {
    Query& query = *static_cast<Query*>(call->userPtr);
    const double squared = query.visitor(call->primID);
    if (squared >= query.squaredRadius)
    {
      return false;
    }
    query.squaredRadius = squared;
    call->query->radius = query.frame.Radius(squared);
    return true;
  }

  const TriangleTree::Frame& frame;
  const TriangleTree::Visitor& visitor;
  double squaredRadius;
};

}

struct TriangleTree::Scene
{
  Frame frame;
  EmbreeScene tree;
};

TriangleTree::TriangleTree(std::uint32_t count, const CornersOf& cornersOf)
{
  PreciseBox all;
  for (std::uint32_t index = 0; index < count; ++index)
  {
    all.Add(BoxOf(cornersOf(index)));
  }
  const double size = std::ranges::max(all.high - all.low);
  const Frame frame{ count > 0 ? all.Middle() : Vector{}, size > 0 ? 1 / size : 1 };
  const Source source{ frame, cornersOf };
  this->scene = std::make_unique<Scene>(Scene{ frame, { count, &source, Source::FindBounds } });
}

TriangleTree::~TriangleTree() = default;

void TriangleTree::Search(const Vector& center, double squaredRadius, const Visitor& visitor) const
{
  const Frame& frame = this->scene->frame;
  RTCPointQuery sphere{ frame(center, 0), frame(center, 1), frame(center, 2), 0,
    frame.Radius(squaredRadius) };
  RTCPointQueryContext context;
  rtcInitPointQueryContext(&context);
  Query query{ frame, visitor, squaredRadius };
  rtcPointQuery(this->scene->tree.Get(), &sphere, &context, Query::Visit, &query);
}

}
