#include "Images/Core/Slices/TiffFile.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Memory.h"
#include "Images/Core/StoredValues.h"

#include <cstdarg>
#include <tiffio.h>

namespace tomotract::scan
{
namespace
{

int KeepError(TIFF*, void* complaint, const char*, const char* format, va_list arguments)
{
  std::string& kept = *static_cast<std::string*>(complaint);
  char text[256];
  if (kept.empty() && std::vsnprintf(text, sizeof text, format, arguments) > 0)
  {
    kept = text;
  }
  return 1;
}

/// Most warnings are about a maker's own tags, but these two codecs only warn of damaged pixels.
int KeepDamage(TIFF* tiff, void* complaint, const char* module, const char* format, va_list list)
{
  const std::string_view source = module != nullptr ? module : "";
  const bool isDamage = source == "JPEGLib" || source == "PackBitsDecode";
  return isDamage ? KeepError(tiff, complaint, module, format, list) : 1;
}

/// `Value` must be the type that libtiff has for the tag.
template <typename Value>
Value Field(TIFF* tiff, std::uint32_t tag, Value otherwise)
{
  TIFFGetField(tiff, tag, &otherwise);
  return otherwise;
}

/// Gives each of the values of `bits` bits, the highest of which comes first, its own one or two
/// bytes.
void UnpackBits(const std::byte* packed, unsigned bits, std::span<std::byte> target)
{
  const std::size_t valueBytes = bits > 8 ? 2 : 1;
  std::uint32_t held = 0;
  unsigned count = 0;
  for (std::size_t start = 0; start < target.size(); start += valueBytes)
  {
    for (; count < bits; count += 8)
    {
      held = held << 8U | std::to_integer<std::uint32_t>(*packed++);
    }
    count -= bits;
    const std::uint32_t value = held >> count & ((1U << std::min(bits, 16U)) - 1);
    std::memcpy(&target[start], &value, valueBytes);
  }
}

}

TiffFile::TiffFile(const KnownFile& known)
  : file(known)
  , handle(nullptr, TIFFClose)
{
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(
    TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), KeepError, &this->complaint);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), KeepDamage, &this->complaint);
  // Not mapped, so that a file that shrinks gives an error, and with its strips as they are.
  this->handle.reset(TIFFOpenExt(known.path.c_str(), "rmc", options.get()));
  if (!this->handle)
  {
    throw FileError(known.path, "is not a TIFF file, or is damaged: " + this->complaint);
  }
  // libtiff has opened the name once more.
  const InputFile unchanged(known);
  if (this->IsThumbnail() && !this->NextPage())
  {
    // Some writers mark their only picture as one.
    TIFFSetDirectory(this->handle.get(), 0);
  }
}

void TiffFile::FailAsDamaged(const std::string& what) const
{
  throw FileError(this->file.Path(),
    "is truncated or damaged: " + what + (this->complaint.empty() ? "" : ": " + this->complaint));
}

bool TiffFile::IsThumbnail() const
{
  const auto kind = Field<std::uint32_t>(this->handle.get(), TIFFTAG_SUBFILETYPE, 0);
  return (kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) != 0;
}

bool TiffFile::NextPage()
{
  while (TIFFLastDirectory(this->handle.get()) == 0)
  {
    this->complaint.clear();
    const std::uint64_t number = TIFFCurrentDirectory(this->handle.get()) + 2;
    if (TIFFReadDirectory(this->handle.get()) == 0)
    {
      this->FailAsDamaged("page " + std::to_string(number) + " cannot be read");
    }
    if (!this->IsThumbnail())
    {
      return true;
    }
  }
  this->RequireWholeDirectory();
  return false;
}

/// libtiff takes a page for the last if the file ends within its link to the next.
void TiffFile::RequireWholeDirectory() const
{
  TIFF* tiff = this->handle.get();
  const bool isBig = TIFFIsBigTIFF(tiff) != 0;
  const bool bigEndian = TIFFIsBigEndian(tiff) != 0;
  const std::uint64_t start = TIFFCurrentDirOffset(tiff);
  std::array<std::byte, 8> count{};
  this->file.Read(start, count);
  const std::uint64_t bytes = isBig ? 8 + 20 * ValueAt<std::uint64_t>(count, 0, bigEndian) + 8
                                    : 2 + 12 * ValueAt<std::uint16_t>(count, 0, bigEndian) + 4;
  if (bytes > this->Size() - start)
  {
    this->FailAsDamaged("it ends within the tags of a page");
  }
}

bool TiffFile::IsGray() const
{
  return Field<std::uint16_t>(this->handle.get(), TIFFTAG_SAMPLESPERPIXEL, 1) == 1;
}

ScalarType TiffFile::PixelType() const
{
  TIFF* tiff = this->handle.get();
  const auto samples = Field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL, 1);
  if (samples != 1)
  {
    throw FileError(this->file.Path(),
      "is a picture with " + std::to_string(samples) + " colors or channels, not a gray slice");
  }
  const auto format = Field<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
  const char* kind = format == SAMPLEFORMAT_INT                  ? "int"
    : format == SAMPLEFORMAT_IEEEFP                              ? "float"
    : format == SAMPLEFORMAT_UINT || format == SAMPLEFORMAT_VOID ? "uint"
                                                                 : "complex";
  const int bits = Field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE, 1);
  const bool mayBePacked = kind == std::string_view("uint") && bits < 16;
  const std::string name = kind + std::to_string(mayBePacked ? (bits + 7) / 8 * 8 : bits);
  const std::optional<ScalarType> type = TypeNamed(name);
  if (!type)
  {
    throw FileError(this->file.Path(),
      "has " + name + " pixels, but only unsigned integers of up to 16 bits, integers of 8, 16, " +
        "32 or 64, float32 and float64 can be read");
  }
  return *type;
}

TiffPage TiffFile::Page()
{
  TIFF* tiff = this->handle.get();
  this->complaint.clear();
  const std::string name = "page " + std::to_string(TIFFCurrentDirectory(tiff) + 1);
  const bool isTiled = TIFFIsTiled(tiff) != 0;
  TiffPage page;
  page.width = Field<std::uint32_t>(tiff, TIFFTAG_IMAGEWIDTH, 0);
  page.height = Field<std::uint32_t>(tiff, TIFFTAG_IMAGELENGTH, 0);
  page.type = this->PixelType();
  page.bits = Field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE, 1);
  page.bigEndian = TIFFIsBigEndian(tiff) != 0;
  page.directory = TIFFCurrentDirOffset(tiff);
  page.blockHeight = isTiled
    ? Field<std::uint32_t>(tiff, TIFFTAG_TILELENGTH, 0)
    : std::min<std::int64_t>(Field<std::uint32_t>(tiff, TIFFTAG_ROWSPERSTRIP, ~0U), page.height);
  if (page.width < 1 || page.blockHeight < 1 ||
    static_cast<double>(page.width) * static_cast<double>(page.height) > 1e15)
  {
    this->FailAsDamaged(name + " is not a flat picture of a possible size");
  }
  if (Field<std::uint32_t>(tiff, TIFFTAG_IMAGEDEPTH, 1) != 1)
  {
    throw FileError(
      this->file.Path(), "has several slices in one page: save it with a page for each slice");
  }
  const auto compression = Field<std::uint16_t>(tiff, TIFFTAG_COMPRESSION, COMPRESSION_NONE);
  if (TIFFIsCODECConfigured(compression) == 0)
  {
    throw FileError(
      this->file.Path(), "uses the unknown TIFF compression " + std::to_string(compression));
  }

  const bool isPlain = compression == COMPRESSION_NONE && !isTiled;
  const std::uint64_t start = TIFFGetStrileOffset(tiff, 0);
  const std::uint64_t stripBytes = page.blockHeight * page.StoredBytes(page.width);
  bool isInOrder =
    isPlain && page.bits % 8 == 0 && Field<std::uint16_t>(tiff, TIFFTAG_FILLORDER, 1) == 1;
  const std::uint32_t blocks = isTiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
  const std::int64_t blockWidth =
    isTiled ? Field<std::uint32_t>(tiff, TIFFTAG_TILEWIDTH, 1) : page.width;
  const double decodedBytes = static_cast<double>(page.StoredBytes(blockWidth)) *
    static_cast<double>(page.blockHeight) * blocks;
  std::uint64_t storedBytes = 0;
  for (std::uint32_t block = 0; block < blocks; ++block)
  {
    const std::uint64_t offset = TIFFGetStrileOffset(tiff, block);
    const std::uint64_t bytes = isPlain
      ? std::min(stripBytes, page.height * page.StoredBytes(page.width) - block * stripBytes)
      : TIFFGetStrileByteCount(tiff, block);
    if (offset == 0 || offset > this->Size() || bytes > this->Size() - offset)
    {
      this->FailAsDamaged("the pixels of " + name + " are not all within its " +
        std::to_string(this->Size()) + " bytes");
    }
    isInOrder &= offset == start + block * stripBytes;
    storedBytes += bytes;
  }
  CheckExpansion(this->file.Path(), static_cast<std::uint64_t>(std::min(decodedBytes, 1e18)),
    std::min(storedBytes, this->Size()), MaxCodecRatio);
  page.plainOffset = isInOrder && blocks > 0 ? std::optional(start) : std::nullopt;
  return page;
}

TiffNotes TiffFile::Notes() const
{
  TIFF* tiff = this->handle.get();
  return { DecodeText(Field<const char*>(tiff, TIFFTAG_IMAGEDESCRIPTION, "")),
    { Field<float>(tiff, TIFFTAG_XRESOLUTION, 0), Field<float>(tiff, TIFFTAG_YRESOLUTION, 0) },
    Field<std::uint16_t>(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_NONE) == RESUNIT_CENTIMETER,
    Field<std::uint16_t>(tiff, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT),
    Field<std::uint32_t>(tiff, TIFFTAG_IMAGEWIDTH, 0) };
}

void TiffFile::DecodeRows(const TiffPage& page, std::int64_t first, std::span<std::byte> target)
{
  TIFF* tiff = this->handle.get();
  this->complaint.clear();
  if (TIFFCurrentDirOffset(tiff) != page.directory &&
    TIFFSetSubDirectory(tiff, page.directory) == 0)
  {
    this->FailAsDamaged("a page cannot be read again");
  }
  const TiffPage now = this->Page();
  if (now.width != page.width || now.height != page.height || now.bits != page.bits)
  {
    throw FileError(this->file.Path(), "has changed since it was opened");
  }
  const bool isTiled = TIFFIsTiled(tiff) != 0;
  const auto pixelBytes = static_cast<std::int64_t>(SizeOf(page.type));
  const std::int64_t width =
    isTiled ? Field<std::uint32_t>(tiff, TIFFTAG_TILEWIDTH, 1) : page.width;
  const std::int64_t height = now.blockHeight;
  // Asking the system takes longer than decoding a small strip.
  if (const double bytes = static_cast<double>(width * pixelBytes) * static_cast<double>(height);
      bytes > 1e7)
  {
    RequireMemory(bytes, this->file.Path());
  }
  const auto blockRowBytes = static_cast<std::int64_t>(page.StoredBytes(width));
  const auto block = std::make_unique_for_overwrite<std::byte[]>(height * blockRowBytes);

  const std::int64_t end = first + static_cast<std::int64_t>(target.size() / page.RowBytes());
  for (std::int64_t top = first - first % height; top < end; top += height)
  {
    for (std::int64_t left = 0; left < page.width; left += width)
    {
      const std::int64_t rows = isTiled ? height : std::min(height, page.height - top);
      const tmsize_t bytes = rows * blockRowBytes;
      const tmsize_t decoded = isTiled
        ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, 0), block.get(), bytes)
        : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, 0), block.get(), bytes);
      if (decoded != bytes || !this->complaint.empty())
      {
        this->FailAsDamaged("the pixels from row " + std::to_string(top) + " cannot be decoded");
      }
      for (std::int64_t row = std::max(top, first); row < std::min(top + rows, end); ++row)
      {
        const std::byte* stored = &block[(row - top) * blockRowBytes];
        const auto pixels = target.subspan(((row - first) * page.width + left) * pixelBytes,
          std::min(width, page.width - left) * pixelBytes);
        if (page.bits % 8 == 0)
        {
          std::memcpy(pixels.data(), stored, pixels.size());
        }
        else
        {
          UnpackBits(stored, page.bits, pixels);
        }
      }
    }
  }
}

}
