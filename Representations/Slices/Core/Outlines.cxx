#include "Representations/Slices/Core/Outlines.h"

#include "Common/Core/Mesh/Sections.h"
#include "Representations/Slices/Core/Orientation.h"

#include <numeric>

namespace tomotract::slices
{
namespace
{

/// Of triangles that are drawn by their area.
std::vector<Vector> SampleNormals(const PreciseMesh& mesh)
{
  constexpr double Samples = 20000;
  const auto normalOf = [&](const Triangle& corners)
  {
    const Vector& first = mesh.points[corners[0]];
    return Cross(mesh.points[corners[1]] - first, mesh.points[corners[2]] - first);
  };
  const double total = std::transform_reduce(mesh.triangles.begin(), mesh.triangles.end(), 0.0,
    std::plus(), [&](const Triangle& corners) { return Length(normalOf(corners)); });
  std::vector<Vector> normals;
  double area = 0;
  for (const Triangle& corners : mesh.triangles)
  {
    area += Length(normalOf(corners));
    while (static_cast<double>(normals.size()) + 0.5 < area / total * Samples)
    {
      normals.push_back(Unit(normalOf(corners)));
    }
  }
  return normals;
}

/// The mean of those within a few degrees of the line that has the most.
Vector CommonestLine(const std::vector<Vector>& normals, const Vector& otherwise)
{
  const auto sumAround = [&](const Vector& line)
  {
    constexpr double CosineOfSpread = 0.996;
    Vector sum{};
    for (const Vector& normal : normals)
    {
      const double along = Dot(normal, line);
      sum += normal * (along > CosineOfSpread ? 1 : along < -CosineOfSpread ? -1 : 0);
    }
    return sum;
  };
  constexpr std::size_t Trials = 300;
  Vector best{};
  for (std::size_t at = 0; at < normals.size(); at += normals.size() / Trials + 1)
  {
    const Vector sum = sumAround(normals[at]);
    best = Squared(sum) > Squared(best) ? sum : best;
  }
  for (int round = 0; round < 5; ++round)
  {
    best = sumAround(Unit(best));
  }
  return best == Vector{} ? otherwise : Unit(best);
}

}

void PaintOutline(const Layer& layer, double scale, Picture& picture)
{
  const PixelGrid& grid = picture.grid;
  const auto& [mesh, colors] = *layer.outlined;
  const double reach = layer.lineWidth * scale / 2 + 0.5;
  // Segments overlap at their ends, where a pixel must not be covered twice.
  std::vector<float> covered(grid.Count());
  for (const auto& [ends, triangle] : SectionOf(mesh, grid.first, Unit(Cross(grid.right, grid.up))))
  {
    const auto [startX, startY] = grid.PixelAt(ends[0]);
    const auto [endX, endY] = grid.PixelAt(ends[1]);
    const Vector chord{ endX - startX, endY - startY, 0 };
    const auto range = [reach](double from, double to, int size)
    {
      return std::array{ static_cast<int>(std::clamp<double>(std::min(from, to) - reach, 0, size)),
        static_cast<int>(std::clamp<double>(std::max(from, to) + reach + 1, 0, size)) };
    };
    const auto [left, right] = range(startX, endX, grid.width);
    const auto [bottom, top] = range(startY, endY, grid.height);
    for (int y = bottom; y < top; ++y)
    {
      for (int x = left; x < right; ++x)
      {
        const double gap = std::sqrt(SquaredDistance(Vector{ x - startX, y - startY, 0 }, chord));
        const auto share = static_cast<float>(std::min(reach - gap, 1.0) * layer.opacity);
        if (float& before = covered[static_cast<std::size_t>(y) * grid.width + x]; share > before)
        {
          Cover(picture.Row(y)[x], colors.empty() ? layer.lineColor : colors[triangle],
            WeightOf((share - before) / (1 - before)));
          before = share;
        }
      }
    }
  }
}

Matrix3 AxesOfPart(const PreciseMesh& mesh)
{
  std::vector<Vector> normals = SampleNormals(mesh);
  const Vector first = CommonestLine(normals, { 0, 0, 1 });
  std::erase_if(normals, [&](const Vector& normal) { return std::abs(Dot(normal, first)) > 0.1; });
  return NearestToWorld(Orientation{ CommonestLine(normals, { 1, 0, 0 }), first }.Frame());
}

}
