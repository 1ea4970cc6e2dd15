#include "Fibers/Core/Codec/FibletEncoder.h"
#include "TestTractograms.h"
#include "Testing/Common/InstructionSets.h"

#include <gmock/gmock.h>
#include <numbers>
#include <random>
#include <rapidcheck.h>

namespace tomotract::test
{
namespace
{

using testing::HasSubstr;

FiberBatch BatchOf(const std::vector<Fiber>& fibers)
{
  FiberBatch batch;
  Stream({ {}, fibers, {} }, BatchFibers)->Read(batch);
  return batch;
}

double DistanceToChord(const Point& point, const Point& from, const Point& to)
{
  Vector chord{};
  Vector offset{};
  for (int axis = 0; axis < 3; ++axis)
  {
    chord[axis] = double{ to[axis] } - from[axis];
    offset[axis] = double{ point[axis] } - from[axis];
  }
  const double squared = std::inner_product(chord.begin(), chord.end(), chord.begin(), 0.0);
  const double dot = std::inner_product(chord.begin(), chord.end(), offset.begin(), 0.0);
  const double along = squared > 0 ? std::clamp(dot / squared, 0.0, 1.0) : 0;
  return std::hypot(
    offset[0] - along * chord[0], offset[1] - along * chord[1], offset[2] - along * chord[2]);
}

bool KeepsWithinRadii(const FibletBlock& block)
{
  for (std::uint32_t record = 0; record < block.RecordCount(); ++record)
  {
    const int segments = block.codings[record].segments;
    if (segments == 0)
    {
      continue;
    }
    FibletPoints points;
    DecodeFiblet(block.Fiblet(record), points);
    const FibletAnchor* anchors = &block.anchors[record];
    for (int index = 0; index <= segments; ++index)
    {
      if (!(DistanceToChord(points[index], anchors[0].point, anchors[1].point) <= anchors->radius))
      {
        return false;
      }
    }
  }
  return true;
}

/// Names the first promise of EncodeBlock that does not hold, or gives nothing.
std::string BrokenPromise(const std::vector<Fiber>& fibers, float tolerance)
{
  const FibletBlock block = EncodeBlock(BatchOf(fibers), tolerance);
  if (block.FiberCount() != fibers.size())
  {
    return "the number of fibers";
  }
  Box bounds;
  for (std::uint32_t fiber = 0; fiber < fibers.size(); ++fiber)
  {
    const Fiber& original = fibers[fiber];
    Fiber decoded(block.PointCount(fiber));
    if (decoded.size() != original.size())
    {
      return "the number of points";
    }
    DecodeFiber(block, fiber, decoded);
    double length = 0;
    for (std::size_t index = 0; index < original.size(); ++index)
    {
      const bool isEnd = index == 0 || index + 1 == original.size();
      if (!(Distance(decoded[index], original[index]) <= (isEnd ? 0 : tolerance)))
      {
        return "the tolerance";
      }
      length += index == 0 ? 0 : Distance(original[index - 1], original[index]);
      bounds.Add(decoded[index]);
    }
    if (!(std::abs(block.lengths[fiber] - length) <= 1e-5 * length + 1e-4 * tolerance))
    {
      return "the length";
    }
  }
  if (block.bounds != bounds)
  {
    return "the bounds";
  }
  return KeepsWithinRadii(block) ? "" : "the radius";
}

/// Walks that range from smooth to wild, with steps from far below `tolerance` to far above it.
std::vector<Fiber> RandomFibers(std::uint64_t seed, double tolerance)
{
  std::mt19937_64 random(seed);
  const auto between = [&](double low, double high)
  { return low + (high - low) * std::ldexp(static_cast<double>(random()), -64); };
  const auto sometimes = [&](double value) { return random() % 3 == 0 ? value : 0; };
  std::vector<Fiber> fibers(1 + random() % 24);
  for (Fiber& fiber : fibers)
  {
    const double step = tolerance * std::pow(10, random() % 2 ? between(0, 1.3) : between(-5, 8));
    const double bend = std::pow(10, between(-3, 0.5));
    const double unevenness = sometimes(between(0, 1));
    const double kinkChance = sometimes(0.03);
    const double repeatChance = sometimes(between(0, 0.3));
    const double reach = tolerance * std::pow(10, between(0, 9));
    Vector position = { between(-reach, reach), between(-reach, reach), between(-reach, reach) };
    Vector heading = { between(-1, 1), between(-1, 1), between(-1, 1) };
    fiber.resize(random() % 4 == 0 ? random() % 4 : random() % 200);
    for (Point& point : fiber)
    {
      const double turn = between(0, 1) < kinkChance ? 3 : bend;
      for (double& component : heading)
      {
        component += between(-turn, turn);
      }
      const double norm = std::hypot(heading[0], heading[1], heading[2]);
      const double stride =
        between(0, 1) < repeatChance ? 0 : step * (1 + between(-unevenness, unevenness));
      for (int axis = 0; axis < 3; ++axis)
      {
        heading[axis] /= norm;
        position[axis] += stride * heading[axis];
        point[axis] =
          static_cast<float>(std::clamp<double>(position[axis], -MaxCoordinate, MaxCoordinate));
      }
    }
    if (!fiber.empty() && random() % 8 == 0)
    {
      fiber.back() = fiber.front();
    }
  }
  return fibers;
}

/// Every byte of a block, and of its decoded points.
std::string BitsOf(const FibletBlock& block)
{
  std::string bits;
  const auto add = [&](const auto& values)
  { bits.append(reinterpret_cast<const char*>(values.data()), std::span(values).size_bytes()); };
  add(block.anchors);
  add(block.codings);
  add(block.codes);
  add(block.lengths);
  add(block.bounds.low);
  add(block.bounds.high);
  for (std::uint32_t fiber = 0; fiber < block.FiberCount(); ++fiber)
  {
    Fiber points(block.PointCount(fiber));
    DecodeFiber(block, fiber, points);
    add(points);
  }
  return bits;
}

TEST(FibletCodec, KeepsItsPromisesOnRandomPolylinesAtEveryScale)
{
  EXPECT_TRUE(rc::check(
    [](std::uint64_t seed)
    {
      for (const float tolerance : { 1e-12F, 1e-6F, 0.02F, 3.0F, 1e7F, 1e12F })
      {
        RC_ASSERT(BrokenPromise(RandomFibers(seed, tolerance), tolerance) == "");
      }
    }));
}

TEST(FibletCodec, KeepsItsPromisesOnDegeneratePolylines)
{
  constexpr float far = MaxCoordinate;
  constexpr float least = std::numeric_limits<float>::denorm_min();
  std::vector<Fiber> fibers = { {}, { { 1, 2, 3 } }, Fiber(100, { 1, 2, 3 }), {},
    { { far, far, far }, { -far, -far, -far }, { far, -far, far }, { far, far, far } },
    { { 0, 0, 0 }, { least, 0, 0 }, { 0, -least, 1e-25F }, { 1e-16F, 0, -1e-31F } } };
  for (const int count : { 2, 3, 63, 64, 65, 127, 128 })
  {
    Fiber down;
    Fiber loop;
    Fiber thereAndBack;
    for (int index = 0; index < count; ++index)
    {
      const float turn = 2 * std::numbers::pi_v<float> * static_cast<float>(index % (count - 1)) /
        static_cast<float>(count - 1);
      down.push_back({ 0, 0, -0.1F * static_cast<float>(index) });
      loop.push_back({ std::cos(turn), std::sin(turn), 0 });
      thereAndBack.push_back({ 0.1F * static_cast<float>(std::abs(index - count / 3)), 1, 1 });
    }
    fibers.insert(fibers.end(), { down, loop, thereAndBack });
  }
  ForEachInstructionSet(
    [&](const char* name)
    {
      for (const float tolerance : { 1e-12F, 1e-4F, 0.02F, 10.0F, 1e12F })
      {
        EXPECT_EQ(BrokenPromise(fibers, tolerance), "") << name << " at " << tolerance;
      }
    });
  EXPECT_EQ(BrokenPromise({}, 1), "");
  EXPECT_EQ(BrokenPromise({ {}, {} }, 1), "");
}

TEST(FibletCodec, GivesTheSameBitsOnEveryInstructionSet)
{
  EXPECT_TRUE(rc::check(
    [](std::uint64_t seed)
    {
      const float tolerance = std::pow(10.0F, static_cast<float>(seed % 25) - 12);
      const FiberBatch batch = BatchOf(RandomFibers(seed, tolerance));
      const std::string expected = BitsOf(EncodeBlock(batch, tolerance));
      std::string differing;
      ForEachInstructionSet([&](const char* name)
        { differing += BitsOf(EncodeBlock(batch, tolerance)) == expected ? "" : name; });
      RC_ASSERT(differing == "");
    }));
}

TEST(FibletCodec, TakesOneByteAPointOnSmoothFibers)
{
  const FibletBlock block = EncodeBlock(BatchOf(MakeHelices(100).fibers), 0.02F);
  EXPECT_LE(block.Codes().size(), block.PointCount());
  EXPECT_LE(block.RecordCount(), block.PointCount() / MaxFibletSegments + 2 * block.FiberCount());
}

TEST(FibletCodec, SlicesIntoTheBlockOfThoseFibersAlone)
{
  const std::vector<Fiber> fibers = MakeGolden().fibers;
  const FibletBlock block = EncodeBlock(BatchOf(fibers), 0.02F);
  for (std::uint32_t first = 0; first < fibers.size(); ++first)
  {
    for (std::uint32_t end = first + 1; end <= fibers.size(); ++end)
    {
      const FiberBatch alone = BatchOf({ fibers.begin() + first, fibers.begin() + end });
      EXPECT_TRUE(BitsOf(SliceBlock(block, first, end)) == BitsOf(EncodeBlock(alone, 0.02F)))
        << first << " to " << end;
    }
  }
}

TEST(FibletCodec, LeavesRoomForTheRoundingOfDoubles)
{
  FiberBatch batch = BatchOf(MakeHelices(100).fibers);
  batch.roundingError = 0.0195F;
  const FibletBlock block = EncodeBlock(batch, 0.02F);
  for (std::uint32_t fiber = 0; fiber < block.FiberCount(); ++fiber)
  {
    Fiber decoded(block.PointCount(fiber));
    DecodeFiber(block, fiber, decoded);
    for (std::size_t index = 0; index < decoded.size(); ++index)
    {
      ASSERT_LE(Distance(decoded[index], batch.Fiber(fiber)[index]), 0.0005);
    }
  }
  batch.roundingError = 0.02F;
  EXPECT_THAT(MessageOf<Error>([&] { EncodeBlock(batch, 0.02F); }), HasSubstr("at least 0.04"));
}

TEST(FibletCodec, RefusesCoordinatesAndTolerancesOutOfRange)
{
  for (const float bad : { std::nanf(""), Box::Far, -Box::Far, 2 * MaxCoordinate })
  {
    EXPECT_THROW(EncodeBlock(BatchOf({ { { 0, 0, 0 }, { 0, 0, bad } } }), 1), Error) << bad;
  }
  for (const double bad : { 0.0, -1.0, std::nan(""), 1e-13, 1e13 })
  {
    EXPECT_THROW(CheckTolerance(bad), Error) << bad;
  }
}

}
}
