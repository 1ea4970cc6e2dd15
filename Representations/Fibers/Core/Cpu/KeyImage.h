#pragma once

#include "Representations/Fibers/Core/VisibilityKey.h"

#include <memory>

namespace tomotract
{

/// The keys of each pixel's samples side by side, with rows from the bottom up. Only the parts that
/// have been written take memory.
class KeyImage
{
public:
  /// Pixels after the end of a row may be read up to a multiple of this, and are empty.
  static constexpr int RowAlignment = 16;

  /// True if that changes it, which leaves all keys empty.
  bool Resize(int columns, int rows, int sampleCount);
  void Clear(const PixelRect& pixels);
  /// Memory gives rows in sequence several times as fast as lines ask for them.
  void Prefetch(const PixelRect& pixels) const;

  int Width() const { return this->width; }
  int Height() const { return this->height; }
  int Samples() const { return this->samples; }
  PixelRect Pixels() const { return { 0, 0, this->width, this->height }; }
  /// From a pixel to the one above it, in pixels.
  int Stride() const { return this->stride; }
  VisibilityKey* At(int column, int row) { return this->keys.get() + this->Offset(column, row); }
  const VisibilityKey* At(int column, int row) const
  {
    return this->keys.get() + this->Offset(column, row);
  }

  /// From and to a key for each pixel, row after row.
  void ReadSample(int sample, VisibilityKey* picture) const;
  void WriteSample(int sample, const VisibilityKey* picture);

private:
  struct Unmap
  {
    std::size_t bytes;
    void operator()(VisibilityKey* mapped) const;
  };

  std::ptrdiff_t Offset(int column, int row) const
  {
    return (std::ptrdiff_t{ row } * this->stride + column) * this->samples;
  }

  int width = 0;
  int height = 0;
  int samples = 0;
  int stride = 0;
  std::unique_ptr<VisibilityKey, Unmap> keys{ nullptr, Unmap{ 0 } };
};

/// Keys that are ready for shading.
struct DrawnKeys
{
  const KeyImage& image;
  /// Every key outside is empty.
  PixelRect covered;
};

}
