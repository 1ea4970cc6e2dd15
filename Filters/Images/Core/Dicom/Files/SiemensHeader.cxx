#include "Images/Core/Dicom/Files/SiemensHeader.h"

#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

const std::map<std::string_view, DicomTag> SiemensFields{ { "NumberOfImagesInMosaic",
                                                            DicomTag::SiemensTiles },
  { "SliceNormalVector", DicomTag::SiemensNormal }, { "B_value", DicomTag::SiemensBValue },
  { "DiffusionGradientDirection", DicomTag::SiemensDirection },
  { "B_matrix", DicomTag::SiemensBMatrix } };

/// A field is a name, three numbers on its type, the count of its items and a mark.
constexpr std::size_t FieldNameBytes = 64;
constexpr std::size_t FieldCountOffset = 76;
constexpr std::size_t FieldBytes = 84;
/// An item is four numbers, of which the second is its length, and then text padded to four bytes.
constexpr std::size_t ItemBytes = 16;

/// What follows the first NUL is left over from the scanner's memory.
std::string_view TextUpToNul(std::span<const std::byte> bytes)
{
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  return Trim(text.substr(0, text.find('\0')));
}

}

DicomValues ReadSiemensHeader(std::span<const std::byte> header)
{
  const auto skip = [&](std::size_t bytes)
  { header = header.subspan(std::min(bytes, header.size())); };
  // The newer kind has a signature before the count of its fields and a mark.
  skip(header.size() >= 4 && TextUpToNul(header.first(4)) == "SV10" ? 16 : 8);

  DicomValues values;
  while (header.size() >= FieldBytes)
  {
    const auto field = SiemensFields.find(TextUpToNul(header.first(FieldNameBytes)));
    const auto items = ValueAt<std::uint32_t>(header, FieldCountOffset);
    skip(FieldBytes);
    std::string text;
    for (std::uint32_t item = 0; item < items; ++item)
    {
      if (header.size() < ItemBytes ||
        ValueAt<std::uint32_t>(header, 4) > header.size() - ItemBytes)
      {
        return values;
      }
      const std::size_t length = ValueAt<std::uint32_t>(header, 4);
      if (const std::string_view value = TextUpToNul(header.subspan(ItemBytes, length));
          !value.empty())
      {
        text.append(text.empty() ? "" : "\\").append(value);
      }
      skip(ItemBytes + (length + 3) / 4 * 4);
    }
    if (field != SiemensFields.end() && !text.empty())
    {
      values[field->second] = text;
    }
  }
  return values;
}

}
