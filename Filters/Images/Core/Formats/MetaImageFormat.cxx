#include "Images/Core/CompanionFiles.h"
#include "Images/Core/ScanFormats.h"

namespace tomotract::scan
{
namespace
{

constexpr const char* DataFileKey = "ElementDataFile";

/// The name of the data file is the last field.
void ReadMetaFields(TextHeader& text)
{
  while (!text.Has(DataFileKey))
  {
    const std::optional<std::string> line = text.NextLine();
    if (!line)
    {
      text.Fail("is not a MetaImage file, or is truncated: it has no ElementDataFile");
    }
    if (const std::size_t sign = line->find_first_of("=:"); sign != std::string::npos)
    {
      text.Add(line->substr(0, sign), line->substr(sign + 1));
    }
  }
}

/// The first that the header has, of several names for one field. Null if it has none.
const char* FindKey(const TextHeader& text, std::initializer_list<const char*> keys)
{
  const auto* found = std::ranges::find_if(keys, [&](const char* key) { return text.Has(key); });
  return found == keys.end() ? nullptr : *found;
}

bool ReadFlag(const TextHeader& text, std::initializer_list<const char*> keys, bool otherwise)
{
  const char* key = FindKey(text, keys);
  if (key == nullptr)
  {
    return otherwise;
  }
  const std::string value = Lowered(text.Text(key));
  if (value != "true" && value != "1" && value != "false" && value != "0")
  {
    text.FailField(key, "True or False");
  }
  return value == "true" || value == "1";
}

ScalarType ReadMetaType(const TextHeader& text)
{
  using enum ScalarType;
  constexpr std::pair<const char*, ScalarType> types[] = { { "char", Int8 }, { "uchar", UInt8 },
    { "short", Int16 }, { "ushort", UInt16 }, { "int", Int32 }, { "uint", UInt32 },
    { "long", Int32 }, { "ulong", UInt32 }, { "long_long", Int64 }, { "ulong_long", UInt64 },
    { "float", Float32 }, { "double", Float64 } };
  const std::string stated = Lowered(text.Text("ElementType"));
  for (const auto& [name, type] : types)
  {
    const std::string full = std::string("met_") + name;
    if (stated == full || stated == full + "_array")
    {
      return type;
    }
  }
  text.FailField("ElementType", "a type of number, such as MET_USHORT");
}

VoxelGrid ReadMetaGrid(const TextHeader& text, const std::vector<std::int64_t>& sizes)
{
  const std::size_t rank = sizes.size();
  const std::size_t spatial = std::min<std::size_t>(rank, 3);
  const char* originKey = FindKey(text, { "Offset", "Position", "Origin" });
  const char* axesKey = FindKey(text, { "TransformMatrix", "Rotation", "Orientation" });
  const char* spacingKey = FindKey(text, { "ElementSpacing", "ElementSize" });
  VoxelGrid grid;
  for (std::size_t axis = 0; axis < spatial; ++axis)
  {
    grid.size[axis] = sizes[axis];
    grid.origin[axis] = originKey ? text.Numbers(originKey, rank)[axis] : 0;
    if (axesKey)
    {
      std::copy_n(
        &text.Numbers(axesKey, rank * rank)[axis * rank], spatial, grid.steps[axis].data());
    }
    grid.steps[axis] = grid.steps[axis] * (spacingKey ? text.Numbers(spacingKey, rank)[axis] : 1);
  }
  return grid;
}

/// ITK works in LPS, but writes an AnatomicalOrientation for a casting as it does for a head. A
/// volume that is neither moved nor turned has not been placed in a patient.
PatientAxes ReadPatientAxes(const TextHeader& text, const VoxelGrid& grid)
{
  const bool isStated = !text.TextOr("AnatomicalOrientation", "?").starts_with('?');
  const bool isPlaced = grid.origin != Vector{} || !grid.IsAlongWorldAxes();
  return isStated && isPlaced ? PatientAxes::Lps : PatientAxes::None;
}

}

std::unique_ptr<ScanSource> OpenMetaImage(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  TextHeader text(path);
  ReadMetaFields(text);
  const std::int64_t rank = text.Integers("NDims", 1).front();
  if (rank < 2 || rank > 4)
  {
    text.FailField("NDims", "2, 3 or 4");
  }
  const std::vector<std::int64_t> sizes = text.Integers("DimSize", rank);

  ScanHeader header;
  header.path = path;
  header.format = "metaimage";
  header.type = ReadMetaType(text);
  header.storedGrid = ReadMetaGrid(text, sizes);
  header.storedGrid.space.unit =
    LengthUnit::Named(text.TextOr("DistanceUnits")).value_or(LengthUnit{});
  const bool isMri = Lowered(text.TextOr("Modality")) == "met_mod_mr";
  header.axes =
    layout.axes.value_or(isMri ? PatientAxes::Lps : ReadPatientAxes(text, header.storedGrid));
  VoxelStorage storage;
  storage.interleaved = text.IntegerOr("ElementNumberOfChannels", 1);
  if (storage.interleaved < 1 ||
    __builtin_mul_overflow(storage.interleaved, rank == 4 ? sizes[3] : 1, &header.components))
  {
    text.Fail("has an impossible number of channels or volumes");
  }

  storage.bigEndian = ReadFlag(text, { "BinaryDataByteOrderMSB", "ElementByteOrderMSB" }, false);
  if (!ReadFlag(text, { "BinaryData" }, true))
  {
    storage.encoding = VoxelEncoding::Text;
  }
  else if (ReadFlag(text, { "CompressedData" }, false))
  {
    storage.encoding = VoxelEncoding::Deflate;
  }
  storage.files = Lowered(text.Text(DataFileKey)) == "local"
    ? std::vector(1, VoxelFile{ text.File(), text.Offset() })
    : FindVoxelFiles(text, DataFileKey, layout);
  const std::int64_t headerSize = text.IntegerOr("HeaderSize", 0);
  storage.skip = std::min<std::int64_t>(headerSize, 0);
  for (VoxelFile& file : storage.files)
  {
    file.offset = headerSize > 0 ? headerSize : file.offset;
  }
  auto source = OpenStoredScan(header, storage);
  if (header.axes == PatientAxes::Lps && !isMri && !layout.axes)
  {
    monitor.Warn(path.string() +
      ": is taken for a patient in LPS, so x and y are negated. MetaImage does not tell a patient "
      "from a part: set FileAxes (--file-axes) to As Stored for a part, or to LPS to confirm");
  }
  return source;
}

}
