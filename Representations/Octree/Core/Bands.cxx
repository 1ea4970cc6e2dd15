#include "Representations/Octree/Core/Bands.h"

#include <numeric>

namespace tomotract::octree
{
namespace
{

/// This is done for each frame, so it looks at few tiles, on a small picture.
constexpr Page MostTiles = 8192;
constexpr int Columns = 32;
constexpr int Rows = 256;

RayCamera::Extent ExtentOfTile(const TileLayout& layout, const TileLevel& level, Page page)
{
  const Index tile = level.TileOf(page);
  RayCamera::Extent extent{};
  for (int side = 0; side < 2; ++side)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto inLevel = static_cast<double>((tile[axis] + side) * TileSpan - TileShift);
      extent[side][axis] = std::clamp((inLevel - level.offset[axis]) / level.scale[axis],
        layout.Extent()[0][axis], layout.Extent()[1][axis]);
    }
  }
  return extent;
}

bool IsInside(Shape::Kind shape, const std::array<double, 4>& at)
{
  switch (shape)
  {
    case Shape::Kind::Plane:
      return at[0] <= 0;
    case Shape::Kind::Box:
      return std::all_of(at.begin(), at.begin() + 3, [](double x) { return x >= 0 && x <= 1; });
    default:
      return std::hypot(at[0], at[2]) <= 1;
  }
}

/// By its corners. A small crop may have none of them, so every tile keeps a little.
double ShareKept(const VolumeScene& scene, const RayCamera::Extent& extent)
{
  const Crop& crop = scene.crop;
  if (crop.shape.kind == Shape::Kind::None)
  {
    return 1;
  }
  const Matrix4 voxelToShape = Product(crop.shape.toOwnSpace, scene.camera.voxelToData);
  double share = 0.001;
  for (int corner = 0; corner < 8; ++corner)
  {
    const bool isInside = IsInside(
      crop.shape.kind, Apply(voxelToShape, PreciseBox{ extent[0], extent[1] }.Corner(corner)));
    share += isInside == crop.keepsInside ? 0.125 : 0;
  }
  return share;
}

/// For each cell of the small picture, how many tiles that may show lie behind it.
std::vector<double> TilesBehindCells(const VolumeScene& scene, const TileCache& cache, int finest)
{
  const TileLayout& layout = cache.Layout();
  const auto level = std::find_if(layout.Levels().begin() + finest, layout.Levels().end() - 1,
    [](const TileLevel& candidate) { return candidate.PageCount() <= MostTiles; });
  RayCamera camera = scene.camera.WholePicture();
  camera.size = { Columns, Rows };
  std::vector<double> depths(std::size_t{ Columns } * Rows);
  // A store may lack coarse levels.
  const Page step = level->PageCount() / MostTiles + 1;
  for (Page page = level->firstPage; page < level->firstPage + level->PageCount(); page += step)
  {
    if (cache.Pages().KindOf(page) == PageEntry::Empty)
    {
      continue;
    }
    const RayCamera::Extent extent = ExtentOfTile(layout, *level, page);
    // Tiles at the border are thin.
    double weight = ShareKept(scene, extent);
    const auto [low, high] = camera.PixelsOf(extent);
    for (int axis = 0; axis < 3; ++axis)
    {
      weight *= (extent[1][axis] - extent[0][axis]) * level->scale[axis] / TileSpan;
    }
    for (int row = low[1]; row < high[1]; ++row)
    {
      for (int column = low[0]; column < high[0]; ++column)
      {
        depths[row * Columns + column] += weight;
      }
    }
  }
  return depths;
}

}

std::vector<int> BandBorders(
  const VolumeScene& scene, const TileCache& cache, int finestLevel, int count)
{
  const std::vector<double> depths = TilesBehindCells(scene, cache, finestLevel);
  const RayMode mode = scene.classification->mode;
  const bool raysStopEarly = mode == RayMode::Composite || mode == RayMode::Isosurface;
  std::vector<double> below(Rows + 1);
  for (int row = 0; row < Rows; ++row)
  {
    const auto cells = std::span(depths).subspan(static_cast<std::size_t>(row) * Columns, Columns);
    below[row + 1] = std::accumulate(cells.begin(), cells.end(), below[row] + 1e-9,
      [&](double sum, double depth) { return sum + (raysStopEarly ? std::sqrt(depth) : depth); });
  }
  const double height = scene.camera.WholePicture().size[1];
  std::vector<int> borders;
  for (int band = 1; band < count; ++band)
  {
    const auto row = std::lower_bound(below.begin(), below.end(), below.back() * band / count);
    borders.push_back(static_cast<int>(static_cast<double>(row - below.begin()) * height / Rows));
  }
  return borders;
}

}
