#include "Representations/Slices/Core/SlicePainter.h"

#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Parallel.h"
#include "Representations/Slices/Core/Outlines.h"
#include "Representations/Slices/Core/TensorColors.h"

namespace tomotract::slices
{
namespace
{

constexpr int TileSide = 64;

/// The values of some pixels of a picture, and of a margin around them.
struct SampledTile
{
  int left;
  int bottom;
  int width;
  int height;
  int margin;
  std::vector<double> values;

  const double* Row(int y) const
  {
    return &this->values[(y + this->margin) * (this->width + 2 * this->margin) + this->margin];
  }
};

void ForTiles(const Layer& layer, bool isLinear, int margin, const PixelGrid& grid,
  const std::function<void(const SampledTile&)>& paint)
{
  const Voxels::Reading reading{ layer.voxels->LevelFor(grid), layer.component, isLinear };
  const auto columns = static_cast<std::size_t>(DivideUp(grid.width, TileSide));
  ForEach(columns * DivideUp(grid.height, TileSide),
    [&](std::size_t index)
    {
      const int left = static_cast<int>(index % columns) * TileSide;
      const int bottom = static_cast<int>(index / columns) * TileSide;
      SampledTile tile{ left, bottom, std::min(TileSide, grid.width - left),
        std::min(TileSide, grid.height - bottom), margin, {} };
      const PixelGrid part = grid.Part(
        left - margin, bottom - margin, tile.width + 2 * margin, tile.height + 2 * margin);
      tile.values.resize(part.Count());
      layer.voxels->Sample(part, reading, tile.values);
      paint(tile);
    });
}

/// The usual case, with no branch that the values decide.
void PaintGround(
  std::span<const double> values, const ColorTable& table, double perValue, Rgba* pixels)
{
  const Rgba* colors = table.colors.data();
  const double low = table.low;
  const double high = table.high;
  const auto last = static_cast<int>(table.colors.size() - 1);
  for (const double value : values)
  {
    const double within = std::min(high, std::max(low, value));
    const int place =
      static_cast<int>((within - low) * perValue + 1.5) - static_cast<int>(value < low);
    Rgba color = colors[value > high ? last : place];
    color[3] = 255;
    *pixels = std::isnan(value) ? *pixels : color;
    ++pixels;
  }
}

void PaintValues(const Layer& layer, bool isAtBottom, Picture& picture)
{
  const ColorTable& table = *layer.colors;
  const auto last = static_cast<double>(table.colors.size() - 1);
  const double perValue = table.high > table.low ? (last - 2) / (table.high - table.low) : 0;
  const int weight = WeightOf(layer.opacity);
  const bool isMap = layer.role == Role::Map;
  const bool isOpaqueGround = isAtBottom && !isMap && layer.opacity == 1;
  const bool hasPValues = isMap && layer.voxels->GetMeaning().kind == ValueKind::P;
  const auto isShown = [&](double value)
  {
    if (hasPValues)
    {
      return value > 0 && value <= layer.threshold;
    }
    return isMap ? value != 0 && std::abs(value) >= layer.threshold
                 : value > table.low || (isAtBottom && !std::isnan(value));
  };
  const bool isLinear = layer.interpolation == Interpolation::Linear ||
    (layer.interpolation == Interpolation::Automatic && !isMap);
  ForTiles(layer, isLinear, 0, picture.grid,
    [&](const SampledTile& tile)
    {
      for (int y = 0; y < tile.height; ++y)
      {
        Rgba* pixels = picture.Row(tile.bottom + y) + tile.left;
        const double* values = tile.Row(y);
        if (isOpaqueGround)
        {
          PaintGround(std::span(values, tile.width), table, perValue, pixels);
          continue;
        }
        for (int x = 0; x < tile.width; ++x)
        {
          if (isShown(values[x]))
          {
            const double value = hasPValues ? -std::log10(values[x]) : values[x];
            const double place = value < table.low ? 0
              : value > table.high                 ? last
                                                   : (value - table.low) * perValue + 1.5;
            Cover(pixels[x], table.colors[static_cast<std::size_t>(place)], weight);
          }
        }
      }
    });
}

void PaintColors(const Layer& layer, bool isAtBottom, Picture& picture)
{
  std::vector<Rgba> colors(picture.pixels.size());
  Layer channel = layer;
  for (channel.component = 0; channel.component < 3; ++channel.component)
  {
    ForTiles(channel, layer.interpolation != Interpolation::Nearest, 0, picture.grid,
      [&](const SampledTile& tile)
      {
        for (int y = 0; y < tile.height; ++y)
        {
          Rgba* row = colors.data() + (picture.Row(tile.bottom + y) - picture.pixels.data());
          for (int x = 0; x < tile.width; ++x)
          {
            if (const double value = tile.Row(y)[x]; value > 0 || (isAtBottom && value <= 0))
            {
              row[tile.left + x][channel.component] =
                static_cast<std::uint8_t>(std::lround(std::clamp(value, 0.0, 255.0)));
              row[tile.left + x][3] = 255;
            }
          }
        }
      });
  }
  for (std::size_t at = 0; at < colors.size(); ++at)
  {
    if (colors[at][3] != 0)
    {
      Cover(picture.pixels[at], colors[at], WeightOf(layer.opacity));
    }
  }
}

void PaintLabels(const Layer& layer, bool isAtBottom, double scale, Picture& picture)
{
  const bool isFilled = layer.labelStyle == LabelStyle::Fill;
  const int rim =
    isFilled ? 0 : static_cast<int>(std::clamp<double>(layer.lineWidth * scale, 1, TileSide));
  const int weight = WeightOf(layer.opacity * (isFilled && !isAtBottom ? layer.labelOpacity : 1));
  ForTiles(layer, false, rim, picture.grid,
    [&](const SampledTile& tile)
    {
      double known = 0;
      Rgba color{};
      for (int y = 0; y < tile.height; ++y)
      {
        Rgba* pixels = picture.Row(tile.bottom + y) + tile.left;
        const double* labels = tile.Row(y);
        for (int x = 0; x < tile.width; ++x)
        {
          const double label = labels[x];
          if (!(std::abs(label) > 0) ||
            (!isFilled && labels[x - rim] == label && labels[x + rim] == label &&
              tile.Row(y - rim)[x] == label && tile.Row(y + rim)[x] == label))
          {
            continue;
          }
          if (label != known)
          {
            known = label;
            color = ColorOfLabel(layer.voxels->GetMeaning().labels, label);
          }
          Cover(pixels[x], color, weight);
        }
      }
    });
}

void ClearAir(Picture& picture)
{
  constexpr int BrightestAir = 24;
  const int width = picture.grid.width;
  const int height = picture.grid.height;
  std::vector<bool> isReached(picture.pixels.size());
  std::vector<std::array<int, 2>> front;
  const auto reach = [&](int x, int y)
  {
    if (x < 0 || y < 0 || x >= width || y >= height)
    {
      return;
    }
    Rgba& pixel = picture.Row(y)[x];
    const std::size_t place = &pixel - picture.pixels.data();
    if (!isReached[place] &&
      (pixel[3] == 0 || std::max({ pixel[0], pixel[1], pixel[2] }) <= BrightestAir))
    {
      isReached[place] = true;
      pixel[3] = 0;
      front.push_back({ x, y });
    }
  };
  for (int at = 0; at < std::max(width, height); ++at)
  {
    reach(at, 0);
    reach(at, height - 1);
    reach(0, at);
    reach(width - 1, at);
  }
  while (!front.empty())
  {
    const auto [x, y] = front.back();
    front.pop_back();
    reach(x, y - 1);
    reach(x, y + 1);
    reach(x - 1, y);
    reach(x + 1, y);
  }
}

}

Picture PaintSlice(const SliceScene& scene)
{
  const auto [red, green, blue, alpha] = scene.background;
  Picture picture{ scene.pixels, std::vector(scene.pixels.Count(), Rgba{ red, green, blue, 0 }) };
  bool isAtBottom = true;
  for (const Layer& layer : scene.layers)
  {
    if (!layer.voxels)
    {
      continue;
    }
    if (layer.role == Role::Labels)
    {
      PaintLabels(layer, isAtBottom, scene.scale, picture);
    }
    else if (layer.role == Role::Tensors)
    {
      PaintTensors(layer, isAtBottom, scene.scale, picture);
    }
    else if (layer.role == Role::Colors)
    {
      PaintColors(layer, isAtBottom, picture);
    }
    else if (layer.colors)
    {
      PaintValues(layer, isAtBottom, picture);
    }
    isAtBottom = false;
  }
  if (scene.clearsAir)
  {
    ClearAir(picture);
  }
  for (const Layer& layer : scene.layers)
  {
    if (layer.outlined)
    {
      PaintOutline(layer, scene.scale, picture);
    }
  }
  return picture;
}

}
