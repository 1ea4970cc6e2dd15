#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSource.h"

#include <filesystem>
#include <map>
#include <memory>

/// VTK's two formats for polydata. Its own readers trust the counts in a file, read a truncated one
/// with only a warning, and in Debian 12 cannot parse the appended data that Slicer writes.
namespace tomotract::vtkfile
{

/// The names of the ten ScalarTypes in a .vtk and in a .vtp.
constexpr std::array<std::string_view, ScalarTypeCount> LegacyTypeNames{ "signed_char",
  "unsigned_char", "short", "unsigned_short", "int", "unsigned_int", "vtktypeint64",
  "vtktypeuint64", "float", "double" };
constexpr std::array<std::string_view, ScalarTypeCount> XmlTypeNames{ "Int8", "UInt8", "Int16",
  "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Float32", "Float64" };

/// Slicer's name for the field that says "RAS" or "LPS".
constexpr const char* SlicerSpaceName = "SPACE";

struct Array
{
  ArrayLayout layout;
  /// In our byte order.
  Bytes bytes;
  /// The file calls it vectors, normals or tensors.
  bool isDirected = false;

  std::uint64_t TupleCount() const { return this->bytes.size() / this->layout.TupleSize(); }
  /// `index` counts components.
  double At(std::uint64_t index) const;
  /// Appends a number that is written out. False if `word` is none that fits.
  bool AppendWord(std::string_view word);
  void SwapByteOrder();
};

/// What a file holds, with no size checked against another.
struct PolyData
{
  Array points{ { "", ScalarType::Float32, 3 }, {} };
  /// The points of all lines, and where in that list each line ends.
  Array connectivity;
  Array ends;
  /// The vertices come before the lines in the cell arrays, and the polygons after them.
  std::uint64_t vertices = 0;
  std::uint64_t polygons = 0;
  std::vector<Array> pointArrays;
  std::vector<Array> cellArrays;
  /// The first string of each field array of text.
  std::map<std::string, std::string> texts;
  /// The arrays that do not hold numbers.
  std::vector<std::string> skipped;

  bool IsBundle() const;
};

/// Checks `data`, and gives its lines in RAS millimeters. Throws FileError.
std::unique_ptr<FiberSource> LinesOf(
  PolyData data, const std::filesystem::path& path, const Monitor& monitor);

}
