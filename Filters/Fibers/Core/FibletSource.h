#pragma once

#include "Fibers/Core/Codec/FibletBlock.h"

#include <memory>

namespace tomotract
{

/// World position = origin + decoded point. It keeps 32-bit anchors precise far from zero.
using Origin = Vector;

/// One of `count` runs of consecutive fibers that together make a tractogram.
struct Piece
{
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  std::uint64_t First(std::uint64_t fibers) const { return this->Cut(fibers, this->index); }
  std::uint64_t End(std::uint64_t fibers) const { return this->Cut(fibers, this->index + 1); }

private:
  std::uint64_t Cut(std::uint64_t fibers, std::uint32_t cut) const
  {
    return fibers / this->count * cut + fibers % this->count * cut / this->count;
  }
};

struct FibletHeader
{
  /// Its groups number the fibers of the whole tractogram, not of the piece.
  TractogramHeader tractogram;
  float tolerance = 0;
  Origin origin{};
  /// The place of the piece's first fiber in the whole tractogram.
  std::uint64_t firstFiber = 0;
};

struct FibletBatch
{
  std::shared_ptr<const FibletBlock> block;
  BatchValues values;
};

/// A compressed tractogram as a stream of blocks. The contracts are those of FiberSource.
class FibletSource
{
public:
  virtual ~FibletSource() = default;

  virtual const FibletHeader& Header() const = 0;
  virtual bool Read(FibletBatch& batch) = 0;
  virtual void Rewind() = 0;
  virtual double Progress() const = 0;
};

}
