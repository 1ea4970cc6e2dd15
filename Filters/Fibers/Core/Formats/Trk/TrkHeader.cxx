#include "Fibers/Core/Formats/Trk/TrkHeader.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/HeaderText.h"

#include <limits>

namespace tomotract
{
namespace
{

template <typename Value, std::size_t Count>
void Swap(std::array<Value, Count>& values)
{
  SwapBytes<sizeof(Value)>(std::as_writable_bytes(std::span(values)));
}

template <typename Value>
void Swap(Value& value)
{
  SwapBytes<sizeof(Value)>(std::as_writable_bytes(std::span(&value, 1)));
}

/// Removes the text up to a NUL, and the NUL, from the front of `field`.
std::string_view TakeText(std::string_view& field)
{
  const std::string_view text = field.substr(0, field.find('\0'));
  field.remove_prefix(std::min(text.size() + 1, field.size()));
  return text;
}

}

std::vector<ArrayLayout> TrkColumns::Layouts(const std::string& restName) const
{
  std::vector<ArrayLayout> layouts;
  UniqueNames unique;
  auto rest = static_cast<std::uint32_t>(this->count);
  for (const Name& stored : this->names)
  {
    std::string_view field(stored.data(), stored.size());
    const std::string_view name = TakeText(field);
    const auto components = static_cast<std::uint32_t>(std::min<std::uint64_t>(
      ParseNumber<std::uint64_t>(TakeText(field)).value_or(name.empty() ? 0 : 1), rest));
    if (components > 0)
    {
      layouts.push_back({ unique.Take(name.empty() ? restName : DecodeText(name)),
        ScalarType::Float32, components });
      rest -= components;
    }
  }
  if (rest > 0)
  {
    layouts.push_back({ unique.Take(restName), ScalarType::Float32, rest });
  }
  return layouts;
}

std::vector<std::size_t> TrkColumns::Add(
  const std::vector<ArrayLayout>& layouts, const std::string& kind, const FileWarnings& warnings)
{
  // Readers add the three coordinates to the count in 16 bits.
  constexpr std::int64_t MostColumns = std::numeric_limits<std::int16_t>::max() - 3;
  std::vector<std::size_t> kept;
  std::vector<std::string> dropped;
  std::vector<std::string> renamed;
  UniqueNames unique;
  for (std::size_t index = 0; index < layouts.size(); ++index)
  {
    const ArrayLayout& layout = layouts[index];
    if (kept.size() == this->names.size() || layout.components > MostColumns - this->count)
    {
      dropped.push_back(layout.name);
      continue;
    }
    const std::string suffix =
      layout.components > 1 ? '\0' + std::to_string(layout.components) : std::string();
    std::string name = layout.name.empty() ? "unnamed" : DecodeText(layout.name);
    std::replace_if(name.begin(), name.end(), IsControl, '_');
    name = unique.Take(name, sizeof(Name) - suffix.size());
    if (name != layout.name)
    {
      renamed.push_back(layout.name);
    }
    (name + suffix).copy(this->names[kept.size()].data(), sizeof(Name));
    this->count = static_cast<std::int16_t>(this->count + layout.components);
    kept.push_back(index);
  }
  warnings.List("a .trk holds 10 " + kind + " arrays, with " + std::to_string(MostColumns) +
      " components in all; dropped",
    dropped);
  warnings.List("a .trk holds distinct names of up to 20 bytes; renamed", renamed);
  return kept;
}

bool TrkHeader::Read(ByteReader& input)
{
  this->magic = {};
  const bool whole = input.Read(std::as_writable_bytes(std::span(this, 1)));
  if (std::string_view(this->magic.data(), 5) != "TRACK")
  {
    throw FileError(input.Path(), "is not a .trk file: it does not start with \"TRACK\"");
  }
  if (!whole)
  {
    throw FileError(input.Path(), "is truncated: it ends inside its header");
  }
  const bool isBigEndian = this->size != Size;
  if (isBigEndian)
  {
    Swap(this->dimensions);
    Swap(this->voxelSizeMm);
    Swap(this->pointColumns.count);
    Swap(this->fiberColumns.count);
    Swap(this->voxelToWorld);
    Swap(this->fiberCount);
    Swap(this->version);
    Swap(this->size);
  }
  if (this->size != Size)
  {
    throw FileError(input.Path(), "is damaged: its hdr_size is not 1000 in either byte order");
  }
  // Version 3 has no specification of its own, and is laid out as version 2.
  if (this->version < 1 || this->version > 3)
  {
    throw FileError(input.Path(), "has the unknown .trk version " + std::to_string(this->version));
  }
  if (this->fiberCount < 0 || this->pointColumns.count < 0 || this->fiberColumns.count < 0)
  {
    throw FileError(input.Path(), "is damaged: its header has a negative count");
  }
  return isBigEndian;
}

}
