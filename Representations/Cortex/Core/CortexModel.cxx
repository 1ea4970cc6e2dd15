#include "Representations/Cortex/Core/CortexModel.h"

#include "Common/Core/Mesh/NearestPoints.h"
#include "Cortex/Core/Hemispheres.h"

namespace tomotract::cortex
{

Sheet::Sheet(Mesh half)
  : mesh(std::move(half))
  , normals(VertexNormals(this->mesh))
  , rays(this->mesh)
{
}

struct CortexModel::Columns
{
  std::vector<std::uint32_t> points;
  /// Of the middles between their two surfaces.
  std::unique_ptr<NearestPoints> nearest;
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
    std::vector<Point> middles;
    for (std::uint32_t point = 0; point < outer.size(); ++point)
    {
      if (sides[point] == side)
      {
        own.points.push_back(point);
        middles.push_back(Mix(outer[point], inner[point], 0.5F));
        this->centers[side] =
          Mix(this->centers[side], outer[point], 1 / static_cast<float>(own.points.size()));
        this->bounds.Add(outer[point]);
        this->bounds.Add(inner[point]);
      }
    }
    own.nearest = std::make_unique<NearestPoints>(std::move(middles));
  }
}

CortexModel::~CortexModel() = default;

std::uint32_t CortexModel::PointNear(const Point& place, int side) const
{
  const Columns& own = *this->columns[side];
  return own.points[own.nearest->To(place).point];
}

}
