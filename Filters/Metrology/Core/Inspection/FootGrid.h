#pragma once

#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::inspection
{

/// A coarse stand-in for a surface, which finds a place on it near any point in one look-up.
class FootGrid
{
public:
  struct Entry
  {
    Vector point{};
    Vector normal{};
  };

  /// The surface must have an area.
  explicit FootGrid(const Surface& surface);

  const Entry& Near(const Vector& point) const
  {
    return this->entries[this->cells[this->CellOf(point)]];
  }
  double GetStep() const { return this->step; }
  /// As SamplesOf gives them.
  std::span<const Entry> GetEntries() const { return this->entries; }

private:
  std::size_t CellOf(const Vector& point) const
  {
    std::size_t cell = 0;
    for (int axis = 2; axis >= 0; --axis)
    {
      const double place = (point[axis] - this->origin[axis]) / this->step + 0.5;
      cell = cell * this->counts[axis] +
        static_cast<int>(std::min(this->counts[axis] - 1.0, std::max(0.0, place)));
    }
    return cell;
  }
  Vector CenterOf(std::size_t cell) const;
  void Offer(std::size_t cell, const Vector& center, Index entry);

  std::vector<Entry> entries;
  std::vector<Index> cells;
  Vector origin{};
  std::array<int, 3> counts{};
  double step = 0;
};

}
