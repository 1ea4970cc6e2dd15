#pragma once

#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/HeaderText.h"

namespace tomotract
{

constexpr std::size_t MaxTrxHeaderBytes = std::size_t{ 4 } << 20;

/// The header.json of a .trx.
struct TrxHeader
{
  std::uint64_t fibers = 0;
  std::uint64_t points = 0;
  std::optional<ReferenceSpace> space;
  /// The keys beyond the four of the specification, with notes of those that are not text.
  Properties properties;
};

/// Throws FileError if the text is bad. A bad reference space, which moves no point, only warns.
TrxHeader ParseTrxHeader(
  const std::string& text, const std::filesystem::path& path, const Monitor& monitor);

/// `header` has a space. The values of a repeated key become the lines of one value.
std::string FormatTrxHeader(const TrxHeader& header, const FileWarnings& warnings);

}
