#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/OutputFile.h"

#include <cstring>
#include <type_traits>

/// A .fbl is a row of sections, each of which ends with its checksum. See docs/formats.md.
namespace tomotract::fbl
{

constexpr std::uint64_t ChecksumSize = 8;

/// Gathers one section at a time, in memory that it reuses.
class SectionWriter
{
public:
  explicit SectionWriter(OutputFile& target)
    : file(target)
  {
  }

  const OutputFile& File() const { return this->file; }

  template <typename Value>
  void Put(const Value& value)
  {
    static_assert(std::is_trivially_copyable_v<Value>);
    this->PutBytes(std::as_bytes(std::span(&value, 1)));
  }
  void PutBytes(std::span<const std::byte> values);
  void PutCount(std::uint64_t count) { this->Put(count); }
  void PutText(std::string_view text);

  /// Appends the section and its checksum to the file, and starts the next.
  void EndSection();

  /// Unless `condition` holds, throws a FileError that the file cannot be written for `cause`.
  void Require(bool condition, const char* cause) const;

private:
  OutputFile& file;
  Bytes bytes;
};

/// Reads one section at a time, in memory that it reuses. Throws FileError sooner than go past the
/// section's end.
class SectionReader
{
public:
  explicit SectionReader(const InputFile& source)
    : file(source)
  {
  }

  const InputFile& File() const { return this->file; }

  /// Loads a section and verifies it. `size` includes the checksum, and `name` is for messages.
  void BeginSection(std::uint64_t offset, std::uint64_t size, std::string name);
  /// Checks that nothing is left.
  void EndSection() const;

  template <typename Value>
  Value Take()
  {
    return ValueAt<Value>(this->TakeBytes(1, sizeof(Value)), 0);
  }
  /// The result lasts until the next section begins.
  std::span<const std::byte> TakeBytes(std::uint64_t count, std::uint64_t itemSize);
  /// A number of items, for which the section has room if each takes `leastItemSize`.
  std::uint64_t TakeCount(std::uint64_t leastItemSize);
  std::string TakeText();

  /// Unless `condition` holds, throws a FileError that the section has this `fault`.
  void Require(bool condition, const char* fault) const
  {
    if (!condition)
    {
      this->Fail(fault);
    }
  }

  /// Nothing in a file is aligned.
  template <typename Value>
  static Value ValueAt(std::span<const std::byte> values, std::size_t index)
  {
    return LoadValue<Value>(&values[index * sizeof(Value)]);
  }

private:
  [[noreturn]] void Fail(const char* fault) const;
  void RequireRoom(std::uint64_t count, std::uint64_t itemSize) const;

  const InputFile& file;
  std::string name;
  Bytes bytes;
  std::span<const std::byte> rest;
};

}
