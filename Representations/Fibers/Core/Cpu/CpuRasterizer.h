#pragma once

#include "Representations/Fibers/Core/Cpu/FibletCulling.h"
#include "Representations/Fibers/Core/Cpu/FibletRaster.h"

#include <memory>

namespace tomotract
{

/// Fills a visibility buffer on all cores. The keys depend on the arguments of Draw
/// alone: what it remembers of the last frame only saves time.
class CpuRasterizer
{
public:
  CpuRasterizer();
  ~CpuRasterizer();

  void Draw(const FibletStore& store, const FiberPaint& paint, const FibletMask& mask,
    const FiberView& view);

  /// Rows from the bottom up, each as long as the view is wide.
  std::span<const VisibilityKey> Keys() const { return this->keys; }
  /// Every key outside is empty.
  PixelRect CoveredPixels() const;
  /// How many fiblets the last frame decoded.
  std::uint64_t DrawnFiblets() const { return this->drawnFiblets; }

private:
  struct Frame;
  struct Workers;
  struct Tile
  {
    PixelRect pixels;
    /// Holds the keys that are not empty.
    PixelRect covered;
  };

  void Prepare(const FibletStore& store, const FiberView& view);
  void RunPass(const Frame& frame, CullingPass pass);
  std::size_t BinBlocks(const Frame& frame, CullingPass pass, std::size_t first, std::size_t end);
  void DrawBins(const Frame& frame);
  void MeasureTile(Tile& tile);

  int width = 0;
  int height = 0;
  int tileShift = 0;
  int tileColumns = 0;
  std::vector<Tile> tiles;
  std::vector<VisibilityKey> keys;
  DepthPyramid pyramid;
  std::vector<FibletMarks> marks;
  std::unique_ptr<Workers> workers;
  std::uint64_t drawnFiblets = 0;
};

}
