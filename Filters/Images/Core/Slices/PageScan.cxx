#include "Images/Core/Slices/PageScan.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Memory.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <map>

namespace tomotract::scan
{
namespace
{

/// The picture as it is meant to be seen has x to the right and y downward.
void TurnUpright(VoxelGrid& grid, int orientation)
{
  const bool isTransposed = orientation >= 5 && orientation <= 8;
  const std::array isReversed{ orientation == 2 || orientation == 3 || orientation == 7 ||
      orientation == 8,
    orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7 };
  for (int axis = 0; axis < 2; ++axis)
  {
    Vector& step = grid.steps[axis];
    if (isTransposed)
    {
      std::swap(step[0], step[1]);
    }
    if (isReversed[axis])
    {
      grid.origin = grid.origin + step * static_cast<double>(grid.size[axis] - 1);
      step = Vector{} - step;
    }
  }
}

class PageScan : public ScanSource
{
public:
  PageScan(const std::filesystem::path& path, Pages allPages, PageLayout pageLayout)
    : pages(std::move(allPages))
    , layout(std::move(pageLayout))
  {
    const std::int64_t planes =
      this->layout.pageOfPlane.empty() ? this->pages.count : std::ssize(this->layout.pageOfPlane);
    const std::int64_t components = this->layout.inner * this->layout.outer;
    if (planes % components != 0)
    {
      throw FileError(path, "has pages that do not divide into its channels and frames");
    }
    const PageShape& shape = this->pages.shape;
    this->header = { path, this->pages.format,
      { { shape.width, shape.height, planes / components } }, this->layout.axes, shape.type,
      components };
    VoxelGrid& grid = this->header.storedGrid;
    grid.space.unit = this->layout.unit;
    for (int axis = 0; axis < 3; ++axis)
    {
      // CT voxels are cubes unless something says otherwise.
      const double spacing = this->layout.spacing[this->layout.spacing[axis] == 0 ? 0 : axis];
      grid.steps[axis] = {};
      grid.steps[axis][this->layout.worldAxes[axis]] = spacing;
      grid.origin[axis] = 0.0 - this->layout.originInVoxels[axis] * spacing;
    }
    TurnUpright(grid, this->layout.orientation);
    this->header.Validate();
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    constexpr std::size_t batchBytes = std::size_t{ 1 } << 27;
    const std::size_t bytes = this->pages.shape.ByteCount();
    const auto batch = static_cast<std::int64_t>(
      std::clamp<std::size_t>(batchBytes / bytes, 1, tbb::this_task_arena::max_concurrency()));
    RequireMemory(static_cast<double>(batch * bytes), this->header.path);
    const auto buffer = std::make_unique_for_overwrite<std::byte[]>(batch * bytes);
    const auto slot = [&](std::int64_t lane) { return std::span(&buffer[lane * bytes], bytes); };
    std::vector<PageReader> readers(batch);
    std::ranges::generate(readers, this->pages.NewReader);

    const std::int64_t components = this->header.components;
    for (std::int64_t next = first * components; next < end * components; next += batch)
    {
      monitor.Progress(static_cast<double>(next - first * components) /
        static_cast<double>((end - first) * components));
      const std::int64_t lanes = std::min(batch, end * components - next);
      tbb::parallel_for(std::int64_t{ 0 }, lanes,
        [&](std::int64_t lane)
        {
          readers[lane](
            this->PageOf((next + lane) / components, (next + lane) % components), 0, slot(lane));
        });
      for (std::int64_t lane = 0; lane < lanes; ++lane)
      {
        sink({ (next + lane) / components, (next + lane) % components, 1, slot(lane) });
      }
    }
  }

  bool CanReadRows() const override
  {
    return this->header.components == 1 && this->pages.canReadRows;
  }

  void ReadRows(const VoxelRange& range, std::span<std::byte> target) const override
  {
    if (!this->CanReadRows())
    {
      ScanSource::ReadRows(range, target);
    }
    const std::size_t bytes = range.Size(1) * this->pages.shape.RowBytes();
    const PageReader read = this->pages.NewReader();
    for (std::int64_t slice = 0; slice < range.Size(2); ++slice)
    {
      read(this->PageOf(range.first[2] + slice, 0), range.first[1],
        target.subspan(slice * bytes, bytes));
    }
  }

private:
  std::int64_t PageOf(std::int64_t slice, std::int64_t component) const
  {
    const std::int64_t inner = this->layout.inner;
    const std::int64_t volumeStart = component / inner * this->header.storedGrid.size[2];
    const std::int64_t plane = (volumeStart + slice) * inner + component % inner;
    return this->layout.pageOfPlane.empty() ? plane : this->layout.pageOfPlane[plane];
  }

  Pages pages;
  PageLayout layout;
  ScanHeader header;
};

std::string ShapeOf(const PageShape& page)
{
  return std::to_string(page.width) + " x " + std::to_string(page.height) + " pixels of " +
    std::string(NameOf(page.type));
}

}

/// The odd page is told by what most have, since it may be the first.
void RequireOneShape(const std::vector<PageShape>& shapes, const Paths& files)
{
  std::map<std::string, std::size_t> counts;
  for (const PageShape& page : shapes)
  {
    ++counts[ShapeOf(page)];
  }
  std::string usual = ShapeOf(shapes.front());
  for (const auto& [shape, count] : counts)
  {
    usual = count > counts[usual] ? shape : usual;
  }
  const auto odd =
    std::ranges::find_if(shapes, [&](const PageShape& page) { return ShapeOf(page) != usual; });
  if (odd != shapes.end())
  {
    const bool isStack = files.size() > 1;
    const std::int64_t index = odd - shapes.begin();
    throw FileError(files[isStack ? index : 0],
      "has " + ShapeOf(*odd) + (isStack ? "" : " on page " + std::to_string(index + 1)) +
        ", but the other slices have " + usual);
  }
}

std::unique_ptr<ScanSource> OpenPages(
  const std::filesystem::path& path, Pages pages, PageLayout layout)
{
  return std::make_unique<PageScan>(path, std::move(pages), std::move(layout));
}

}
