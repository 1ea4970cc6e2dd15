#include "Metrology/Core/Inspection/FootGrid.h"

namespace tomotract::inspection
{

FootGrid::FootGrid(const Surface& surface)
{
  constexpr std::size_t SampleCount = 60000;
  constexpr double CellCount = 400000;
  const PreciseBox bounds = surface.Extent();
  const double margin = 0.1 * bounds.Diagonal();
  const auto size = [&](int axis) { return bounds.high[axis] - bounds.low[axis] + 2 * margin; };
  this->step = std::cbrt(size(0) * size(1) * size(2) / CellCount);
  for (int axis = 0; axis < 3; ++axis)
  {
    this->origin[axis] = bounds.low[axis] - margin;
    this->counts[axis] = static_cast<int>(size(axis) / this->step) + 2;
  }
  const std::ptrdiff_t row = this->counts[0];
  const std::ptrdiff_t slice = row * this->counts[1];
  this->cells.assign(slice * this->counts[2], None);

  for (const Sample& sample : SamplesOf(surface, SampleCount))
  {
    this->entries.push_back({ sample.point, Unit(surface.AreaNormal(sample.triangle)) });
    const std::size_t cell = this->CellOf(sample.point);
    this->Offer(cell, this->CenterOf(cell), static_cast<Index>(this->entries.size() - 1));
  }
  // Each cell takes the best of its neighbors' entries. One from around the end of a row loses.
  const std::ptrdiff_t count = std::ssize(this->cells);
  for (const int way : { 1, -1, 1, -1 })
  {
    for (std::ptrdiff_t cell = way > 0 ? 0 : count - 1; cell >= 0 && cell < count; cell += way)
    {
      const Vector center = this->CenterOf(cell);
      for (const std::ptrdiff_t from : { cell - way, cell - way * row, cell - way * slice })
      {
        if (from >= 0 && from < count && this->cells[from] != None)
        {
          this->Offer(cell, center, this->cells[from]);
        }
      }
    }
  }
}

Vector FootGrid::CenterOf(std::size_t cell) const
{
  const auto [rest, x] = std::div(static_cast<int>(cell), this->counts[0]);
  const auto [z, y] = std::div(rest, this->counts[1]);
  return this->origin + As<double>(std::array{ x, y, z }) * this->step;
}

void FootGrid::Offer(std::size_t cell, const Vector& center, Index entry)
{
  Index& held = this->cells[cell];
  if (held == None ||
    Squared(this->entries[entry].point - center) < Squared(this->entries[held].point - center))
  {
    held = entry;
  }
}

}
