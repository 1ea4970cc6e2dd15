#pragma once

#include "Representations/Fibers/Core/Cpu/SegmentBinning.h"
#include "Representations/Fibers/Core/Cpu/TileRaster.h"

#include <map>

namespace tomotract
{

/// Fills keys on all cores. They depend on the parts alone: what it remembers of the last frame
/// only saves time.
class CpuRasterizer
{
public:
  /// There is at least one part, and no two have the same owner.
  void Begin(const std::vector<FiberPart>& newParts);
  /// True once the keys are complete.
  bool Continue(const Deadline& deadline = Deadline());
  void Forget(const void* owner);

  DrawnKeys Keys() const;
  /// How many fiblets of the last frame had a segment rasterized.
  std::uint64_t DrawnFiblets(const void* owner) const;

private:
  /// What is kept of a part from frame to frame.
  struct Memory
  {
    std::shared_ptr<PieceIndex> pieces;
    using Marks = std::vector<std::vector<FibletSegments>>;
    /// For each block, what was last found to be in sight. A draft that leaves fibers out has marks
    /// of its own, since going through those of all would take longer than drawing it.
    Marks& MarksFor(const FiberView& view) { return this->marks[view.fiberStride > 1 ? 1 : 0]; }

    std::array<Marks, 2> marks;
    std::uint64_t drawnFiblets = 0;
  };
  struct Part
  {
    FiberPart part;
    ScreenProjection projection;
    std::int32_t paletteStart;
    Memory* memory;
  };
  /// The marked segments of a block are drawn first, and hide most of the others.
  struct Task
  {
    std::size_t part;
    bool isMarked;
    std::size_t drawnFiblets = 0;
  };
  struct Tile
  {
    PixelRect pixels;
    /// Whether each image has keys here, of this frame or of an earlier one.
    std::array<bool, 2> isUsed{};
    bool isDrawn = false;
  };
  struct Worker
  {
    SegmentBins bins;
    std::vector<FibletSegments> candidates;
    std::vector<FibletSegments> drawn;
    std::vector<FibletSegments> visible;
  };

  void Resize(const FiberView& view);
  void Run(std::size_t index, Worker& worker);
  /// These give how many fiblets they have added. Those in sight end in `worker.visible`.
  std::size_t BinLong(std::size_t index, Worker& worker);
  std::size_t BinShort(std::size_t index, Worker& worker);
  void FillBins(const Deadline& deadline);
  void ClearTile(Tile& tile);
  void DrawBins();
  void DrawTile(std::size_t index, std::size_t load);

  std::map<const void*, Memory> memories;
  std::vector<Part> parts;
  std::vector<std::uint32_t> palettes;
  std::vector<Task> tasks;
  /// One for each task.
  std::vector<BlockView> views;
  std::size_t nextTask = 0;
  std::vector<Tile> tiles;
  std::vector<Worker> workers;
  /// For one sample and for several, between which drafts and still frames take turns.
  std::array<KeyImage, 2> images;
  std::size_t image = 0;
  DepthPyramid pyramid;
};

}
