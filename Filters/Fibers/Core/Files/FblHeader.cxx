#include "Fibers/Core/Files/FblHeader.h"

#include "Common/Core/Errors.h"

#include <algorithm>

namespace tomotract::fbl
{
namespace
{

/// As in PNG, these bytes do not survive a transfer as text.
constexpr std::array<char, 8> Magic = { '\x89', 'F', 'B', 'L', '\r', '\n', '\x1A', '\n' };
constexpr std::uint32_t Version = 1;

/// It keeps the sizes of a block's arrays far from overflow.
constexpr std::uint64_t MaxRowSize = std::uint64_t{ 1 } << 20U;

constexpr std::uint64_t CountSize = 8;
constexpr std::uint64_t LeastLayoutSize = CountSize + 5;

bool AreFinite(std::span<const double> values)
{
  return std::all_of(
    values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

bool IsToleranceInRange(float tolerance)
{
  return tolerance >= static_cast<float>(MinTolerance) &&
    tolerance <= static_cast<float>(MaxTolerance);
}

bool IsPlacementFinite(const FibletHeader& header)
{
  const std::optional<ReferenceSpace>& space = header.tractogram.space;
  return AreFinite(header.origin) && (!space || AreFinite(space->voxelToWorld));
}

void PutLayout(SectionWriter& writer, const ArrayLayout& layout)
{
  writer.Require(layout.components > 0, "an array has no components");
  writer.PutText(layout.name);
  writer.Put(layout.type);
  writer.Put(layout.components);
}

ArrayLayout TakeLayout(SectionReader& reader)
{
  ArrayLayout layout;
  layout.name = reader.TakeText();
  layout.type = reader.Take<ScalarType>();
  layout.components = reader.Take<std::uint32_t>();
  reader.Require(static_cast<int>(layout.type) < ScalarTypeCount, "has an array of unknown type");
  reader.Require(layout.components > 0 && layout.TupleSize() <= MaxRowSize,
    "has an array with an impossible number of components");
  return layout;
}

void PutLayouts(SectionWriter& writer, const std::vector<ArrayLayout>& layouts)
{
  writer.Require(RowSize(layouts) <= MaxRowSize, "a fiber or a point has over 1 MiB of values");
  writer.PutCount(layouts.size());
  for (const ArrayLayout& layout : layouts)
  {
    PutLayout(writer, layout);
  }
}

std::vector<ArrayLayout> TakeLayouts(SectionReader& reader)
{
  std::vector<ArrayLayout> layouts;
  for (auto left = reader.TakeCount(LeastLayoutSize); left > 0; --left)
  {
    layouts.push_back(TakeLayout(reader));
  }
  reader.Require(RowSize(layouts) <= MaxRowSize, "gives a fiber or a point over 1 MiB of values");
  return layouts;
}

void PutGroup(SectionWriter& writer, const FiberGroup& group)
{
  writer.PutText(group.name);
  writer.PutCount(group.fibers.size());
  writer.PutBytes(std::as_bytes(std::span(group.fibers)));
  writer.PutCount(group.values.size());
  for (const FiberGroup::Value& value : group.values)
  {
    writer.Require(
      value.bytes.size() == value.layout.TupleSize() && value.bytes.size() <= MaxRowSize,
      "a value of a group is not one tuple of at most 1 MiB");
    PutLayout(writer, value.layout);
    writer.PutBytes(value.bytes);
  }
}

FiberGroup TakeGroup(SectionReader& reader)
{
  FiberGroup group;
  group.name = reader.TakeText();
  group.fibers.resize(reader.TakeCount(sizeof(std::uint64_t)));
  for (std::uint64_t& fiber : group.fibers)
  {
    fiber = reader.Take<std::uint64_t>();
  }
  for (auto left = reader.TakeCount(LeastLayoutSize); left > 0; --left)
  {
    ArrayLayout layout = TakeLayout(reader);
    const std::span<const std::byte> tuple = reader.TakeBytes(1, layout.TupleSize());
    group.values.push_back({ std::move(layout), Bytes(tuple.begin(), tuple.end()) });
  }
  return group;
}

std::optional<ReferenceSpace> TakeSpace(SectionReader& reader)
{
  const auto present = reader.Take<std::uint8_t>();
  reader.Require(present <= 1, "has an unknown kind of reference space");
  if (present == 0)
  {
    return std::nullopt;
  }
  ReferenceSpace space;
  space.voxelToWorld = reader.Take<std::array<double, 16>>();
  space.dimensions = reader.Take<std::array<std::uint32_t, 3>>();
  return space;
}

}

void CheckPrelude(const InputFile& file)
{
  std::array<char, Magic.size()> start{};
  const auto known = std::span(start).first(std::min<std::uint64_t>(file.Size(), start.size()));
  file.Read(0, std::as_writable_bytes(known));
  if (known.empty())
  {
    throw FileError(file.Path(), "is empty");
  }
  if (!std::equal(known.begin(), known.end(), Magic.begin()))
  {
    throw FileError(file.Path(), "is not a .fbl file: it does not start with the signature");
  }
  std::uint32_t version = 0;
  file.Read(Magic.size(), std::as_writable_bytes(std::span(&version, 1)));
  if (version == 0)
  {
    throw FileError(file.Path(), "is damaged: its version is 0");
  }
  if (version > Version)
  {
    throw FileError(file.Path(),
      "is a .fbl of version " + std::to_string(version) +
        ", which needs a newer Tomotract; this one reads up to version " + std::to_string(Version));
  }
}

FibletHeader ReadHeader(SectionReader& reader, std::uint64_t size)
{
  reader.BeginSection(0, size, "the header");
  reader.TakeBytes(1, sizeof Magic + sizeof Version);
  FibletHeader header;
  TractogramHeader& tractogram = header.tractogram;
  header.tolerance = reader.Take<float>();
  header.origin = reader.Take<Origin>();
  tractogram.space = TakeSpace(reader);
  reader.Require(IsToleranceInRange(header.tolerance), "has a tolerance that is out of range");
  reader.Require(IsPlacementFinite(header), "has an origin or a matrix that is not finite");
  tractogram.fiberArrays = TakeLayouts(reader);
  tractogram.pointArrays = TakeLayouts(reader);
  for (auto left = reader.TakeCount(3 * CountSize); left > 0; --left)
  {
    tractogram.groups.push_back(TakeGroup(reader));
  }
  for (auto left = reader.TakeCount(2 * CountSize); left > 0; --left)
  {
    std::string key = reader.TakeText();
    tractogram.properties.emplace_back(std::move(key), reader.TakeText());
  }
  reader.EndSection();
  return header;
}

void WriteHeader(SectionWriter& writer, const FibletHeader& header)
{
  const TractogramHeader& tractogram = header.tractogram;
  writer.Require(IsToleranceInRange(header.tolerance), "the tolerance is out of range");
  writer.Require(IsPlacementFinite(header), "the origin or the reference space is not finite");
  writer.Put(Magic);
  writer.Put(Version);
  writer.Put(header.tolerance);
  writer.Put(header.origin);
  writer.Put<std::uint8_t>(tractogram.space ? 1 : 0);
  if (tractogram.space)
  {
    writer.Put(tractogram.space->voxelToWorld);
    writer.Put(tractogram.space->dimensions);
  }
  PutLayouts(writer, tractogram.fiberArrays);
  PutLayouts(writer, tractogram.pointArrays);
  writer.PutCount(tractogram.groups.size());
  for (const FiberGroup& group : tractogram.groups)
  {
    PutGroup(writer, group);
  }
  writer.PutCount(tractogram.properties.size());
  for (const auto& [key, value] : tractogram.properties)
  {
    writer.PutText(key);
    writer.PutText(value);
  }
  writer.EndSection();
}

std::uint64_t RowSize(const std::vector<ArrayLayout>& arrays)
{
  std::uint64_t size = 0;
  for (const ArrayLayout& layout : arrays)
  {
    size += layout.TupleSize();
  }
  return size;
}

bool AreGroupsWithin(const TractogramHeader& header, std::uint64_t fibers)
{
  return std::all_of(header.groups.begin(), header.groups.end(),
    [&](const FiberGroup& group)
    {
      return group.fibers.empty() ||
        *std::max_element(group.fibers.begin(), group.fibers.end()) < fibers;
    });
}

}
