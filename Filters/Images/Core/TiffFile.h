#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/InputFile.h"

#include <array>
#include <memory>
#include <optional>

struct tiff;

namespace tomotract::scan
{

/// One gray picture in a TIFF file.
struct TiffPage
{
  std::int64_t width = 0;
  std::int64_t height = 0;
  ScalarType type = ScalarType::UInt8;
  bool bigEndian = false;
  /// Where its tags are.
  std::uint64_t directory = 0;
  /// Where its pixels are, if they lie uncompressed and in order.
  std::optional<std::uint64_t> plainOffset;
  /// The height of a strip or tile, which is decoded as a whole.
  std::int64_t blockHeight = 0;

  std::size_t RowBytes() const { return this->width * SizeOf(this->type); }
  std::size_t ByteCount() const { return this->RowBytes() * this->height; }
};

/// What a page says of the scale of the whole volume.
struct TiffNotes
{
  std::string description;
  /// Along x and y, or 0.
  std::array<double, 2> pixelsPerUnit{};
  bool unitIsCentimeter = false;
};

/// A TIFF or BigTIFF file, for one thread. Failures throw FileError, and libtiff prints nothing.
class TiffFile
{
public:
  /// Starts at the first page that is no thumbnail.
  explicit TiffFile(const std::filesystem::path& path);

  /// False after the last page. Thumbnails are passed over.
  bool NextPage();
  bool IsGray() const;
  /// Throws FileError unless it is gray, of a type that we have, and within the file.
  TiffPage Page();
  TiffNotes Notes() const;
  std::uint64_t Size() const { return this->file.Size(); }

  /// Fills `target` with whole rows from `first` on, in native byte order.
  void DecodeRows(const TiffPage& page, std::int64_t first, std::span<std::byte> target);

private:
  bool IsThumbnail() const;
  void RequireWholeDirectory() const;
  ScalarType PixelType() const;
  [[noreturn]] void FailAsDamaged(const std::string& what) const;

  InputFile file;
  /// The first complaint of libtiff since it was cleared.
  std::string complaint;
  std::unique_ptr<tiff, void (*)(tiff*)> handle;
};

}
