#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/Formats/SectionHeader.h"
#include "Images/Core/ScanFormats.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

using enum ScalarType;

/// The name in a header is often from another computer, or from before both files were renamed. A
/// copied folder's header still names the original, so the file beside it comes first.
std::filesystem::path VoxelFileOf(const TextHeader& header, const std::filesystem::path& path)
{
  const auto find = [&](const std::string& name)
  { return FindCompanion(path, name, header.Encoding()); };
  std::string name = header.TextOr("[file1] Name", header.TextOr("VOL_File"));
  std::erase(name, '"');
  const std::filesystem::path last = name.substr(name.find_last_of("/\\") + 1);
  const bool isAbsolute = name.starts_with('/') || name.find(':') != std::string::npos;
  auto named = last.empty() ? std::nullopt : find(isAbsolute ? last.string() : name);
  auto namesake =
    last.has_extension() ? find(path.stem().string() + last.extension().string()) : std::nullopt;
  namesake = namesake ? namesake : find(path.stem().string() + ".vol");
  if (named && namesake)
  {
    // The pair has been renamed if the file that it names now has a header of its own.
    const bool isTaken = find(named->stem().string() + path.extension().string()).has_value();
    return isTaken && named->stem() != path.stem() ? *namesake : *named;
  }
  named = named ? named : namesake;
  named = named || last.empty() ? named : find(name);
  if (const auto target = named ? std::nullopt : TargetOfLink(path))
  {
    return VoxelFileOf(header, *target);
  }
  if (!named)
  {
    header.Fail("keeps its voxels in " +
      Quote(last.empty() ? path.stem().string() + ".vol" : last.string()) + ", which is missing");
  }
  return *named;
}

VoxelGrid GridOfSpacing(const Index& size, const Vector& spacing, LengthUnit unit)
{
  return { size, {}, { { { spacing[0], 0, 0 }, { 0, spacing[1], 0 }, { 0, 0, spacing[2] } } },
    { unit } };
}

/// Reverses axes within the box of the voxels. A fourth flag is for time.
void MirrorAsInVgi(const TextHeader& header, VoxelGrid& grid)
{
  std::array<bool, 3> isMirrored{};
  for (const char* key : { "[representation] mirror", "[file1] Mirror" })
  {
    const std::vector<std::string> flags = Split(header.TextOr(key));
    for (std::size_t axis = 0; axis < std::min(flags.size(), isMirrored.size()); ++axis)
    {
      if (flags[axis] != "0" && flags[axis] != "1")
      {
        header.FailField(key, "0 or 1 for each axis");
      }
      isMirrored[axis] |= flags[axis] == "1";
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    if (isMirrored[axis])
    {
      grid.origin = grid.origin + grid.steps[axis] * (static_cast<double>(grid.size[axis]) - 1);
      grid.steps[axis] = Vector{} - grid.steps[axis];
    }
  }
}

/// These put the volume into a scene of VGStudio's, in units and an order that are not published.
/// Some writers leave the pose of a former view there. `center` is only the pivot.
void WarnOfPoseInVgi(TextHeader& header, const Monitor& monitor)
{
  const std::pair<std::string, std::vector<double>> neutral[] = { { "position", { 0, 0, 0 } },
    { "relativeposition", { 0, 0, 0 } }, { "scale", { 1, 1, 1 } },
    { "rotate", { 1, 0, 0, 0, 1, 0, 0, 0, 1 } } };
  const auto isAbout = [](double one, double other) { return std::abs(one - other) < 1e-6; };
  std::string stated;
  for (const auto& [name, numbers] : neutral)
  {
    if (const std::string key = "[geometry] " + name; header.Has(key) &&
        !std::ranges::equal(LocalNumbers(header, key, numbers.size()), numbers, isAbout))
    {
      stated += (stated.empty() ? "" : ", ") + Quote(name + " = " + header.Text(key));
    }
  }
  if (!stated.empty())
  {
    monitor.Warn(header.File().path.string() + ": has a pose in VGStudio's scene (" + stated +
      "), which is taken to be no part of the scan. The volume starts at the origin, along the "
      "axes, with the spacing of \"resolution\"");
  }
}

VoxelGrid GridInVgi(TextHeader& header, const Monitor& monitor)
{
  const std::vector<std::int64_t> size = header.Integers("[file1] Size", 3);
  const std::string resolution = "[geometry] resolution";
  VoxelGrid grid = GridOfSpacing({ size[0], size[1], size[2] },
    header.Has(resolution) ? SpacingIn(header, resolution, 3) : Vector{ 1, 1, 1 },
    LengthUnit::Named(header.TextOr("[geometry] unit")).value_or(LengthUnit{}));
  MirrorAsInVgi(header, grid);
  WarnOfPoseInVgi(header, monitor);
  return grid;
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
  const std::filesystem::path plain =
    Lowered(voxels.extension().string()) == ".gz" ? voxels.stem() : voxels;
  const bool sharesStem = Lowered(header.stem().string()) == Lowered(plain.stem().string());
  try
  {
    if (extension == ".vgi" || extension == ".pcr")
    {
      return std::filesystem::equivalent(VoxelFileOf(ReadSections(header), header), voxels);
    }
    if (extension == ".nhdr" || extension == ".mhd")
    {
      TextHeader text(header);
      while (const std::optional<std::string> line = text.NextLine())
      {
        const std::size_t sign = line->find_first_of(":=");
        const bool namesFile =
          sign != std::string::npos && Lowered(Trim(line->substr(0, sign))).ends_with("file");
        const auto named = namesFile
          ? FindCompanion(header, std::string(Trim(line->substr(sign + 1))))
          : std::nullopt;
        if (named && std::filesystem::equivalent(*named, voxels))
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

std::unique_ptr<ScanSource> OpenVgi(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  TextHeader header = ReadSections(path);
  const auto text = [&header](const std::string& key)
  { return Lowered(header.TextOr("[file1] " + key)); };
  if (header.Has("[file2]") || header.Has("{volume2}"))
  {
    header.Fail("lists several files of voxels, but only one can be read");
  }
  if (!text("FileFormat").empty() && text("FileFormat") != "raw")
  {
    header.FailField("[file1] FileFormat", "raw");
  }
  const std::int64_t skip = header.IntegerOr("[file1] SkipHeader", 0);
  if (skip < 0)
  {
    header.FailField("[file1] SkipHeader", "0 or more");
  }
  const ScanHeader scan{ path, "vgi", GridInVgi(header, monitor), PatientAxes::None,
    TypeInVgi(header) };
  return OpenBareVoxels(scan,
    { AdmitVoxelFile(path, VoxelFileOf(header, header.File().path), layout),
      static_cast<std::uint64_t>(skip) },
    (text("Endian") + text("ByteOrder")).starts_with("big"));
}

std::unique_ptr<ScanSource> OpenPcr(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor&)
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
    { path, "pcr", GridOfSpacing(size, spacing, Millimeter), PatientAxes::None, type->second },
    { AdmitVoxelFile(path, VoxelFileOf(header, header.File().path), layout) }, false);
}

std::unique_ptr<ScanSource> RefuseXtekct(
  const std::filesystem::path& path, const RawLayout&, const Monitor&)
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
