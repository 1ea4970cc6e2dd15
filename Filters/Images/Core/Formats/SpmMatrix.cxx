#include "Images/Core/Formats/SpmMatrix.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Inflater.h"
#include "Images/Core/StoredValues.h"
#include "Images/Core/VoxelStream.h"

#include <map>

namespace tomotract::scan
{
namespace
{

using ByteView = std::span<const std::byte>;

/// Room for an affine for each of 30,000 volumes.
constexpr std::size_t MostMatlabBytes = std::size_t{ 1 } << 22;

std::string_view AsText(ByteView bytes)
{
  return { reinterpret_cast<const char*>(bytes.data()), bytes.size() };
}

/// The arrays of four rows in a MATLAB file, column after column.
class MatlabArrays
{
public:
  explicit MatlabArrays(const std::filesystem::path& filePath)
    : path(filePath)
  {
    const Bytes bytes = ReadFileStart(filePath, MostMatlabBytes);
    if (AsText(bytes).starts_with("MATLAB 7.3"))
    {
      throw FileError(
        filePath, "may hold the placement, but is in MATLAB's format 7.3: save it with -v7");
    }
    ByteView rest = bytes;
    if (AsText(bytes).starts_with("MATLAB"))
    {
      this->bigEndian = AsText(this->Take(rest, 128)).ends_with("MI");
      this->ReadVersion5(rest, true);
    }
    // A file of version 4 starts with a small number, which no text does.
    else if (AsText(bytes).substr(0, 4).find('\0') != std::string_view::npos)
    {
      this->ReadVersion4(rest);
    }
  }

  std::map<std::string, std::vector<double>> arrays;

private:
  struct Element
  {
    std::uint32_t type = 0;
    ByteView content;
  };
  static constexpr std::uint32_t ArrayElement = 14;
  static constexpr std::uint32_t DeflatedElement = 15;

  [[noreturn]] void Fail() const
  {
    throw FileError(
      this->path, "may hold the placement, but is a truncated or damaged MATLAB file");
  }

  ByteView Take(ByteView& rest, std::uint64_t count) const
  {
    if (count > rest.size())
    {
      this->Fail();
    }
    const ByteView taken = rest.first(count);
    rest = rest.subspan(count);
    return taken;
  }

  std::uint32_t TakeWord(ByteView& rest) const
  {
    return ValueAt<std::uint32_t>(this->Take(rest, 4), 0, this->bigEndian);
  }

  void Add(std::string_view name, ByteView content, ScalarType type)
  {
    Bytes stored(content.begin(), content.end());
    stored.resize(stored.size() - stored.size() % SizeOf(type));
    SwapByteOrder(this->bigEndian ? stored : std::span<std::byte>(), type);
    std::vector<double>& numbers = this->arrays[std::string(name.substr(0, name.find('\0')))];
    numbers.resize(stored.size() / SizeOf(type));
    ConvertValues(
      stored, type, {}, std::as_writable_bytes(std::span(numbers)), ScalarType::Float64);
  }

  void ReadVersion4(ByteView rest)
  {
    using enum ScalarType;
    constexpr ScalarType types[] = { Float64, Float32, Int32, Int16, UInt16, UInt8 };
    this->bigEndian = rest.size() >= 4 && ValueAt<std::uint32_t>(rest, 0) > 9999;
    while (!rest.empty())
    {
      const std::uint32_t precision = this->TakeWord(rest) / 10 % 10;
      const std::uint64_t rows = this->TakeWord(rest);
      const std::uint64_t count = rows * this->TakeWord(rest);
      const std::uint64_t parts = this->TakeWord(rest) == 0 ? 1 : 2;
      const ByteView name = this->Take(rest, this->TakeWord(rest));
      if (precision >= std::size(types) || count > MostMatlabBytes)
      {
        this->Fail();
      }
      const ByteView content = this->Take(rest, count * parts * SizeOf(types[precision]));
      if (rows == 4 && parts == 1)
      {
        this->Add(AsText(name), content, types[precision]);
      }
    }
  }

  /// One of up to four bytes has its size in the upper half of its type.
  Element TakeElement(ByteView& rest) const
  {
    const std::uint32_t tag = this->TakeWord(rest);
    const bool isSmall = tag >> 16U != 0;
    const std::uint32_t size = isSmall ? tag >> 16U : this->TakeWord(rest);
    const Element element{ tag & 0xFFFFU, this->Take(rest, size) };
    const std::size_t padding =
      element.type == DeflatedElement ? 0 : (0U - size) % (isSmall ? 4 : 8);
    this->Take(rest, std::min(padding, rest.size()));
    return element;
  }

  void ReadVersion5(ByteView rest, bool mayBeDeflated)
  {
    Bytes inflated;
    while (!rest.empty())
    {
      const Element element = this->TakeElement(rest);
      if (element.type == ArrayElement)
      {
        this->ReadArray(element.content);
      }
      else if (element.type == DeflatedElement && mayBeDeflated)
      {
        inflated.resize(this->room);
        const std::size_t size = InflateWhole(element.content, inflated).value_or(0);
        if (size == 0)
        {
          this->Fail();
        }
        this->room -= size;
        this->ReadVersion5(std::span(inflated).first(size), false);
      }
    }
  }

  void ReadArray(ByteView rest)
  {
    using enum ScalarType;
    const std::map<std::uint32_t, ScalarType> types{ { 1, Int8 }, { 2, UInt8 }, { 3, Int16 },
      { 4, UInt16 }, { 5, Int32 }, { 6, UInt32 }, { 7, Float32 }, { 9, Float64 }, { 12, Int64 },
      { 13, UInt64 } };
    ByteView flags = this->TakeElement(rest).content;
    // The other classes are cells, structures, text and the like.
    if (const std::uint32_t kind = this->TakeWord(flags) & 0xFFU; kind < 6 || kind > 15)
    {
      return;
    }
    ByteView sizes = this->TakeElement(rest).content;
    const ByteView name = this->TakeElement(rest).content;
    const Element values = this->TakeElement(rest);
    if (this->TakeWord(sizes) == 4 && types.contains(values.type))
    {
      this->Add(AsText(name), values.content, types.at(values.type));
    }
  }

  std::filesystem::path path;
  bool bigEndian = false;
  /// How much more may be inflated.
  std::size_t room = MostMatlabBytes;
};

}

bool ReadSpmMatrix(const std::filesystem::path& path, ScanHeader& header, const Monitor& monitor)
{
  MatlabArrays file(path);
  // SPM99 wrote only M, which lacks the flip from right to left.
  const bool hasFlip = file.arrays.contains("mat");
  const std::vector<double>& matrix = file.arrays[hasFlip ? "mat" : "M"];
  constexpr std::ptrdiff_t entries = 16;
  if (std::ssize(matrix) < entries)
  {
    return false;
  }
  header.axes = hasFlip ? PatientAxes::Ras : PatientAxes::Las;
  VoxelGrid& grid = header.storedGrid;
  grid.space.unit = Millimeter;
  for (std::size_t column = 0; column < 4; ++column)
  {
    std::copy_n(&matrix[4 * column], 3, (column < 3 ? grid.steps[column] : grid.origin).data());
  }
  // MATLAB counts voxels from 1.
  grid.origin = grid.PositionOf({ 1, 1, 1 });
  if (!std::equal(matrix.begin() + entries, matrix.end(), matrix.begin()))
  {
    monitor.Warn(
      path.string() + ": places each volume on its own, but all are put where the first is");
  }
  return true;
}

}
