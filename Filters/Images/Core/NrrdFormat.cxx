#include "Common/Core/Errors.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/VoxelStream.h"

namespace tomotract::scan
{
namespace
{

/// In the order of ScalarType.
constexpr const char* TypeNames[ScalarTypeCount] = { "signed char,int8,int8_t",
  "uchar,unsigned char,uint8,uint8_t",
  "short,short int,signed short,signed short int,int16,int16_t",
  "ushort,unsigned short,unsigned short int,uint16,uint16_t", "int,signed int,int32,int32_t",
  "uint,unsigned int,uint32,uint32_t",
  "longlong,long long,long long int,signed long long,signed long long int,int64,int64_t",
  "ulonglong,unsigned long long,unsigned long long int,uint64,uint64_t", "float", "double" };

bool IsAmong(std::string_view word, std::string_view list)
{
  const std::vector<std::string> names = Split(list, ",");
  return std::ranges::find(names, Lowered(word)) != names.end();
}

/// Some fields have a second spelling.
std::string UsualKey(const std::string& key)
{
  for (const char* usual : { "data file", "byte skip", "line skip", "axis mins" })
  {
    std::string joined = usual;
    std::erase(joined, ' ');
    if (key == joined)
    {
      return usual;
    }
  }
  return key == "centerings" ? "centers" : key;
}

void ReadFields(TextHeader& text)
{
  if (!text.NextLine().value_or("").starts_with("NRRD000"))
  {
    text.Fail("is not a NRRD file");
  }
  for (auto line = text.NextLine(); line && !line->empty(); line = text.NextLine())
  {
    const std::size_t colon = line->find(':');
    if (line->starts_with('#') || (colon != std::string::npos && (*line)[colon + 1] == '='))
    {
      continue;
    }
    if (colon == std::string::npos)
    {
      text.Fail("has the line " + Quote(*line) + " in its header, which is no field");
    }
    const std::string key = UsualKey(Lowered(Trim(line->substr(0, colon))));
    text.Add(key, line->substr(colon + 1));
    if (key == "data file" && IsAmong(text.Text(key).substr(0, 5), "list,list "))
    {
      return;
    }
  }
}

ScalarType ReadType(const TextHeader& text)
{
  for (int code = 0; code < ScalarTypeCount; ++code)
  {
    if (IsAmong(text.Text("type"), TypeNames[code]))
    {
      return static_cast<ScalarType>(code);
    }
  }
  text.FailField("type", "a type of integer or real number");
}

PatientAxes ReadSpace(const TextHeader& text)
{
  std::string space = text.Has("space") ? Lowered(text.Text("space")) : "";
  std::erase_if(space, [](char letter) { return letter == '-' || letter == ' ' || letter == '_'; });
  if (IsAmong(space, "ras,rightanteriorsuperior,rast,rightanteriorsuperiortime"))
  {
    return PatientAxes::Ras;
  }
  if (IsAmong(space, "las,leftanteriorsuperior,last,leftanteriorsuperiortime"))
  {
    return PatientAxes::Las;
  }
  if (IsAmong(space, "lps,leftposteriorsuperior,lpst,leftposteriorsuperiortime"))
  {
    return PatientAxes::Lps;
  }
  if (!space.empty() && !space.starts_with("scannerxyz") && !space.starts_with("3d"))
  {
    text.FailField("space", "one of NRRD's spaces, such as left-posterior-superior");
  }
  return PatientAxes::None;
}

/// Reads "(1,0,0) none (0,1,0)". Time, which is a fourth coordinate, is left out.
std::vector<std::optional<Vector>> ReadVectors(
  const TextHeader& text, const char* key, std::size_t count)
{
  const bool hasTime = text.Has("space") && Lowered(text.Text("space")).ends_with("time");
  const std::size_t length = hasTime ? 4 : text.IntegerOr("space dimension", 3);
  const std::string expected = std::to_string(count) + " of the form (x,y,z) or none";
  std::vector<std::optional<Vector>> vectors;
  const std::string field = Lowered(text.Text(key));
  for (std::string_view rest = field; !rest.empty(); rest = Trim(rest))
  {
    if (rest.starts_with("none"))
    {
      vectors.emplace_back();
      rest.remove_prefix(4);
      continue;
    }
    const std::size_t end = rest.find(')');
    const std::vector<std::string> words = Split(rest.substr(1, end - 1), ", \t");
    if (!rest.starts_with('(') || end == std::string_view::npos || words.size() != length)
    {
      text.FailField(key, expected);
    }
    Vector vector{};
    for (std::size_t axis = 0; axis < std::min(length, vector.size()); ++axis)
    {
      vector[axis] = ParseNumber<double>(words[axis]).value_or(NAN);
    }
    vectors.push_back(hasTime && vector == Vector{} ? std::nullopt : std::optional(vector));
    rest.remove_prefix(end + 1);
  }
  if (vectors.size() != count)
  {
    text.FailField(key, expected);
  }
  return vectors;
}

std::vector<std::string> WordsPerAxis(const TextHeader& text, const char* key, std::size_t rank)
{
  auto words = text.Has(key) ? Split(Lowered(text.Text(key))) : std::vector<std::string>(rank);
  if (words.size() != rank)
  {
    text.FailField(key, std::to_string(rank) + " words");
  }
  return words;
}

/// The step of each axis in space, for a file that has only spacings. Sets `origin`.
std::vector<std::optional<Vector>> StepsFromSpacings(
  const TextHeader& text, const std::vector<std::int64_t>& sizes, Vector& origin)
{
  const std::size_t rank = sizes.size();
  const auto numbers = [&](const char* key)
  { return text.Has(key) ? text.Numbers(key, rank) : std::vector<double>(rank, NAN); };
  const std::vector<double> spacings = numbers("spacings");
  const std::vector<double> starts = numbers("axis mins");
  const std::vector<double> ends = numbers("axis maxs");
  const std::vector<std::string> kinds = WordsPerAxis(text, "kinds", rank);
  const std::vector<std::string> centers = WordsPerAxis(text, "centers", rank);
  const bool startsWithValues = rank > 3 && std::isnan(spacings[0]) && !std::isnan(spacings[3]);

  std::vector<std::optional<Vector>> steps(rank);
  for (std::size_t axis = startsWithValues ? 1 : 0, world = 0; axis < rank && world < 3; ++axis)
  {
    if (kinds[axis].empty() || IsAmong(kinds[axis], "domain,space,none,???"))
    {
      const bool isCell = centers[axis] == "cell";
      double spacing = spacings[axis];
      if (std::isnan(spacing))
      {
        spacing =
          (ends[axis] - starts[axis]) / (static_cast<double>(sizes[axis]) - (isCell ? 0 : 1));
      }
      Vector step{};
      step[world] = std::isnan(spacing) ? 1 : spacing;
      origin[world] = std::isnan(starts[axis]) ? 0 : starts[axis] + (isCell ? step[world] / 2 : 0);
      steps[axis] = step;
      ++world;
    }
  }
  return steps;
}

void ReadAxes(const TextHeader& text, ScanHeader& header, VoxelStorage& storage)
{
  const std::int64_t rank = text.Integers("dimension", 1).front();
  if (rank < 2 || rank > 16)
  {
    text.FailField("dimension", "from 2 to 16");
  }
  const std::vector<std::int64_t> sizes = text.Integers("sizes", rank);
  VoxelGrid& grid = header.storedGrid;
  const auto steps = text.Has("space directions") ? ReadVectors(text, "space directions", rank)
                                                  : StepsFromSpacings(text, sizes, grid.origin);
  if (text.Has("space origin"))
  {
    grid.origin = ReadVectors(text, "space origin", 1).front().value_or(Vector{});
  }

  int spatial = 0;
  for (int axis = 0; axis < rank; ++axis)
  {
    if (const std::optional<Vector>& step = steps[axis])
    {
      if (spatial == 3 || header.components != storage.interleaved)
      {
        text.Fail("must have its axes in space next to each other, and at most three of them");
      }
      grid.size[spatial] = sizes[axis];
      grid.steps[spatial++] = *step;
    }
    else if (sizes[axis] < 1 ||
      __builtin_mul_overflow(header.components, sizes[axis], &header.components))
    {
      text.FailField("sizes", "possible lengths of axes");
    }
    else if (spatial == 0)
    {
      storage.interleaved = header.components;
    }
  }
  if (spatial < 2)
  {
    text.Fail("has fewer than two axes in space");
  }
  if (spatial == 2)
  {
    grid.steps[2] = Normalized(Cross(grid.steps[0], grid.steps[1]));
  }
}

/// A fault in these fields matters only to those who read tensors, so it is left for them to find.
void ReadTensorFields(const TextHeader& text, ScanHeader& header)
{
  for (const std::string& kind : Split(text.Has("kinds") ? text.Text("kinds") : ""))
  {
    header.statesTensors |=
      IsAmong(kind, "3d-symmetric-matrix,3d-masked-symmetric-matrix,3d-matrix,3d-masked-matrix");
  }
  for (const char* key : { "measurement frame", "measurementframe" })
  {
    if (!text.Has(key))
    {
      continue;
    }
    constexpr Vector unknown{ NAN, NAN, NAN };
    try
    {
      const auto axes = ReadVectors(text, key, 3);
      header.measurementFrame = { axes[0].value_or(unknown), axes[1].value_or(unknown),
        axes[2].value_or(unknown) };
    }
    catch (const FileError&)
    {
      header.measurementFrame = { unknown, unknown, unknown };
    }
  }
}

void ReadEncoding(const TextHeader& text, ScalarType type, VoxelStorage& storage)
{
  const std::string& encoding = text.Text("encoding");
  if (IsAmong(encoding, "ascii,text,txt"))
  {
    storage.encoding = VoxelEncoding::Text;
    return;
  }
  if (!IsAmong(encoding, "raw,gzip,gz"))
  {
    text.FailField("encoding", "raw, gzip or ascii");
  }
  storage.encoding = IsAmong(encoding, "raw") ? VoxelEncoding::Raw : VoxelEncoding::Deflate;
  if (SizeOf(type) > 1)
  {
    if (!IsAmong(text.Text("endian"), "big,little"))
    {
      text.FailField("endian", "big or little");
    }
    storage.bigEndian = IsAmong(text.Text("endian"), "big");
  }
}

void SkipLines(VoxelFile& file, std::int64_t lines)
{
  VoxelStream stream(file.path, file.offset, false);
  std::array<std::byte, 4096> buffer{};
  while (lines > 0)
  {
    const std::size_t count = stream.ReadSome(buffer);
    if (count == 0)
    {
      stream.FailAsTruncated();
    }
    for (std::size_t index = 0; index < count && lines > 0; ++index, ++file.offset)
    {
      lines -= buffer[index] == std::byte{ '\n' } ? 1 : 0;
    }
  }
}

}

std::unique_ptr<ScanSource> OpenNrrd(const std::filesystem::path& path, const Monitor& monitor)
{
  TextHeader text(path);
  ReadFields(text);
  ScanHeader header;
  header.path = path;
  header.format = "nrrd";
  header.type = ReadType(text);
  header.axes = ReadSpace(text);
  VoxelStorage storage;
  ReadAxes(text, header, storage);
  ReadTensorFields(text, header);
  ReadEncoding(text, header.type, storage);
  storage.skip = text.IntegerOr("byte skip", 0);
  storage.files = text.Has("data file") ? FindVoxelFiles(path, text, "data file")
                                        : std::vector<VoxelFile>{ { path, text.Offset() } };
  for (VoxelFile& file : storage.files)
  {
    SkipLines(file, text.IntegerOr("line skip", 0));
  }
  auto source = OpenStoredScan(header, storage);

  const auto units = Split(text.Has("space units") ? text.Text("space units") : "", " \t\"");
  if (header.axes != PatientAxes::None && !units.empty() &&
    !IsAmong(units[0], "mm,millimeter,millimeters"))
  {
    monitor.Warn(
      path.string() + ": has its lengths in " + Quote(units[0]) + ", and they are not converted");
  }
  return source;
}

}
