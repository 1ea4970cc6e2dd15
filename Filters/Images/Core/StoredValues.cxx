#include "Images/Core/StoredValues.h"

#include <cmath>

namespace tomotract::scan
{

void SwapByteOrder(std::span<std::byte> values, ScalarType type)
{
  VisitScalarType(type,
    [values]<typename Value>(Value)
    {
      // As pairs of bytes, which the compiler turns into vector code for any processor.
      using Pairs = std::array<std::uint16_t, (sizeof(Value) + 1) / 2>;
      const std::span<std::byte> bytes = sizeof(Value) > 1 ? values : values.first(0);
      for (std::size_t start = 0; start < bytes.size(); start += sizeof(Pairs))
      {
        for (std::size_t low = 0; 2 * low < sizeof(Pairs); low += 2)
        {
          const std::size_t places[] = { start + low, start + sizeof(Pairs) - 2 - low };
          const auto first = ValueAt<std::uint16_t>(bytes, places[0]);
          const auto last = ValueAt<std::uint16_t>(bytes, places[1]);
          const std::uint16_t swapped[] = { std::rotl(last, 8), std::rotl(first, 8) };
          std::memcpy(bytes.data() + places[0], &swapped[0], 2);
          std::memcpy(bytes.data() + places[1], &swapped[1], 2);
        }
      }
    });
}

std::optional<ScalarType> TypeNamed(std::string_view name)
{
  for (int code = 0; code < ScalarTypeCount; ++code)
  {
    if (name == NameOf(static_cast<ScalarType>(code)))
    {
      return static_cast<ScalarType>(code);
    }
  }
  return std::nullopt;
}

ScalarType RealTypeFor(ScalarType stored)
{
  return SizeOf(stored) <= 2 || stored == ScalarType::Float32 ? ScalarType::Float32
                                                              : ScalarType::Float64;
}

void ConvertValues(std::span<const std::byte> source, ScalarType sourceType, const Rescale& rescale,
  std::span<std::byte> target, ScalarType targetType)
{
  // Going through doubles takes a loop for each type, and not for each pair of types.
  std::array<double, 1024> numbers{};
  const std::size_t total = source.size() / SizeOf(sourceType);
  for (std::size_t start = 0; start < total; start += numbers.size())
  {
    const std::size_t count = std::min(numbers.size(), total - start);
    VisitScalarType(sourceType,
      [&]<typename Value>(Value)
      {
        for (std::size_t index = 0; index < count; ++index)
        {
          const auto stored = ValueAt<Value>(source, (start + index) * sizeof(Value));
          numbers[index] = static_cast<double>(stored) * rescale.slope + rescale.intercept;
        }
      });
    VisitScalarType(targetType,
      [&]<typename Value>(Value)
      {
        for (std::size_t index = 0; index < count; ++index)
        {
          const auto value = static_cast<Value>(
            std::is_integral_v<Value> ? std::rint(numbers[index]) : numbers[index]);
          std::memcpy(target.data() + (start + index) * sizeof value, &value, sizeof value);
        }
      });
  }
}

}
