#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Text.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Vtk/LegacyInput.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace vtkfile
{
namespace
{

std::optional<ScalarType> LegacyType(const std::string& name)
{
  // Whatever its size in memory, vtkIdType is written in 32 bits.
  const std::map<std::string, ScalarType> others{ { "char", ScalarType::Int8 },
    { "long", ScalarType::Int64 }, { "unsigned_long", ScalarType::UInt64 },
    { "vtkidtype", ScalarType::Int32 }, { "vtktypeint32", ScalarType::Int32 } };
  if (const auto found = std::ranges::find(LegacyTypeNames, name); found != LegacyTypeNames.end())
  {
    return static_cast<ScalarType>(found - LegacyTypeNames.begin());
  }
  return others.contains(name) ? std::optional(others.at(name)) : std::nullopt;
}

class LegacyParser
{
public:
  explicit LegacyParser(const std::filesystem::path& path)
    : input(path)
  {
    const std::vector<std::string> first = Split(Lowered(DecodeText(this->input.Line())), " \t\r.");
    if (first.size() < 5 || first[1] != "vtk" || first[2] != "datafile")
    {
      throw FileError(
        path, "is not a .vtk file: it does not start with \"# vtk DataFile Version\"");
    }
    this->hasOffsets = ParseNumber<int>(first[4]).value_or(0) >= 5;
    for (const std::string& word : Split(DecodeText(this->input.Line()), " \t\r.,;"))
    {
      if (Lowered(word).starts_with("space="))
      {
        this->data.texts[SlicerSpaceName] = word.substr(word.find('=') + 1);
      }
    }
    this->input.isBinary = this->input.Accept("binary");
    if (!this->input.isBinary)
    {
      this->Expect("ascii");
    }
    if (!this->input.Accept("dataset") || !this->input.Accept("polydata"))
    {
      throw FileError(path, "holds no fibers: its dataset is not POLYDATA");
    }
  }

  /// False at the end of the file.
  bool ReadSection()
  {
    const std::string keyword = Lowered(this->input.Word());
    if (keyword == "points")
    {
      const std::uint64_t count = this->input.Count();
      this->data.points = this->ReadNumbers(this->input.Word(), 3, count);
    }
    else if (keyword == "lines" || keyword == "vertices" || keyword == "polygons" ||
      keyword == "triangle_strips")
    {
      this->ReadCells(keyword);
    }
    else if (keyword == "point_data" || keyword == "cell_data")
    {
      this->arrays = keyword == "point_data" ? &this->data.pointArrays : &this->data.cellArrays;
      this->tuples = this->input.Count();
    }
    else if (keyword == "field")
    {
      this->ReadField();
    }
    else if (!keyword.empty())
    {
      this->ReadAttribute(keyword);
    }
    return !keyword.empty();
  }

  bool IsPastGeometry() const { return this->arrays != nullptr; }

  PolyData data;

private:
  void Expect(std::string_view keyword)
  {
    if (!this->input.Accept(keyword))
    {
      this->input.Fail(
        "it has " + Quote(this->input.Word()) + " where " + Quote(keyword) + " belongs");
    }
  }

  std::uint32_t Components()
  {
    constexpr std::uint32_t Most = 1 << 20;
    const std::string word = this->input.Word();
    const std::uint32_t components = ParseNumber<std::uint32_t>(word).value_or(0);
    if (components == 0 || components > Most)
    {
      this->input.Fail("it has " + Quote(word) + " where a number of components belongs");
    }
    return components;
  }

  Array ReadNumbers(const std::string& typeName, std::uint32_t components, std::uint64_t count)
  {
    Array array{ { "", ScalarType::UInt8, components }, {} };
    if (const std::optional<ScalarType> type = LegacyType(Lowered(typeName)))
    {
      array.layout.type = *type;
      this->input.ReadNumbers(count, array);
    }
    else if (Lowered(typeName) == "bit")
    {
      this->input.ReadBits(count, array);
    }
    else
    {
      this->input.Fail("it has " + Quote(typeName) + " where the type of an array belongs");
    }
    this->SkipMetadata(components);
    return array;
  }

  /// It ends at an empty line, but the name of a component may be one too.
  void SkipMetadata(std::uint32_t components)
  {
    if (!this->input.Accept("metadata"))
    {
      return;
    }
    this->input.Line();
    for (std::string line; !(line = Lowered(Trim(this->input.Line()))).empty();)
    {
      for (std::uint32_t name = 0; line == "component_names" && name < components; ++name)
      {
        this->input.Line();
      }
    }
  }

  void ReadCells(const std::string& keyword)
  {
    const std::uint64_t count = this->input.Count();
    const std::uint64_t size = this->input.Count();
    Array ends{ { "", ScalarType::UInt64 }, {} };
    Array connectivity;
    if (!this->hasOffsets)
    {
      connectivity = this->ReadNumbers("int", 1, size);
      this->TakeOutSizes(count, connectivity, ends);
    }
    else if (count > 0)
    {
      this->Expect("offsets");
      ends = this->ReadNumbers(this->input.Word(), 1, count);
      ends.bytes.erase(ends.bytes.begin(),
        ends.bytes.begin() + static_cast<std::ptrdiff_t>(ends.layout.TupleSize()));
      this->Expect("connectivity");
      connectivity = this->ReadNumbers(this->input.Word(), 1, size);
    }
    if (keyword == "lines")
    {
      this->data.ends = std::move(ends);
      this->data.connectivity = std::move(connectivity);
    }
    else
    {
      (keyword == "vertices" ? this->data.vertices : this->data.polygons) += ends.TupleCount();
    }
  }

  /// Before version 5, each cell's points follow their number in one list.
  void TakeOutSizes(std::uint64_t cells, Array& list, Array& ends) const
  {
    constexpr std::size_t Width = sizeof(std::uint32_t);
    std::span<const std::byte> rest = list.bytes;
    std::uint64_t kept = 0;
    for (; cells > 0 && !rest.empty(); --cells)
    {
      const std::size_t size = Width * LoadValue<std::uint32_t>(rest.data());
      if (Width + size > rest.size())
      {
        break;
      }
      std::memmove(list.bytes.data() + kept, rest.data() + Width, size);
      kept += size;
      rest = rest.subspan(Width + size);
      AppendValue<std::uint64_t>(ends.bytes, kept / Width);
    }
    if (cells > 0 || !rest.empty())
    {
      this->input.Fail("the sizes of its cells do not add up to their total");
    }
    list.bytes.resize(kept);
  }

  void ReadArray(const std::string& word, const std::string& type, std::uint32_t components,
    std::uint64_t count, bool isDirected = false)
  {
    const std::string name = DecodeText(Unescaped(word));
    if (Lowered(type) == "string" || Lowered(type) == "utf8_string")
    {
      const std::vector<std::string> strings = this->input.ReadStrings(count * components);
      this->SkipMetadata(components);
      if (this->arrays)
      {
        this->data.skipped.push_back(name);
      }
      else if (!strings.empty())
      {
        this->data.texts.emplace(name, DecodeText(strings.front()));
      }
      return;
    }
    Array array = this->ReadNumbers(type, components, count);
    array.layout.name = name;
    array.isDirected = isDirected;
    if (this->arrays)
    {
      this->arrays->push_back(std::move(array));
    }
  }

  void ReadField()
  {
    this->input.Word();
    for (std::uint64_t left = this->input.Count(); left > 0; --left)
    {
      if (const std::string name = this->input.Word(); name != "NULL_ARRAY")
      {
        const std::uint32_t components = this->Components();
        const std::uint64_t count = this->input.Count();
        this->ReadArray(name, this->input.Word(), components, count);
      }
    }
  }

  /// They are bytes in a binary file, and from 0 to 1 in text.
  Array ReadColors(std::uint32_t components, std::uint64_t count)
  {
    Array stored =
      this->ReadNumbers(this->input.isBinary ? "unsigned_char" : "float", components, count);
    if (this->input.isBinary)
    {
      return stored;
    }
    Array colors;
    colors.layout = { {}, ScalarType::UInt8, components };
    colors.bytes.resize(count * components);
    for (std::size_t index = 0; index < colors.bytes.size(); ++index)
    {
      const double share = stored.At(index) > 0 ? std::min(stored.At(index), 1.0) : 0;
      colors.bytes[index] = static_cast<std::byte>(std::lround(255 * share));
    }
    return colors;
  }

  void ReadAttribute(const std::string& keyword)
  {
    const std::map<std::string, std::uint32_t> widths{ { "vectors", 3 }, { "normals", 3 },
      { "tensors", 9 }, { "tensors6", 6 }, { "global_ids", 1 }, { "pedigree_ids", 1 },
      { "edge_flags", 1 } };
    const std::string name = this->input.Word();
    if (this->arrays && widths.contains(keyword))
    {
      const std::uint32_t width = widths.at(keyword);
      this->ReadArray(name, this->input.Word(), width, this->tuples, width > 1);
    }
    else if (this->arrays && keyword == "scalars")
    {
      const std::string type = this->input.Word();
      std::uint32_t components = 1;
      if (!this->input.Accept("lookup_table"))
      {
        components = this->Components();
        this->Expect("lookup_table");
      }
      this->input.Word();
      this->ReadArray(name, type, components, this->tuples);
    }
    else if (this->arrays && keyword == "texture_coordinates")
    {
      const std::uint32_t components = this->Components();
      this->ReadArray(name, this->input.Word(), components, this->tuples);
    }
    else if (this->arrays && keyword == "color_scalars")
    {
      this->arrays->push_back(this->ReadColors(this->Components(), this->tuples));
      this->arrays->back().layout.name = DecodeText(Unescaped(name));
    }
    else if (keyword == "lookup_table")
    {
      this->ReadColors(4, this->input.Count());
    }
    else
    {
      this->input.Fail("it has " + Quote(keyword) + " where a keyword belongs");
    }
  }

  LegacyInput input;
  bool hasOffsets = false;
  /// Those of the points or of the cells, whichever the file has come to, and their length.
  std::vector<Array>* arrays = nullptr;
  std::uint64_t tuples = 0;
};

}
}

std::unique_ptr<FiberSource> OpenVtk(const std::filesystem::path& path, const Monitor& monitor)
{
  vtkfile::LegacyParser parser(path);
  while (parser.ReadSection())
  {
    monitor.Progress(0);
  }
  return vtkfile::LinesOf(std::move(parser.data), path, monitor);
}

bool IsVtkBundle(const std::filesystem::path& path)
{
  try
  {
    vtkfile::LegacyParser parser(path);
    for (bool more = true; more && parser.data.IsBundle() && !parser.IsPastGeometry();)
    {
      more = parser.ReadSection();
    }
    return parser.data.IsBundle() &&
      (parser.data.ends.TupleCount() > 0 || parser.data.points.bytes.empty());
  }
  catch (const Error&)
  {
    return false;
  }
}

}
