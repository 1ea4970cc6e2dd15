#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Fibers/Core/Formats/Trx/TrxContainer.h"

#include <optional>

namespace tomotract
{

constexpr std::uint32_t MaxTrxComponents = 65536;

float FloatFromHalf(std::uint32_t half);
/// Exact if a float16 holds `value`, and else some other number.
std::uint16_t HalfFromFloat(float value);

/// An entry named "name.type" or "name.components.type".
struct TrxArray
{
  TrxEntry entry;
  /// As it is delivered: float16 as float32, and bit as uint8.
  ArrayLayout layout;
  bool isHalf = false;
  bool isBit = false;

  /// Empty if the name ends in no type that we know. Throws FileError on a bad component count.
  static std::optional<TrxArray> FromEntry(
    const TrxEntry& entry, const std::filesystem::path& path);

  /// The last part of the name of the entry that holds `layout`, whose own name has no dot.
  static std::string FileName(const ArrayLayout& layout, std::string_view typeName);

  std::uint64_t StoredTupleSize() const
  {
    return this->isHalf ? std::uint64_t{ 2 } * this->layout.components : this->layout.TupleSize();
  }
  std::uint64_t TupleCount() const { return this->entry.size / this->StoredTupleSize(); }
  bool HasTuples(std::uint64_t count) const
  {
    return this->TupleCount() == count && this->entry.size % this->StoredTupleSize() == 0;
  }
  /// True if it is a list of integers.
  bool HoldsIndices() const;
};

/// Reads the tuples of an array in order. The caller asks for no more than there are.
class TrxArrayReader
{
public:
  TrxArrayReader(const TrxContainer& container, const TrxArray& array);

  /// `target` takes whole tuples of the array's layout.
  void Read(std::span<std::byte> target);
  void Read(std::size_t tuples, Bytes& target);

  /// For an array that HoldsIndices. A negative one comes out as 2^63 or more.
  void ReadIndices(std::span<std::uint64_t> target);

private:
  ArrayLayout layout;
  bool isHalf;
  std::unique_ptr<EntryReader> entry;
};

}
