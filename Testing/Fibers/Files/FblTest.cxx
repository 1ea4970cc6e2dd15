#include "Fibers/Core/Files/FblFile.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "TestTractograms.h"
#include "Testing/Common/InstructionSets.h"

#include <gmock/gmock.h>
#include <set>
#include <xxhash.h>

namespace tomotract::test
{
namespace
{

using testing::HasSubstr;

class Fbl : public testing::Test
{
protected:
  void Write(const Tractogram& tractogram, std::size_t fibersPerBlock, double tolerance = 0)
  {
    WriteFibers(Stream(tractogram, fibersPerBlock), this->path, tolerance, {});
  }

  TemporaryFolder folder;
  std::filesystem::path path = this->folder / "fibers.fbl";
};

TEST(FblVersion1, HoldsWhatItWasMadeFrom)
{
  const auto file = OpenFbl(TOMOTRACT_GOLDEN_FBL);
  EXPECT_EQ(file->Header().tolerance, static_cast<float>(GoldenTolerance));
  EXPECT_EQ(file->Header().origin, GoldenOrigin);
  ExpectAlike(Gather(*file), MakeGolden(), GoldenTolerance);

  file->Rewind();
  std::set<FibletCode> codes;
  for (FibletBatch batch; file->Read(batch);)
  {
    for (const FibletCoding& coding : batch.block->codings)
    {
      if (coding.segments > 1)
      {
        codes.insert(coding.code);
      }
    }
  }
  EXPECT_EQ(codes.size(), 3U);
}

TEST(FblVersion1, DecodesToTheSameBitsForever)
{
  ForEachInstructionSet(
    [](const char* name)
    {
      Fiber points;
      for (const Fiber& fiber : Gather(*OpenFbl(TOMOTRACT_GOLDEN_FBL)).fibers)
      {
        points.insert(points.end(), fiber.begin(), fiber.end());
      }
      EXPECT_EQ(XXH3_64bits(points.data(), std::span(points).size_bytes()), 0xDA4A5E8B923E597EU)
        << name;
    });
}

TEST_F(Fbl, CopiesByteForByte)
{
  WriteFiblets(OpenFbl(TOMOTRACT_GOLDEN_FBL), this->path, {});
  EXPECT_TRUE(this->folder.Read("fibers.fbl") == ReadGoldenFile());
}

TEST_F(Fbl, LoadsTheBlocksThatWereWritten)
{
  const auto bytesOf = [](const auto& values) {
    return Bytes(std::as_bytes(std::span(values)).begin(), std::as_bytes(std::span(values)).end());
  };
  for (const double tolerance : { MinTolerance, 1e-4, 0.02, MaxTolerance })
  {
    const auto written = EncodeFibers(Stream(MakeGolden(), 1), { tolerance, {}, 0, {} });
    WriteFbl(*written, this->path, {});
    written->Rewind();
    const auto loaded = OpenFbl(this->path);
    FibletBatch actual;
    for (FibletBatch expected; written->Read(expected);)
    {
      ASSERT_TRUE(loaded->Read(actual));
      EXPECT_EQ(bytesOf(actual.block->anchors), bytesOf(expected.block->anchors));
      EXPECT_EQ(bytesOf(actual.block->codings), bytesOf(expected.block->codings));
      EXPECT_EQ(bytesOf(actual.block->starts), bytesOf(expected.block->starts));
      EXPECT_EQ(actual.block->codes, expected.block->codes);
      EXPECT_EQ(actual.block->lengths, expected.block->lengths);
      EXPECT_EQ(actual.block->bounds, expected.block->bounds);
    }
    EXPECT_FALSE(loaded->Read(actual));
  }
}

TEST_F(Fbl, HoldsNoFibersOrAFullBlockOfEmptyOnes)
{
  for (const std::size_t count : { std::size_t{ 0 }, BatchFibers + 1 })
  {
    const Tractogram empty = { {}, std::vector<Fiber>(count), {} };
    this->Write(empty, BatchFibers);
    ExpectAlike(Gather(*OpenFibers(this->path, {})), empty);
  }
}

TEST_F(Fbl, GivesPiecesThatAddUpHoweverTheyCutTheBlocks)
{
  this->Write(MakeHelices(40), 8);
  const Tractogram whole = Gather(*OpenFbl(this->path));
  ExpectAlike(whole, MakeHelices(40), DefaultToleranceMm);
  for (const std::uint32_t count : { 2, 3, 5, 13, 40, 57 })
  {
    Tractogram joined;
    for (std::uint32_t index = 0; index < count; ++index)
    {
      const auto piece = OpenFbl(this->path, { index, count });
      EXPECT_EQ(piece->Header().firstFiber, joined.fibers.size());
      Append(*piece, joined);
      EXPECT_EQ(joined.fibers.size(), 40 * (index + 1) / count);
      EXPECT_EQ(piece->Progress(), 1);
    }
    ExpectAlike(joined, whole);
  }
}

TEST_F(Fbl, ReadsOnlyTheBlocksOfAPiece)
{
  this->Write(MakeHelices(90), 10);
  std::string bytes = this->folder.Read("fibers.fbl");
  bytes[bytes.size() / 2] ^= 1;
  this->folder.Write("fibers.fbl", bytes);
  EXPECT_EQ(Gather(*OpenFbl(this->path, { 0, 3 })).fibers.size(), 30U);
  EXPECT_THROW(Gather(*OpenFbl(this->path, { 1, 3 })), FileError);
  EXPECT_EQ(Gather(*OpenFbl(this->path, { 2, 3 })).fibers.size(), 30U);
}

TEST_F(Fbl, RenumbersTheGroupsOfAPieceThatIsWrittenOrDecoded)
{
  this->Write(MakeHelices(30), 8);
  // Of the fibers 10 to 19, the group has 12, 15 and 18.
  const std::vector<std::uint64_t> members = { 2, 5, 8 };
  const Tractogram decoded = Gather(*DecodeFiblets(OpenFbl(this->path, { 1, 3 }), {}));
  EXPECT_EQ(decoded.header.groups.at(0).fibers, members);
  WriteFiblets(OpenFbl(this->path, { 1, 3 }), this->folder / "piece.fbl", {});
  ExpectAlike(Gather(*OpenFbl(this->folder / "piece.fbl")), decoded);
  EXPECT_EQ(this->folder.EntryCount(), 2);
}

TEST_F(Fbl, FailsIfTheFileShrinksWhileOpen)
{
  this->Write(MakeHelices(40), 8);
  const auto file = OpenFbl(this->path);
  FibletBatch batch;
  ASSERT_TRUE(file->Read(batch));
  std::filesystem::resize_file(this->path, std::filesystem::file_size(this->path) / 2);
  EXPECT_THAT(MessageOf([&] { Gather(*file); }), HasSubstr("fibers.fbl: shrank"));
}

TEST_F(Fbl, LeavesTheOldFileWhenAborted)
{
  this->folder.Write("fibers.fbl", "old");
  Monitor monitor;
  monitor.Progress = [](double share)
  {
    if (share > 0.5)
    {
      throw Aborted();
    }
  };
  EXPECT_THROW(WriteFibers(Stream(MakeHelices(100), 5), this->path, 0, monitor), Aborted);
  EXPECT_EQ(this->folder.Read("fibers.fbl"), "old");
  EXPECT_EQ(this->folder.EntryCount(), 1);
}

TEST_F(Fbl, DoesNotWriteWhatItCouldNotRead)
{
  Tractogram lost;
  lost.header.space.emplace().voxelToWorld[3] = std::nan("");
  EXPECT_THAT(MessageOf([&] { this->Write(lost, 1); }), HasSubstr("not finite"));
  Tractogram wide;
  wide.header.pointArrays = { { "wide", ScalarType::Float64, 1U << 18U } };
  EXPECT_THAT(MessageOf([&] { this->Write(wide, 1); }), HasSubstr("over 1 MiB"));
  const Tractogram many = { {}, std::vector<Fiber>(BatchFibers + 1), {} };
  EXPECT_THAT(MessageOf([&] { this->Write(many, BatchFibers + 1); }), HasSubstr("impossible"));
  EXPECT_EQ(this->folder.EntryCount(), 0);
}

}
}
