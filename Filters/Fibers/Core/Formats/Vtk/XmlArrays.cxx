#include "Fibers/Core/Formats/Vtk/XmlArrays.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Expansion.h"
#include "Common/Core/Io/Inflater.h"
#include "Common/Core/Io/Text.h"

namespace tomotract::vtkfile
{
namespace
{

constexpr std::string_view Base64Digits =
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr std::array<std::int8_t, 256> Base64Values = []
{
  std::array<std::int8_t, 256> values{};
  values.fill(-1);
  for (std::size_t digit = 0; digit < Base64Digits.size(); ++digit)
  {
    values[static_cast<unsigned char>(Base64Digits[digit])] = static_cast<std::int8_t>(digit);
  }
  return values;
}();

/// Raw bytes, or base64 that may be padded within, where the sizes end and the values begin.
class StoredBytes
{
public:
  StoredBytes(
    const XmlArrayDecoder& owner, std::string_view text, bool base64, std::string arrayName)
    : decoder(owner)
    , rest(text)
    , isBase64(base64)
    , name(std::move(arrayName))
  {
  }

  Bytes Take(std::uint64_t size)
  {
    if (size > this->rest.size())
    {
      this->Fail();
    }
    Bytes bytes(size);
    if (!this->isBase64)
    {
      std::copy_n(std::as_bytes(std::span(this->rest)).begin(), size, bytes.begin());
      this->rest.remove_prefix(size);
      return bytes;
    }
    for (std::byte& next : bytes)
    {
      while (this->bitCount < 8)
      {
        this->TakeDigit();
      }
      this->bitCount -= 8;
      next = static_cast<std::byte>(this->bits >> this->bitCount);
    }
    return bytes;
  }

  std::uint64_t TakeSize()
  {
    const bool isBigEndian = this->decoder.isBigEndian;
    return this->decoder.hasWideSizes ? ValueAt<std::uint64_t>(this->Take(8), 0, isBigEndian)
                                      : ValueAt<std::uint32_t>(this->Take(4), 0, isBigEndian);
  }

  [[noreturn]] void Fail() const
  {
    throw FileError(this->decoder.path,
      "is truncated or damaged: the array " + Quote(this->name) + " cannot be decoded");
  }

private:
  void TakeDigit()
  {
    if (this->rest.empty())
    {
      this->Fail();
    }
    const auto letter = static_cast<unsigned char>(this->rest.front());
    this->rest.remove_prefix(1);
    if (Base64Values[letter] >= 0)
    {
      this->bits = this->bits << 6U | static_cast<std::uint8_t>(Base64Values[letter]);
      this->bitCount += 6;
    }
    else if (letter == '=')
    {
      this->bitCount = 0;
    }
    else if (letter > ' ')
    {
      this->Fail();
    }
  }

  const XmlArrayDecoder& decoder;
  std::string_view rest;
  bool isBase64;
  std::string name;
  std::uint32_t bits = 0;
  unsigned bitCount = 0;
};

Bytes InflateBlocks(StoredBytes& stored, XmlArrayDecoder& decoder)
{
  if (decoder.compressor != "vtkZLibDataCompressor")
  {
    throw FileError(decoder.path,
      "is compressed by " + Quote(decoder.compressor) + "; save it with ZLib or with none");
  }
  const std::uint64_t blocks = stored.TakeSize();
  const std::uint64_t fullSize = stored.TakeSize();
  const std::uint64_t lastSize = stored.TakeSize();
  std::vector<std::uint64_t> storedSizes;
  while (storedSizes.size() < blocks)
  {
    storedSizes.push_back(stored.TakeSize());
  }
  Bytes bytes;
  for (std::size_t block = 0; block < blocks; ++block)
  {
    const Bytes deflated = stored.Take(storedSizes[block]);
    const std::uint64_t size = block + 1 == blocks && lastSize > 0 ? lastSize : fullSize;
    if (size / MaxDeflateRatio > deflated.size())
    {
      stored.Fail();
    }
    decoder.inflatedBytes += size;
    CheckExpansion(decoder.path, decoder.inflatedBytes, decoder.fileSize);
    bytes.resize(bytes.size() + size);
    if (InflateWhole(deflated, std::span(bytes).last(size)) != size)
    {
      stored.Fail();
    }
  }
  return bytes;
}

}

void XmlArrayDecoder::DecodeWords(std::string_view text, Array& array) const
{
  constexpr std::string_view Blanks = " \t\r\n";
  for (std::size_t start = text.find_first_not_of(Blanks); start != std::string_view::npos;)
  {
    const std::size_t end = text.find_first_of(Blanks, start);
    if (const std::string_view word = text.substr(start, end - start); !array.AppendWord(word))
    {
      throw FileError(this->path,
        "is damaged: the array " + Quote(array.layout.name) + " has " + Quote(word) +
          " where a number of type " + std::string(NameOf(array.layout.type)) + " belongs");
    }
    start = text.find_first_not_of(Blanks, end);
  }
}

void XmlArrayDecoder::DecodeBinary(std::string_view text, bool isBase64, Array& array)
{
  StoredBytes stored(*this, text, isBase64, array.layout.name);
  array.bytes =
    this->compressor.empty() ? stored.Take(stored.TakeSize()) : InflateBlocks(stored, *this);
  if (this->isBigEndian)
  {
    array.SwapByteOrder();
  }
}

std::string Base64Of(std::span<const std::byte> bytes)
{
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t start = 0; start < bytes.size(); start += 3)
  {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - start);
    std::uint32_t bits = 0;
    for (std::size_t index = 0; index < count; ++index)
    {
      bits |= std::to_integer<std::uint32_t>(bytes[start + index]) << (16 - 8 * index);
    }
    for (std::size_t digit = 0; digit <= count; ++digit)
    {
      text[start / 3 * 4 + digit] = Base64Digits[(bits >> (18 - 6 * digit)) & 0x3FU];
    }
  }
  return text;
}

}
