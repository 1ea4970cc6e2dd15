#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace tomotract
{

/// The content of each entry, by its name.
using ZipEntries = std::map<std::string, std::string>;

struct ZipStyle
{
  bool deflated = false;
  bool zip64 = false;
  /// Sizes to state in place of the true ones, by name.
  std::map<std::string, std::uint64_t> claims = {};
};

/// `windowBits` chooses the wrapper, as in zlib: 31 for gzip, -15 for none.
std::string Deflated(std::string plain, int windowBits);

/// An archive built from the specification, with none of the code under test.
std::string ZipBytes(const ZipEntries& entries, const ZipStyle& style = {});

}
