#include "Cortex/Core/Formats/GiftiFormat.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Cortex/Core/Formats/GiftiArray.h"

#include <algorithm>
#include <numbers>

namespace tomotract::cortex::gifti
{
namespace
{

using Path = std::filesystem::path;
using Metadata = std::map<std::string, std::string>;

constexpr std::pair<ValueKind, const char*> Intents[] = { { ValueKind::Label, "LABEL" },
  { ValueKind::Z, "ZSCORE" }, { ValueKind::T, "TTEST" }, { ValueKind::F, "FTEST" },
  { ValueKind::ChiSquare, "CHISQ" }, { ValueKind::Correlation, "CORREL" },
  { ValueKind::MinusLog10P, "LOG10PVAL" }, { ValueKind::P, "PVAL" } };

XmlElement RootOf(std::string_view content, const Path& path)
{
  XmlElement root = ParseXml(content, path);
  if (root.name != "GIFTI")
  {
    throw FileError(path, "this is XML, but not GIFTI");
  }
  return root;
}

bool HasIntent(const XmlElement& array, const std::string& intent)
{
  return array.name == "DataArray" && array.Attribute("Intent") == "NIFTI_INTENT_" + intent;
}

const XmlElement* Find(const XmlElement& root, const std::string& intent)
{
  const auto found = std::ranges::find_if(
    root.children, [&](const XmlElement& array) { return HasIntent(array, intent); });
  return found == root.children.end() ? nullptr : &*found;
}

bool IsMapArray(const XmlElement& array)
{
  return array.name == "DataArray" && !HasIntent(array, "POINTSET") &&
    !HasIntent(array, "TRIANGLE") && !HasIntent(array, "NODE_INDEX");
}

/// The first array that is no part of a mesh.
const XmlElement& ArrayOfValues(const XmlElement& root, const std::string& intent, const Path& path)
{
  if (const XmlElement* array = Find(root, intent))
  {
    return *array;
  }
  for (const XmlElement& array : root.children)
  {
    if (IsMapArray(array))
    {
      return array;
    }
  }
  throw FileError(path, "it has no array with a value for each vertex");
}

/// A sparse file lists the vertices that it has values for. The others get NaN.
std::vector<double> DenseValues(
  const XmlElement& root, const XmlElement& array, std::size_t vertices, const Path& path)
{
  std::vector<double> values = ValuesOf(array, 1, path);
  const XmlElement* indices = Find(root, "NODE_INDEX");
  if (!indices)
  {
    return values;
  }
  const std::vector<double> points = ValuesOf(*indices, 1, path);
  if (points.size() != values.size())
  {
    throw FileError(path, "its list of vertices is not as long as its values");
  }
  std::vector<double> dense(vertices, NAN);
  for (std::size_t index = 0; index < values.size(); ++index)
  {
    const double point = points[index];
    if (!(point >= 0 && point < static_cast<double>(vertices)) || point != std::floor(point))
    {
      throw FileError(
        path, "it lists a vertex that is not among the surface's " + std::to_string(vertices));
    }
    dense[static_cast<std::size_t>(point)] = values[index];
  }
  return dense;
}

void AddMetadata(const XmlElement& owner, Metadata& metadata)
{
  for (const XmlElement& entry : owner.Child("MetaData").children)
  {
    metadata[entry.Child("Name").TrimmedText()] = entry.Child("Value").TrimmedText();
  }
}

std::optional<double> NumberIn(const std::string& text)
{
  const auto numbers = NumbersIn(text);
  return numbers && numbers->size() == 1 ? std::optional(numbers->front()) : std::nullopt;
}

Meaning MeaningOfArray(const XmlElement& array, Metadata& metadata)
{
  Meaning meaning;
  for (const auto& [kind, intent] : Intents)
  {
    meaning.kind = HasIntent(array, intent) ? kind : meaning.kind;
  }
  for (const int at : { 0, 1 })
  {
    const double freedom = NumberIn(metadata["intent_p" + std::to_string(at + 1)]).value_or(0);
    meaning.degreesOfFreedom[at] = std::isfinite(freedom) ? std::max(freedom, 0.0) : 0;
  }
  return meaning;
}

/// From what FreeSurfer notes about the volume that the surface was made from.
std::optional<SurfacePlacement> PlacementByVolume(Metadata& metadata, const Path& path)
{
  const auto vectorOf = [&](const std::string& letter, Vector vector)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::string key = "VolGeom" + letter + "_" + "RAS"[axis];
      const auto number = metadata.contains(key) ? NumberIn(metadata[key]) : vector[axis];
      if (!number)
      {
        throw FileError(path, key + " is not a number");
      }
      vector[axis] = *number;
    }
    return vector;
  };
  const std::array directions{ vectorOf("X", { -1, 0, 0 }), vectorOf("Y", { 0, 0, -1 }),
    vectorOf("Z", { 0, 1, 0 }) };
  // A surface that was made from no volume has zeros here.
  if (!metadata.contains("VolGeomC_R") || directions[0] == Vector{})
  {
    return std::nullopt;
  }
  return SurfacePlacement::OfVolume(directions, vectorOf("C", {}));
}

void Place(const XmlElement& points, Metadata& metadata, const Path& path, StoredSurface& surface)
{
  // Workbench keeps FreeSurfer's notes when it adds the offset, but records that it did.
  for (const char* key : { "Provenance", "ParentProvenance" })
  {
    surface.isPlaced |= metadata[key].find("-surface-apply-affine") != std::string::npos;
  }
  for (const XmlElement& system : points.children)
  {
    const std::string from = system.Child("DataSpace").TrimmedText();
    const bool isKnown = !from.empty() && from != "NIFTI_XFORM_UNKNOWN";
    if (system.Child("TransformedSpace").TrimmedText() != "NIFTI_XFORM_SCANNER_ANAT" ||
      from == "NIFTI_XFORM_SCANNER_ANAT")
    {
      surface.isPlaced |= isKnown;
      continue;
    }
    const auto matrix = NumbersIn(system.Child("MatrixData").text);
    if (!matrix || matrix->size() != 16)
    {
      throw FileError(path, "its transform to scanner space is not 16 numbers");
    }
    SurfacePlacement placement;
    for (std::size_t row = 0; row < 3; ++row)
    {
      for (std::size_t axis = 0; axis < 3; ++axis)
      {
        placement.axes[axis][row] = (*matrix)[4 * row + axis];
      }
      placement.origin[row] = (*matrix)[4 * row + 3];
    }
    surface.placement = placement;
  }
  if (!surface.placement && !surface.isPlaced)
  {
    surface.placement = PlacementByVolume(metadata, path);
  }
}

void Describe(Metadata& metadata, StoredSurface& surface)
{
  const std::string& structure = metadata["AnatomicalStructurePrimary"];
  if (structure == "CortexLeft" || structure == "CortexRight")
  {
    surface.side = structure == "CortexLeft" ? BrainSide::Left : BrainSide::Right;
  }
  const std::string& shape = metadata["GeometricType"];
  const std::string& layer = metadata["AnatomicalStructureSecondary"];
  if (shape == "Inflated" || shape == "VeryInflated")
  {
    surface.role = SurfaceRole::Inflated;
  }
  else if ((shape.empty() || shape == "Anatomical") && (layer == "Pial" || layer == "GrayWhite"))
  {
    surface.role = layer == "Pial" ? SurfaceRole::Pial : SurfaceRole::White;
  }
}

/// Colors are optional. A label without one gets a hue far from those of the labels before it.
NamedColor EntryOf(const XmlElement& label, std::size_t place)
{
  NamedColor entry{ label.TrimmedText() };
  for (int channel = 0; channel < 3; ++channel)
  {
    const double turns = static_cast<double>(place) * std::numbers::phi - channel / 3.;
    const double share = NumberIn(label.Attribute(std::array{ "Red", "Green", "Blue" }[channel]))
                           .value_or(0.6 + 0.35 * std::cos(2 * std::numbers::pi * turns));
    entry.color[channel] =
      static_cast<std::uint8_t>(share > 0 ? std::lround(255 * std::min(share, 1.)) : 0);
  }
  return entry;
}

}

std::string IntentOf(ValueKind kind)
{
  const auto* found = std::ranges::find(Intents, kind, [](const auto& pair) { return pair.first; });
  return found == std::end(Intents) ? "NONE" : found->second;
}

bool StartsXml(std::string_view start)
{
  return Trim(DecodeText(start.substr(0, 4096))).starts_with('<');
}

StoredSurface ParseSurface(std::string_view content, const Path& path)
{
  const XmlElement root = RootOf(content, path);
  const XmlElement* points = Find(root, "POINTSET");
  const XmlElement* triangles = Find(root, "TRIANGLE");
  if (!points || !triangles)
  {
    throw FileError(path,
      std::string("this is not a surface: it has no array of ") +
        (points ? "triangles" : "vertices") + ". Open one such as the pial surface");
  }
  StoredSurface surface;
  const std::vector<double> coordinates = ValuesOf(*points, 3, path);
  surface.mesh.points.resize(coordinates.size() / 3);
  for (std::size_t index = 0; index < coordinates.size(); ++index)
  {
    surface.mesh.points[index / 3][index % 3] = static_cast<float>(coordinates[index]);
  }
  const std::vector<double> corners = ValuesOf(*triangles, 3, path);
  surface.mesh.triangles.resize(corners.size() / 3);
  for (std::size_t index = 0; index < corners.size(); ++index)
  {
    const double corner = corners[index];
    if (!(corner >= 0 && corner <= INT32_MAX) || corner != std::floor(corner))
    {
      throw FileError(path, "triangle " + std::to_string(index / 3) + " is damaged");
    }
    surface.mesh.triangles[index / 3][index % 3] = static_cast<std::uint32_t>(corner);
  }
  Metadata metadata;
  AddMetadata(root, metadata);
  AddMetadata(*points, metadata);
  Place(*points, metadata, path, surface);
  Describe(metadata, surface);
  return surface;
}

std::vector<float> ParseValues(std::string_view content, std::size_t vertices, const Path& path)
{
  const XmlElement root = RootOf(content, path);
  const std::vector<double> values =
    DenseValues(root, ArrayOfValues(root, "SHAPE", path), vertices, path);
  return { values.begin(), values.end() };
}

Parcellation ParseLabels(std::string_view content, std::size_t vertices, const Path& path)
{
  const XmlElement root = RootOf(content, path);
  return ParcellationOfKeys(root.Child("LabelTable"),
    DenseValues(root, ArrayOfValues(root, "LABEL", path), vertices, path), path);
}

std::vector<StoredMap> ParseMaps(std::string_view content, std::size_t vertices, const Path& path)
{
  const XmlElement root = RootOf(content, path);
  // It says so if there is none.
  ArrayOfValues(root, "NONE", path);
  std::vector<StoredMap> maps;
  for (const XmlElement& array : root.children)
  {
    if (!IsMapArray(array))
    {
      continue;
    }
    Metadata metadata;
    AddMetadata(root, metadata);
    metadata.erase("Name");
    AddMetadata(array, metadata);
    StoredSurface described;
    Describe(metadata, described);
    const std::vector<double> values = DenseValues(root, array, vertices, path);
    const Meaning meaning = MeaningOfArray(array, metadata);
    maps.push_back(
      { { metadata["Name"], meaning, { values.begin(), values.end() } }, described.side,
        meaning.IsLabels() ? ParcellationOfKeys(root.Child("LabelTable"), values, path)
                           : Parcellation() });
  }
  return maps;
}

Parcellation ParcellationOfKeys(
  const XmlElement& labelTable, std::span<const double> keys, const Path& path)
{
  std::vector<NamedColor> table;
  std::map<double, std::int32_t> byKey;
  for (const XmlElement& label : labelTable.children)
  {
    // Early files call the key Index.
    const auto key = NumberIn(label.Attribute(label.attributes.contains("Key") ? "Key" : "Index"));
    if (!key || !std::isfinite(*key))
    {
      throw FileError(path, "a label of its table has no key");
    }
    if (label.TrimmedText() != "???" &&
      byKey.emplace(*key, static_cast<std::int32_t>(table.size())).second)
    {
      table.push_back(EntryOf(label, table.size()));
    }
  }
  if (table.empty())
  {
    throw FileError(path, "it has no table of labels");
  }
  std::vector<std::int32_t> places;
  for (const double key : keys)
  {
    const auto found = std::isnan(key) ? byKey.end() : byKey.find(key);
    places.push_back(found == byKey.end() ? -1 : found->second);
  }
  return ParcellationOf(table, std::move(places));
}

}
