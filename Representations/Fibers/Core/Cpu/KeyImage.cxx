#include "Representations/Fibers/Core/Cpu/KeyImage.h"

#include <sys/mman.h>

namespace tomotract
{

bool KeyImage::Resize(int columns, int rows, int sampleCount)
{
  if (columns == this->width && rows == this->height && sampleCount == this->samples)
  {
    return false;
  }
  *this = {};
  // With an odd number of cache lines in a row, the rows of a tile do not evict each other.
  const int padded = (columns + RowAlignment - 1) / RowAlignment * RowAlignment + 8 / sampleCount;
  const std::size_t bytes = sizeof(VisibilityKey) * padded * rows * sampleCount;
  void* mapped = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED)
  {
    throw std::bad_alloc();
  }
  this->keys = { static_cast<VisibilityKey*>(mapped), Unmap{ bytes } };
  this->width = columns;
  this->height = rows;
  this->samples = sampleCount;
  this->stride = padded;
  return true;
}

void KeyImage::Unmap::operator()(VisibilityKey* mapped) const
{
  ::munmap(mapped, this->bytes);
}

void KeyImage::Clear(const PixelRect& pixels)
{
  for (int row = pixels.lowY; row < pixels.highY; ++row)
  {
    std::fill(this->At(pixels.lowX, row), this->At(pixels.highX, row), 0);
  }
}

void KeyImage::Prefetch(const PixelRect& pixels) const
{
  constexpr int KeysInALine = 8;
  for (int row = pixels.lowY; row < pixels.highY; ++row)
  {
    const VisibilityKey* keys = this->At(pixels.lowX, row);
    for (int key = 0; key < pixels.Width() * this->samples; key += KeysInALine)
    {
      __builtin_prefetch(keys + key, 1, 2);
    }
  }
}

void KeyImage::ReadSample(int sample, VisibilityKey* picture) const
{
  for (int row = 0; row < this->height; ++row)
  {
    for (int column = 0; column < this->width; ++column)
    {
      *picture++ = this->At(column, row)[sample];
    }
  }
}

void KeyImage::WriteSample(int sample, const VisibilityKey* picture)
{
  for (int row = 0; row < this->height; ++row)
  {
    for (int column = 0; column < this->width; ++column)
    {
      this->At(column, row)[sample] = *picture++;
    }
  }
}

}
