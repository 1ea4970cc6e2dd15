#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace tomotract
{

constexpr int TileShift = 6;
constexpr int TilePixels = 1 << TileShift;

/// A segment on the screen. Its ends are a column, a row and a closeness.
struct PlainSegment
{
  std::array<float, 3> from;
  std::array<float, 3> to;
  /// The words of its keys, but for the closeness.
  std::int32_t highWord;
  std::int32_t lowWord;
};

/// One whose paint changes along it, or that is cut.
struct PaintedSegment
{
  PlainSegment plain;
  /// One over clip space's w, at each end.
  std::array<float, 2> pulls;
  /// Colors, or if there are `paletteSteps`, places as FiberPaint has them.
  std::array<std::int32_t, 2> words;
  /// The shares of the way in space between which it is drawn.
  std::array<float, 2> kept;
  /// In the palettes of all parts, one after another.
  std::int32_t paletteStart;
  std::int32_t paletteSteps;
};

/// A short fiblet lies in few tiles, so decoding it in each costs less than storing its segments.
struct WholeFiblet
{
  /// Among the frame's views of blocks.
  std::uint32_t view;
  std::uint32_t record;
  std::uint32_t coarse;
  std::uint32_t unused = 0;
};

/// Segments in the order of their finding, and which of them each tile has. It is written in
/// sequence and sorted later, since writing to all tiles at once would miss the processor's cache.
template <typename Segment>
class SegmentList
{
public:
  /// Each four words of a segment are in an array of their own, which vectors fill and read fast.
  using Quad = std::array<std::int32_t, 4>;
  static constexpr std::size_t Quads = sizeof(Segment) / sizeof(Quad);
  struct Entry
  {
    std::uint32_t tile;
    std::uint32_t segment;
  };

  /// For so many more of each.
  void MakeRoom(std::size_t moreSegments, std::size_t moreEntries)
  {
    if (this->segmentCount + moreSegments >= this->quads.back().size())
    {
      for (std::vector<Quad>& part : this->quads)
      {
        Grow(part, this->segmentCount + moreSegments);
      }
    }
    Grow(this->entries, this->entryCount + moreEntries);
  }

  /// For tiles from the first column and row to the last, of which it takes those that `touches`.
  template <typename Touches>
  void Add(const Segment& segment, const std::array<int, 4>& tiles, int columns, Touches touches)
  {
    const auto [left, bottom, right, top] = tiles;
    this->MakeRoom(1, static_cast<std::size_t>(right - left + 1) * (top - bottom + 1));
    const std::uint32_t place = this->AddSegments(1);
    const auto parts = std::bit_cast<std::array<Quad, Quads>>(segment);
    for (std::size_t part = 0; part < Quads; ++part)
    {
      this->quads[part][place] = parts[part];
    }
    for (int row = bottom; row <= top; ++row)
    {
      for (int column = left; column <= right; ++column)
      {
        if (touches(column, row))
        {
          *this->AddEntries(1) = { static_cast<std::uint32_t>(row * columns + column), place };
        }
      }
    }
  }

  /// These give the place of the first that they add, for the caller to fill.
  std::uint32_t AddSegments(std::size_t count)
  {
    return static_cast<std::uint32_t>(
      std::exchange(this->segmentCount, this->segmentCount + count));
  }
  Entry* AddEntries(std::size_t count)
  {
    return &this->entries[std::exchange(this->entryCount, this->entryCount + count)];
  }
  Quad* QuadsAt(std::size_t part) { return this->quads[part].data(); }
  const Quad* QuadsAt(std::size_t part) const { return this->quads[part].data(); }

  /// Ends the adding. What follows is valid until the next segment is added.
  void Sort(std::size_t tiles)
  {
    const std::span added = std::span(this->entries).first(std::exchange(this->entryCount, 0));
    this->segmentCount = 0;
    this->ends.assign(tiles, 0);
    for (const Entry& entry : added)
    {
      ++this->ends[entry.tile];
    }
    std::exclusive_scan(this->ends.begin(), this->ends.end(), this->ends.begin(), 0U);
    Grow(this->sorted, added.size() + Padding);
    for (const Entry& entry : added)
    {
      this->sorted[this->ends[entry.tile]++] = entry.segment;
    }
    std::fill_n(&this->sorted[added.size()], Padding, 0);
  }
  /// Places of segments. The next Padding after them are places too.
  std::span<const std::uint32_t> In(std::size_t tile) const
  {
    const std::uint32_t first = tile == 0 ? 0 : this->ends[tile - 1];
    return { &this->sorted[first], this->ends[tile] - first };
  }

  static constexpr std::size_t Padding = 32;

private:
  template <typename Item>
  static void Grow(std::vector<Item>& items, std::size_t count)
  {
    if (count >= items.size())
    {
      items.resize(count + count / 4 + 1);
    }
  }

  std::array<std::vector<Quad>, Quads> quads;
  std::size_t segmentCount = 0;
  std::vector<Entry> entries;
  std::size_t entryCount = 0;
  std::vector<std::uint32_t> sorted;
  std::vector<std::uint32_t> ends;
};

/// What one thread has found for the tiles of the screen.
struct SegmentBins
{
  int columns = 0;
  SegmentList<WholeFiblet> fiblets;
  SegmentList<PlainSegment> plain;
  SegmentList<PaintedSegment> painted;
  /// About how many pixels they cross.
  std::uint64_t pixels = 0;
};

}
