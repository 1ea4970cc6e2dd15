#pragma once

#include "Fibers/Core/Formats/Vtk/PolyData.h"

namespace tomotract::vtkfile
{

/// Turns the content of a .vtp's arrays into numbers. Every failure throws FileError.
struct XmlArrayDecoder
{
  std::filesystem::path path;
  std::uint64_t fileSize = 0;
  bool isBigEndian = false;
  bool hasWideSizes = false;
  /// The name of its class in VTK, or empty.
  std::string compressor;
  std::uint64_t inflatedBytes = 0;

  void DecodeWords(std::string_view text, Array& array) const;
  /// `stored` starts with the array's sizes, and may go on after its end.
  void DecodeBinary(std::string_view stored, bool isBase64, Array& array);
};

/// `bytes` are padded at their end unless they come in threes.
std::string Base64Of(std::span<const std::byte> bytes);

}
