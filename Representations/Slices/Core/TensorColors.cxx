#include "Representations/Slices/Core/TensorColors.h"

#include "Common/Core/Math/Matrix.h"
#include "Common/Core/Parallel.h"

namespace tomotract::slices
{
namespace
{

constexpr double LeastGlyphPixels = 14;

Rgba ColorOfShares(const Vector& shares)
{
  const auto byte = [&](int part)
  { return static_cast<std::uint8_t>(std::lround(255 * std::min(std::abs(shares[part]), 1.0))); };
  return { byte(0), byte(1), byte(2), 255 };
}

void PaintColorFa(const Layer& layer, bool isAtBottom, double brightness, Picture& picture)
{
  constexpr int BandRows = 16;
  const PixelGrid& grid = picture.grid;
  const int weight = WeightOf(layer.opacity);
  const auto paintBand = [&](std::size_t band)
  {
    const int firstRow = static_cast<int>(band) * BandRows;
    const PixelGrid part =
      grid.Part(0, firstRow, grid.width, std::min(BandRows, grid.height - firstRow));
    const std::vector<Tensor> tensors = SampleTensors(*layer.voxels, part);
    std::vector<Rgba> colors(tensors.size());
    const auto width = static_cast<std::size_t>(grid.width);
    for (std::size_t at = 0; at < tensors.size(); ++at)
    {
      if (std::isnan(tensors[at][0]) || (!isAtBottom && tensors[at] == Tensor{}))
      {
        continue;
      }
      if (at > 0 && tensors[at] == tensors[at - 1])
      {
        colors[at] = colors[at - 1];
      }
      else if (at >= width && tensors[at] == tensors[at - width])
      {
        colors[at] = colors[at - width];
      }
      else
      {
        const Eigensystem system = Decompose(tensors[at]);
        colors[at] =
          ColorOfShares(system.vectors[0] * (brightness * FractionalAnisotropy(system.values)));
      }
      Cover(picture.Row(firstRow)[at], colors[at], weight);
    }
  };
  ForEach(DivideUp(grid.height, BandRows), paintBand);
}

/// Its half axes are as the roots of the eigenvalues, and the longest is `radius` pixels.
void PaintGlyph(const Tensor& tensor, const std::array<double, 2>& center, double radius,
  double opacity, Picture& picture)
{
  const Eigensystem system = Decompose(tensor);
  if (!(system.values[0] > 0))
  {
    return;
  }
  const PixelGrid& grid = picture.grid;
  const Matrix3 toScreen{ Unit(grid.right), Unit(grid.up), Unit(Cross(grid.right, grid.up)) };
  Matrix3 toBall{};
  for (int axis = 0; axis < 3; ++axis)
  {
    constexpr double LeastShare = 0.02;
    const double length = std::sqrt(std::max(system.values[axis] / system.values[0], LeastShare));
    toBall[axis] = (toScreen * system.vectors[axis]) * (1 / (radius * length));
  }
  const double anisotropy = std::min(1.5 * FractionalAnisotropy(system.values), 1.0);
  const Vector hue{ std::abs(system.vectors[0][0]), std::abs(system.vectors[0][1]),
    std::abs(system.vectors[0][2]) };
  const Vector color =
    Mix(Vector{ 0.45, 0.45, 0.45 }, hue * (1 / std::ranges::max(hue)), anisotropy);
  const Vector along = toBall * Vector{ 0, 0, 1 };
  const auto range = [&](int axis, int size)
  {
    return std::array{ static_cast<int>(std::clamp<double>(center[axis] - radius, 0, size)),
      static_cast<int>(std::clamp<double>(center[axis] + radius + 2, 0, size)) };
  };
  const auto [left, right] = range(0, grid.width);
  const auto [bottom, top] = range(1, grid.height);
  for (int y = bottom; y < top; ++y)
  {
    for (int x = left; x < right; ++x)
    {
      const Vector start = toBall * Vector{ x - center[0], y - center[1], 0 };
      const Vector nearest = start - along * (Dot(start, along) / Squared(along));
      const double room = 1 - Squared(nearest);
      const double slope = 2 * Length(Transposed(toBall) * nearest);
      const double coverage = room > slope ? 1 : 0.5 + room / slope;
      if (coverage > 0)
      {
        const Vector hit = nearest + along * std::sqrt(std::max(room, 0.0) / Squared(along));
        const double light = 0.35 + 0.65 * std::abs(Unit(Transposed(toBall) * hit)[2]);
        Cover(picture.Row(y)[x], ColorOfShares(color * light),
          WeightOf(opacity * std::min(coverage, 1.0)));
      }
    }
  }
}

}

std::vector<Tensor> SampleTensors(const Voxels& voxels, const PixelGrid& pixels)
{
  // Where each of nine components goes, and with what share.
  constexpr std::array<int, 9> places{ 0, 3, 5, 3, 1, 4, 5, 4, 2 };
  const bool isFull = voxels.Components() == 9;
  std::vector<Tensor> tensors(pixels.Count());
  std::vector<double> values(pixels.Count());
  for (int component = 0; component < voxels.Components(); ++component)
  {
    voxels.Sample(pixels, { .component = component }, values);
    const int place = isFull ? places[component] : component;
    for (std::size_t at = 0; at < values.size(); ++at)
    {
      tensors[at][place] += isFull && place > 2 ? values[at] / 2 : values[at];
    }
  }
  return tensors;
}

void PaintTensors(const Layer& layer, bool isAtBottom, double scale, Picture& picture)
{
  const PixelGrid& grid = picture.grid;
  const VoxelGrid& voxels = layer.voxels->Grid();
  const auto pixelsOfVoxel = [&](const Vector& pixel)
  {
    const auto along = [&](const Vector& step) { return std::abs(Dot(Unit(step), pixel)); };
    return Length(std::ranges::max(voxels.steps, {}, along)) / Length(pixel);
  };
  const double across = pixelsOfVoxel(grid.right);
  const double upward = pixelsOfVoxel(grid.up);
  const bool hasGlyphs = layer.showsGlyphs && std::min(across, upward) >= LeastGlyphPixels * scale;
  PaintColorFa(layer, isAtBottom, hasGlyphs ? 0.3 : 1, picture);
  if (!hasGlyphs)
  {
    return;
  }
  // Where the plane lies along the voxels, these places are their centers.
  const auto [x, y] = grid.PixelAt(voxels.origin);
  const PixelGrid places{ grid.At(
                            x - across * std::ceil(x / across), y - upward * std::ceil(y / upward)),
    grid.right * across, grid.up * upward, static_cast<int>(grid.width / across) + 3,
    static_cast<int>(grid.height / upward) + 3 };
  const std::vector<Tensor> tensors = SampleTensors(*layer.voxels, places);
  // Rows two apart share no pixel.
  for (const int parity : { 0, 1 })
  {
    ForEach((places.height + 1 - parity) / 2,
      [&](std::size_t pair)
      {
        const int row = 2 * static_cast<int>(pair) + parity;
        for (int column = 0; column < places.width; ++column)
        {
          PaintGlyph(tensors[row * places.width + column], grid.PixelAt(places.At(column, row)),
            0.48 * std::min(across, upward), layer.opacity, picture);
        }
      });
  }
}

}
