#include "Images/Core/Dicom/Files/DicomPixels.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Expansion.h"
#include "Images/Core/Memory.h"
#include "Images/Core/StoredValues.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

ScalarType StoredTypeOf(const DicomFile& file)
{
  const bool isSigned = file.Integer(IsSigned, 0) != 0;
  const std::int64_t bits = file.Integer(BitsAllocated, 0);
  if (file.Text(PixelStorage) == "floats")
  {
    return bits == 64 ? ScalarType::Float64 : ScalarType::Float32;
  }
  switch (bits)
  {
    case 8:
      return isSigned ? ScalarType::Int8 : ScalarType::UInt8;
    case 16:
      return isSigned ? ScalarType::Int16 : ScalarType::UInt16;
    case 32:
      return isSigned ? ScalarType::Int32 : ScalarType::UInt32;
    default:
      file.Fail("has pixels of " + std::to_string(bits) + " bits");
  }
}

void CheckPixelBytes(const DicomFile& file, const DicomLayout& layout)
{
  const std::uint64_t needed = layout.FrameBytes() * layout.frames;
  const std::uint64_t size = file.known.identity.size;
  const auto stated = static_cast<std::uint64_t>(file.Integer(PixelBytes, 0));
  // A value is padded to an even length. Rows to spare leave the others where they belong, while
  // any other excess means a wrong width or a wrong count of frames.
  const std::uint64_t spare = stated - needed;
  const bool fits = stated >= needed &&
    (spare == needed % 2 ||
      (spare % (layout.FrameBytes() / layout.rows) == 0 && spare <= layout.FrameBytes() / 16));
  if (file.Has(PixelBytes) && !fits)
  {
    file.Fail("is damaged: its header calls for " + std::to_string(needed) +
      " bytes of pixels, but it has " + std::to_string(stated));
  }
  if (layout.offset && *layout.offset + needed > size)
  {
    file.Fail("is truncated: it ends at byte " + std::to_string(size) + ", inside its pixels");
  }
  CheckExpansion(file.known.path, needed, size, MaxDeflateRatio);
}

void KeepValueBits(std::span<std::byte> values, ScalarType type, int bits, int lowestBit)
{
  VisitScalarType(type,
    [&]<typename Value>(Value)
    {
      if constexpr (std::is_integral_v<Value>)
      {
        const int spare = 8 * static_cast<int>(sizeof(Value)) - bits;
        const int above = spare - lowestBit;
        for (std::size_t start = 0; spare > 0 && start < values.size(); start += sizeof(Value))
        {
          // Shifting down repeats the sign of a signed type.
          const auto raised = static_cast<Value>(LoadValue<Value>(&values[start]) << above);
          const auto value = static_cast<Value>(raised >> spare);
          std::memcpy(&values[start], &value, sizeof value);
        }
      }
    });
}

}

DicomLayout::DicomLayout(const DicomFile& tags)
  : file(tags.known)
  , type(StoredTypeOf(tags))
  , columns(tags.Integer(Columns, 0))
  , rows(tags.Integer(Rows, 0))
  , frames(std::max<std::int64_t>(tags.Integer(Frames, 1), 1))
  , bigEndian(tags.Text(TransferSyntax) == "1.2.840.10008.1.2.2")
{
  if (std::min(this->columns, this->rows) < 1 || std::max(this->columns, this->rows) > UINT16_MAX ||
    this->frames > 1 << 20)
  {
    tags.Fail("is damaged: it has " + std::to_string(this->frames) + " frames of " +
      std::to_string(this->columns) + " x " + std::to_string(this->rows) + " pixels");
  }
  const auto allocated = static_cast<std::int64_t>(8 * SizeOf(this->type));
  const std::int64_t stored = tags.Integer(BitsStored, 0);
  this->bits = static_cast<int>(stored > 0 && stored < allocated ? stored : allocated);
  if (const std::int64_t highest = tags.Integer(HighBit, 0);
      highest >= this->bits && highest < allocated && tags.Has(PixelBytes))
  {
    this->lowestBit = static_cast<int>(highest) + 1 - this->bits;
  }
  // Big-endian bytes may be swapped in pairs, which GDCM tells from the type of their tag.
  if (tags.Has(PixelOffset) && !(this->bigEndian && allocated == 8))
  {
    this->offset = tags.Integer(PixelOffset, 0);
  }
  CheckPixelBytes(tags, *this);
}

DicomPixels::DicomPixels(
  const DicomLayout& fileLayout, DicomHelper& helper, const DicomHelper::Waiting& waiting)
  : layout(fileLayout)
{
  const std::uint64_t bytes =
    this->layout.FrameBytes() * (this->layout.offset ? 1 : this->layout.frames);
  if (bytes > HarmlessBytes)
  {
    // They are held several times over, by GDCM or on their way to the scan's type.
    RequireMemory(6 * static_cast<double>(bytes), this->layout.file.path);
  }
  if (this->layout.offset)
  {
    this->file = std::make_unique<InputFile>(this->layout.file);
    this->values.resize(bytes);
    return;
  }
  std::optional<Bytes> decoded =
    helper.Ask(this->layout.file, DicomQuestion::Pixels, waiting, bytes);
  if (!decoded || decoded->size() != bytes)
  {
    throw FileError(this->layout.file.path,
      "is damaged, or has an unknown compression: its pixels cannot be decoded");
  }
  this->values = std::move(*decoded);
  KeepValueBits(this->values, this->layout.type, this->layout.bits, this->layout.lowestBit);
}

std::span<const std::byte> DicomPixels::Frame(std::int64_t index)
{
  const std::size_t bytes = this->layout.FrameBytes();
  if (!this->file)
  {
    return std::span(this->values).subspan(index * bytes, bytes);
  }
  if (index != this->frameAtHand)
  {
    this->file->Read(*this->layout.offset + index * bytes, this->values);
    if (this->layout.bigEndian)
    {
      SwapByteOrder(this->values, this->layout.type);
    }
    KeepValueBits(this->values, this->layout.type, this->layout.bits, this->layout.lowestBit);
    this->frameAtHand = index;
  }
  return this->values;
}

}
