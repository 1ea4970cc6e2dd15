#include "Fibers/Core/Formats/FiberSurvey.h"

#include "Common/Core/Errors.h"

#include <cmath>

namespace tomotract
{

ReferenceSpace FiberSurvey::GridAround(const FileWarnings& warnings) const
{
  ReferenceSpace grid{ { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 }, { 1, 1, 1 } };
  if (this->bounds.IsEmpty())
  {
    return grid;
  }
  bool fits = true;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const double first = std::floor(this->bounds.low[axis]);
    const double count = std::ceil(this->bounds.high[axis]) - first + 1;
    grid.voxelToWorld[4 * axis + 3] = first;
    grid.dimensions[axis] = static_cast<std::uint32_t>(std::min<double>(count, MaxGridDimension));
    fits = fits && count <= MaxGridDimension;
  }
  if (!fits)
  {
    warnings.Say("the fibers span more than " + std::to_string(MaxGridDimension) +
      " mm, so some lie outside the reference grid");
  }
  return grid;
}

FiberSurvey SurveyFibers(FiberSource& source, const Monitor& monitor,
  const std::function<void(const FiberBatch&)>& inspect)
{
  FiberSurvey survey;
  FiberBatch batch;
  source.Rewind();
  while (source.Read(batch))
  {
    survey.fibers += batch.FiberCount();
    survey.points += batch.points.size();
    for (std::size_t index = 0; index < batch.FiberCount(); ++index)
    {
      survey.emptyFibers += batch.Fiber(index).empty() ? 1 : 0;
    }
    if (inspect)
    {
      inspect(batch);
    }
    Box bounds;
    for (const Point& point : batch.points)
    {
      bounds.Add(point);
    }
    survey.bounds.Add(bounds);
    monitor.Progress(source.Progress() / 2);
  }
  return survey;
}

void WriteSurveyedFibers(FiberSource& source, const FiberSurvey& survey,
  const std::filesystem::path& target, const Monitor& monitor,
  const std::function<void(const FiberBatch&)>& write)
{
  std::uint64_t fibers = 0;
  std::uint64_t points = 0;
  FiberBatch batch;
  source.Rewind();
  while (source.Read(batch))
  {
    fibers += batch.FiberCount();
    points += batch.points.size();
    write(batch);
    monitor.Progress((1 + source.Progress()) / 2);
  }
  if (fibers != survey.fibers || points != survey.points)
  {
    throw FileError(target, "cannot be written: the input changed while it was being read");
  }
  monitor.Progress(1);
}

}
