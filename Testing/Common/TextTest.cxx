#include "Common/Core/Io/Text.h"
#include "Common/Core/Io/InertText.h"

#include <gtest/gtest.h>

#include <random>

namespace tomotract
{
namespace
{

using namespace std::string_literals;

template <typename Unit>
std::string BytesOfUnits(const std::basic_string<Unit>& units, bool isBigEndian)
{
  std::string bytes;
  for (const Unit unit : units)
  {
    for (std::size_t byte = 0; byte < sizeof(Unit); ++byte)
    {
      bytes += static_cast<char>(unit >> 8 * (isBigEndian ? sizeof(Unit) - 1 - byte : byte));
    }
  }
  return bytes;
}

/// The compiler has encoded them, and they all say `Marked`.
const std::string Marked = "8.5 µm € \U0001F9E0\r\n";
std::vector<std::string> MarkedFiles()
{
  const std::u16string narrow = u"\uFEFF8.5 µm € \U0001F9E0\r\n";
  const std::u32string wide = U"\uFEFF8.5 µm € \U0001F9E0\r\n";
  return { "\uFEFF" + Marked, BytesOfUnits(narrow, false), BytesOfUnits(narrow, true),
    BytesOfUnits(wide, false), BytesOfUnits(wide, true) };
}

TEST(Text, IsWhatItsMarkSays)
{
  for (const std::string& bytes : MarkedFiles())
  {
    EXPECT_EQ(DecodeText(bytes), Marked);
    EXPECT_EQ(DecodeText(bytes, TextEncoding::Latin1), Marked);
  }
}

TEST(Text, IsElseInTheEncodingOfItsFormat)
{
  EXPECT_EQ(DecodeText("\xB5m", TextEncoding::Latin1), "µm");
  EXPECT_EQ(DecodeText("µm", TextEncoding::Latin1), "Âµm");
  EXPECT_EQ(DecodeText("µm"), "µm");
  EXPECT_EQ(DecodeText("a\0b"s), "a\0b"s);
  EXPECT_EQ(DecodeText({}), "");
}

TEST(Text, MayStartLikeAMarkThatNoEditorWrites)
{
  EXPECT_EQ(DecodeText("+/v8-a"), "+/v8-a");
  EXPECT_EQ(DecodeText("\xFB\xEE(a", TextEncoding::Latin1), "ûî(a");
}

TEST(Text, LosesOneCharacterToAStrayByte)
{
  EXPECT_EQ(DecodeText("caf\xE9\nµ: 1\xC3"), "caf\uFFFD\nµ: 1\uFFFD");
  EXPECT_EQ(InertName("caf\xE9"), "caf\uFFFD");
}

TEST(Text, IsTheSameInAnyParts)
{
  std::mt19937 random(1);
  for (std::string bytes : MarkedFiles())
  {
    std::generate_n(std::back_inserter(bytes), 20000, [&] { return static_cast<char>(random()); });
    TextDecoder decoder;
    std::string text;
    for (std::size_t start = 0, size = 4; start < bytes.size(); start += size, size = random() % 9)
    {
      text += decoder.Decode(std::string_view(bytes).substr(start, size), false);
    }
    text += decoder.Decode({}, true);
    EXPECT_TRUE(text.starts_with(Marked));
    EXPECT_EQ(text, DecodeText(bytes));
    EXPECT_EQ(text, DecodeText(text));
  }
}

TEST(Text, IsQuotedShortAndPrintable)
{
  EXPECT_EQ(Quote("µ\x1b[2J\xFF"), "\"µ?[2J?\"");
  const std::string start(79, 'a');
  EXPECT_EQ(Quote(start + "µ").substr(1), start + "...\"");
}

TEST(Text, IsANumberOnlyAsAWhole)
{
  EXPECT_EQ(ParseNumber<double>("+1.5e2"), 150);
  for (const char* text : { "", "+", "+-1", "1 ", "1,5" })
  {
    EXPECT_FALSE(ParseNumber<double>(text)) << text;
  }
}

}
}
