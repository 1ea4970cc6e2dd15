#pragma once

#include "Cortex/Core/Formats/XmlTree.h"

namespace tomotract::cortex::gifti
{

/// The values of a DataArray element with that many columns, row after row. Throws FileError for
/// `path` unless the data are just what the attributes claim.
///
/// gifticlib interprets the attributes and orders the bytes, but never sees a file. Its reader
/// fills short or damaged data with zeros and calls them valid, and a misplaced element crashes it.
std::vector<double> ValuesOf(
  const XmlElement& array, std::size_t columns, const std::filesystem::path& path);

}
