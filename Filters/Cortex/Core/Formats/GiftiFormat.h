#pragma once

#include "Cortex/Core/Formats/StoredSurface.h"
#include "Cortex/Core/Formats/XmlTree.h"

#include <span>

/// Each function takes a file's content, and throws FileError for `path` if that is damaged or
/// lacks what is asked for. Arrays are found by their intent.
namespace tomotract::cortex::gifti
{

/// Without "NIFTI_INTENT_". The entries intent_p1 and intent_p2 hold the degrees of freedom.
std::string IntentOf(ValueKind kind);

/// True if the first bytes of a file are those of XML.
bool StartsXml(std::string_view start);

StoredSurface ParseSurface(std::string_view content, const std::filesystem::path& path);

/// The first array of shape, or else the first that holds values of another kind. A sparse file is
/// filled up to the surface's number of `vertices` with NaN.
std::vector<float> ParseValues(
  std::string_view content, std::size_t vertices, const std::filesystem::path& path);

/// A vertex has no parcel if its key is not in the table, or is that of "???", or if a
/// sparse file leaves it out.
Parcellation ParseLabels(
  std::string_view content, std::size_t vertices, const std::filesystem::path& path);

/// The same for the `keys` of any vertices, by an element LabelTable, which CIFTI has too.
Parcellation ParcellationOfKeys(
  const XmlElement& labelTable, std::span<const double> keys, const std::filesystem::path& path);

/// All arrays that have one value for each vertex.
std::vector<StoredMap> ParseMaps(
  std::string_view content, std::size_t vertices, const std::filesystem::path& path);

}
