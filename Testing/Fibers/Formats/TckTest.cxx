#include "Testing/Fibers/Formats/FormatTest.h"
#include "Testing/Fibers/Formats/ZipBytes.h"

#include <bit>
#include <cmath>
#include <limits>

namespace tomotract
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

constexpr float Nan = std::numeric_limits<float>::quiet_NaN();
constexpr float Inf = std::numeric_limits<float>::infinity();
constexpr std::size_t DataOffset = 301;

std::string TckText(const std::string& lines = "", const std::string& type = "Float32LE")
{
  std::string text = "mrtrix tracks\n" + lines + "datatype: " + type + "\nfile: . 301\nEND\n";
  text.resize(DataOffset, 'x');
  return text;
}

template <typename Value = float>
std::string Data(bool bigEndian = false)
{
  return Pack<Value>(
    { 1, 2, 3, 4, 5, 6, Nan, Nan, Nan, Nan, Nan, Nan, 7, 8, 9, Nan, Nan, Nan, Inf, Inf, Inf },
    bigEndian);
}

Fibers ExpectedTracks()
{
  return { { { 1, 2, 3 }, { 4, 5, 6 } }, {}, { { 7, 8, 9 } } };
}

struct Tck : FormatTest
{
  Tck()
    : FormatTest(OpenTck, WriteTck, "fibers.tck")
  {
  }
};

TEST_F(Tck, ReadsBothPrecisionsInBothByteOrders)
{
  EXPECT_EQ(Read(TckText() + Data()).fibers, ExpectedTracks());
  EXPECT_EQ(Read(TckText("", "Float32BE") + Data(true)).fibers, ExpectedTracks());
  EXPECT_EQ(Read(TckText("", "Float64LE") + Data<double>()).fibers, ExpectedTracks());
  EXPECT_EQ(Read(TckText("", "float64be") + Data<double>(true)).fibers, ExpectedTracks());
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Tck, ReportsHowFarDoublesMoved)
{
  const std::string header = TckText("", "Float64LE");
  const std::string marks = Data<double>().substr(5 * sizeof(std::array<double, 3>));
  EXPECT_EQ(Read(header + Data<double>()).roundingError, 0);
  EXPECT_EQ(Read(header + Pack<double>({ 0x1p27 + 3, 0x1p27 + 4, 0 }) + marks).roundingError, 5);
  EXPECT_THAT(Refusal(header + Pack<double>({ 1e99, 1e99, 1e99 }) + marks), HasSubstr("finite"));
}

TEST_F(Tck, KeepsRepeatedAndMultilinePropertiesAndIgnoresTheCount)
{
  const Tractogram read = Read(
    TckText("roi: a\ncount: 9\nroi: /LEGEND/b\nEND of it\n\ncount: x\nby: Jos\xE9\n") + Data());
  EXPECT_EQ(read.fibers, ExpectedTracks());
  EXPECT_THAT(read.header.properties,
    ElementsAre(Pair("roi", "a"), Pair("roi", "/LEGEND/b\nEND of it"), Pair("by", "Jos\uFFFD")));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Tck, AcceptsAHeaderFromWindows)
{
  std::string header =
    "\xEF\xBB\xBFmrtrix tracks   \r\nstep: 0.5\r\ndatatype: Float32LE\r\nfile: . 301\r\nEND\r\n";
  header.resize(DataOffset);
  const Tractogram read = Read(header + Data());
  EXPECT_EQ(read.fibers, ExpectedTracks());
  EXPECT_THAT(read.header.properties, ElementsAre(Pair("step", "0.5")));
}

TEST_F(Tck, AcceptsAHeaderInUtf16)
{
  std::string header = "\xFF\xFE";
  for (const char letter : TckText("by: \xE9\n").substr(0, 100))
  {
    header += { letter, '\0' };
  }
  header.resize(DataOffset);
  const Tractogram read = Read(header + Data());
  EXPECT_EQ(read.fibers, ExpectedTracks());
  EXPECT_THAT(read.header.properties, ElementsAre(Pair("by", "é")));
}

TEST_F(Tck, ReadsAGzippedFileOnlyIfItIsWhole)
{
  constexpr int Gzip = 31;
  const Tractogram many = TractogramOf(Fibers(9000, { { 1, 2, 3 }, { 4, 5, 6 } }));
  const auto source = OpenTck(folder.Write("many.tck.gz", Deflated(Write(many), Gzip)), monitor);
  EXPECT_EQ(ReadAll(*source).fibers, many.fibers);
  source->Rewind();
  EXPECT_EQ(ReadAll(*source).fibers, many.fibers);

  std::string whole = Deflated(TckText("", "Float64BE") + Data<double>(true), Gzip);
  EXPECT_EQ(Read(whole).fibers, ExpectedTracks());
  for (std::size_t size = 0; size < whole.size(); ++size)
  {
    EXPECT_NE(Refusal(whole.substr(0, size)), "") << size;
  }
  EXPECT_THAT(Refusal(whole.replace(whole.size() - 8, 4, "sum?")), HasSubstr("data check"));
}

TEST_F(Tck, AcceptsPaddingRightAfterEnd)
{
  EXPECT_EQ(Read(Replaced(TckText(), "END\n", std::string("END") + '\0') + Data()).fibers,
    ExpectedTracks());
}

TEST_F(Tck, AnyNanEndsAFiberAndAnyInfinityEndsTheData)
{
  const auto odd = std::bit_cast<float>(0xFFC00123U);
  const std::string data =
    Pack<float>({ 1, 2, 3, odd, odd, odd, 4, 5, 6, -Inf, -Inf, -Inf, 7, 8, 9, Nan, Nan, Nan });
  EXPECT_EQ(Read(TckText() + data).fibers, (Fibers{ { { 1, 2, 3 } }, { { 4, 5, 6 } } }));
}

TEST_F(Tck, FindsABadCoordinateAnywhere)
{
  for (std::size_t place = 0; place < 210; ++place)
  {
    std::vector<float> values(210, std::numeric_limits<float>::max());
    values[place] = place % 2 == 0 ? Nan : -Inf;
    EXPECT_THAT(Refusal(TckText() + Pack(values) + Data()), HasSubstr("fiber 0 has a coordinate"));
  }
}

TEST_F(Tck, EveryTruncationIsRefusedOrGivesWholeFibersAndOneWarning)
{
  const std::string whole = TckText() + Data();
  for (std::size_t size = 0; size < DataOffset; ++size)
  {
    EXPECT_NE(Refusal(whole.substr(0, size)), "") << size;
  }
  for (std::size_t size = DataOffset; size < whole.size(); ++size)
  {
    const std::size_t triplets = (size - DataOffset) / sizeof(Point);
    Fibers expected = ExpectedTracks();
    expected.resize(std::array<std::size_t, 7>{ 0, 0, 0, 1, 2, 2, 3 }.at(triplets));
    warnings.clear();
    const auto source = OpenTck(folder.Write(name, whole.substr(0, size)), monitor);
    EXPECT_EQ(ReadAll(*source).fibers, expected);
    source->Rewind();
    EXPECT_EQ(ReadAll(*source).fibers, expected);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("no end mark")));
  }
}

TEST_F(Tck, NamesWhatIsWrongWithAHeader)
{
  const auto with = [this](const std::string& old, const std::string& replacement)
  { return Refusal(Replaced(TckText(), old, replacement) + Data()); };
  EXPECT_THAT(with("tracks", "image"), HasSubstr("not a .tck"));
  EXPECT_THAT(with("END", "end?"), HasSubstr("no END"));
  EXPECT_THAT(with("Float32LE", "Int16LE"), HasSubstr("Int16LE"));
  EXPECT_THAT(with("datatype", "kind"), HasSubstr("no \"datatype\""));
  EXPECT_THAT(with("file", "place"), HasSubstr("no \"file\""));
  EXPECT_THAT(with(". 301", "other.dat 0"), HasSubstr("other.dat"));
  EXPECT_THAT(with("301", "20"), HasSubstr("header runs to"));
  EXPECT_THAT(with("301", "99999999999"), HasSubstr("truncated"));
  EXPECT_THAT(with("END", "file: . 313\nEND"), HasSubstr("two different"));
  EXPECT_THAT(with("END", std::string(5 << 20, '\n') + "END"), HasSubstr("4 MiB"));
}

TEST_F(Tck, WritesTheseBytes)
{
  Tractogram tractogram = TractogramOf(ExpectedTracks());
  tractogram.header.properties = { { "timestamp", "0.5" } };
  std::string header =
    "mrtrix tracks\ntimestamp: 0.5\ndatatype: Float32LE\nfile: . 128\ncount: 3\nEND\n";
  header.resize(128);
  EXPECT_EQ(Write(tractogram), header + Data());
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("empty fibers (1)")));
}

TEST_F(Tck, NoPropertyCanCorruptTheHeader)
{
  Tractogram tractogram = TractogramOf({ { { 1, 2, 3 } } });
  tractogram.header.properties = { { "note", "a\r\nEND\nfile: . 0" }, { "File", ". 1" },
    { "a:b\nEND", std::string("c\0d", 3) }, { "", "" }, { "huge", std::string(5 << 20, 'x') } };
  const Tractogram read = RoundTrip(tractogram);
  EXPECT_EQ(read.fibers, tractogram.fibers);
  EXPECT_THAT(read.header.properties,
    ElementsAre(Pair("note", "a"), Pair("note", "END"), Pair("note", "file: . 0"),
      Pair("File_", ". 1"), Pair("a_b_END", "c d"), Pair("_", ""),
      Pair("timestamp", testing::SizeIs(17))));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("renamed"), HasSubstr("\"huge\"")));
}

TEST_F(Tck, WarnsOfAllThatItDrops)
{
  Tractogram tractogram = TractogramOf({ { { 1, 2, 3 } } });
  tractogram.header.space.emplace();
  tractogram.header.fiberArrays = { { "weight" } };
  tractogram.header.pointArrays = { { "fa" } };
  tractogram.header.groups = { { "left", { 0 }, {} } };
  tractogram.perFiber = tractogram.perPoint = { Pack<float>({ 1 }) };
  EXPECT_EQ(RoundTrip(tractogram).fibers, tractogram.fibers);
  EXPECT_THAT(
    warnings, ElementsAre(HasSubstr("\"weight\""), HasSubstr("\"fa\""), HasSubstr("\"left\"")));
}

}
}
