#include "Representations/Cortex/Core/CortexModel.h"

#include "Cortex/Core/Hemispheres.h"

#include <nanoflann.hpp>

#include <optional>

namespace tomotract::cortex
{

Sheet::Sheet(Mesh half)
  : mesh(std::move(half))
  , normals(VertexNormals(this->mesh))
  , rays(this->mesh)
{
}

/// The middles of a hemisphere's columns, as nanoflann reads them.
struct CortexModel::Columns
{
  std::size_t kdtree_get_point_count() const { return this->middles.size(); }
  float kdtree_get_pt(std::size_t index, std::size_t axis) const
  {
    return this->middles[index][axis];
  }
  template <typename Extent>
  bool kdtree_get_bbox(Extent&) const
  {
    return false;
  }

  std::vector<Point> middles;
  std::vector<std::uint32_t> points;
  std::optional<nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Columns>,
    Columns, 3, std::uint32_t>>
    tree;
};

CortexModel::CortexModel(const std::array<Mesh, 2>& surfaces,
  std::array<std::vector<float>, 2> openness, std::span<const std::uint8_t> sides)
  : open(std::move(openness))
{
  const std::vector<Point>& outer = surfaces[Pial].points;
  const std::vector<Point>& inner = surfaces[White].points.empty() ? outer : surfaces[White].points;
  for (int side = 0; side < 2; ++side)
  {
    for (const int surface : { Pial, White })
    {
      if (Mesh half = HemisphereOf(surfaces[surface], sides, side); !half.triangles.empty())
      {
        this->sheets[surface][side] = std::make_unique<Sheet>(std::move(half));
      }
    }
    if (!this->sheets[Pial][side])
    {
      continue;
    }
    Columns& own = *(this->columns[side] = std::make_unique<Columns>());
    for (std::uint32_t point = 0; point < outer.size(); ++point)
    {
      if (sides[point] == side)
      {
        own.points.push_back(point);
        own.middles.push_back(Mix(outer[point], inner[point], 0.5F));
        this->centers[side] =
          Mix(this->centers[side], outer[point], 1 / static_cast<float>(own.points.size()));
        this->bounds.Add(outer[point]);
        this->bounds.Add(inner[point]);
      }
    }
    own.tree.emplace(3, own);
  }
}

CortexModel::~CortexModel() = default;

std::uint32_t CortexModel::PointNear(const Point& place, int side) const
{
  const Columns& own = *this->columns[side];
  std::uint32_t nearest = 0;
  float squared = 0;
  [[maybe_unused]] const std::size_t found =
    own.tree->knnSearch(place.data(), 1, &nearest, &squared);
  return own.points[nearest];
}

}
