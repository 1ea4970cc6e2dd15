#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/ScanFormats.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

using enum ScalarType;

/// Each field goes in as "[section] key" and as "key". The first of a name counts.
TextHeader ReadSections(const std::filesystem::path& path)
{
  TextHeader header(path);
  std::string section;
  while (const std::optional<std::string> line = header.NextLine())
  {
    const std::size_t equals = line->find('=');
    if (line->starts_with('[') || line->starts_with('{'))
    {
      section = line->substr(0, std::min(line->find_first_of("]}"), line->size()) + 1);
      header.Add(section, "");
    }
    else if (equals != std::string::npos)
    {
      const std::string key(Trim(line->substr(0, equals)));
      for (const std::string& name : { std::string(section).append(" ").append(key), key })
      {
        if (!header.Has(name))
        {
          header.Add(name, line->substr(equals + 1));
        }
      }
    }
  }
  return header;
}

/// Scanners' computers write numbers as their own country does.
Vector SpacingIn(TextHeader& header, const std::string& key, std::size_t count)
{
  std::string text = header.Text(key);
  std::ranges::replace(text, ',', '.');
  header.Add(key, text);
  const std::vector<double> numbers = header.Numbers(key, count);
  if (!std::ranges::all_of(numbers, [](double number) { return number > 0; }))
  {
    header.FailField(key, "more than 0");
  }
  return { numbers.front(), numbers[count / 2], numbers.back() };
}

std::string Latin1ToUtf8(std::string_view text)
{
  std::string utf8;
  for (const unsigned char letter : text)
  {
    if (letter >= 0x80)
    {
      utf8 += static_cast<char>(0xC0 | letter >> 6);
    }
    utf8 += static_cast<char>(letter >= 0x80 ? 0x80 | (letter & 0x3F) : letter);
  }
  return utf8;
}

/// The name in a header is often from another computer, or from before both files were renamed. A
/// copied folder's header still names the original, so the file beside it comes first.
std::filesystem::path VoxelFileOf(const std::filesystem::path& path, const TextHeader& header)
{
  std::vector<std::string> names;
  for (const char* key : { "[file1] Name", "VOL_File" })
  {
    std::string name = header.Has(key) ? header.Text(key) : "";
    std::erase(name, '"');
    if (!name.empty())
    {
      const std::string last = name.substr(name.find_last_of("/\\") + 1);
      const bool isAbsolute = name.starts_with('/') || name.find(':') != std::string::npos;
      names.insert(names.end(), { isAbsolute ? last : name, Latin1ToUtf8(last), name });
    }
  }
  names.push_back(path.stem().string() + ".vol");
  for (const std::string& name : names)
  {
    if (const auto found = FindCompanion(path, name))
    {
      return *found;
    }
  }
  header.Fail("keeps its voxels in " + Quote(names.front()) + ", which is missing");
}

ScanHeader HeaderOf(const std::filesystem::path& path, const char* format, const Index& size,
  const Vector& spacing, ScalarType type)
{
  const VoxelGrid grid{ size, {},
    { { { spacing[0], 0, 0 }, { 0, spacing[1], 0 }, { 0, 0, spacing[2] } } } };
  return { path, format, grid, PatientAxes::None, type };
}

ScalarType TypeInVgi(const TextHeader& header)
{
  const std::string kind = Lowered(header.Text("[file1] Datatype"));
  const char* prefix = kind.starts_with("unsigned")           ? "uint"
    : kind.starts_with("signed") || kind == "integer"         ? "int"
    : kind.starts_with("float") || kind.starts_with("double") ? "float"
                                                              : nullptr;
  if (prefix == nullptr)
  {
    header.FailField("[file1] Datatype", "unsigned integer, signed integer or float");
  }
  const auto type =
    TypeNamed(prefix + std::to_string(header.Integers("[file1] BitsPerElement", 1)[0]));
  if (!type)
  {
    header.FailField("[file1] BitsPerElement", "8, 16, 32 or 64, and 32 or 64 for float");
  }
  return *type;
}

bool NamesVoxelFile(const std::filesystem::path& header, const std::filesystem::path& voxels)
{
  const std::string extension = Lowered(header.extension().string());
  const bool sharesStem = Lowered(header.stem().string()) == Lowered(voxels.stem().string());
  try
  {
    if (extension == ".vgi" || extension == ".pcr")
    {
      return std::filesystem::equivalent(VoxelFileOf(header, ReadSections(header)), voxels);
    }
    if (sharesStem && (extension == ".nhdr" || extension == ".mhd"))
    {
      TextHeader text(header);
      while (const std::optional<std::string> line = text.NextLine())
      {
        if (Lowered(*line).ends_with(Lowered(voxels.filename().string())))
        {
          return true;
        }
      }
    }
    return false;
  }
  catch (const FileError&)
  {
    // Opening it will tell what is wrong with it.
    return sharesStem;
  }
}

}

std::unique_ptr<ScanSource> OpenVgi(const std::filesystem::path& path, const Monitor& monitor)
{
  TextHeader header = ReadSections(path);
  const auto text = [&header](const std::string& key)
  { return header.Has("[file1] " + key) ? Lowered(header.Text("[file1] " + key)) : ""; };
  if (header.Has("[file2]") || header.Has("{volume2}"))
  {
    header.Fail("lists several files of voxels, but only one can be read");
  }
  if (!text("FileFormat").empty() && text("FileFormat") != "raw")
  {
    header.FailField("[file1] FileFormat", "raw");
  }
  const std::vector<std::int64_t> size = header.Integers("[file1] Size", 3);
  const std::int64_t skip = header.IntegerOr("[file1] SkipHeader", 0);
  if (skip < 0)
  {
    header.FailField("[file1] SkipHeader", "0 or more");
  }
  if (text("Mirror").find('1') != std::string::npos)
  {
    monitor.Warn(path.string() + ": asks for mirrored axes, but the voxels are placed as stored");
  }
  const std::string resolution = "[geometry] resolution";
  const Vector spacing =
    header.Has(resolution) ? SpacingIn(header, resolution, 3) : Vector{ 1, 1, 1 };
  const ScanHeader scan =
    HeaderOf(path, "vgi", { size[0], size[1], size[2] }, spacing, TypeInVgi(header));
  return OpenBareVoxels(scan, { VoxelFileOf(path, header), static_cast<std::uint64_t>(skip) },
    (text("Endian") + text("ByteOrder")).starts_with("big"));
}

std::unique_ptr<ScanSource> OpenPcr(const std::filesystem::path& path, const Monitor&)
{
  TextHeader header = ReadSections(path);
  // Other sections describe the projections, with some of the same keys.
  const auto keyOf = [&header](const std::string& key)
  { return header.Has("[VolumeData] " + key) ? "[VolumeData] " + key : key; };
  Index size{};
  for (int axis = 0; axis < 3; ++axis)
  {
    size[axis] = header.Integers(keyOf(std::string("Volume_Size") + "XYZ"[axis]), 1).front();
  }
  const std::map<std::int64_t, ScalarType> types{ { 1, UInt8 }, { 3, UInt8 }, { 5, UInt16 },
    { 10, Float32 } };
  const auto type = types.find(header.Integers(keyOf("Format"), 1).front());
  if (type == types.end())
  {
    header.FailField(keyOf("Format"), "1 or 3 (uint8), 5 (uint16) or 10 (float32)");
  }
  const Vector spacing = SpacingIn(header, keyOf("VoxelSizeRec"), 1);
  return OpenBareVoxels(
    HeaderOf(path, "pcr", size, spacing, type->second), { VoxelFileOf(path, header) }, false);
}

std::unique_ptr<ScanSource> RefuseXtekct(const std::filesystem::path& path, const Monitor&)
{
  const InputFile file(path);
  throw FileError(file.Path(),
    "describes how a scan was taken, and the pictures beside it are projections, not slices. "
    "Reconstruct them with the scanner's software, and open the .vgi, .vol or slices that it "
    "writes");
}

std::optional<std::filesystem::path> FindHeaderOf(const std::filesystem::path& voxels)
{
  Paths files = FilesIn(voxels.parent_path());
  // Its namesakes first, and of those the .vgi, which tells more than a .pcr.
  std::ranges::stable_sort(files, {},
    [&](const std::filesystem::path& file) {
      return std::pair(file.stem() != voxels.stem(), Lowered(file.extension().string()) != ".vgi");
    });
  const auto found =
    std::ranges::find_if(files, [&](const auto& file) { return NamesVoxelFile(file, voxels); });
  return found == files.end() ? std::nullopt : std::optional(*found);
}

}
