#pragma once

#include "Representations/Octree/Core/Cpu/CpuRays.h"

namespace tomotract::octree
{

/// A ray changes level when its pixel is from 1 to this many times the next level's detail.
constexpr float MostLevelDelay = 1.06F;

struct DepthSpan
{
  float begin = -Far;
  float end = Far;

  bool IsEmpty() const { return this->begin >= this->end; }
};

/// Outside it, no ray of the group meets a cell that may show or a tile that is missing. One search
/// thus takes all of them through the empty space before and behind a part.
DepthSpan OccupiedDepths(const CpuPass& pass, int firstColumn, int firstRow);

}
