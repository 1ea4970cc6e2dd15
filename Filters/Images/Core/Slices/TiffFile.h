#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Slices/PageScan.h"

#include <array>
#include <memory>
#include <optional>

struct tiff;

namespace tomotract::scan
{

/// One gray picture in a TIFF file.
struct TiffPage : PageShape
{
  /// Of a stored pixel. Those that fill no whole bytes are packed within each row.
  int bits = 8;
  bool bigEndian = false;
  /// Where its tags are.
  std::uint64_t directory = 0;
  /// Where its pixels are, if they lie uncompressed and in order.
  std::optional<std::uint64_t> plainOffset;
  /// The height of a strip or tile, which is decoded as a whole.
  std::int64_t blockHeight = 0;

  std::size_t StoredBytes(std::int64_t pixels) const { return (pixels * this->bits + 7) / 8; }
};

/// What a page says of the scale of the whole volume.
struct TiffNotes
{
  std::string description;
  /// Along x and y, or 0.
  std::array<double, 2> pixelsPerUnit{};
  bool unitIsCentimeter = false;
  /// TIFF's number for where the first row and column are. 1 is the top and the left.
  int orientation = 1;
  std::int64_t width = 0;
};

/// A TIFF or BigTIFF file, for one thread. Failures throw FileError, and libtiff prints nothing.
class TiffFile
{
public:
  /// Starts at the first page that is no thumbnail.
  explicit TiffFile(const KnownFile& known);

  /// False after the last page. Thumbnails are passed over.
  bool NextPage();
  bool IsGray() const;
  /// Throws FileError unless it is gray, of a type that we have, and within the file.
  TiffPage Page();
  TiffNotes Notes() const;
  const KnownFile& Known() const { return this->file.Known(); }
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
