#include "Images/Core/Formats/RawName.h"

#include "Common/Core/Io/Text.h"
#include "Images/Core/StoredValues.h"

#include <algorithm>
#include <set>

namespace tomotract::scan
{
namespace
{

using enum ScalarType;

/// Besides NumPy's names. Scanners that say only "16bit" mean unsigned, but "32bit" may be
/// anything.
constexpr std::pair<const char*, ScalarType> OtherTypeNames[] = { { "u8 uchar ubyte 8bit 8bits",
                                                                    UInt8 },
  { "i8", Int8 }, { "u16 ushort 16bit 16bits", UInt16 }, { "i16 s16", Int16 }, { "u32", UInt32 },
  { "i32 s32", Int32 }, { "f32 float real32", Float32 }, { "f64", Float64 } };

bool IsOneOf(const std::string& word, const char* list)
{
  return std::ranges::count(Split(list), word) > 0;
}

std::optional<ScalarType> TypeNamedBy(const std::string& word)
{
  for (const auto& [names, type] : OtherTypeNames)
  {
    if (IsOneOf(word, names))
    {
      return type;
    }
  }
  return TypeNamed(word);
}

/// Letters may touch it, as in "head256x256x109".
std::optional<Index> SizeNamedBy(std::string_view word)
{
  constexpr std::string_view digits = "0123456789";
  word.remove_prefix(std::min(word.find_first_of(digits), word.size()));
  const std::vector<std::string> counts = Split(word.substr(0, word.find_last_of(digits) + 1), "x");
  Index size{};
  for (std::size_t axis = 0; counts.size() == size.size() && axis < size.size(); ++axis)
  {
    size[axis] = ParseNumber<std::int64_t>(counts[axis]).value_or(0);
  }
  return std::ranges::min(size) > 0 ? std::optional(size) : std::nullopt;
}

template <typename Value>
std::optional<Value> OnlyOne(const std::set<Value>& values)
{
  return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

}

RawLayout LayoutInName(std::string_view name)
{
  std::string text = Lowered(name);
  for (const auto& [spelling, plain] :
    { std::pair<std::string_view, const char*>{ "\xC3\x97", "x" }, { " x ", "x" },
      { "-bit", "bit" }, { "_bit", "bit" }, { " bit", "bit" }, { "-endian", "endian" },
      { "_endian", "endian" }, { " endian", "endian" } })
  {
    for (std::size_t at = text.find(spelling); at != std::string::npos; at = text.find(spelling))
    {
      text.replace(at, spelling.size(), plain);
    }
  }

  std::set<Index> sizes;
  std::set<ScalarType> types;
  std::set<bool> orders;
  bool isSigned = false;
  for (std::string word : Split(text, "_-.,;()[]=+ "))
  {
    const bool endsInOrder = (word.ends_with("be") || word.ends_with("le")) &&
      TypeNamedBy(word.substr(0, word.size() - 2));
    if (endsInOrder || IsOneOf(word, "be le bigendian littleendian msb lsb"))
    {
      orders.insert(word.ends_with("be") || word == "bigendian" || word == "msb");
      word.resize(endsInOrder ? word.size() - 2 : 0);
    }
    isSigned |= word == "signed";
    if (const std::optional<ScalarType> type = TypeNamedBy(word))
    {
      types.insert(*type);
    }
    // Sizes of voxels, such as 5x5x5um, are not numbers of them.
    else if (const std::optional<Index> size = SizeNamedBy(word); size && !word.ends_with('m'))
    {
      sizes.insert(*size);
    }
  }
  if (isSigned && (types == std::set{ UInt8 } || types == std::set{ UInt16 }))
  {
    types = { types.contains(UInt8) ? Int8 : Int16 };
  }
  return { OnlyOne(sizes), OnlyOne(types), OnlyOne(orders) };
}

}
