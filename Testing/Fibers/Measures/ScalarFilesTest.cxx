#include "Fibers/Core/Formats/ScalarFiles.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Testing/Common/TemporaryFolder.h"

#include <gmock/gmock.h>

#include <charconv>
#include <cmath>
#include <numeric>
#include <random>

namespace tomotract
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using namespace std::string_literals;

class ScalarFiles : public testing::Test
{
protected:
  std::vector<double> Table(const std::string& text, const WantedFibers& wanted) const
  {
    const FiberTable table(this->folder.Write("table.txt", text), wanted, {});
    std::vector<double> values(wanted.count * table.Components());
    table.Read(values);
    return values;
  }

  template <typename Value>
  std::vector<Value> Tsf(const std::string& content, const std::vector<std::uint64_t>& counts,
    const WantedFibers& wanted) const
  {
    const auto pointCount = [&](std::uint64_t fiber) { return counts[wanted.first + fiber]; };
    std::vector<Value> values;
    for (std::uint64_t fiber = 0; fiber < wanted.count; ++fiber)
    {
      values.resize(values.size() + pointCount(fiber));
    }
    TsfFile(this->folder.Write("values.tsf", content), {})
      .Read(wanted, pointCount, {}, std::as_writable_bytes(std::span(values)));
    return values;
  }

  std::uint64_t Below(std::uint64_t end) { return this->random() % end; }
  std::string OneOf(const std::vector<std::string>& texts)
  {
    return texts[this->Below(texts.size())];
  }
  WantedFibers SomeOf(std::uint64_t total)
  {
    const std::uint64_t first = this->Below(total + 1);
    return { first, this->Below(total - first + 1), total };
  }

  TemporaryFolder folder;
  std::mt19937_64 random{ 1 };
};

std::string Widened(const std::string& ascii, bool isBigEndian)
{
  std::string wide = isBigEndian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char letter : ascii)
  {
    wide += isBigEndian ? std::string{ '\0', letter } : std::string{ letter, '\0' };
  }
  return wide;
}

/// The value at each point is its number in the tractogram.
template <typename Value>
std::string TsfOf(const std::vector<std::uint64_t>& counts, bool isBigEndian)
{
  std::string text = "mrtrix track scalars\nfile: . 80\ndatatype: Float";
  text += std::to_string(8 * sizeof(Value)) + (isBigEndian ? "BE" : "LE") + "\nEND\n";
  text.resize(80);
  std::vector<Value> values;
  std::uint64_t next = 0;
  for (const std::uint64_t count : counts)
  {
    for (const std::uint64_t end = next + count; next < end; ++next)
    {
      values.push_back(static_cast<Value>(next));
    }
    values.push_back(std::numeric_limits<Value>::quiet_NaN());
  }
  if (isBigEndian)
  {
    SwapBytes<sizeof(Value)>(std::as_writable_bytes(std::span(values)));
  }
  return text.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value));
}

TEST_F(ScalarFiles, AnyTableInAnySpellingGivesItsValues)
{
  for (int trial = 0; trial < 400; ++trial)
  {
    const std::uint64_t components = 1 + this->Below(3);
    const WantedFibers wanted = this->SomeOf(4 + this->Below(trial % 40 == 0 ? 9000 : 9));
    std::vector<double> values(wanted.total * components);
    for (double& value : values)
    {
      value = std::ldexp(std::normal_distribution<>()(this->random), trial % 90 - 60);
    }
    const bool inRows = this->Below(2) == 0;
    const std::string separator = this->OneOf({ " ", "\t", ",", ";", " , ", "   " });
    const std::string end = this->OneOf({ "\n", "\r\n", "\r", " # 1 2\n\n", separator + "\n" });
    const std::string quote = this->OneOf({ "", "", "\"" });
    std::string text = this->OneOf({ "", "# tcksift2 \"a, 3\n", "% 7\r\n", "Subject 12\nFA\n" });
    for (std::uint64_t row = 0; row < (inRows ? wanted.total : components); ++row)
    {
      for (std::uint64_t column = 0; column < (inRows ? components : wanted.total); ++column)
      {
        char digits[40];
        const double value = values[inRows ? row * components + column : column * components + row];
        text.append(column > 0 ? separator : (row > 0 ? end : "")).append(quote);
        text.append(digits, std::to_chars(digits, std::end(digits), value).ptr).append(quote);
      }
    }
    text += this->OneOf({ "", end });
    const std::string marked = std::string("\xEF\xBB\xBF").append(text);
    text = this->OneOf({ text, marked, Widened(text, true), Widened(text, false) });
    const auto expected = std::span(values).subspan(wanted.first * components);
    ASSERT_THAT(this->Table(text, wanted),
      testing::ElementsAreArray(expected.data(), wanted.count * components))
      << text.substr(0, 200);
  }
}

TEST_F(ScalarFiles, SpecialNumbersAndWholeOnes)
{
  const auto nan = testing::IsNan();
  EXPECT_THAT(this->Table("N/A NaN -nan NA +1E2 .5 -inf", { 0, 7, 7 }),
    ElementsAre(nan, nan, nan, nan, 100, 0.5, -std::numeric_limits<double>::infinity()));
  EXPECT_THAT(this->Table("1,2,3", { 0, 3, 3 }), ElementsAre(1, 2, 3));
  EXPECT_THAT(this->Table("from,to\n1,2\n3,4", { 0, 2, 2 }), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(this->Table("# nothing\n", {}), ElementsAre());
}

TEST_F(ScalarFiles, NumbersOfAnyLocale)
{
  for (const char* text : { "mean FA;n\n0,5;-1.200,25\n1.000;3\n", "0,5\t-1200,25\n1e3\t3\n",
         "5,0E-1; \u22121\u202F200,25\r\n1 000;3,0;\r\n", "0.5;-1'200.25\n1,000;3\n",
         "a,b\n0.5,\"-1,200.25\"\n\"1,000\",3\n", "a,b\n\"0,5\",\"-1200,25\"\n1000,3\n" })
  {
    EXPECT_THAT(this->Table(text, { 0, 2, 2 }), ElementsAre(0.5, -1200.25, 1000, 3)) << text;
  }
  EXPECT_THAT(this->Table("weight\n0,5\n2\n1.200,25", { 0, 3, 3 }), ElementsAre(0.5, 2, 1200.25));
  EXPECT_THAT(this->Table("caf\xE9;b\n1,250;1.250", { 0, 1, 1 }), ElementsAre(1.25, 1250));
}

TEST_F(ScalarFiles, ABadTableIsRefusedWithItsCause)
{
  const std::pair<std::string, std::string> cases[] = {
    { "", "has 0 values, but the tractogram has 3 fibers" },
    { "1 2 3 4", "has 4 values, but the tractogram has 3 fibers" },
    { "~1\n2\n3", "has 2 values after the heading \"~1\", but" },
    { "1 2\n3 4", "has 2 rows of 2 values" },
    { "1 2\r\n\r\n3\r\n4 5", "1 values on line 3 and 2" },
    { "0,5\n1\n2,25", "\"0,5\" on line 1, which could be one number or two" },
    { "0,5\n1.200,23\n2,25", "which could be one number or two" },
    { "0,5;1\n0.5;2\n3;4", "has both \"0.5\" on line 2 and \"0,5\" on line 1" },
    { "1,200\t1\n2\t2\n3\t3", "decimals or thousands" },
    { "1.20,5;1\n2;2\n3;3", "\"1.20,5\" on line 1, where a number" },
    { "1.0,,3.0", "empty field on line 1" },
    { "1\n2\nthree", "\"three\" on line 3" },
    { "1x\n1\n2\n3", "\"1x\" on line 1" },
    { "1 2 1e999", "\"1e999\"" },
    { "1\0 2 3"s, "is not text" },
    { std::string(5000, '1'), "field of more than" },
  };
  for (const auto& bad : cases)
  {
    const auto read = [&] { this->Table(bad.first, { 0, 3, 3 }); };
    EXPECT_THAT(read, ThrowsMessage<FileError>(HasSubstr(bad.second)));
  }
}

TEST_F(ScalarFiles, AnyPieceOfATsfGivesItsValues)
{
  for (int trial = 0; trial < 100; ++trial)
  {
    std::vector<std::uint64_t> counts(this->Below(9));
    for (std::uint64_t& count : counts)
    {
      count = this->Below(trial % 10 == 0 ? 50000 : 4);
    }
    const WantedFibers wanted = this->SomeOf(counts.size());
    const auto first = std::span(counts).first(wanted.first);
    const auto floats = this->Tsf<float>(TsfOf<float>(counts, trial % 2 == 0), counts, wanted);
    const auto doubles = this->Tsf<double>(TsfOf<double>(counts, trial % 3 == 0), counts, wanted);
    std::vector<double> expected(floats.size());
    std::iota(expected.begin(), expected.end(), std::accumulate(first.begin(), first.end(), 0.0));
    ASSERT_EQ(doubles, expected);
    ASSERT_TRUE(std::equal(floats.begin(), floats.end(), expected.begin()));
  }
}

TEST_F(ScalarFiles, ATsfOfOtherFibersOrCutShortIsRefused)
{
  const std::string whole = TsfOf<float>({ 2, 3, 1 }, false);
  const auto readOthers = [&] { this->Tsf<float>(whole, { 2, 2, 2 }, { 0, 3, 3 }); };
  EXPECT_THAT(
    readOthers, ThrowsMessage<FileError>(HasSubstr("3 values for fiber 1, which has 2 points")));
  for (std::size_t size = 0; size < whole.size() - sizeof(float); ++size)
  {
    EXPECT_THROW(this->Tsf<float>(whole.substr(0, size), { 2, 3, 1 }, { 0, 3, 3 }), FileError);
  }
  const std::string endMark("\0\0\x80\x7F", 4);
  EXPECT_EQ(this->Tsf<float>(whole + endMark + "more", { 2, 3, 1 }, { 0, 3, 3 }).back(), 5);
}

TEST_F(ScalarFiles, DamageGivesValuesOrAFileError)
{
  int refused = 0;
  for (int trial = 0; trial < 2000; ++trial)
  {
    const bool isText = trial % 2 == 0;
    std::string content =
      isText ? "# a\nx,\"y\"\n1.5,2\n3,4e1\n5,6\n" : TsfOf<float>({ 2, 3 }, true);
    content[this->Below(content.size())] = static_cast<char>(this->Below(256));
    try
    {
      EXPECT_FALSE(isText ? this->Table(content, { 1, 2, 3 }).empty()
                          : this->Tsf<float>(content, { 2, 3 }, { 1, 1, 2 }).empty());
    }
    catch (const FileError&)
    {
      ++refused;
    }
  }
  EXPECT_GT(refused, 500);
}

}
}
