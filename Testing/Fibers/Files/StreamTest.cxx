#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Files/Pieces.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "TestTractograms.h"

#include <gmock/gmock.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <thread>

namespace tomotract::test
{
namespace
{

using testing::HasSubstr;
using testing::StartsWith;

/// The parameter is the number of threads, whatever the processor has.
class Encoding : public testing::TestWithParam<int>
{
protected:
  template <typename Work>
  static void OnThreads(Work work)
  {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, GetParam());
    tbb::task_arena(GetParam()).execute(work);
  }
};
INSTANTIATE_TEST_SUITE_P(Threads, Encoding, testing::Values(1, 2, 12));

TEST_P(Encoding, KeepsOrderAndValuesAcrossRewinds)
{
  OnThreads(
    []
    {
      const Tractogram helices = MakeHelices(500);
      const auto fibers = DecodeFiblets(EncodeFibers(Stream(helices, 7), {}), {});
      FiberBatch batch;
      ASSERT_TRUE(fibers->Read(batch));
      EXPECT_DOUBLE_EQ(fibers->Progress(), 7.0 / 500);
      for (int pass = 0; pass < 2; ++pass)
      {
        fibers->Rewind();
        ExpectAlike(Gather(*fibers), helices, DefaultToleranceMm);
        EXPECT_FALSE(fibers->Read(batch));
        EXPECT_EQ(fibers->Progress(), 1);
      }
    });
}

TEST_P(Encoding, ReadsLittleAheadOnTheCallingThreadAndStopsMidway)
{
  OnThreads(
    []
    {
      std::size_t reads = 0;
      const auto count = [&reads, caller = std::this_thread::get_id()](std::size_t)
      {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        ++reads;
      };
      auto fiblets = EncodeFibers(Stream(MakeHelices(1000), 10, count), {});
      FibletBatch batch;
      for (std::size_t delivered = 0; delivered < 30; ++delivered)
      {
        ASSERT_TRUE(fiblets->Read(batch));
        EXPECT_LE(reads - delivered, std::min(2U * GetParam(), 16U));
      }
      fiblets.reset();
      EXPECT_EQ(batch.block->FiberCount(), 10U);
    });
}

TEST_P(Encoding, DeliversAllThatPrecedesAnErrorAndThenOnlyTheError)
{
  OnThreads(
    []
    {
      Tractogram tooFar = MakeHelices(200);
      tooFar.fibers[52].back()[1] = 1e20F;
      const auto failToRead = [](std::size_t batch)
      {
        if (batch == 5)
        {
          throw FileError("in.tck", "is bad");
        }
      };
      const EncodingOptions options = { 0.02, {}, 0, "in.tck" };
      for (const auto& fiblets : { EncodeFibers(Stream(tooFar, 10), options),
             EncodeFibers(Stream(MakeHelices(200), 10, failToRead), options) })
      {
        Tractogram before;
        const std::string message = MessageOf([&] { Append(*fiblets, before); });
        EXPECT_THAT(message, testing::AnyOf("in.tck: is bad", StartsWith("in.tck: a coordinate")));
        EXPECT_EQ(MessageOf([&] { Append(*fiblets, before); }), message);
        EXPECT_EQ(before.fibers.size(), 50U);
        fiblets->Rewind();
        FibletBatch batch;
        EXPECT_TRUE(fiblets->Read(batch));
      }
    });
}

TEST(EncodeFibers, RefusesAToleranceOutOfRange)
{
  EXPECT_THROW(EncodeFibers(Stream({}, 1), { -1, {}, 0, {} }), Error);
}

TEST(DecodeFiblets, AddsTheOriginAndWarnsOnceIfThatCostsPrecision)
{
  int warnings = 0;
  Monitor monitor;
  monitor.Warn = [&](const std::string&) { ++warnings; };
  const auto decode = [&](double x)
  {
    const Tractogram points = { {}, { { { 0.25F, 2, 3 } }, { { 0.25F, 4, 5 } } }, {} };
    return Gather(*DecodeFiblets(
      EncodeFibers(Stream(points, 1), { 0.02, { x, 10, -1 }, 0, {} }), monitor, "far.fbl"));
  };
  EXPECT_EQ(decode(100).fibers[1][0], (Point{ 100.25F, 14, 4 }));
  EXPECT_EQ(warnings, 0);
  EXPECT_EQ(decode(1e8).fibers[0][0], (Point{ 1e8F, 12, 2 }));
  EXPECT_EQ(warnings, 1);
  EXPECT_THAT(MessageOf([&] { decode(1e300); }), testing::HasSubstr("far.fbl: a position"));
}

TEST(SliceFibers, FailsIfTheSourceEndsEarly)
{
  EXPECT_THAT(MessageOf([] { Gather(*SliceFibers(Stream(MakeHelices(9), 4), 5, 10, "in.tck")); }),
    StartsWith("in.tck: shrank"));
}

TEST(SliceFibers, KeepsTheValuesOfItsFibers)
{
  const Tractogram helices = MakeHelices(30);
  Tractogram joined;
  for (const auto& [first, end] : { std::pair{ 0, 3 }, { 3, 3 }, { 3, 5 }, { 5, 14 }, { 14, 30 } })
  {
    const auto slice = SliceFibers(Stream(helices, 7), first, end, {});
    Gather(*slice);
    slice->Rewind();
    Append(*slice, joined);
  }
  ExpectAlike(joined, helices);
}

TEST(TractogramFiles, TellsFormatsByName)
{
  EXPECT_EQ(FormatOfName("a.fbl/b.TcK"), TractogramFormat::Tck);
  EXPECT_EQ(FormatOfName("b.trk"), TractogramFormat::Trk);
  EXPECT_EQ(FormatOfName("b.TRK.GZ"), TractogramFormat::Trk);
  EXPECT_EQ(FormatOfName("b.trx"), TractogramFormat::Trx);
  EXPECT_EQ(FormatOfName("b.tck.Fbl"), TractogramFormat::Fbl);
  for (const char* unknown : { "", "tck", "b.gz", "b.trx.gz", "b.fbl.bak", "b.json" })
  {
    EXPECT_EQ(FormatOfName(unknown), std::nullopt) << unknown;
    EXPECT_THAT(MessageOf([&] { OpenFibers(unknown, {}); }), HasSubstr("must end in .tck"));
  }
}

TEST(TractogramFiles, KnowsATrxFolderButNeverWritesOverItsHeader)
{
  const TemporaryFolder folder;
  EXPECT_EQ(FormatOfName(folder / ""), std::nullopt);
  folder.Write("header.json", "{}");
  EXPECT_EQ(FormatOfName(folder / ""), TractogramFormat::Trx);
  EXPECT_EQ(FormatOfName(folder / "header.json"), TractogramFormat::Trx);
  EXPECT_THROW(WriteFibers(Stream({}, 1), folder / "header.json", 0, {}), FileError);
  EXPECT_EQ(folder.Read("header.json"), "{}");
}

TEST(TractogramFiles, GivesPiecesThatAddUpToTheWhole)
{
  const TemporaryFolder folder;
  // Enough to fill more than one batch.
  const Tractogram helices = MakeHelices(4000);
  for (const char* name : { "a.tck", "a.trk.gz", "a.trx", "a.fbl" })
  {
    SCOPED_TRACE(name);
    WriteFibers(Stream(helices, 900), folder / name, 0, {});
    const Tractogram whole = Gather(*OpenFiblets(folder / name, 0, {}, {}));
    ASSERT_GT(whole.fibers.size(), 3900U);
    Tractogram joined;
    for (std::uint32_t index = 0; index < 3; ++index)
    {
      const auto piece = OpenFiblets(folder / name, 0, { index, 3 }, {});
      EXPECT_EQ(piece->Header().firstFiber, whole.fibers.size() * index / 3);
      EXPECT_EQ(piece->Header().firstFiber, joined.fibers.size());
      Append(*piece, joined);
    }
    ExpectAlike(joined, whole);
    EXPECT_THAT(MessageOf(
                  [&] {
                    OpenFiblets(folder / name, 0, { 3, 3 }, {});
                  }),
      HasSubstr("no piece 3 of 3"));
  }
}

TEST(TractogramFiles, CountsOnlyForSeveralPiecesAndCanAbortThat)
{
  const TemporaryFolder folder;
  WriteFibers(Stream(MakeHelices(10), 10), folder / "a.tck", 0, {});
  Monitor monitor;
  monitor.Progress = [](double) { throw Aborted(); };
  EXPECT_NO_THROW(OpenFiblets(folder / "a.tck", 0, {}, monitor));
  EXPECT_THROW(OpenFiblets(folder / "a.tck", 0, { 0, 2 }, monitor), Aborted);
}

TEST(TractogramFiles, WarnsIfAFblIsCoarserThanAsked)
{
  std::vector<std::string> warnings;
  Monitor monitor;
  monitor.Warn = [&](const std::string& warning) { warnings.push_back(warning); };
  for (const double tolerance : { 0.0, 0.02, 0.5, 0.01 })
  {
    EXPECT_EQ(OpenFiblets(TOMOTRACT_GOLDEN_FBL, tolerance, {}, monitor)->Header().tolerance, 0.02F);
  }
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("cannot give the 0.01")));
}

}
}
