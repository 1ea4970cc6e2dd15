#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Images/Core/Labels/LabelFile.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>
#include <sstream>

namespace tomotract::scan
{
namespace
{

LabelTable TableOfText(const std::string& text)
{
  LabelRows rows;
  (text.starts_with('{') || text.starts_with('[') ? ReadJsonLabels : ReadTextLabels)(text, rows);
  return rows.Table();
}

RC_GTEST_PROP(LabelFiles, EveryFormatGivesTheTableBack, ())
{
  const auto values =
    *rc::gen::nonEmpty(rc::gen::container<std::set<int>>(rc::gen::inRange(-5, 99999)));
  LabelTable table;
  std::string lut = "# A comment\n\n";
  std::string snap = "####\n";
  std::string bids = "index\tname\tcolor\r\n";
  std::string json = "[";
  for (const int value : values)
  {
    const auto letters =
      rc::gen::container<std::string>(rc::gen::elementOf(std::string("ab-_(3 ")));
    const std::string name = "L" +
      *rc::gen::map(letters,
        [](std::string text)
        { return text.erase(std::unique(text.begin(), text.end()) - text.begin()); }) +
      "x";
    const auto rgb = *rc::gen::arbitrary<std::array<std::uint8_t, 3>>();
    table.push_back({ value, name, { rgb[0], rgb[1], rgb[2], 255 } });
    std::ostringstream numbers;
    std::ostringstream hex;
    for (const int part : rgb)
    {
      numbers << ' ' << part;
      hex << std::hex << part / 16 << part % 16;
    }
    const std::string number = std::to_string(value);
    lut.append(number).append("  ").append(name).append(numbers.str()).append(" 0\n");
    snap.append(" ")
      .append(number)
      .append(numbers.str())
      .append(" 1 1 1 \"")
      .append(name)
      .append("\"\n");
    bids.append(number).append("\t").append(name).append("\t#").append(hex.str()).append("\r\n");
    json.append(R"({"id":)").append(number).append(R"(,"name":")").append(name);
    json.append(R"(","color":"#)").append(hex.str()).append(R"("},)");
  }
  json.back() = ']';
  for (const std::string& text : { lut, snap, bids, json })
  {
    RC_ASSERT(TableOfText(text) == table);
  }
}

RC_GTEST_PROP(LabelFiles, AnyTextIsATableOrAnError, ())
{
  const std::vector<std::string> pieces{ "1", "2", "255", "-", " ", "\t", "\n", "\r", ",", ";",
    "\"", "#", "index", "name", "color", "a", "{", "}", "[", "]", ":", "\"labels\"", "\"R\"",
    "null" };
  std::string text;
  for (const std::string& piece :
    *rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(pieces)))
  {
    text += piece;
  }
  try
  {
    RC_ASSERT(std::ranges::is_sorted(TableOfText(text), {}, &Label::value));
  }
  catch (const Error& error)
  {
    RC_ASSERT(!std::string(error.what()).empty());
  }
}

RC_GTEST_PROP(LabelLevels, TakeACommonestVoxel, ())
{
  const Index size{ *rc::gen::inRange(1, 6), *rc::gen::inRange(1, 6), *rc::gen::inRange(1, 6) };
  const Index halfSize{ DivideUp(size[0], 2), DivideUp(size[1], 2), DivideUp(size[2], 2) };
  const auto labels = *rc::gen::container<std::vector<std::int16_t>>(
    CountOf(size), rc::gen::inRange<std::int16_t>(-1, 3));
  std::vector<std::int16_t> half(CountOf(halfSize));
  HalveLabels({ std::as_bytes(std::span(labels)).data(), ScalarType::Int16, size, size },
    { std::as_writable_bytes(std::span(half)).data(), ScalarType::Int16, halfSize, halfSize });
  std::vector<std::map<int, int>> counts(half.size());
  for (std::int64_t place = 0; place < CountOf(size); ++place)
  {
    const auto [x, y, z] = IndexAt(place, size);
    ++counts[PlaceOf({ x / 2, y / 2, z / 2 }, halfSize)][labels[place]];
  }
  for (std::size_t place = 0; place < half.size(); ++place)
  {
    const int own = counts[place][half[place]];
    for (const auto& [label, count] : counts[place])
    {
      RC_ASSERT(count <= own);
      RC_ASSERT((count < own || label == 0 || half[place] != 0));
    }
  }
}

}
}
