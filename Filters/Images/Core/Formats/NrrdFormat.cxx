#include "Common/Core/Errors.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/Formats/NrrdAxes.h"
#include "Images/Core/Formats/NrrdGradients.h"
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

/// A field of several words may also be spelled as one.
std::string UsualKey(const std::string& key)
{
  for (const char* usual :
    { "data file", "byte skip", "line skip", "axis mins", "axis maxs", "space dimension",
      "space directions", "space origin", "space units", "measurement frame" })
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
    if (line->starts_with('#'))
    {
      continue;
    }
    if (colon == std::string::npos)
    {
      text.Fail("has the line " + Quote(*line) + " in its header, which is no field");
    }
    if ((*line)[colon + 1] == '=')
    {
      text.Add(NrrdPairMark + line->substr(0, colon), line->substr(colon + 2));
      continue;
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
  VoxelStream stream(file.known, file.offset, false);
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

std::unique_ptr<ScanSource> OpenNrrd(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  TextHeader text(path);
  ReadFields(text);
  ScanHeader header;
  header.path = path;
  header.format = "nrrd";
  header.type = ReadType(text);
  const std::vector<StoredAxis> axes = ReadNrrdAxes(text, header, monitor);
  VoxelStorage storage;
  ReadEncoding(text, header.type, storage);
  storage.skip = text.IntegerOr("byte skip", 0);
  storage.files = text.Has("data file") ? FindVoxelFiles(text, "data file", layout)
                                        : std::vector(1, VoxelFile{ text.File(), text.Offset() });
  for (VoxelFile& file : storage.files)
  {
    SkipLines(file, text.IntegerOr("line skip", 0));
  }
  try
  {
    header.gradients = ReadNrrdGradients(text, header);
  }
  catch (const FileError& error)
  {
    monitor.Warn(std::string(error.what()) + ", so its gradients are left out");
  }
  return OpenStoredAxes(std::move(header), std::move(storage), axes);
}

}
