#include "Common/Core/Mesh/NearestPoints.h"

#include <nanoflann.hpp>

namespace tomotract
{

/// As nanoflann reads them.
struct NearestPoints::Tree
{
  std::size_t kdtree_get_point_count() const { return this->points.size(); }
  float kdtree_get_pt(std::size_t index, std::size_t axis) const
  {
    return this->points[index][axis];
  }
  template <typename Extent>
  bool kdtree_get_bbox(Extent&) const
  {
    return false;
  }

  std::vector<Point> points;
  std::unique_ptr<nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Tree>,
    Tree, 3, std::uint32_t>>
    index;
};

NearestPoints::NearestPoints(std::vector<Point> points, std::size_t pointsInLeaf)
  : tree(std::make_unique<Tree>())
{
  this->tree->points = std::move(points);
  this->tree->index = std::make_unique<decltype(Tree::index)::element_type>(
    3, *this->tree, nanoflann::KDTreeSingleIndexAdaptorParams(pointsInLeaf));
}

NearestPoints::~NearestPoints() = default;

NearestPoints::Found NearestPoints::To(const Point& place) const
{
  Found found;
  this->To(place, { &found.point, 1 }, { &found.squaredDistance, 1 });
  return found;
}

std::size_t NearestPoints::To(
  const Point& place, std::span<std::uint32_t> points, std::span<float> squaredDistances) const
{
  return this->tree->index->knnSearch(
    place.data(), points.size(), points.data(), squaredDistances.data());
}

}
