#include "Images/Core/Writers/PlaneFile.h"

#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Memory.h"
#include "Images/Core/StoredValues.h"

#include <limits>
#include <utility>

namespace tomotract::scan
{
namespace
{

/// FileLayout never turns integers into floats, or floats into integers.
template <typename To, typename From>
bool ConvertsExactly(From value)
{
  if constexpr (std::integral<From> && std::integral<To>)
  {
    return std::in_range<To>(value);
  }
  else if constexpr (std::floating_point<From> && std::floating_point<To>)
  {
    return !std::isfinite(value) ||
      (std::abs(value) <= std::numeric_limits<To>::max() && static_cast<To>(value) == value);
  }
  return false;
}

/// False if a value would change.
template <typename To, typename From>
bool CopyExactly(const std::byte* source, std::size_t stride, std::span<std::byte> target)
{
  for (std::size_t at = 0; at < target.size(); at += sizeof(To), source += stride)
  {
    const auto value = LoadValue<From>(source);
    if (!std::same_as<To, From> && !ConvertsExactly<To>(value))
    {
      return false;
    }
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): int8 is a number.
    const auto converted = static_cast<To>(value);
    std::memcpy(&target[at], &converted, sizeof converted);
  }
  return true;
}

}

PlaneFile::PlaneFile(const SavedScan& savedScan, FileLayout fileLayout, bool isCompressed)
  : scan(savedScan)
  , layout(std::move(fileLayout))
  , volumeOfComponent(std::ranges::max(this->layout.volumes) + 1, -1)
  , planeValues(savedScan.grid.size[0] * savedScan.grid.size[1])
  , hasCome(savedScan.grid.size[2] * this->layout.volumes.size())
  , file(savedScan.path)
{
  for (std::int64_t volume = 0; volume < std::ssize(this->layout.volumes); ++volume)
  {
    this->volumeOfComponent[this->layout.volumes[volume]] = volume;
  }
  isCompressed ? this->gzip.emplace(this->file).Append(this->layout.head)
               : this->file.Append(this->layout.head);
}

void PlaneFile::Add(const ScanSlice& slice)
{
  const std::int64_t depth = this->scan.grid.size[2];
  const std::int64_t end =
    std::min(slice.firstComponent + slice.components, std::ssize(this->volumeOfComponent));
  for (std::int64_t component = slice.firstComponent; component < end; ++component)
  {
    const std::int64_t volume = this->volumeOfComponent[component];
    if (volume < 0)
    {
      continue;
    }
    const std::size_t number = volume * depth + slice.index;
    if (slice.index < 0 || slice.index >= depth || this->hasCome[number] ||
      slice.values.size() != this->planeValues * slice.components * SizeOf(this->scan.type))
    {
      throw FileError(this->scan.path,
        "cannot be written: the scan has an extra or odd-sized slice " +
          std::to_string(slice.index));
    }
    this->hasCome[number] = true;
    if (slice.components == 1 && this->layout.type == this->scan.type && !this->layout.bigEndian)
    {
      this->Put(number, slice.values);
      continue;
    }
    this->Pack(slice, component - slice.firstComponent);
    this->Put(number, this->plane);
  }
}

void PlaneFile::Pack(const ScanSlice& slice, std::int64_t component)
{
  if (const std::size_t bytes = this->planeValues * SizeOf(this->layout.type); this->plane.empty())
  {
    RequireMemory(static_cast<double>(bytes), this->scan.path);
    this->plane.resize(bytes);
  }
  const bool isExact = VisitScalarType(this->scan.type,
    [&]<typename From>(From)
    {
      return VisitScalarType(this->layout.type,
        [&]<typename To>(To)
        {
          return CopyExactly<To, From>(
            &slice.values[component * sizeof(From)], slice.components * sizeof(From), this->plane);
        });
    });
  if (!isExact)
  {
    this->scan.Refuse("these values of " + std::string(NameOf(this->scan.type)) +
        ", which would change as " + std::string(NameOf(this->layout.type)),
      ".nii or .nrrd");
  }
  if (this->layout.bigEndian)
  {
    SwapByteOrder(this->plane, this->layout.type);
  }
}

void PlaneFile::Put(std::size_t number, std::span<const std::byte> values)
{
  if (!this->gzip)
  {
    this->file.WriteAt(this->layout.head.size() + number * values.size(), values);
  }
  else if (number == this->next)
  {
    this->gzip->Append(values);
    ++this->next;
  }
  else
  {
    (this->waiting ? *this->waiting : this->waiting.emplace(this->scan.path))
      .WriteAt(number * values.size(), values);
  }
}

void PlaneFile::Commit(const Monitor& monitor)
{
  if (const auto gap = std::find(this->hasCome.begin(), this->hasCome.end(), false);
      gap != this->hasCome.end())
  {
    throw FileError(this->scan.path,
      "cannot be written: the scan lacks slice " +
        std::to_string((gap - this->hasCome.begin()) % this->scan.grid.size[2]));
  }
  if (this->waiting)
  {
    // Once a plane has come early, its turn never comes, and all after it wait too.
    const InputFile early(this->waiting->Temporary());
    this->plane.resize(this->planeValues * SizeOf(this->layout.type));
    for (std::size_t number = this->next; number < this->hasCome.size(); ++number)
    {
      monitor.Progress(static_cast<double>(number) / static_cast<double>(this->hasCome.size()));
      early.Read(number * this->plane.size(), this->plane);
      this->gzip->Append(this->plane);
    }
  }
  if (this->gzip)
  {
    this->gzip->Append(this->layout.tail);
    this->gzip->Finish();
  }
  else
  {
    this->file.Append(this->layout.tail);
  }
  monitor.Progress(1);
  this->file.Commit();
}

}
