#pragma once

#include "Images/Core/ScanSource.h"
#include "Images/Core/Slices/SliceFiles.h"

#include <memory>

/// Scans made of gray pictures that can be decoded one by one, and so on several threads.
namespace tomotract::scan
{

struct PageShape
{
  std::int64_t width = 0;
  std::int64_t height = 0;
  ScalarType type = ScalarType::UInt8;

  std::size_t RowBytes() const { return this->width * SizeOf(this->type); }
  std::size_t ByteCount() const { return this->RowBytes() * this->height; }
};

/// Fills `target` with whole rows of a page, in native byte order. Throws Error.
using PageReader =
  std::function<void(std::int64_t page, std::int64_t firstRow, std::span<std::byte> target)>;

struct Pages
{
  const char* format = nullptr;
  PageShape shape;
  std::int64_t count = 0;
  /// Otherwise only whole pages are asked for.
  bool canReadRows = false;
  /// Each thread gets a reader of its own, which may keep a file open.
  std::function<PageReader()> NewReader;
};

/// How pages make a volume, and where it lies.
struct PageLayout
{
  /// z is 0 where the file does not tell.
  Vector spacing{ 1, 1, 0 };
  LengthUnit unit{};
  Vector originInVoxels{};
  PatientAxes axes = PatientAxes::None;
  /// TIFF's number for where the first row and column are. 1 is the top and the left.
  int orientation = 1;
  /// The world's axes along which the columns, the rows and the slices run.
  std::array<int, 3> worldAxes{ 0, 1, 2 };
  /// Planes run through `inner` components, then the slices, then `outer` components.
  std::int64_t inner = 1;
  std::int64_t outer = 1;
  /// The page of each plane. Empty if they are all the pages, in their order.
  std::vector<std::int64_t> pageOfPlane;
};

/// Throws FileError, naming the odd one, unless all have the same shape. `files` has one name for
/// each, or one for all.
void RequireOneShape(const std::vector<PageShape>& shapes, const Paths& files);

/// Throws FileError.
std::unique_ptr<ScanSource> OpenPages(
  const std::filesystem::path& path, Pages pages, PageLayout layout);

}
