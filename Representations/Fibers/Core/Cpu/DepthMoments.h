#pragma once

#include "Representations/Fibers/Core/Cpu/KeyImage.h"
#include "Representations/Fibers/Core/FiberLook.h"

namespace tomotract
{

/// What ambient occlusion knows of the first sample's depths, as in
/// Shaders/Fibers/GatherDepths.frag.glsl: for cells of three sizes, the share that is covered, and
/// the means of the distance and of its square, times that share.
struct DepthMoments
{
  static constexpr int Levels = 3;
  static constexpr int Channels = 3;

  class Level
  {
  public:
    /// A row may be read from column -1 to this many after its last, where its ends repeat.
    static constexpr int Padding = 20;

    /// Leaves it empty.
    void Reset(int columnCount, int rowCount);
    void RepeatEnds(int row);
    int Columns() const { return this->columns; }
    int Rows() const { return this->rows; }
    /// Rows beyond the ends repeat those.
    float* Row(int row, int channel) { return &this->values[this->Start(row, channel)]; }
    const float* Row(int row, int channel) const
    {
      return &this->values[this->Start(row, channel)];
    }

  private:
    std::size_t Start(int row, int channel) const
    {
      const std::size_t line = std::clamp(row, 0, this->rows - 1) * Channels + channel;
      return line * (this->columns + Padding + 1) + 1;
    }

    int columns = 0;
    int rows = 0;
    std::vector<float> values;
  };

  /// Replaces all that it has.
  void Measure(const DrawnKeys& keys, const ShadingTerms& terms);

  /// The pixels that the levels cover. It starts where a cell of each does.
  PixelRect window;
  std::array<Level, Levels> levels;
};

}
