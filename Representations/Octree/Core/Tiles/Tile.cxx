#include "Representations/Octree/Core/Tiles/Tile.h"

namespace tomotract::octree
{
namespace
{

constexpr std::ptrdiff_t Row = TileTexels;

template <typename Texel, typename Value>
Texel ToTexel(Value value)
{
  if constexpr (std::is_floating_point_v<Texel>)
  {
    const auto number = static_cast<double>(value);
    return std::abs(number) <= std::numeric_limits<float>::max()
      ? static_cast<float>(number)
      : std::numeric_limits<float>::quiet_NaN();
  }
  else
  {
    return static_cast<Texel>(value - std::numeric_limits<Value>::lowest());
  }
}

template <typename Texel, typename Value>
void Spread(const Value* values, const VoxelRange& voxels, const VoxelRange& texels, Texel* target)
{
  const auto nearest = [&](int axis, std::int64_t texel)
  { return std::clamp(texel, voxels.first[axis], voxels.end[axis] - 1) - voxels.first[axis]; };
  const std::int64_t before = voxels.first[0] - texels.first[0];
  const std::int64_t width = voxels.Size(0);
  for (std::int64_t z = texels.first[2]; z < texels.end[2]; ++z)
  {
    for (std::int64_t y = texels.first[1]; y < texels.end[1]; ++y, target += Row)
    {
      const Value* row = values + (nearest(2, z) * voxels.Size(1) + nearest(1, y)) * width;
      std::fill_n(target, before, ToTexel<Texel>(row[0]));
      std::transform(
        row, row + width, target + before, [](Value value) { return ToTexel<Texel>(value); });
      std::fill(target + before + width, target + Row, ToTexel<Texel>(row[width - 1]));
    }
  }
}

template <typename Texel>
void MeasureCells(const Texel* texels, float offset, Tile& tile)
{
  constexpr int reach = CellSpan + TileTexels - TileSpan;
  for (std::ptrdiff_t line = 0; line < CellCount / CellsAcross; ++line)
  {
    // Whole rows at a time, which the compiler turns into vectors. A NaN never wins a comparison.
    std::array<Texel, Row> lows;
    std::array<Texel, Row> highs;
    lows.fill(std::numeric_limits<Texel>::max());
    highs.fill(std::numeric_limits<Texel>::lowest());
    const Texel* corner = texels + (line / CellsAcross * Row + line % CellsAcross) * CellSpan * Row;
    for (int z = 0; z < reach; ++z)
    {
      for (int y = 0; y < reach; ++y)
      {
        const Texel* row = corner + (z * Row + y) * Row;
        for (int x = 0; x < Row; ++x)
        {
          lows[x] = row[x] < lows[x] ? row[x] : lows[x];
          highs[x] = row[x] > highs[x] ? row[x] : highs[x];
        }
      }
    }
    for (std::ptrdiff_t x = 0; x < CellsAcross; ++x)
    {
      const std::ptrdiff_t first = x * CellSpan;
      Span& cell = tile.cells[line * CellsAcross + x];
      cell.low = offset + *std::min_element(lows.begin() + first, lows.begin() + first + reach);
      cell.high = offset + *std::max_element(highs.begin() + first, highs.begin() + first + reach);
      tile.whole = { std::min(tile.whole.low, cell.low), std::max(tile.whole.high, cell.high) };
    }
  }
  if constexpr (std::is_floating_point_v<Texel>)
  {
    tile.hasNan =
      std::any_of(texels, texels + Row * Row * Row, [](Texel texel) { return std::isnan(texel); });
  }
}

template <typename Texel, typename Value>
void Fill(BrickCache& bricks, const TileLayout& layout, const TexelFormat& format, Tile& tile)
{
  const VoxelRange voxels = layout.VoxelsOf(tile.page);
  std::vector<Value> values(voxels.Count());
  bricks.Read(layout.LevelOf(tile.page), voxels, std::as_writable_bytes(std::span(values)));
  tile.texels.resize(format.TileBytes());
  auto* texels = reinterpret_cast<Texel*>(tile.texels.data());
  Spread(values.data(), voxels, layout.TexelsOf(tile.page), texels);
  MeasureCells(texels, format.offset, tile);
}

}

TexelFormat TexelFormat::For(ScalarType values, bool widensBytes)
{
  if (SizeOf(values) > 2)
  {
    return {};
  }
  const float lowest = VisitScalarType(values,
    [](auto zero) { return static_cast<float>(std::numeric_limits<decltype(zero)>::min()); });
  return { SizeOf(values) == 2 || widensBytes ? ScalarType::UInt16 : ScalarType::UInt8, lowest };
}

float TexelFormat::Scale() const
{
  return this->type == ScalarType::Float32 ? 1.0F
    : this->type == ScalarType::UInt16     ? 65535.0F
                                           : 255.0F;
}

Tile ReadTile(BrickCache& bricks, const TileLayout& layout, const TexelFormat& format, Page page)
{
  Tile tile;
  tile.page = page;
  const auto fill = [&]<typename Value>(Value)
  {
    if constexpr (sizeof(Value) > 2)
    {
      Fill<float, Value>(bricks, layout, format, tile);
    }
    else if (format.type == ScalarType::UInt16)
    {
      Fill<std::uint16_t, Value>(bricks, layout, format, tile);
    }
    else if constexpr (sizeof(Value) == 1)
    {
      Fill<std::uint8_t, Value>(bricks, layout, format, tile);
    }
  };
  try
  {
    VisitScalarType(bricks.Source().Header().type, fill);
  }
  catch (const std::exception& error)
  {
    tile.error = error.what();
  }
  return tile;
}

}
