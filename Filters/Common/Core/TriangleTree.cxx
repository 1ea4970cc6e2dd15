#include "Common/Core/TriangleTree.h"

#include "Common/Core/Embree.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tomotract
{
namespace
{

using Place = TriangleTree::Place;
constexpr double Infinite = std::numeric_limits<double>::infinity();
/// Embree compares in single precision, so what it is given is widened by this share.
constexpr double FloatSlack = 1e-6;
/// Squares of this are still finite in single precision.
constexpr double Farthest = 1e18;

struct Bounds
{
  void Add(const std::array<Place, 3>& corners)
  {
    for (const Place& corner : corners)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        this->low[axis] = std::min(this->low[axis], corner[axis]);
        this->high[axis] = std::max(this->high[axis], corner[axis]);
      }
    }
  }

  Place low{ Infinite, Infinite, Infinite };
  Place high{ -Infinite, -Infinite, -Infinite };
};

/// Takes the triangles into a cube of size 1 about the origin.
struct Frame
{
  float operator()(const Place& place, int axis, double shift = 0) const
  {
    const double inside = (place[axis] - this->middle[axis]) * this->scale + shift;
    return static_cast<float>(std::clamp(inside, -Farthest, Farthest));
  }

  float Radius(double squared) const
  {
    return static_cast<float>(std::sqrt(squared) * this->scale * (1 + FloatSlack) + FloatSlack);
  }

  Place middle{};
  double scale = 1;
};

struct Source
{
  static void FindBounds(const RTCBoundsFunctionArguments* call)
  {
    const auto& [frame, cornersOf] = *static_cast<const Source*>(call->geometryUserPtr);
    Bounds box;
    box.Add(cornersOf(call->primID));
    *call->bounds_o = { frame(box.low, 0, -FloatSlack), frame(box.low, 1, -FloatSlack),
      frame(box.low, 2, -FloatSlack), 0, frame(box.high, 0, FloatSlack),
      frame(box.high, 1, FloatSlack), frame(box.high, 2, FloatSlack), 0 };
  }

  const Frame& frame;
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

  const Frame& frame;
  const TriangleTree::Visitor& visitor;
  double squaredRadius;
};

}

struct TriangleTree::Scene
{
  Frame frame;
  std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{ NewEmbreeDevice(), rtcReleaseDevice };
  std::unique_ptr<RTCSceneTy, void (*)(RTCScene)> tree{ nullptr, rtcReleaseScene };
};

TriangleTree::TriangleTree(std::uint32_t count, const CornersOf& cornersOf)
  : scene(std::make_unique<Scene>())
{
  Scene& own = *this->scene;
  Bounds all;
  for (std::uint32_t index = 0; index < count; ++index)
  {
    all.Add(cornersOf(index));
  }
  double size = 0;
  for (int axis = 0; axis < 3 && count > 0; ++axis)
  {
    own.frame.middle[axis] = (all.low[axis] + all.high[axis]) / 2;
    size = std::max(size, all.high[axis] - all.low[axis]);
  }
  own.frame.scale = size > 0 ? 1 / size : 1;

  CheckEmbree(own.device.get());
  own.tree.reset(rtcNewScene(own.device.get()));
  Source source{ own.frame, cornersOf };
  RTCGeometry geometry = rtcNewGeometry(own.device.get(), RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry, count);
  rtcSetGeometryUserData(geometry, &source);
  rtcSetGeometryBoundsFunction(geometry, Source::FindBounds, nullptr);
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(own.tree.get(), geometry);
  rtcReleaseGeometry(geometry);
  rtcCommitScene(own.tree.get());
  CheckEmbree(own.device.get());
}

TriangleTree::~TriangleTree() = default;

void TriangleTree::Search(const Place& center, double squaredRadius, const Visitor& visitor) const
{
  const Frame& frame = this->scene->frame;
  RTCPointQuery sphere{ frame(center, 0), frame(center, 1), frame(center, 2), 0,
    frame.Radius(squaredRadius) };
  RTCPointQueryContext context;
  rtcInitPointQueryContext(&context);
  Query query{ frame, visitor, squaredRadius };
  rtcPointQuery(this->scene->tree.get(), &sphere, &context, Query::Visit, &query);
}

}
