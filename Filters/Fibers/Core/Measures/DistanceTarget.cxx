#include "Fibers/Core/Measures/DistanceTarget.h"

#include "Common/Core/Errors.h"
#include "Common/Core/NumberText.h"
#include "Fibers/Core/Codec/Fiblet.h"
#include "Fibers/Core/Measures/Vectors.h"

#include <embree3/rtcore.h>

namespace tomotract
{
namespace
{

using Vector = Eigen::Vector3d;
constexpr double Infinite = std::numeric_limits<double>::infinity();
/// Embree compares in single precision, so what it is given is widened by this share.
constexpr double FloatSlack = 1e-6;

struct Triangle
{
  Triangle(const Simplices& simplices, std::uint32_t index)
    : a(simplices.points[simplices.corners[index][0]].data())
    , b(simplices.points[simplices.corners[index][1]].data())
    , c(simplices.points[simplices.corners[index][2]].data())
  {
  }

  /// Zero for a triangle so thin that its normal is rounding error. Its edges then stand for it.
  Vector Normal() const
  {
    const Vector normal = (this->b - this->a).cross(this->c - this->a);
    const double sides = (this->b - this->a).squaredNorm() * (this->c - this->a).squaredNorm();
    return normal.squaredNorm() > 1e-20 * sides ? normal : Vector::Zero();
  }

  /// True if `point` is in the prism over the triangle.
  bool Covers(const Vector& point, const Vector& normal) const
  {
    return normal.dot((this->b - this->a).cross(point - this->a)) > 0 &&
      normal.dot((this->c - this->b).cross(point - this->b)) > 0 &&
      normal.dot((this->a - this->c).cross(point - this->c)) > 0;
  }

  Vector a;
  Vector b;
  Vector c;
};

double SquaredGap(const Triangle& triangle, const Vector& point)
{
  if (const Vector normal = triangle.Normal(); triangle.Covers(point, normal))
  {
    const double height = normal.dot(point - triangle.a);
    return height * height / normal.squaredNorm();
  }
  return std::min({ SquaredGapToSegment(point, triangle.a, triangle.b),
    SquaredGapToSegment(point, triangle.b, triangle.c),
    SquaredGapToSegment(point, triangle.c, triangle.a) });
}

/// Between a segment and an edge, where the nearest points are not at the ends of either.
double SquaredGapAcross(const Vector& from, const Vector& to, const Vector& a, const Vector& b)
{
  const Vector normal = (to - from).cross(b - a);
  if (normal.squaredNorm() == 0)
  {
    return Infinite;
  }
  const double share = (a - from).cross(b - a).dot(normal) / normal.squaredNorm();
  return SquaredGapToSegment(from + std::clamp(share, 0.0, 1.0) * (to - from), a, b);
}

/// It may be too great where the nearest point of the segment is one of its ends.
double SquaredGap(const Triangle& triangle, const Vector& from, const Vector& to)
{
  const Vector normal = triangle.Normal();
  const double before = normal.dot(from - triangle.a);
  const double after = normal.dot(to - triangle.a);
  if ((before < 0) != (after < 0) &&
    triangle.Covers(from + before / (before - after) * (to - from), normal))
  {
    return 0;
  }
  return std::min(
    { SquaredGapToSegment(triangle.a, from, to), SquaredGapToSegment(triangle.b, from, to),
      SquaredGapToSegment(triangle.c, from, to), SquaredGapAcross(from, to, triangle.a, triangle.b),
      SquaredGapAcross(from, to, triangle.b, triangle.c),
      SquaredGapAcross(from, to, triangle.c, triangle.a) });
}

void FindBounds(const RTCBoundsFunctionArguments* call)
{
  const Triangle triangle(*static_cast<const Simplices*>(call->geometryUserPtr), call->primID);
  const Vector low = triangle.a.cwiseMin(triangle.b).cwiseMin(triangle.c);
  const Vector high = triangle.a.cwiseMax(triangle.b).cwiseMax(triangle.c);
  const Eigen::Vector3f lower = (low - FloatSlack * low.cwiseAbs()).cast<float>();
  const Eigen::Vector3f upper = (high + FloatSlack * high.cwiseAbs()).cast<float>();
  *call->bounds_o = { lower[0], lower[1], lower[2], 0, upper[0], upper[1], upper[2], 0 };
}

/// Narrows a sphere around the middle of a segment, which may have no length. What is nearer to the
/// segment than to both of its ends lies beside it, and so within a right triangle's hypotenuse.
struct Search
{
  double Run(RTCScene scene, double limit)
  {
    const double squaredLimit = limit * limit;
    this->leastSquared = squaredLimit;
    const Eigen::Vector3f middle = ((this->from + this->to) / 2).cast<float>();
    RTCPointQuery query{ middle[0], middle[1], middle[2], 0, this->Radius() };
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    rtcPointQuery(scene, &query, &context, Visit, this);
    return this->leastSquared < squaredLimit ? std::sqrt(this->leastSquared) : limit;
  }

  double SquaredRadius() const
  {
    return this->leastSquared + (this->to - this->from).squaredNorm() / 4;
  }

  /// True if a plane across the way to the triangle parts it from the sphere. From afar, the boxes
  /// of hundreds of triangles reach into the sphere, and this turns most of them away cheaply.
  bool IsBeyond(const Triangle& triangle) const
  {
    const Vector middle = (this->from + this->to) / 2;
    const Vector way = triangle.a - middle;
    const double squared = way.squaredNorm();
    const double nearest =
      std::min({ squared, way.dot(triangle.b - middle), way.dot(triangle.c - middle) });
    return nearest > 0 && nearest * nearest > this->SquaredRadius() * squared;
  }

  float Radius() const
  {
    const double radius = std::sqrt(this->SquaredRadius());
    return static_cast<float>(radius + FloatSlack * (radius + this->from.lpNorm<1>()));
  }

  static bool Visit(RTCPointQueryFunctionArguments* call)
  {
    Search& search = *static_cast<Search*>(call->userPtr);
    const Triangle triangle(search.simplices, call->primID);
    if (search.IsBeyond(triangle))
    {
      return false;
    }
    const double squared = search.from == search.to ? SquaredGap(triangle, search.from)
                                                    : SquaredGap(triangle, search.from, search.to);
    if (squared >= search.leastSquared)
    {
      return false;
    }
    search.leastSquared = squared;
    call->query->radius = search.Radius();
    return true;
  }

  const Simplices& simplices;
  Vector from;
  Vector to;
  double leastSquared = Infinite;
};

void CheckCorners(const Simplices& simplices)
{
  if (simplices.corners.empty())
  {
    throw Error("The target is empty, so there is nothing to measure the distance to.");
  }
  for (const Simplices::Corners& corners : simplices.corners)
  {
    for (const std::uint32_t corner : corners)
    {
      if (!(Vector(simplices.points[corner].data()).array().abs() <= MaxCoordinate).all())
      {
        throw Error("The target has a coordinate that is not finite, or is beyond " +
          NumberText(MaxCoordinate) + ".");
      }
    }
  }
}

}

struct DistanceTarget::Scene
{
  void CheckDevice() const
  {
    const RTCError error = rtcGetDeviceError(this->device.get());
    if (error == RTC_ERROR_OUT_OF_MEMORY)
    {
      throw std::bad_alloc();
    }
    if (error != RTC_ERROR_NONE || !this->device)
    {
      throw Error("Embree failed on the target, with error " + std::to_string(error) + ".");
    }
  }

  Simplices simplices;
  std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{ rtcNewDevice(""), rtcReleaseDevice };
  std::unique_ptr<RTCSceneTy, void (*)(RTCScene)> tree{ nullptr, rtcReleaseScene };
};

DistanceTarget::DistanceTarget(Simplices simplices)
  : scene(std::make_unique<Scene>())
{
  CheckCorners(simplices);
  Scene& own = *this->scene;
  own.simplices = std::move(simplices);
  own.CheckDevice();
  own.tree.reset(rtcNewScene(own.device.get()));
  RTCGeometry geometry = rtcNewGeometry(own.device.get(), RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry, static_cast<unsigned>(own.simplices.corners.size()));
  rtcSetGeometryUserData(geometry, &own.simplices);
  rtcSetGeometryBoundsFunction(geometry, FindBounds, nullptr);
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(own.tree.get(), geometry);
  rtcReleaseGeometry(geometry);
  rtcCommitScene(own.tree.get());
  own.CheckDevice();
}

DistanceTarget::~DistanceTarget() = default;

double DistanceTarget::FromPoint(const Point& point, double limit) const
{
  return this->FromSegment(point, point, limit);
}

double DistanceTarget::FromSegment(const Point& from, const Point& to, double limit) const
{
  Search search{ this->scene->simplices, VectorOf(from), VectorOf(to) };
  return search.Run(this->scene->tree.get(), limit);
}

}
