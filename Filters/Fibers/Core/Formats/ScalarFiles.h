#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Monitor.h"
#include "Fibers/Core/Formats/TableNumbers.h"
#include "Fibers/Core/Formats/TckHeader.h"
#include "Fibers/Core/Formats/TextFields.h"

/// Files that hold values for a tractogram's fibers or points. They are streamed, and only the
/// values of the wanted fibers are kept. Everything here throws FileError on a bad file, and gives
/// both counts if the file is of another length than the tractogram.
namespace tomotract
{

/// Consecutive fibers of a tractogram that has `total`.
struct WantedFibers
{
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  std::uint64_t total = 0;

  bool Holds(std::uint64_t fiber) const { return fiber - this->first < this->count; }
};

/// MRtrix's track scalars: one value for each point, and a NaN after each fiber.
class TsfFile
{
public:
  TsfFile(const std::filesystem::path& path, Monitor monitor);

  ScalarType Type() const
  {
    return this->header.isDouble ? ScalarType::Float64 : ScalarType::Float32;
  }

  /// `pointCount` takes a fiber counted from the first that is wanted, and `values` has room for
  /// all their points. Warns if the timestamp is not that among the `tractogram`'s properties.
  void Read(const WantedFibers& wanted,
    const std::function<std::uint64_t(std::uint64_t)>& pointCount, const Properties& tractogram,
    std::span<std::byte> values);

private:
  ByteReader file;
  Monitor monitor;
  TckHeader header;
};

/// Text with a row or a column of numbers for each fiber. docs/fibers.md has the forms.
class FiberTable
{
public:
  /// Reads the file through, to check it and to find its shape.
  FiberTable(const std::filesystem::path& path, const WantedFibers& wanted, Monitor monitor);

  std::uint32_t Components() const { return this->components; }
  /// From a heading with one name for each component, or empty.
  const std::vector<std::string>& ComponentNames() const { return this->names; }

  /// `values` has room for the components of the wanted fibers.
  void Read(std::span<double> values) const;

private:
  InputFile file;
  WantedFibers wanted;
  Monitor monitor;
  TextFields::Parting parting;
  DecimalMark decimalMark = DecimalMark::Point;
  bool fibersAreRows = true;
  std::uint32_t components = 1;
  std::vector<std::string> names;
};

}
