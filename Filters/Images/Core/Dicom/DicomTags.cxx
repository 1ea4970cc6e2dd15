#include "Images/Core/Dicom/DicomTags.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/StoredValues.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{
namespace
{

constexpr std::uint64_t PreambleSize = 132;
constexpr std::uint32_t SharedGroups = 0x5200'9229;
constexpr std::uint32_t PerFrameGroups = 0x5200'9230;
constexpr std::uint32_t PixelData = 0x7FE0'0010;
constexpr std::uint32_t Item = 0xFFFE'E000;
constexpr std::uint32_t ItemEnd = 0xFFFE'E00D;
constexpr std::uint32_t SequenceEnd = 0xFFFE'E0DD;
constexpr std::uint32_t UndefinedLength = 0xFFFF'FFFF;
constexpr int MaxNesting = 32;

using enum DicomTag;
constexpr DicomTag BinaryTags[] = { SamplesPerPixel, Rows, Columns, BitsAllocated, BitsStored,
  IsSigned };
constexpr DicomTag TextTags[] = { StoredClass, TransferSyntax, ImageType, SeriesDescription,
  SliceThickness, SeriesUid, SeriesNumber, InstanceNumber, Position, Orientation, Photometry,
  Frames, PixelSpacing, RescaleIntercept, RescaleSlope };
/// The functional groups of position, orientation, spacing and rescaling.
constexpr std::uint32_t GeometryGroups[] = { 0x0020'9113, 0x0020'9116, 0x0028'9110, 0x0028'9145 };

template <typename Range, typename Value>
bool Contains(const Range& range, const Value& value)
{
  return std::ranges::find(range, value) != std::end(range);
}

/// Where the elements begin. Old files have no preamble, and open with a short one of group 8.
std::optional<std::uint64_t> FirstElement(const InputFile& file)
{
  std::array<std::byte, PreambleSize> start{};
  if (file.Size() < start.size())
  {
    return std::nullopt;
  }
  file.Read(0, start);
  if (std::memcmp(&start[PreambleSize - 4], "DICM", 4) == 0)
  {
    return PreambleSize;
  }
  const auto length = ValueAt<std::uint32_t>(start, 4);
  const bool isBare = ValueAt<std::uint16_t>(start, 0) == 8 &&
    ValueAt<std::uint16_t>(start, 2) <= 0x16 && length < 100 && length % 2 == 0 &&
    ValueAt<std::uint16_t>(start, 8 + length) == 8;
  return isBare ? std::optional<std::uint64_t>(0) : std::nullopt;
}

class DicomWalker
{
public:
  DicomWalker(const std::filesystem::path& path, DicomTags& target)
    : file(path)
    , tags(target)
  {
  }

  void Walk()
  {
    const std::optional<std::uint64_t> first = FirstElement(this->file);
    if (!first)
    {
      throw FileError(this->file.Path(), "is not a DICOM file");
    }
    this->offset = *first;
    while (ValueAt<std::uint16_t>(this->Peek(2), 0) == 2)
    {
      this->ReadValue(this->NextElement(), &this->tags.shared, 0);
    }
    const std::string syntax = this->tags.Text(TransferSyntax);
    if (syntax == "1.2.840.10008.1.2.1.99")
    {
      throw FileError(this->file.Path(), "is deflated DICOM, which cannot be read");
    }
    this->isExplicit = !syntax.empty() && syntax != "1.2.840.10008.1.2";
    this->bigEndian = syntax == "1.2.840.10008.1.2.2";
    while (this->offset < this->file.Size() && !this->tags.hasPixels)
    {
      this->ReadValue(this->NextElement(), &this->tags.shared, 0);
    }
  }

private:
  struct Element
  {
    std::uint32_t tag = 0;
    std::uint32_t length = 0;
    bool hasUnknownType = false;
  };

  void Require(std::uint64_t bytes) const
  {
    if (bytes > this->file.Size() - this->offset)
    {
      throw FileError(this->file.Path(),
        "is truncated or damaged: it ends at byte " + std::to_string(this->file.Size()) +
          ", inside a value");
    }
  }

  std::span<const std::byte> Peek(std::size_t bytes)
  {
    this->Require(bytes);
    if (this->offset + bytes > this->windowStart + this->window.size())
    {
      this->windowStart = this->offset;
      this->window.resize(
        std::min(std::max<std::size_t>(bytes, 16384), this->file.Size() - this->offset));
      this->file.Read(this->offset, this->window);
    }
    return std::span(this->window).subspan(this->offset - this->windowStart, bytes);
  }

  template <typename Value>
  Value Next()
  {
    const auto value = ValueAt<Value>(this->Peek(sizeof(Value)), 0, this->bigEndian);
    this->offset += sizeof(Value);
    return value;
  }

  Element NextElement()
  {
    Element element;
    const std::uint32_t group = this->Next<std::uint16_t>();
    element.tag = group << 16 | this->Next<std::uint16_t>();
    if (this->isExplicit && group != Item >> 16)
    {
      const std::string type{ this->Next<char>(), this->Next<char>() };
      constexpr const char* longTypes[] = { "OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC",
        "UN", "UR", "UT", "UV" };
      if (!std::ranges::all_of(type, [](char letter) { return letter >= 'A' && letter <= 'Z'; }))
      {
        throw FileError(this->file.Path(),
          "is damaged: the value at byte " + std::to_string(this->offset) + " has no type");
      }
      element.hasUnknownType = type == "UN";
      element.length = this->Next<std::uint16_t>();
      if (!Contains(longTypes, type))
      {
        return element;
      }
    }
    element.length = this->Next<std::uint32_t>();
    return element;
  }

  /// `values` is null inside sequences that describe something else, such as an icon.
  void ReadValue(const Element& element, DicomValues* values, int depth)
  {
    if (depth == 0 && element.tag == PixelData)
    {
      this->tags.hasPixels = true;
      this->tags.isCompressed = element.length == UndefinedLength;
      this->tags.pixelBytes = element.length;
    }
    const bool isWanted = values != nullptr &&
      (depth == 0 ? element.tag == SharedGroups || element.tag == PerFrameGroups
                  : Contains(GeometryGroups, element.tag));
    if (isWanted || element.length == UndefinedLength)
    {
      // A sequence of unknown type is always implicit.
      const bool wasExplicit = this->isExplicit;
      this->isExplicit = wasExplicit && !element.hasUnknownType;
      this->ReadSequence(element, isWanted ? values : nullptr, depth + 1);
      this->isExplicit = wasExplicit;
      return;
    }
    this->Require(element.length);
    const auto tag = static_cast<DicomTag>(element.tag);
    if (values != nullptr && element.length == 2 && Contains(BinaryTags, tag))
    {
      (*values)[tag] = std::to_string(ValueAt<std::uint16_t>(this->Peek(2), 0, this->bigEndian));
    }
    else if (values != nullptr && element.length <= 0xFFFF && Contains(TextTags, tag))
    {
      const auto* text = reinterpret_cast<const char*>(this->Peek(element.length).data());
      (*values)[tag] = Trim({ text, element.length });
    }
    this->offset += element.length;
  }

  /// Where a value that starts here ends, if it does not end with a mark.
  std::uint64_t EndOf(const Element& element) const
  {
    return element.length == UndefinedLength ? UINT64_MAX : this->offset + element.length;
  }

  void ReadSequence(const Element& sequence, DicomValues* values, int depth)
  {
    for (const std::uint64_t end = this->EndOf(sequence); this->offset < end;)
    {
      const Element item = this->NextElement();
      if (item.tag == SequenceEnd)
      {
        return;
      }
      if (item.tag != Item || depth > MaxNesting)
      {
        throw FileError(this->file.Path(),
          "is damaged: a sequence breaks off at byte " + std::to_string(this->offset));
      }
      if (values == nullptr && item.length != UndefinedLength)
      {
        this->Require(item.length);
        this->offset += item.length;
        continue;
      }
      const bool isFrame = depth == 1 && sequence.tag == PerFrameGroups;
      this->ReadItem(item, isFrame ? &this->tags.frames.emplace_back() : values, depth);
    }
  }

  void ReadItem(const Element& item, DicomValues* values, int depth)
  {
    for (const std::uint64_t end = this->EndOf(item); this->offset < end;)
    {
      const Element element = this->NextElement();
      if (element.tag == ItemEnd)
      {
        return;
      }
      this->ReadValue(element, values, depth);
    }
  }

  InputFile file;
  DicomTags& tags;
  std::uint64_t offset = 0;
  Bytes window;
  std::uint64_t windowStart = 0;
  bool isExplicit = true;
  bool bigEndian = false;
};

}

std::string DicomTags::Text(DicomTag tag, std::size_t frame) const
{
  if (frame < this->frames.size() && this->frames[frame].contains(tag))
  {
    return this->frames[frame].at(tag);
  }
  return this->shared.contains(tag) ? this->shared.at(tag) : "";
}

bool StartsLikeDicom(const std::filesystem::path& path)
{
  return FirstElement(InputFile(path)).has_value();
}

void ReadDicomTags(const std::filesystem::path& path, DicomTags& tags)
{
  DicomWalker(path, tags).Walk();
}

}
