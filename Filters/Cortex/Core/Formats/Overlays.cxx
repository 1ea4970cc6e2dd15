#include "Cortex/Core/Formats/Overlays.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/Text.h"
#include "Cortex/Core/Formats/CiftiFormat.h"
#include "Cortex/Core/Formats/FreeSurferFormats.h"
#include "Cortex/Core/Formats/GiftiFormat.h"
#include "Cortex/Core/Formats/SubjectFiles.h"

#include <set>
#include <utility>

namespace tomotract::cortex
{
namespace
{

/// A map in each frame. Its three sizes mean nothing.
std::vector<StoredMap> MapsOfMgh(std::string_view content, const std::filesystem::path& path)
{
  constexpr std::size_t Start = 284;
  const std::span bytes = std::as_bytes(std::span(content));
  const auto field = [&](std::size_t number)
  { return bytes.size() < Start ? 0 : ValueAt<std::uint32_t>(bytes, 4 * number, true); };
  const std::map<std::uint32_t, ScalarType> types{ { 0, ScalarType::UInt8 },
    { 1, ScalarType::Int32 }, { 3, ScalarType::Float32 }, { 4, ScalarType::Int16 },
    { 10, ScalarType::UInt16 } };
  const double count = 1.0 * field(1) * field(2) * field(3);
  if (field(0) != 1 || !types.contains(field(5)) || count * field(4) == 0 ||
    count * field(4) * static_cast<double>(SizeOf(types.at(field(5)))) >
      static_cast<double>(bytes.size() - Start))
  {
    throw FileError(path, "it is no MGH file, or ends before its values do");
  }
  std::vector<StoredMap> maps(field(4));
  std::size_t at = Start;
  for (StoredMap& map : maps)
  {
    map.overlay.values.resize(static_cast<std::size_t>(count));
    VisitScalarType(types.at(field(5)),
      [&]<typename Value>(Value)
      {
        for (float& value : map.overlay.values)
        {
          value =
            static_cast<float>(ValueAt<Value>(bytes, std::exchange(at, at + sizeof(Value)), true));
        }
      });
  }
  return maps;
}

std::vector<StoredMap> MapsIn(const std::filesystem::path& path, std::size_t vertices)
{
  const std::string content = ContentOf(path);
  const std::string name = Lowered(path.filename().string());
  if (cifti::StartsNifti2(content))
  {
    return cifti::ParseMaps(content, path);
  }
  if (gifti::StartsXml(content))
  {
    return gifti::ParseMaps(content, vertices, path);
  }
  if (name.ends_with(".mgh") || name.ends_with(".mgz") || name.ends_with(".mgh.gz"))
  {
    std::vector<StoredMap> maps = MapsOfMgh(content, path);
    // FreeSurfer calls its signed -log10 p so.
    const bool isSignificance = std::ranges::count(Split(name, "._-"), "sig") > 0;
    for (StoredMap& map : maps)
    {
      map.overlay.meaning.kind = isSignificance ? ValueKind::MinusLog10P : ValueKind::Unknown;
    }
    return maps;
  }
  if (name.ends_with(".nii") || name.ends_with(".nii.gz"))
  {
    throw FileError(
      path, "this is no CIFTI-2 file. Map Volume To Cortex puts a volume on a surface");
  }
  if (name.ends_with(".annot"))
  {
    const Parcellation parcels = freesurfer::ParseAnnotation(content, path);
    return {
      { { "", { .kind = ValueKind::Label }, { parcels.ofPoints.begin(), parcels.ofPoints.end() } },
        {}, parcels }
    };
  }
  return { { { "", {}, freesurfer::ParseValues(content, path) }, {}, {} } };
}

/// The same for the files of both sides.
std::string NameByFile(const SurfaceName& file)
{
  const std::set<std::string> formats{ "annot", "dlabel", "dscalar", "func", "gii", "gz", "hemi",
    "label", "mgh", "mgz", "nii", "shape" };
  const std::vector<std::string> others = Split(file.opposite.filename().string(), "._-");
  std::string name;
  for (const std::string& word : Split(file.path.filename().string(), "._-"))
  {
    if (!formats.contains(Lowered(word)) &&
      (others.empty() || std::ranges::count(others, word) > 0))
    {
      name.append(name.empty() ? "" : "_").append(word);
    }
  }
  return name.empty() ? "Overlay" : name;
}

void Attach(StoredMap map, CortexSurface& hemisphere)
{
  const std::set<std::string> reserved{ "Curvature", "Hemisphere", "Normals", "Parcel",
    "SulcalDepth", "Thickness", "Thresholded", "ToInflated", "ToPial", "ToWhite" };
  const std::string wanted = InertName(map.overlay.name);
  map.overlay.name = wanted;
  for (int number = 2; reserved.contains(map.overlay.name) ||
       std::ranges::count(hemisphere.overlays, map.overlay.name, &Overlay::name) > 0;
       ++number)
  {
    map.overlay.name = wanted + " " + std::to_string(number);
  }
  const auto areLabels = [](const Overlay& overlay) { return overlay.meaning.IsLabels(); };
  if (areLabels(map.overlay) && std::ranges::none_of(hemisphere.overlays, areLabels))
  {
    hemisphere.parcellation = std::move(map.parcellation);
  }
  hemisphere.overlays.push_back(std::move(map.overlay));
}

StoredMap PartOfMap(StoredMap map, std::size_t first, std::size_t count)
{
  const auto keep = [&](auto& values)
  {
    values.erase(
      values.begin(), values.begin() + static_cast<std::ptrdiff_t>(std::min(first, values.size())));
    values.resize(std::min(count, values.size()));
  };
  keep(map.overlay.values);
  keep(map.parcellation.ofPoints);
  return map;
}

void AddFile(std::span<CortexSurface> hemispheres, const SurfaceName& file)
{
  const auto sideOf = [](const CortexSurface& one) { return one.sides.front(); };
  const auto named = std::ranges::find(hemispheres, file.side, sideOf);
  std::vector<StoredMap> maps =
    MapsIn(file.path, (named == hemispheres.end() ? hemispheres.front() : *named).sides.size());
  bool isUsed = false;
  for (StoredMap& map : maps)
  {
    // FreeSurfer names a map by the path of its file.
    if (map.overlay.name.empty() || map.overlay.name.starts_with('/') ||
      SurfaceName(map.overlay.name).startsWithSide)
    {
      map.overlay.name = NameByFile(file);
    }
    map.side = map.side ? map.side : file.side;
    std::vector<CortexSurface*> owners;
    std::size_t count = 0;
    for (CortexSurface& hemisphere : hemispheres)
    {
      if (map.side.value_or(sideOf(hemisphere)) == sideOf(hemisphere))
      {
        owners.push_back(&hemisphere);
        count += hemisphere.sides.size();
      }
    }
    if (!owners.empty() && map.overlay.values.size() != count)
    {
      throw FileError(file.path,
        "it has values for " + std::to_string(map.overlay.values.size()) +
          " vertices, but the surface has " + std::to_string(count) +
          (owners.size() > 1 ? " on both sides. If it is for one, put lh or rh in its name" : ""));
    }
    count = 0;
    for (CortexSurface* owner : owners)
    {
      Attach(PartOfMap(map, std::exchange(count, count + owner->sides.size()), owner->sides.size()),
        *owner);
      isUsed = true;
    }
  }
  if (!isUsed)
  {
    throw FileError(file.path,
      sideOf(hemispheres.front()) == BrainSide::Left
        ? "it is for the right hemisphere, but the surface is the left"
        : "it is for the left hemisphere, but the surface is the right");
  }
}

}

void AddOverlays(std::span<CortexSurface> hemispheres, std::span<const std::filesystem::path> paths)
{
  for (const std::filesystem::path& path : paths)
  {
    const SurfaceName file(path);
    AddFile(hemispheres, file);
    if (std::error_code ignored; hemispheres.size() > 1 &&
        std::filesystem::exists(file.opposite, ignored) &&
        std::ranges::count(paths, file.opposite) == 0)
    {
      AddFile(hemispheres, SurfaceName(file.opposite));
    }
  }
}

}
