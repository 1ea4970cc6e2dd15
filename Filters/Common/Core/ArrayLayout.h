#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tomotract
{

using Bytes = std::vector<std::byte>;

/// The numbers are stored in files: never change them.
enum class ScalarType : std::uint8_t
{
  Int8 = 0,
  UInt8 = 1,
  Int16 = 2,
  UInt16 = 3,
  Int32 = 4,
  UInt32 = 5,
  Int64 = 6,
  UInt64 = 7,
  Float32 = 8,
  Float64 = 9,
};
constexpr int ScalarTypeCount = 10;

/// Calls `visit` with a zero of the C++ type that `type` stands for.
template <typename Visitor>
auto VisitScalarType(ScalarType type, Visitor&& visit)
{
  switch (type)
  {
    case ScalarType::Int8:
      return visit(std::int8_t{});
    case ScalarType::UInt8:
      return visit(std::uint8_t{});
    case ScalarType::Int16:
      return visit(std::int16_t{});
    case ScalarType::UInt16:
      return visit(std::uint16_t{});
    case ScalarType::Int32:
      return visit(std::int32_t{});
    case ScalarType::UInt32:
      return visit(std::uint32_t{});
    case ScalarType::Int64:
      return visit(std::int64_t{});
    case ScalarType::UInt64:
      return visit(std::uint64_t{});
    case ScalarType::Float32:
      return visit(float{});
    case ScalarType::Float64:
      break;
  }
  return visit(double{});
}

inline std::size_t SizeOf(ScalarType type)
{
  return VisitScalarType(type, [](auto zero) { return sizeof zero; });
}

/// NumPy's name of the type, such as "uint16".
inline std::string_view NameOf(ScalarType type)
{
  constexpr std::string_view names[ScalarTypeCount] = { "int8", "uint8", "int16", "uint16", "int32",
    "uint32", "int64", "uint64", "float32", "float64" };
  return names[static_cast<int>(type)];
}

/// Describes an array whose values are held elsewhere, tuple after tuple, in native byte order.
struct ArrayLayout
{
  std::string name;
  ScalarType type = ScalarType::Float32;
  std::uint32_t components = 1;

  std::size_t TupleSize() const { return SizeOf(this->type) * this->components; }
  bool operator==(const ArrayLayout&) const = default;
};

}
