#include "Cortex/Core/Formats/GiftiArray.h"

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Expansion.h"
#include "Common/Core/Io/Inflater.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"
#include "Cortex/Core/Formats/StoredSurface.h"
#include "Images/Core/Memory.h"

#include <algorithm>
#include <cstring>
#include <map>

namespace tomotract::cortex::gifti
{
namespace
{

/// Early writers put the names of gifticlib's constants, or their endings, for the format's words.
std::string StandardWord(const std::string& word)
{
  static const std::map<std::string, std::string> words{ { "B64BIN", "Base64Binary" },
    { "B64GZ", "GZipBase64Binary" }, { "EXTBIN", "ExternalFileBinary" }, { "BIG", "BigEndian" },
    { "LITTLE", "LittleEndian" }, { "ROW_MAJOR", "RowMajorOrder" },
    { "COL_MAJOR", "ColumnMajorOrder" } };
  std::string ending(Trim(word));
  for (const std::string_view prefix : { "GIFTI_ENCODING_", "GIFTI_ENDIAN_", "GIFTI_IND_ORD_" })
  {
    ending.erase(0, ending.starts_with(prefix) ? prefix.size() : 0);
  }
  const auto found = words.find(ending);
  return found == words.end() ? ending : found->second;
}

enum class Encoding
{
  Ascii,
  Base64,
  GzipBase64,
  ExternalFile,
};

class ArrayDecoder
{
public:
  ArrayDecoder(const XmlElement& array, const std::filesystem::path& path)
    : array(array)
    , path(path)
  {
  }

  std::vector<double> Values(std::size_t columns) const
  {
    const std::size_t rows = this->Rows(columns);
    const auto encoding = static_cast<Encoding>(this->Choice(
      "Encoding", { "ASCII", "Base64Binary", "GZipBase64Binary", "ExternalFileBinary" }));
    std::vector<double> values = encoding == Encoding::Ascii
      ? this->FromText(rows * columns)
      : this->FromBytes(rows * columns, encoding);
    if (columns <= 1 ||
      this->Choice("ArrayIndexingOrder", { "RowMajorOrder", "ColumnMajorOrder" }) == 0)
    {
      return values;
    }
    std::vector<double> byRows(values.size());
    for (std::size_t index = 0; index < values.size(); ++index)
    {
      byRows[index] = values[index % columns * rows + index / columns];
    }
    return byRows;
  }

private:
  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw FileError(this->path, "its array " + this->array.Attribute("Intent") + " " + cause);
  }

  [[noreturn]] void FailFor(const std::string& key) const
  {
    this->Fail("cannot be read with " + key + "=" + Quote(this->array.Attribute(key)));
  }

  [[noreturn]] void FailAsShort(std::size_t count) const
  {
    this->Fail("is damaged: it does not hold the " + std::to_string(count) + " values it claims");
  }

  /// The place of the attribute's value among `words`.
  std::ptrdiff_t Choice(const std::string& key, std::initializer_list<std::string_view> words) const
  {
    const auto* found = std::ranges::find(words, StandardWord(this->array.Attribute(key)));
    if (found == words.end())
    {
      this->FailFor(key);
    }
    return found - words.begin();
  }

  std::size_t Count(const std::string& key, double most) const
  {
    const auto numbers = NumbersIn(this->array.Attribute(key)).value_or(std::vector<double>());
    if (numbers.size() != 1 || !(numbers[0] >= 0 && numbers[0] <= most) ||
      numbers[0] != std::floor(numbers[0]))
    {
      this->FailFor(key);
    }
    return static_cast<std::size_t>(numbers[0]);
  }

  std::size_t Rows(std::size_t columns) const
  {
    constexpr int MostDimensions = 6;
    const std::size_t dimensions = this->Count("Dimensionality", MostDimensions);
    if (dimensions < (columns > 1 ? 2U : 1U))
    {
      this->FailFor("Dimensionality");
    }
    for (std::size_t axis = 1; axis < dimensions; ++axis)
    {
      const std::string key = "Dim" + std::to_string(axis);
      if (this->Count(key, INT32_MAX) != (axis == 1 ? columns : 1))
      {
        this->FailFor(key);
      }
    }
    return this->Count("Dim0", INT32_MAX);
  }

  ScalarType Type() const
  {
    return static_cast<ScalarType>(this->Choice("DataType",
      { "NIFTI_TYPE_INT8", "NIFTI_TYPE_UINT8", "NIFTI_TYPE_INT16", "NIFTI_TYPE_UINT16",
        "NIFTI_TYPE_INT32", "NIFTI_TYPE_UINT32", "NIFTI_TYPE_INT64", "NIFTI_TYPE_UINT64",
        "NIFTI_TYPE_FLOAT32", "NIFTI_TYPE_FLOAT64" }));
  }

  std::vector<double> FromText(std::size_t count) const
  {
    auto numbers = NumbersIn(this->array.Child("Data").text);
    if (!numbers || numbers->size() != count)
    {
      this->FailAsShort(count);
    }
    return std::move(*numbers);
  }

  Bytes FromBase64() const
  {
    static const auto digits = []
    {
      std::array<int, 256> table{};
      table.fill(-1);
      for (int digit = 0; digit < 64; ++digit)
      {
        table["ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[digit]] = digit;
      }
      return table;
    }();
    Bytes bytes;
    std::uint32_t bits = 0;
    int held = 0;
    for (const char letter : this->array.Child("Data").text)
    {
      if (const int digit = digits[static_cast<unsigned char>(letter)]; digit >= 0)
      {
        bits = bits << 6 | digit;
        held += 6;
        if (held >= 8)
        {
          held -= 8;
          bytes.push_back(static_cast<std::byte>(bits >> held));
        }
      }
      else if (letter == '=')
      {
        held = 0;
      }
      else if (!std::strchr(" \t\r\n", letter))
      {
        this->Fail("is damaged: its data are not base64");
      }
    }
    return bytes;
  }

  /// Shorter than `size` if they are damaged.
  Bytes Inflated(const Bytes& packed, std::size_t size) const
  {
    if (size > MaxDeflateRatio * packed.size())
    {
      return {};
    }
    // As doubles, which is how they are held.
    CheckExpansion(this->path, size / SizeOf(this->Type()) * sizeof(double), packed.size());
    this->RequireRoom(size);
    Bytes bytes(size);
    bytes.resize(InflateWhole(packed, bytes).value_or(0));
    return bytes;
  }

  /// Empty if the other file is too short.
  Bytes External(std::size_t size) const
  {
    // The format keeps it in the same folder. A path is where the writer had it.
    const std::filesystem::path name = this->array.Attribute("ExternalFileName");
    const InputFile file(this->path.parent_path() / name.filename());
    const std::size_t offset = this->array.Attribute("ExternalFileOffset").empty()
      ? 0
      : this->Count("ExternalFileOffset", 1e15);
    if (offset + size > file.Size())
    {
      return {};
    }
    this->RequireRoom(size);
    Bytes bytes(size);
    file.Read(offset, bytes);
    return bytes;
  }

  void RequireRoom(std::size_t bytes) const
  {
    // Each byte may become a double, and be held twice.
    if (bytes >= std::size_t{ 1 } << 24)
    {
      scan::RequireMemory(16 * static_cast<double>(bytes), this->path);
    }
  }

  std::vector<double> FromBytes(std::size_t count, Encoding encoding) const
  {
    const ScalarType type = this->Type();
    const std::size_t size = count * SizeOf(type);
    Bytes bytes = encoding == Encoding::ExternalFile ? this->External(size) : this->FromBase64();
    if (encoding == Encoding::GzipBase64)
    {
      bytes = this->Inflated(bytes, size);
    }
    if (bytes.size() != size)
    {
      this->FailAsShort(count);
    }
    const bool isBigEndian =
      count > 0 && SizeOf(type) > 1 && this->Choice("Endian", { "BigEndian", "LittleEndian" }) == 0;
    std::vector<double> values(count);
    VisitScalarType(type,
      [&](auto value)
      {
        for (std::size_t index = 0; index < count; ++index)
        {
          values[index] =
            static_cast<double>(ValueAt<decltype(value)>(bytes, index * sizeof value, isBigEndian));
        }
      });
    return values;
  }

  const XmlElement& array;
  const std::filesystem::path& path;
};

}

std::vector<double> ValuesOf(
  const XmlElement& array, std::size_t columns, const std::filesystem::path& path)
{
  return ArrayDecoder(array, path).Values(columns);
}

}
