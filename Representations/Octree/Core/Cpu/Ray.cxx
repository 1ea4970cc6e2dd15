#include "Representations/Octree/Core/Cpu/Ray.h"

namespace tomotract::octree
{
namespace
{

using Crossing = std::array<Ray::Face, 2>;

Point Reciprocals(const Point& vector)
{
  return { Reciprocal(vector[0]), Reciprocal(vector[1]), Reciprocal(vector[2]) };
}

/// Where a ray enters and leaves the space between each pair of a box's sides.
struct Slabs
{
  Slabs(const Point& origin, const Point& inverse, const std::array<Point, 2>& box)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const float a = (box[0][axis] - origin[axis]) * inverse[axis];
      const float b = (box[1][axis] - origin[axis]) * inverse[axis];
      this->enters[axis] = std::min(a, b);
      this->leaves[axis] = std::max(a, b);
    }
  }

  float Entry() const { return std::max({ this->enters[0], this->enters[1], this->enters[2] }); }
  float Exit() const { return std::min({ this->leaves[0], this->leaves[1], this->leaves[2] }); }
  static Ray::Face FaceAt(float place, const Point& places)
  {
    const auto is = [&](int axis) { return places[axis] == place ? 1.0F : 0.0F; };
    return { place, { is(0), is(1), is(2) } };
  }

  Point enters{};
  Point leaves{};
};

Crossing CrossShape(Shape::Kind shape, const Point& origin, const Point& direction)
{
  if (shape == Shape::Kind::Plane)
  {
    const float inverse = Reciprocal(direction[0]);
    const Ray::Face plane{ std::clamp(-origin[0] * inverse, -Far, Far), { 1, 0, 0 } };
    return inverse > 0 ? Crossing{ { { -Far, {} }, plane } } : Crossing{ { plane, { Far, {} } } };
  }
  if (shape == Shape::Kind::Box)
  {
    const Slabs box(origin, Reciprocals(direction), { { { 0, 0, 0 }, { 1, 1, 1 } } });
    return { Slabs::FaceAt(box.Entry(), box.enters), Slabs::FaceAt(box.Exit(), box.leaves) };
  }
  const auto radial = [&](float t) {
    return Point{ origin[0] + t * direction[0], 0, origin[2] + t * direction[2] };
  };
  const Point across{ direction[0], 0, direction[2] };
  const float speed = std::max(Dot(across, across), 1e-30F);
  const float nearest = -Dot(origin, across) / speed;
  const float half = std::sqrt(std::max(1 - Dot(radial(nearest), radial(nearest)), 0.0F) / speed);
  return { { { nearest - half, radial(nearest - half) },
    { nearest + half, radial(nearest + half) } } };
}

void Crop(const RayJob& job, Ray& ray)
{
  Point origin = job.voxelToCrop * ray.origin;
  for (int axis = 0; axis < 3; ++axis)
  {
    origin[axis] += job.cropOffset[axis];
  }
  const auto [in, out] = CrossShape(job.cropShape, origin, job.voxelToCrop * ray.direction);
  if (job.cropKeepsInside)
  {
    if (in.place > ray.front.place)
    {
      ray.front = { in.place, Transposed(job.voxelToCrop) * in.normal };
    }
    ray.end = std::min(ray.end, out.place);
  }
  else if (in.place < out.place)
  {
    ray.holeBegin = in.place;
    ray.holeEnd = { out.place, Transposed(job.voxelToCrop) * out.normal };
  }
}

}

Ray::Ray(const RayJob& job, float column, float row, float sceneDepth)
  : origin(job.pixelToOrigin * Point{ column, row, 1 })
  , direction(job.pixelToDirection * Point{ column, row, 1 })
{
  const Point inData = job.voxelToData * this->direction;
  this->lengthPerDepth = std::sqrt(Dot(inData, inData));
  const float depthPerLength = 1 / this->lengthPerDepth;
  for (float& component : this->direction)
  {
    component *= depthPerLength;
  }
  const Point inverse = Reciprocals(this->direction);
  const Slabs visible(this->origin, inverse, job.visibleExtent);
  this->begin = visible.Entry();
  this->end = visible.Exit();
  if (!(this->begin < this->end))
  {
    return;
  }

  const auto placeOf = [&](float buffer)
  {
    const std::array<float, 4>& to = job.bufferToDepth;
    return (to[0] * buffer + to[1]) / (to[2] * buffer + to[3]) * this->lengthPerDepth;
  };
  const Slabs volume(this->origin, inverse, job.extent);
  this->entry = volume.Entry();
  const float nearPlane = placeOf(0);
  this->front = nearPlane > this->entry ? Face{ nearPlane, Transposed(job.voxelToData) * inData }
                                        : Slabs::FaceAt(this->entry, volume.enters);
  this->end = std::min(this->end, placeOf(sceneDepth));
  if (job.cropShape != Shape::Kind::None)
  {
    Crop(job, *this);
  }
  this->begin = std::max(this->begin, this->front.place);
}

}
