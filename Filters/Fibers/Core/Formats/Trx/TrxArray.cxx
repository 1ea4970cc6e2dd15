#include "Fibers/Core/Formats/Trx/TrxArray.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/HeaderText.h"

#include <array>
#include <cmath>

namespace tomotract
{
namespace
{

/// How many values are converted at a time.
constexpr std::size_t PartValues = 4096;

std::optional<ScalarType> TypeNamed(std::string_view name)
{
  if (name == "float16")
  {
    return ScalarType::Float32;
  }
  if (name == "bit" || name == "bool")
  {
    return ScalarType::UInt8;
  }
  for (int number = 0; number < ScalarTypeCount; ++number)
  {
    if (NameOf(static_cast<ScalarType>(number)) == name)
    {
      return static_cast<ScalarType>(number);
    }
  }
  return std::nullopt;
}

}

float FloatFromHalf(std::uint32_t half)
{
  // Moved into a float's fields, a finite half is too small by the difference of the two biases.
  const std::uint32_t moved = ((half & 0x8000U) << 16U) | ((half & 0x7FFFU) << 13U);
  const bool isFinite = (half & 0x7C00U) != 0x7C00U;
  return isFinite ? std::bit_cast<float>(moved) * 0x1p112F
                  : std::bit_cast<float>(moved | 0x7F800000U);
}

std::uint16_t HalfFromFloat(float value)
{
  const auto bits = std::bit_cast<std::uint32_t>(std::isfinite(value) ? value * 0x1p-112F : value);
  return static_cast<std::uint16_t>(((bits >> 16U) & 0x8000U) | ((bits >> 13U) & 0x7FFFU));
}

std::optional<TrxArray> TrxArray::FromEntry(
  const TrxEntry& entry, const std::filesystem::path& path)
{
  std::string_view stem = std::string_view(entry.name).substr(entry.name.rfind('/') + 1);
  std::size_t dot = stem.rfind('.');
  const std::string typeName = Lowered(stem.substr(dot + 1));
  const std::optional<ScalarType> type = TypeNamed(typeName);
  if (dot == std::string::npos || !type)
  {
    return std::nullopt;
  }
  stem = stem.substr(0, dot);

  std::uint64_t components = 1;
  dot = stem.rfind('.');
  if (dot != std::string::npos && stem.find_last_not_of("0123456789") == dot)
  {
    components = ParseNumber<std::uint64_t>(stem.substr(dot + 1)).value_or(0);
    stem = stem.substr(0, dot);
  }
  if (components == 0 || components > MaxTrxComponents)
  {
    throw FileError(path,
      "has " + Quote(entry.name) + ", but an array has from 1 to " +
        std::to_string(MaxTrxComponents) + " components");
  }
  ArrayLayout layout{ std::string(stem), *type, static_cast<std::uint32_t>(components) };
  return TrxArray{ entry, std::move(layout), typeName == "float16",
    typeName == "bit" || typeName == "bool" };
}

std::string TrxArray::FileName(const ArrayLayout& layout, std::string_view typeName)
{
  std::string name = layout.name + '.';
  if (layout.components > 1)
  {
    name += std::to_string(layout.components) + '.';
  }
  return name.append(typeName);
}

bool TrxArray::HoldsIndices() const
{
  return this->layout.components == 1 && this->HasTuples(this->TupleCount()) &&
    VisitScalarType(
      this->layout.type, [](auto zero) { return std::is_integral_v<decltype(zero)>; });
}

TrxArrayReader::TrxArrayReader(const TrxContainer& container, const TrxArray& array)
  : layout(array.layout)
  , isHalf(array.isHalf)
  , entry(container.Open(array.entry))
{
}

void TrxArrayReader::Read(std::span<std::byte> target)
{
  if (!this->isHalf)
  {
    this->entry->Read(target);
    return;
  }
  std::array<std::uint16_t, PartValues> halves;
  std::array<float, PartValues> floats;
  while (!target.empty())
  {
    const auto part = std::span(halves).first(std::min(PartValues, target.size() / sizeof(float)));
    this->entry->Read(std::as_writable_bytes(part));
    std::transform(part.begin(), part.end(), floats.begin(), FloatFromHalf);
    std::memcpy(target.data(), floats.data(), part.size() * sizeof(float));
    target = target.subspan(part.size() * sizeof(float));
  }
}

void TrxArrayReader::Read(std::size_t tuples, Bytes& target)
{
  target.resize(tuples * this->layout.TupleSize());
  this->Read(target);
}

void TrxArrayReader::ReadIndices(std::span<std::uint64_t> target)
{
  Bytes stored;
  for (std::size_t start = 0; start < target.size(); start += PartValues)
  {
    const std::size_t count = std::min(PartValues, target.size() - start);
    this->Read(count, stored);
    VisitScalarType(this->layout.type,
      [&](auto zero)
      {
        for (std::size_t index = 0; index < count; ++index)
        {
          target[start + index] = static_cast<std::uint64_t>(
            +LoadValue<decltype(zero)>(stored.data() + index * sizeof zero));
        }
      });
  }
}

}
