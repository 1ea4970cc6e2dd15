#include "Fibers/Core/Formats/Trx/ZipWriter.h"
#include "Testing/Fibers/Formats/FormatTest.h"
#include "Testing/Fibers/Formats/ZipBytes.h"

#include <cmath>
#include <numeric>

namespace tomotract
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

std::string Header(std::uint64_t fibers = 3, std::uint64_t points = 3, const std::string& more = "")
{
  return R"({"DIMENSIONS":[4,5,6],"NB_STREAMLINES":)" + std::to_string(fibers) +
    R"(,"NB_VERTICES":)" + std::to_string(points) +
    R"(,"VOXEL_TO_RASMM":[[2.5,0,0,-9],[0,2,0,8],[0,0,2,7],[0,0,0,1]])" + more + "}";
}

/// A small tractogram with `changes`, less the entry called `without`.
ZipEntries Entries(ZipEntries changes = {}, const std::string& without = "")
{
  changes.insert({ { "header.json", Header() },
    { "positions.3.float32", Pack<float>({ 1, 2, 3, 4, 5, 6, -2, 0.5, 8 }) },
    { "offsets.uint32", Pack<std::uint32_t>({ 0, 2, 2, 3 }) },
    { "dps/color.2.int16", Pack<std::int16_t>({ 1, -2, 3, -4, 5, -6 }) },
    { "dpv/fä.float64", Pack<double>({ 0.1, 0.2, 0.3 }) },
    { "groups/a.uint32", Pack<std::uint32_t>({ 2, 0 }) },
    { "groups/b.int64", Pack<std::int64_t>({ 2 }) }, { "dpg/a/rgb.3.uint8", "\1\2\3" } });
  changes.erase(without);
  return changes;
}

Fibers Expected()
{
  return { { { 1, 2, 3 }, { 4, 5, 6 } }, {}, { { -2, 0.5, 8 } } };
}

FiberGroup::Value GroupValue(const ArrayLayout& layout, const std::string& bytes)
{
  return { layout, BytesOf(bytes) };
}

void ExpectTheSmallTractogram(const Tractogram& read)
{
  EXPECT_EQ(read.fibers, Expected());
  EXPECT_EQ(read.header.space,
    (ReferenceSpace{ { 2.5, 0, 0, -9, 0, 2, 0, 8, 0, 0, 2, 7, 0, 0, 0, 1 }, { 4, 5, 6 } }));
  EXPECT_THAT(read.header.fiberArrays, ElementsAre(ArrayLayout{ "color", ScalarType::Int16, 2 }));
  EXPECT_THAT(read.header.pointArrays, ElementsAre(ArrayLayout{ "fä", ScalarType::Float64, 1 }));
  EXPECT_THAT(read.perFiber, ElementsAre(Entries().at("dps/color.2.int16")));
  EXPECT_THAT(read.perPoint, ElementsAre(Entries().at("dpv/fä.float64")));
  const FiberGroup::Value rgb = GroupValue({ "rgb", ScalarType::UInt8, 3 }, "\1\2\3");
  EXPECT_THAT(read.header.groups,
    ElementsAre(FiberGroup{ "a", { 2, 0 }, { rgb } }, FiberGroup{ "b", { 2 }, {} }));
}

struct Trx : FormatTest
{
  Trx()
    : FormatTest(OpenTrx, WriteTrx, "fibers.trx")
  {
  }

  Tractogram ReadWith(const ZipEntries& changes, const std::string& without = "")
  {
    return this->Read(ZipBytes(Entries(changes, without)));
  }

  std::string RefusalOf(
    const std::string& entry, const std::string& content, const std::string& without = "")
  {
    return this->Refusal(ZipBytes(Entries({ { entry, content } }, without)));
  }
};

TEST_F(Trx, ReadsStoredDeflatedAndZip64Archives)
{
  for (const bool deflated : { false, true })
  {
    ExpectTheSmallTractogram(Read(ZipBytes(Entries(), { deflated, false })));
    ExpectTheSmallTractogram(Read(ZipBytes(Entries(), { deflated, true })));
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Trx, ReadsAFolderAndAZippedFolder)
{
  ZipEntries zipped{ { "brain/", "" }, { "__MACOSX/brain/._header.json", "x" } };
  for (const auto& [entry, content] : Entries({ { ".DS_Store", "x" }, { "dps/color.json", "" } }))
  {
    folder.Write("brain/" + entry, content);
    zipped["brain\\" + entry] = content;
  }
  ExpectTheSmallTractogram(ReadPath(folder / "brain"));
  ExpectTheSmallTractogram(ReadPath(folder / "brain/"));
  ExpectTheSmallTractogram(ReadPath(folder / "brain/header.json"));
  ExpectTheSmallTractogram(Read(ZipBytes(zipped)));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Trx, ReadsEachFormOfOffsetsAndPositions)
{
  const std::string open64 = Pack<std::uint64_t>({ 0, 2, 2 });
  EXPECT_EQ(ReadWith({ { "offsets.uint64", open64 } }, "offsets.uint32").fibers, Expected());
  const std::string halves =
    Pack<std::uint16_t>({ 0x3C00, 0x4000, 0x4200, 0x4400, 0x4500, 0x4600, 0xC000, 0x3800, 0x4800 });
  EXPECT_EQ(
    ReadWith({ { "positions.3.float16", halves } }, "positions.3.float32").fibers, Expected());
  const std::string doubles = Pack<double>({ 1, 2, 3, 4, 5, 6, -2, 0.5, 8 + 0x1p-30 });
  const Tractogram read = ReadWith({ { "positions.3.float64", doubles } }, "positions.3.float32");
  EXPECT_EQ(read.fibers, Expected());
  EXPECT_EQ(read.roundingError, 0x1p-30F);
  EXPECT_THAT(Read(ZipBytes({ { "header.json", Header(0, 0) } })).fibers, IsEmpty());
}

TEST_F(Trx, WidensHalvesAndBits)
{
  const Tractogram read =
    ReadWith({ { "dps/a.b.float16", Pack<std::uint16_t>({ 0x0001, 0xFBFF, 0x7C00 }) },
               { "dps/on.bit", Pack<std::uint8_t>({ 1, 0, 1 }) } },
      "dps/color.2.int16");
  EXPECT_THAT(read.header.fiberArrays,
    ElementsAre(ArrayLayout{ "a.b" }, ArrayLayout{ "on", ScalarType::UInt8 }));
  EXPECT_THAT(read.perFiber,
    ElementsAre(Pack<float>({ 0x1p-24F, -65504, INFINITY }), Pack<std::uint8_t>({ 1, 0, 1 })));
}

TEST_F(Trx, ReadsAHeaderFromWindowsWithKeysOfItsOwn)
{
  const std::string header = "\xEF\xBB\xBF" + Header(3, 3, ",\r\n\"by\":\"é[\",\"n\":[0.5]\r\n");
  const Tractogram read = ReadWith({ { "header.json", Replaced(header, ":3,", ":3.0,") } });
  ExpectTheSmallTractogram(read);
  EXPECT_THAT(read.header.properties,
    ElementsAre(Pair("by", "é["), Pair("n", "[0.5]"), Pair("trx:json", "n")));
}

TEST_F(Trx, TakesTheCountsOfArraysThatAgreeOverThoseOfTheHeader)
{
  const std::string open = Pack<std::uint32_t>({ 0, 2, 2 });
  for (const std::string& header : { Header(2), Header(9), Header(0, 0), Header(3, 1ULL << 40U) })
  {
    warnings.clear();
    ExpectTheSmallTractogram(ReadWith({ { "header.json", header } }));
    ExpectTheSmallTractogram(ReadWith({ { "header.json", header }, { "offsets.uint32", open } }));
    EXPECT_EQ(ReadWith({ { "header.json", header } }, "dps/color.2.int16").fibers, Expected());
    EXPECT_THAT(warnings,
      testing::AllOf(testing::SizeIs(3), testing::Each(HasSubstr("its arrays hold 3 and 3"))));
  }
  // Nothing shows that these offsets are not cut short.
  EXPECT_THAT(
    RefusalOf("offsets.uint32", open.substr(0, 8), "dps/color.2.int16"), HasSubstr("truncated"));
}

TEST_F(Trx, WritesEveryHalfAgainAndWidensOnlyWhatNoLongerFits)
{
  std::vector<std::uint16_t> halves(1 << 16);
  std::iota(halves.begin(), halves.end(), 0);
  Tractogram read = ReadWith({ { "dpg/b/all.65536.float16", Pack(halves) },
    { "dps/on.bit", Pack<std::uint8_t>({ 1, 0, 1 }) }, { "dps/x.float16", "aabbcc" } });
  EXPECT_THAT(Write(read),
    testing::AllOf(HasSubstr(Pack(halves)), HasSubstr("dps/on.bit"), HasSubstr("dps/x.float16")));
  read.perFiber[1] = "\1\2\3";
  read.perFiber[2] = Pack<float>({ 1, 0.1F, 3 });
  EXPECT_THAT(Write(read), testing::AllOf(HasSubstr("dps/on.uint8"), HasSubstr("dps/x.float32")));
  EXPECT_EQ(RoundTrip(read).perFiber, read.perFiber);
}

TEST_F(Trx, WritesNoFurtherFileOutsideItsFolder)
{
  Tractogram tractogram = TractogramOf(Expected());
  tractogram.header.properties = { { "trx:file:../up.json", "1" }, { "trx:file:/root.json", "2" },
    { "trx:file:header.json", "3" }, { "trx:file:dps/a.json", "4" } };
  const Tractogram read = RoundTrip(tractogram);
  EXPECT_THAT(read.header.properties, ElementsAre(Pair("trx:file:dps/a.json", "4")));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Trx, WarnsOfWhatItSkips)
{
  const Tractogram read =
    ReadWith({ { "header.json", Replaced(Header(3, 3, ",\"by\":\"\xE9\""), "2.5", "0") },
      { "../up.uint8", "abc" }, { "dps/z.complex64", "" }, { "dpg/none/x.uint8", "x" } });
  EXPECT_EQ(read.fibers, Expected());
  EXPECT_FALSE(read.header.space);
  EXPECT_THAT(warnings,
    ElementsAre(HasSubstr("reference space"),
      HasSubstr(R"("../up.uint8", "dps/z.complex64", "dpg/none/x.uint8")")));
}

TEST_F(Trx, NamesWhatIsWrong)
{
  const auto offsets = [this](const std::vector<std::uint32_t>& values)
  { return RefusalOf("offsets.uint32", Pack(values)); };
  EXPECT_THAT(offsets({ 1, 2, 2, 3 }), HasSubstr("first point"));
  EXPECT_THAT(offsets({ 0, 2, 1, 3 }), HasSubstr("fiber 1 has the offsets 2 to 1"));
  EXPECT_THAT(offsets({ 0, 2, 4 }), HasSubstr("2 to 4"));
  EXPECT_THAT(offsets({ 0, 2, 2, 2 }), HasSubstr("2 to 2"));
  EXPECT_THAT(offsets({ 0, 3 }), HasSubstr("has 8 bytes"));
  EXPECT_THAT(Refusal("mrtrix tracks"), HasSubstr("not a .trx"));
  EXPECT_THAT(RefusalOf("a.txt", "", "header.json"), HasSubstr("no header.json"));
  EXPECT_THAT(RefusalOf("a.txt", "", "offsets.uint32"), HasSubstr("lacks"));
  EXPECT_THAT(RefusalOf("header.json", "{"), HasSubstr("JSON at byte 2"));
  EXPECT_THAT(RefusalOf("header.json", "[]"), HasSubstr("JSON object"));
  EXPECT_THAT(RefusalOf("header.json", "[1e999]"), HasSubstr("too large"));
  EXPECT_THAT(RefusalOf("header.json", Replaced(Header(), ":3", ":-3")), HasSubstr("NB_STREAM"));
  EXPECT_THAT(
    Refusal(ZipBytes(Entries({ { "header.json", Header(3, 1ULL << 40U) } }, "offsets.uint32"))),
    HasSubstr("1099511627776 times"));
  EXPECT_THAT(RefusalOf("positions.3.int32", "", "positions.3.float32"), HasSubstr("3 floats"));
  EXPECT_THAT(RefusalOf("positions.3.float32", Pack<float>({ 1, 2, 3, 4, 5, 6, NAN, 8, 9 })),
    HasSubstr("fiber 2 has a coordinate"));
  EXPECT_THAT(RefusalOf("dps/color.uint8", "abc"), HasSubstr("two arrays"));
  EXPECT_THAT(RefusalOf("dpv/x.uint8", "ab"), HasSubstr("has 2 bytes"));
  EXPECT_THAT(RefusalOf("groups/c.uint8", "\3"), HasSubstr("group \"c\""));
  EXPECT_THAT(RefusalOf("groups/c.int8", "\xFF"), HasSubstr("group \"c\""));
  EXPECT_THAT(RefusalOf("groups/c.float32", "abcd"), HasSubstr("integers"));
  EXPECT_THAT(Refusal(Replaced(ZipBytes(Entries()), Pack<float>({ 4 }), Pack<float>({ 7 }))),
    HasSubstr("CRC"));
}

TEST_F(Trx, RefusesWhatIsBeyondItsLimits)
{
  EXPECT_THAT(RefusalOf("header.json", std::string(1 << 20, '[')), HasSubstr("deep"));
  EXPECT_THAT(RefusalOf("header.json", Header() + std::string(4 << 20, ' ')), HasSubstr("4 MiB"));
  EXPECT_THAT(RefusalOf("dps/x.65537.uint8", ""), HasSubstr("components"));
  EXPECT_THAT(RefusalOf("dps/x.0.uint8", ""), HasSubstr("components"));
  ZipEntries many;
  for (int index = 0; index < 1000; ++index)
  {
    many[std::string("dps/x").append(std::to_string(index)).append(".uint8")] = "abc";
  }
  EXPECT_THAT(Refusal(ZipBytes(Entries(many))), HasSubstr("1000 arrays"));
  const ZipEntries bomb = Entries({ { "groups/c.uint8", std::string(17 << 20, '\0') } });
  EXPECT_THAT(Refusal(ZipBytes(bomb, { true })), HasSubstr("groups that are too large"));

  const std::uint64_t points = MaxPointsPerFiber + 1;
  ZipEntries huge{ { "header.json", Header(1, points) }, { "positions.3.float16", "" },
    { "offsets.uint32", Pack<std::uint32_t>({ 0 }) } };
  const ZipStyle claim{ true, true, { { "positions.3.float16", 6 * points } } };
  EXPECT_THAT(Refusal(ZipBytes(huge, claim)), HasSubstr("cannot come from"));
  const auto fillWithNoise = [&positions = huge["positions.3.float16"]](std::size_t size)
  {
    for (std::uint32_t noise = 1; positions.size() < size;)
    {
      noise = noise * 1664525U + 1013904223U;
      positions += static_cast<char>(noise >> 24U);
    }
  };
  fillWithNoise(1U << 19U);
  EXPECT_THAT(Refusal(ZipBytes(huge, claim)), HasSubstr("100 times is the limit"));
  fillWithNoise(5U << 20U);
  EXPECT_THAT(Refusal(ZipBytes(huge, claim)), HasSubstr("limit is 67108864"));
}

TEST_F(Trx, RefusesEveryTruncation)
{
  const std::string whole = ZipBytes(Entries(), { true, true });
  for (std::size_t size = 0; size < whole.size(); ++size)
  {
    EXPECT_NE(Refusal(whole.substr(0, size)), "") << size;
  }
}

TEST_F(Trx, EndsABatchEarlyWhenArraysAreWide)
{
  Tractogram tractogram = TractogramOf(Fibers(40, { { 1, 2, 3 } }));
  tractogram.header.pointArrays = { { "wide", ScalarType::Float32, 65536 } };
  tractogram.perPoint = { std::string(40 << 18, 'x') };
  EXPECT_TRUE(RoundTrip(tractogram).perPoint == tractogram.perPoint);
  FiberBatch batch;
  ASSERT_TRUE(OpenTrx(folder / name, monitor)->Read(batch));
  EXPECT_EQ(batch.FiberCount(), 32U);
}

TEST_F(Trx, WritesStoredEntriesWithTheClosingOffset)
{
  const std::string file = Write(ReadWith({}));
  ExpectTheSmallTractogram(Read(file));
  for (const auto& [entry, content] : Entries({}, "groups/b.int64"))
  {
    EXPECT_THAT(file, HasSubstr(entry == "header.json" ? entry : entry + content));
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Trx, MakesNamesSafeAndKeepsProperties)
{
  Tractogram tractogram = TractogramOf({ { { 1, 2, 3 } } });
  tractogram.header.fiberArrays = { { "../x.3" }, { "__/x_3" }, { "" } };
  tractogram.perFiber = { "abcd", "efgh", "ijkl" };
  tractogram.header.groups = { { "..", { 0 }, { GroupValue({ "c:\\\n" }, "mnop") } } };
  tractogram.header.properties = { { "roi", "a\"" }, { "NB_VERTICES", "9" }, { "roi", "\xE9" } };
  const Tractogram read = RoundTrip(tractogram);
  EXPECT_THAT(read.header.fiberArrays,
    ElementsAre(ArrayLayout{ "___x_3" }, ArrayLayout{ "___x_3_2" }, ArrayLayout{ "unnamed" }));
  EXPECT_EQ(read.perFiber, tractogram.perFiber);
  EXPECT_THAT(
    read.header.groups, ElementsAre(FiberGroup{ "__", { 0 }, { GroupValue({ "c___" }, "mnop") } }));
  EXPECT_THAT(read.header.properties, ElementsAre(Pair("roi", "a\"\n\uFFFD")));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("NB_VERTICES"), HasSubstr("renamed")));
}

TEST_F(Trx, WritesNoDimensionBeyondSixteenBits)
{
  Tractogram tractogram = TractogramOf({ { { 1, 2, 3 } } });
  for (const std::uint32_t size : { 65535, 65536 })
  {
    tractogram.header.space = { { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 },
      { 9, size, 9 } };
    EXPECT_EQ(RoundTrip(tractogram).header.space.value().dimensions[1], size == 65535 ? size : 1);
  }
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("reference space")));
}

TEST_F(Trx, WritesZip64WhereANumberNeedsIt)
{
  for (const std::uint64_t zip64From : { 0, 30, 400, 5000 })
  {
    OutputFile file(folder / name);
    ZipWriter zip(file, zip64From);
    for (const auto& [entry, content] : Entries())
    {
      zip.Append(zip.Add(entry, content.size()), BytesOf(content));
    }
    zip.Finish();
    file.Commit();
    EXPECT_EQ(folder.Read(name).find("PK\6\6") != std::string::npos, zip64From < file.Size());
    ExpectTheSmallTractogram(ReadPath(folder / name));
  }
}

}
}
