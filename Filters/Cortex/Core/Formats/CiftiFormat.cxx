#include "Cortex/Core/Formats/CiftiFormat.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Text.h"
#include "Cortex/Core/Formats/GiftiFormat.h"

namespace tomotract::cortex::cifti
{
namespace
{

constexpr std::int32_t HeaderSize = 540;
constexpr std::size_t MostValues = std::size_t{ 1 } << 29U;

/// The NIfTI-2 file that holds the matrix, whose maps run fastest, and its XML.
class Container
{
public:
  Container(std::string_view content, const std::filesystem::path& file)
    : bytes(std::as_bytes(std::span(content)))
    , path(file)
  {
    this->isSwapped = this->At<std::int32_t>(0) != HeaderSize;
    this->maps = this->At<std::uint64_t>(16 + 5 * 8);
    this->places = this->At<std::uint64_t>(16 + 6 * 8);
    this->start = this->At<std::uint64_t>(168);
    const std::map<int, ScalarType> types{ { 2, ScalarType::UInt8 }, { 4, ScalarType::Int16 },
      { 8, ScalarType::Int32 }, { 16, ScalarType::Float32 }, { 64, ScalarType::Float64 },
      { 256, ScalarType::Int8 }, { 512, ScalarType::UInt16 }, { 768, ScalarType::UInt32 },
      { 1024, ScalarType::Int64 }, { 1280, ScalarType::UInt64 } };
    const auto found = types.find(this->At<std::int16_t>(12));
    if (found == types.end() || this->At<std::int64_t>(16) != 6 || this->maps == 0)
    {
      throw FileError(file, "this is NIfTI-2, but no CIFTI matrix of numbers");
    }
    this->type = found->second;
    if (this->start > content.size() ||
      (content.size() - this->start) / SizeOf(this->type) / this->maps <
        std::max<std::size_t>(this->places, 1))
    {
      throw FileError(file, "it ends before its values do");
    }
    constexpr std::int32_t CiftiCode = 32;
    for (std::size_t at = HeaderSize + 4, size = 0; at + 8 < this->start; at += size)
    {
      size = std::max<std::size_t>(this->At<std::uint32_t>(at), 8);
      if (this->At<std::int32_t>(at + 4) == CiftiCode)
      {
        this->root = ParseXml(Trim(content.substr(at + 8, size - 8)), file);
      }
    }
  }

  double ValueOf(std::size_t map, std::size_t place) const
  {
    const double stored = VisitScalarType(this->type,
      [&]<typename Value>(Value)
      {
        return static_cast<double>(
          this->At<Value>(this->start + (place * this->maps + map) * sizeof(Value)));
      });
    const auto slope = this->At<double>(176);
    return std::isnormal(slope) ? slope * stored + this->At<double>(184) : stored;
  }

  const XmlElement& AxisOf(const std::string& dimension) const
  {
    for (const XmlElement& axis : this->root.Child("Matrix").children)
    {
      if (axis.Attribute("AppliesToMatrixDimension") == dimension)
      {
        return axis;
      }
    }
    throw FileError(this->path, "it is no CIFTI file of maps, such as a dscalar or a dlabel");
  }

  std::size_t maps = 0;
  std::size_t places = 0;

private:
  template <typename Value>
  Value At(std::size_t offset) const
  {
    if (offset + sizeof(Value) > this->bytes.size())
    {
      throw FileError(this->path, "it ends within its header");
    }
    return ValueAt<Value>(this->bytes, offset, this->isSwapped);
  }

  std::span<const std::byte> bytes;
  const std::filesystem::path& path;
  bool isSwapped = false;
  std::size_t start = 0;
  ScalarType type = ScalarType::Float32;
  XmlElement root;
};

void AddMapsOf(const Container& file, const XmlElement& model, BrainSide side,
  const std::filesystem::path& path, std::vector<StoredMap>& maps)
{
  const auto number = [&](const char* key)
  { return ParseNumber<std::size_t>(Trim(model.Attribute(key))).value_or(SIZE_MAX); };
  const std::size_t first = number("IndexOffset");
  const std::size_t count = number("SurfaceNumberOfVertices");
  const std::vector<double> vertices =
    NumbersIn(model.Child("VertexIndices").text).value_or(std::vector<double>());
  if (vertices.size() != number("IndexCount") || first > file.places ||
    vertices.size() > file.places - first ||
    !std::ranges::all_of(
      vertices, [&](double one) { return one >= 0 && one < static_cast<double>(count); }))
  {
    throw FileError(path, "its list of vertices is damaged");
  }
  if (count > MostValues / file.maps)
  {
    throw FileError(path, "its maps would have more than 2²⁹ values on one hemisphere");
  }
  std::vector<XmlElement> named = file.AxisOf("0").children;
  std::erase_if(named, [](const XmlElement& one) { return one.name != "NamedMap"; });
  named.resize(file.maps);
  for (std::size_t map = 0; map < file.maps; ++map)
  {
    std::vector<double> values(count, std::nan(""));
    for (std::size_t at = 0; at < vertices.size(); ++at)
    {
      values[static_cast<std::size_t>(vertices[at])] = file.ValueOf(map, first + at);
    }
    const XmlElement& table = named[map].Child("LabelTable");
    const bool areLabels = !table.children.empty();
    maps.push_back({ { named[map].Child("MapName").TrimmedText(),
                       { .kind = areLabels ? ValueKind::Label : ValueKind::Unknown },
                       { values.begin(), values.end() } },
      side, areLabels ? gifti::ParcellationOfKeys(table, values, path) : Parcellation() });
  }
}

}

bool StartsNifti2(std::string_view content)
{
  return content.size() > 8 && content.substr(4, 3) == "n+2";
}

std::vector<StoredMap> ParseMaps(std::string_view content, const std::filesystem::path& path)
{
  const Container file(content, path);
  std::vector<StoredMap> maps;
  for (const XmlElement& model : file.AxisOf("1").children)
  {
    const std::string structure = model.Attribute("BrainStructure");
    const bool isLeft = structure == "CIFTI_STRUCTURE_CORTEX_LEFT";
    if (model.Attribute("ModelType") == "CIFTI_MODEL_TYPE_SURFACE" &&
      (isLeft || structure == "CIFTI_STRUCTURE_CORTEX_RIGHT"))
    {
      AddMapsOf(file, model, isLeft ? BrainSide::Left : BrainSide::Right, path, maps);
    }
  }
  if (maps.empty())
  {
    throw FileError(path, "it has no values for the vertices of a cortex");
  }
  return maps;
}

}
