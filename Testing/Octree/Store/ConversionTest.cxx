#include "Common/Core/Errors.h"
#include "Octree/Core/Building/BrickEncoder.h"
#include "Octree/Core/Levels.h"
#include "TestScans.h"

#include <gtest/gtest.h>
#include <thread>

namespace tomotract::octree
{
namespace
{

/// Long doubles hold every sum of eight integers closely enough to round it, up to 2^60.
template <typename Value>
std::vector<Value> PlainMeans(const std::vector<Value>& fine, const Index& size, const Index& half)
{
  std::vector<long double> sums(CountOf(half));
  std::vector<int> counts(sums.size());
  for (std::int64_t place = 0; place < std::ssize(fine); ++place)
  {
    const Index at = IndexAt(place, size);
    const std::int64_t target = PlaceOf({ at[0] / 2, at[1] / 2, at[2] / 2 }, half);
    sums[target] += fine[place];
    ++counts[target];
  }
  std::vector<Value> means;
  for (std::size_t place = 0; place < sums.size(); ++place)
  {
    const long double mean = sums[place] / counts[place];
    means.push_back(static_cast<Value>(std::integral<Value> ? std::nearbyint(mean) : mean));
  }
  return means;
}

template <typename Value>
void ExpectTightRanges(const Octree& octree, int level, const std::vector<Value>& values)
{
  const Level& layout = octree.Header().levels[level];
  std::map<Index, ValueRange> ranges;
  for (std::int64_t place = 0; place < std::ssize(values); ++place)
  {
    const Index at = IndexAt(place, layout.grid.size);
    const std::int64_t edge = layout.brickSize[0];
    const auto value = static_cast<double>(values[place]);
    ranges[{ at[0] / edge, at[1] / edge, at[2] / edge }].Add({ value, value });
  }
  for (const auto& [brick, range] : ranges)
  {
    EXPECT_EQ(octree.RangeOfBrick(level, brick), range);
  }
}

template <typename Value>
void ExpectHistogramOf(const Histogram& histogram, const std::vector<Value>& values)
{
  std::vector<std::uint64_t> counts(histogram.counts.size());
  const long double width = (histogram.high - histogram.low) / static_cast<double>(counts.size());
  for (const Value value : values)
  {
    ++counts.at(
      static_cast<std::size_t>((static_cast<long double>(value) - histogram.low) / width));
  }
  EXPECT_EQ(histogram.counts, counts);
  EXPECT_GT(counts.front(), 0U);
  EXPECT_GT(counts.back(), 0U);
}

template <typename Value>
void CheckRandomScan(ScalarType type, std::mt19937_64& random)
{
  const auto upTo = [&](int most) { return static_cast<std::int64_t>(1 + random() % most); };
  MemoryScan<Value> source({ upTo(45), upTo(30), upTo(40) }, type);
  const int shift = static_cast<int>(14 + random() % 48);
  for (Value& value : source.values)
  {
    const std::int64_t number = static_cast<std::int64_t>(random()) >> shift;
    // Floats get few enough digits for their sums to be exact.
    value = std::integral<Value>
      ? static_cast<Value>(std::is_signed_v<Value> || sizeof value < 8 ? number : std::abs(number))
      : static_cast<Value>(number % 4096) / 16;
  }
  std::ranges::shuffle(source.order, random);
  const BuildOptions options{ .brickSize = 4 << upTo(2), .memoryBytes = random() % 2 << 24U };
  const auto octree = BuildOctree(source, options, {});

  const std::vector<Level>& levels = octree->Header().levels;
  EXPECT_EQ(levels.back().BrickCounts(), (Index{ 1, 1, 1 }));
  ExpectHistogramOf(octree->Header().histogram, source.values);
  std::vector<Value> expected = source.values;
  for (int level = 0; level < std::ssize(levels); ++level)
  {
    if (level > 0)
    {
      expected = PlainMeans(expected, levels[level - 1].grid.size, levels[level].grid.size);
    }
    ASSERT_EQ(ReadLevel<Value>(octree, level), expected) << NameOf(type) << " level " << level;
    ExpectTightRanges(*octree, level, expected);
  }
}

TEST(Conversion, EqualsBruteForceForAnyTypeSizeOrderAndBudget)
{
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 10 * ScalarTypeCount; ++trial)
  {
    const auto type = static_cast<ScalarType>(trial % ScalarTypeCount);
    VisitScalarType(type, [&]<typename Value>(Value) { CheckRandomScan<Value>(type, random); });
  }
}

TEST(Conversion, SplitsALongRowOfBricksAmongJobs)
{
  const auto source = NoisyScan({ 1301, 3, 2 });
  const auto octree = BuildOctree(source, { .brickSize = 128 }, {});
  EXPECT_EQ(ReadLevel<std::uint16_t>(octree, 0), source.values);
  EXPECT_EQ(
    ReadLevel<std::uint16_t>(octree, 1), PlainMeans(source.values, { 1301, 3, 2 }, { 651, 2, 1 }));
}

TEST(Conversion, KeepsTheExtremesOfEachKindOfNumber)
{
  constexpr double most = std::numeric_limits<double>::max();
  MemoryScan<double> reals({ 10, 1, 1 }, ScalarType::Float64);
  reals.values = { most, most, -most, NAN, INFINITY, 3, NAN, NAN, -1e-320, 1e-320 };
  auto octree = BuildOctree(reals, { .brickSize = 8 }, {});
  EXPECT_EQ(octree->Header().range, (ValueRange{ -most, most, true }));
  const std::vector<std::uint64_t>& counts = octree->Header().histogram.counts;
  EXPECT_EQ(std::reduce(counts.begin(), counts.end()), 6U);
  const auto means = ReadLevel<double>(octree, 1);
  EXPECT_EQ(std::vector(means.begin(), means.begin() + 3), (std::vector{ most, -most, 3.0 }));
  EXPECT_TRUE(std::isnan(means[3]));

  MemoryScan<std::uint64_t> integers({ 9, 1, 1 }, ScalarType::UInt64);
  std::iota(integers.values.begin(), integers.values.end(), UINT64_MAX - 8);
  octree = BuildOctree(integers, { .brickSize = 8 }, {});
  EXPECT_FALSE(octree->RangeOfBrick(0, {}).IsConstant());
  EXPECT_EQ(ReadLevel<std::uint64_t>(octree, 1).back(), UINT64_MAX);
}

TEST(Conversion, NeverCutsComponentsUnasked)
{
  auto source = NoisyScan({ 6, 1, 1 });
  source.header.storedGrid.size[0] = 2;
  source.header.components = 3;
  EXPECT_THROW(BuildOctree(source, {}, {}), FileError);
  EXPECT_THROW(BuildOctree(source, { .component = 3 }, {}), FileError);
  EXPECT_EQ(ReadLevel<std::uint16_t>(BuildOctree(source, { .component = 1 }, {}), 0),
    (std::vector{ source.values[1], source.values[4] }));
}

TEST(Conversion, NamesASliceThatNeverCame)
{
  auto source = NoisyScan({ 9, 9, 20 });
  std::erase(source.order, 11);
  EXPECT_EQ(
    MessageOf([&] { BuildOctree(source, { .brickSize = 8 }, {}); }), "test scan: lacks slice 11");
}

TEST(Conversion, ReportsRisingProgressOnItsOwnThreadAndStopsWhenAsked)
{
  const auto source = NoisyScan({ 40, 40, 70 });
  std::vector<double> shares;
  const auto caller = std::this_thread::get_id();
  const auto note = [&](double share)
  {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    shares.push_back(share);
  };
  BuildOctree(source, { .brickSize = 8 }, { .Progress = note });
  EXPECT_TRUE(std::ranges::is_sorted(shares));
  EXPECT_EQ(shares.back(), 1);
  const auto abortLate = [](double share) { return share > 0.4 ? throw Aborted() : void(); };
  EXPECT_THROW(BuildOctree(source, { .brickSize = 8 }, { .Progress = abortLate }), Aborted);
}

TEST(BrickEncoder, EveryFlippedByteAndTruncationIsDetected)
{
  const auto source = NoisyScan({ 8, 8, 8 });
  BrickEncoder encoder(ScalarType::UInt16);
  const auto whole = encoder.Encode(std::as_bytes(std::span(source.values)));
  Bytes voxels(source.values.size() * 2);
  EXPECT_LT(whole.size(), voxels.size());
  for (std::size_t place = 0; place < whole.size(); ++place)
  {
    Bytes flipped(whole.begin(), whole.end());
    flipped[place] ^= std::byte{ 1 } << place % 8;
    EXPECT_THROW(DecodeChunk(BrickCodecs, flipped, voxels), DamagedChunk);
    EXPECT_THROW(DecodeChunk(BrickCodecs, whole.first(place), voxels), DamagedChunk);
  }
}

}
}
