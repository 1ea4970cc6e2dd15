#include "Testing/Fibers/Formats/FormatTest.h"
#include "Testing/Fibers/Formats/ZipBytes.h"

#include <cmath>

namespace tomotract
{
namespace
{

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr int Gzip = 31;

/// Where the specification puts each field.
enum Field : std::size_t
{
  Dimensions = 6,
  VoxelSize = 12,
  ScalarCount = 36,
  ScalarNames = 38,
  PropertyCount = 238,
  PropertyNames = 240,
  Matrix = 440,
  Order = 948,
  FiberCount = 988,
  Version = 992,
  HeaderSize = 996,
  Records = 1000,
};

std::string With(std::string file, std::size_t offset, const std::string& bytes)
{
  return file.replace(offset, bytes.size(), bytes);
}

std::string TrkBytes(bool big = false)
{
  std::string file = With(std::string(Records, '\0'), 0, "TRACK");
  file = With(file, Dimensions, Pack<std::int16_t>({ 10, 20, 30 }, big));
  file = With(file, VoxelSize, Pack<float>({ 2, 4, 8 }, big));
  file =
    With(file, Matrix, Pack<float>({ 2, 0, 0, 100, 0, 4, 0, 200, 0, 0, 8, 300, 0, 0, 0, 1 }, big));
  return With(With(file, Order, "RAS"), FiberCount, Pack<std::int32_t>({ 1, 2, 1000 }, big));
}

/// One fiber, of one point, at the center of voxel (1, 2, 3).
std::string OnePoint()
{
  return TrkBytes() + Pack<std::int32_t>({ 1 }) + Pack<float>({ 3, 10, 28 });
}

/// Fibers of two points and of one, with three values a point and one a fiber.
std::string WithArrays(bool big = false)
{
  std::string file = With(TrkBytes(big), FiberCount, Pack<std::int32_t>({ 2 }, big));
  file = With(file, ScalarCount, Pack<std::int16_t>({ 3 }, big) + "uv\0"s + "2");
  file = With(file, ScalarNames + 20, "café");
  file = With(file, PropertyCount, Pack<std::int16_t>({ 1 }, big) + "twenty_letters_long_");
  return file + Pack<std::int32_t>({ 2 }, big) +
    Pack<float>({ 3, 10, 28, 1, 2, 3, 1, 2, 4, 4, 5, 6, 70 }, big) +
    Pack<std::int32_t>({ 1 }, big) + Pack<float>({ 5, 2, 4, 7, 8, 9, 80 }, big);
}

struct Trk : FormatTest
{
  Trk()
    : FormatTest(OpenTrk, WriteTrk, "fibers.trk")
  {
  }

  Point PointOf(const std::string& file) { return this->Read(file).fibers.at(0).at(0); }
};

TEST_F(Trk, ReadsBothByteOrdersPlainOrGzipped)
{
  const std::string twoMembers = Deflated(WithArrays().substr(0, 1010), Gzip) +
    Deflated(WithArrays().substr(1010), Gzip) + std::string(9, '\0');
  for (const std::string& file :
    { WithArrays(), WithArrays(true), Deflated(WithArrays(true), Gzip), twoMembers })
  {
    const Tractogram read = Read(file);
    EXPECT_EQ(
      read.fibers, (Fibers{ { { 102, 208, 324 }, { 100, 200, 300 } }, { { 104, 200, 300 } } }));
    EXPECT_EQ(read.header.space,
      (ReferenceSpace{ { 2, 0, 0, 100, 0, 4, 0, 200, 0, 0, 8, 300, 0, 0, 0, 1 }, { 10, 20, 30 } }));
    EXPECT_THAT(read.header.pointArrays,
      ElementsAre(ArrayLayout{ "uv", ScalarType::Float32, 2 }, ArrayLayout{ "café" }));
    EXPECT_THAT(read.header.fiberArrays, ElementsAre(ArrayLayout{ "twenty_letters_long_" }));
    EXPECT_THAT(
      read.perPoint, ElementsAre(Pack<float>({ 1, 2, 4, 5, 7, 8 }), Pack<float>({ 3, 6, 9 })));
    EXPECT_THAT(read.perFiber, ElementsAre(Pack<float>({ 70, 80 })));
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Trk, ReorientsFromTheVoxelOrder)
{
  EXPECT_EQ(PointOf(With(OnePoint(), Order, "lps")), (Point{ 116, 268, 324 }));
  EXPECT_EQ(PointOf(With(OnePoint(), Order, "ARS")), (Point{ 104, 204, 324 }));
  EXPECT_EQ(PointOf(With(OnePoint(), Order, "PSR")), (Point{ 114, 212, 308 }));
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(PointOf(With(OnePoint(), Order, "\0\0\0"s)), (Point{ 116, 268, 324 }));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("LPS")));
}

TEST_F(Trk, WarnsOfAMissingAffine)
{
  EXPECT_EQ(PointOf(With(OnePoint(), Version, "\1")), (Point{ 2, 8, 24 }));
  EXPECT_EQ(PointOf(With(OnePoint(), Matrix + 60, Pack<float>({ 0 }))), (Point{ 2, 8, 24 }));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("affine"), HasSubstr("affine")));
}

TEST_F(Trk, ReadsToTheEndWhenTheCountIsZero)
{
  const std::string file = With(OnePoint(), FiberCount, "\0"s) + Pack<std::int32_t>({ 0 });
  EXPECT_EQ(Read(file).fibers, (Fibers{ { { 102, 208, 324 } }, {} }));
  EXPECT_THAT(Refusal(file + "\1"), HasSubstr("truncated"));
}

TEST_F(Trk, NamesUnnamedAndRepeatedColumns)
{
  const std::string file = With(With(WithArrays(), ScalarNames, "fa\0junk"s), PropertyNames, "\0"s);
  const TractogramHeader header = Read(With(file, ScalarNames + 20, "fa\0\0"s)).header;
  EXPECT_THAT(header.pointArrays,
    ElementsAre(ArrayLayout{ "fa" }, ArrayLayout{ "fa_2" }, ArrayLayout{ "scalars" }));
  EXPECT_THAT(header.fiberArrays, ElementsAre(ArrayLayout{ "properties" }));
}

TEST_F(Trk, RefusesEveryTruncation)
{
  for (const std::string& whole : { WithArrays(), Deflated(WithArrays(), Gzip) })
  {
    for (std::size_t size = 5; size < whole.size(); ++size)
    {
      EXPECT_THAT(Refusal(whole.substr(0, size)), HasSubstr("truncated")) << size;
    }
  }
}

TEST_F(Trk, NamesWhatIsWrong)
{
  const auto with = [this](std::size_t offset, const std::string& bytes)
  { return Refusal(With(WithArrays(), offset, bytes)); };
  EXPECT_THAT(Refusal(""), HasSubstr("not a .trk"));
  EXPECT_THAT(with(0, "TRICK"), HasSubstr("not a .trk"));
  EXPECT_THAT(with(HeaderSize, "\1"), HasSubstr("hdr_size"));
  EXPECT_THAT(with(Version, "\7"), HasSubstr("version 7"));
  EXPECT_THAT(with(ScalarCount, "\xFF\xFF"), HasSubstr("negative"));
  EXPECT_THAT(with(VoxelSize, Pack<float>({ 0 })), HasSubstr("voxel size"));
  EXPECT_THAT(with(Matrix, Pack<float>({ 0 })), HasSubstr("singular"));
  EXPECT_THAT(with(Order, "RLS"), HasSubstr("\"RLS\""));
  EXPECT_THAT(with(FiberCount, "\1"), HasSubstr("data follows"));
  EXPECT_THAT(with(Records, Pack<std::int32_t>({ -1 })), HasSubstr("limit"));
  EXPECT_THAT(with(Records, Pack<std::int32_t>({ 1 << 24 })), HasSubstr("past the end"));
  EXPECT_THAT(with(Records + 8, Pack<float>({ NAN })), HasSubstr("finite"));
  const std::string gzipped = Deflated(WithArrays(), Gzip);
  EXPECT_THAT(Refusal(With(gzipped, gzipped.size() - 8, "sum?")), HasSubstr("data check"));
}

TEST_F(Trk, WritesTheseBytes)
{
  const Tractogram tractogram = Read(WithArrays(true));
  EXPECT_EQ(Write(tractogram), WithArrays());
  name = "fibers.TRK.GZ";
  const std::string gzipped = Write(tractogram);
  EXPECT_EQ(gzipped.substr(0, 2), "\x1F\x8B");
  EXPECT_EQ(Read(gzipped).fibers, tractogram.fibers);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Trk, KeepsAnObliqueSpace)
{
  Tractogram tractogram = TractogramOf({ { { -50.3F, 20.1F, 7.7F } } });
  tractogram.header.space = { { 0, 0.5, -2, 90, -1, 0, 0.25, 8, 0.25, 3, 0, -7, 0, 0, 0, 1 },
    { 5, 6, 7 } };
  const std::string file = Write(tractogram);
  EXPECT_EQ(file.substr(Order, 3), "PSL");
  EXPECT_EQ(Read(file).header.space, tractogram.header.space);
  EXPECT_LT(Distance(Read(file).fibers, tractogram.fibers), 2e-5);
}

TEST_F(Trk, ReplacesASpaceThatItCannotHold)
{
  for (const ReferenceSpace& space : { ReferenceSpace{ {}, { 1, 1, 1 } },
         ReferenceSpace{ { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 }, { 40000, 1, 1 } },
         ReferenceSpace{ { 1, -1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 }, { 1, 1, 1 } } })
  {
    Tractogram tractogram = TractogramOf({ { { 1, 2, 3 } } });
    tractogram.header.space = space;
    warnings.clear();
    EXPECT_EQ(RoundTrip(tractogram).fibers, tractogram.fibers);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("1 mm grid")));
  }
}

TEST_F(Trk, WarnsOfAllThatItDropsOrChanges)
{
  Tractogram tractogram = TractogramOf({ { { 1, 2, 3 } } });
  tractogram.header.groups = { { "left", { 0 }, {} } };
  tractogram.header.properties = { { "step", "1" } };
  tractogram.header.pointArrays = { { "a_long_name_that_ends_one" },
    { "a_long_name_that_ends_two" }, { "seventeen_letters日", ScalarType::UInt8, 3 } };
  tractogram.perPoint = { Pack<float>({ 1 }), Pack<float>({ 2 }), "\1\2\3" };
  tractogram.header.fiberArrays = { { "exact", ScalarType::Int64 }, { "id", ScalarType::Int32 },
    { "tenth", ScalarType::Float64 } };
  tractogram.perFiber = { Pack<std::int64_t>({ -(std::int64_t{ 5 } << 40) }),
    Pack<std::int32_t>({ (1 << 24) + 1 }), Pack<double>({ 0.1 }) };
  for (char letter = 'a'; letter <= 'h'; ++letter)
  {
    tractogram.header.fiberArrays.push_back({ std::string(1, letter) });
    tractogram.perFiber.push_back(Pack<float>({ 0 }));
  }
  const Tractogram read = RoundTrip(tractogram);
  EXPECT_THAT(read.header.pointArrays,
    ElementsAre(ArrayLayout{ "a_long_name_that_end" }, ArrayLayout{ "a_long_name_that_e_2" },
      ArrayLayout{ "seventeen_letters", ScalarType::Float32, 3 }));
  EXPECT_EQ(read.perPoint.at(2), Pack<float>({ 1, 2, 3 }));
  EXPECT_EQ(read.perFiber.at(0), Pack<float>({ -0x5p40F }));
  EXPECT_EQ(read.perFiber.size(), 10U);
  EXPECT_THAT(warnings,
    ElementsAre(HasSubstr("\"left\""), HasSubstr("renamed"), HasSubstr("dropped: \"h\""),
      HasSubstr("values of: \"id\", \"tenth\"")));
}

TEST_F(Trk, DropsEmptyFibersOnlyBesidePerFiberArrays)
{
  Tractogram tractogram = TractogramOf({ {}, { { 1, 2, 3 } } });
  EXPECT_EQ(RoundTrip(tractogram).fibers, tractogram.fibers);
  tractogram.header.fiberArrays = { { "weight" } };
  tractogram.perFiber = { Pack<float>({ 5, 6 }) };
  const Tractogram read = RoundTrip(tractogram);
  EXPECT_EQ(read.fibers, (Fibers{ { { 1, 2, 3 } } }));
  EXPECT_THAT(read.perFiber, ElementsAre(Pack<float>({ 6 })));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("has empty"), HasSubstr("dropped the empty")));
}

}
}
