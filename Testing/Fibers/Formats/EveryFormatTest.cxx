#include "Common/Core/Errors.h"
#include "Testing/Fibers/Formats/FormatTest.h"

#include <cmath>
#include <locale>
#include <rapidcheck.h>

namespace tomotract
{
namespace
{

using testing::HasSubstr;

struct Format
{
  const char* fileName;
  Opener open;
  Writer write;
  /// A .trk moves points to its grid and back, which rounds twice.
  double tolerance;
  bool holdsArrays;
};

void PrintTo(const Format& format, std::ostream* stream)
{
  *stream << format.fileName;
}

/// Fibers of these lengths, with coordinates that all differ, and an array of each kind.
Tractogram Sample(const std::vector<std::size_t>& lengths = { 3, 1, 4, 2, 5 }, float phase = 0)
{
  Tractogram sample;
  std::vector<float> perFiber;
  std::vector<float> perPoint;
  for (const std::size_t length : lengths)
  {
    perFiber.push_back(static_cast<float>(length));
    for (Point& point : sample.fibers.emplace_back(length))
    {
      const auto index = static_cast<float>(perPoint.size());
      point = { 90 * std::sin(index + phase), 60 * std::cos(index) - 20, phase };
      perPoint.insert(perPoint.end(), { index, -index });
    }
  }
  sample.header.fiberArrays = { { "length" } };
  sample.header.pointArrays = { { "index", ScalarType::Float32, 2 } };
  sample.perFiber = { Pack(perFiber) };
  sample.perPoint = { Pack(perPoint) };
  return sample;
}

struct EveryFormat
  : FormatTest
  , testing::WithParamInterface<Format>
{
  EveryFormat()
    : FormatTest(GetParam().open, GetParam().write, GetParam().fileName)
  {
  }

  static bool Matches(const Tractogram& read, const Tractogram& written)
  {
    return Distance(read.fibers, written.fibers) <= GetParam().tolerance &&
      (!GetParam().holdsArrays ||
        (read.perFiber == written.perFiber && read.perPoint == written.perPoint));
  }

  /// Whatever the bytes, reading gives a FileError or finite points.
  bool IsRefusedOrSound(const std::string& file)
  {
    try
    {
      const Fibers fibers = this->Read(file).fibers;
      return std::all_of(fibers.begin(), fibers.end(),
        [](const std::vector<Point>& fiber)
        {
          return std::all_of(fiber.begin(), fiber.end(),
            [](const Point& point) { return std::isfinite(0.0 + point[0] + point[1] + point[2]); });
        });
    }
    catch (const FileError&)
    {
      return true;
    }
  }
};

TEST_P(EveryFormat, AnyFibersSurviveARoundTrip)
{
  EXPECT_TRUE(rc::check(
    [this]
    {
      const auto lengths =
        *rc::gen::container<std::vector<std::size_t>>(rc::gen::inRange<std::size_t>(1, 80));
      const Tractogram sample = Sample(lengths, static_cast<float>(*rc::gen::inRange(-99, 99)) / 7);
      // For nibabel's sake, a .trk without fibers names no arrays.
      const bool isBare = lengths.empty() && GetParam().write == WriteTrk;
      RC_ASSERT(Matches(RoundTrip(sample), isBare ? Tractogram() : sample));
    }));
}

TEST_P(EveryFormat, CorruptionNeverCrashes)
{
  const std::string whole = Write(Sample());
  EXPECT_TRUE(rc::check(
    [&]
    {
      std::string file = whole;
      const auto place = rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, file.size()));
      for (int change = *rc::gen::inRange(1, 9); change > 0; --change)
      {
        file[*place] = static_cast<char>(*rc::gen::resize(100, rc::gen::inRange(0, 256)));
      }
      RC_ASSERT(IsRefusedOrSound(file));
    }));
  for (std::size_t place = 0; place < whole.size(); ++place)
  {
    EXPECT_TRUE(IsRefusedOrSound(std::string(whole).replace(place, 1, 1, '\x7F'))) << place;
  }
}

TEST_P(EveryFormat, StreamsLongFibersAndManyFibersTwice)
{
  std::vector<std::size_t> lengths(BatchFibers + 9, 1);
  lengths[BatchFibers + 2] = BatchPoints + 5;
  const Tractogram sample = Sample(lengths);
  Write(sample);
  const auto source = open(folder / name, monitor);
  FiberBatch batch;
  ASSERT_TRUE(source->Read(batch));
  EXPECT_EQ(batch.FiberCount(), BatchFibers);
  EXPECT_THAT(source->Progress(),
    testing::AllOf(testing::Gt(0.1), testing::Lt(open == OpenVtk || open == OpenVtp ? 1 : 0.5)));
  source->Rewind();
  EXPECT_TRUE(Matches(ReadAll(*source), sample));
}

TEST_P(EveryFormat, KeepsFibersOfNoPointInPlace)
{
  for (const Fibers& fibers : { Fibers{}, Fibers{ {} }, Fibers{ {}, { { 1, 2, 3 } }, {}, {} } })
  {
    EXPECT_EQ(RoundTrip(TractogramOf(fibers)).fibers, fibers);
  }
}

TEST_P(EveryFormat, PutsAGridAroundFibersThatHaveNone)
{
  const auto space = RoundTrip(TractogramOf({ { { -1.5, 2, 3 }, { 4.25, 2, -7 } } })).header.space;
  const ReferenceSpace grid{ { 1, 0, 0, -2, 0, 1, 0, 2, 0, 0, 1, -7, 0, 0, 0, 1 }, { 8, 1, 11 } };
  EXPECT_EQ(space, open == OpenTrk || open == OpenTrx ? std::optional(grid) : std::nullopt);
}

TEST_P(EveryFormat, WritesOntoTheFileThatItReads)
{
  Write(Sample());
  const auto source = open(folder / name, monitor);
  ReadAll(*source);
  write(*source, folder / name, monitor);
  EXPECT_TRUE(Matches(ReadPath(folder / name), Sample()));
  EXPECT_EQ(folder.EntryCount(), 1);
}

TEST_P(EveryFormat, ReportsProgressAndCanBeAbortedAtEachReport)
{
  std::vector<double> shares;
  monitor.Progress = [&](double share) { shares.push_back(share); };
  Write(Sample());
  ASSERT_GT(shares.size(), 2U);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_EQ(shares.back(), 1);

  folder.Write(name, "older");
  for (std::size_t reports = 0; reports < shares.size(); ++reports)
  {
    monitor.Progress = [left = reports](double) mutable
    {
      if (left-- == 0)
      {
        throw Aborted();
      }
    };
    EXPECT_THROW(Write(Sample()), Aborted);
    EXPECT_EQ(folder.Read(name), "older");
    EXPECT_EQ(folder.EntryCount(), 1);
  }
}

TEST_P(EveryFormat, FailsOnAFileThatShrinksOrIsMissing)
{
  Write(Sample({ BatchPoints }));
  const auto source = open(folder / name, monitor);
  std::filesystem::resize_file(folder / name, 2000);
  const bool isHeldWhole = open == OpenVtk || open == OpenVtp;
  EXPECT_THROW(isHeldWhole ? ReadPath(folder / name) : ReadAll(*source), FileError);
  EXPECT_THAT([this] { ReadPath(folder / "missing"); },
    testing::ThrowsMessage<FileError>(HasSubstr("missing: cannot be opened")));
}

TEST_P(EveryFormat, IgnoresTheLocale)
{
  struct DecimalComma : std::numpunct<char>
  {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\1"; }
  };
  Tractogram sample = Sample();
  sample.header.space = { { 0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 }, { 20, 30, 40 } };
  const std::string usual = Write(sample);
  const std::locale before = std::locale::global({ std::locale::classic(), new DecimalComma });
  EXPECT_EQ(Write(sample), usual);
  EXPECT_TRUE(Matches(Read(usual), sample));
  std::locale::global(before);
}

INSTANTIATE_TEST_SUITE_P(Plain, EveryFormat,
  testing::Values(Format{ "a.tck", OpenTck, WriteTck, 0, false },
    Format{ "a.trk", OpenTrk, WriteTrk, 0x1p-16, true },
    Format{ "a.trk.gz", OpenTrk, WriteTrk, 0x1p-16, true },
    Format{ "a.trx", OpenTrx, WriteTrx, 0, true }, Format{ "a.vtk", OpenVtk, WriteVtk, 0, true },
    Format{ "a.vtp", OpenVtp, WriteVtp, 0, true }));

TEST(SampleFiles, GiveTheSameFibersInEachFormat)
{
  const std::filesystem::path edge = TOMOTRACT_SAMPLE_DATA "/tracts/edge";
  if (!std::filesystem::is_directory(TOMOTRACT_SAMPLE_DATA))
  {
    GTEST_SKIP() << "the folder of sample data is missing";
  }
  const Fibers standard = ReadAll(*OpenTck(edge / "standard.tck", {})).fibers;
  EXPECT_EQ(standard.size(), 120U);
  EXPECT_EQ(ReadAll(*OpenTrk(edge / "standard.trk", {})).fibers, standard);
  EXPECT_EQ(ReadAll(*OpenTrk(edge / "standard.LPS.trk", {})).fibers, standard);
  const Fibers simple = ReadAll(*OpenTck(edge / "simple_big_endian.tck", {})).fibers;
  EXPECT_EQ(simple.size(), 3U);
  EXPECT_EQ(ReadAll(*OpenTrk(edge / "complex_big_endian.trk", {})).fibers, simple);
}

}
}
