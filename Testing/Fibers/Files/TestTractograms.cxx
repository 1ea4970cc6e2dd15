#include "TestTractograms.h"

#include <fstream>
#include <gtest/gtest.h>

namespace tomotract::test
{
namespace
{

template <typename Value>
void Push(Bytes& bytes, Value value)
{
  for (const std::byte byte : std::as_bytes(std::span(&value, 1)))
  {
    bytes.push_back(byte);
  }
}

/// Gives each fiber and each point values that tell its place.
void AddArrays(Tractogram& tractogram)
{
  tractogram.header.fiberArrays = { { "weight", ScalarType::Float64, 1 } };
  tractogram.header.pointArrays = { { "place", ScalarType::UInt16, 2 } };
  tractogram.values.perFiber.resize(1);
  tractogram.values.perPoint.resize(1);
  for (std::size_t fiber = 0; fiber < tractogram.fibers.size(); ++fiber)
  {
    Push(tractogram.values.perFiber[0], 0.25 * static_cast<double>(fiber));
    for (std::size_t point = 0; point < tractogram.fibers[fiber].size(); ++point)
    {
      Push(tractogram.values.perPoint[0], static_cast<std::uint16_t>(fiber));
      Push(tractogram.values.perPoint[0], static_cast<std::uint16_t>(point));
    }
  }
}

Fiber Helix(std::size_t points, double radius, double turnPerPoint, double risePerPoint)
{
  Fiber fiber;
  for (std::size_t index = 0; index < points; ++index)
  {
    const auto time = static_cast<double>(index);
    fiber.push_back({ static_cast<float>(radius * std::cos(time * turnPerPoint)),
      static_cast<float>(radius * std::sin(time * turnPerPoint)),
      static_cast<float>(3 + time * risePerPoint) });
  }
  return fiber;
}

Fiber Zigzag(int points, float scale)
{
  Fiber fiber;
  for (int index = 0; index < points; ++index)
  {
    fiber.push_back({ scale * static_cast<float>(index), scale * static_cast<float>(index % 3),
      -scale * static_cast<float>(index * index % 5) });
  }
  return fiber;
}

void CopyTuples(const std::vector<Bytes>& from, const std::vector<ArrayLayout>& layouts,
  std::size_t first, std::size_t count, std::vector<Bytes>& to)
{
  to.resize(layouts.size());
  for (std::size_t array = 0; array < layouts.size(); ++array)
  {
    const std::size_t size = layouts[array].TupleSize();
    const auto tuples = std::span(from.at(array)).subspan(first * size, count * size);
    to[array].insert(to[array].end(), tuples.begin(), tuples.end());
  }
}

void AppendArrays(const std::vector<Bytes>& from, std::vector<Bytes>& to)
{
  to.resize(from.size());
  for (std::size_t array = 0; array < from.size(); ++array)
  {
    to[array].insert(to[array].end(), from[array].begin(), from[array].end());
  }
}

class MemorySource final : public FiberSource
{
public:
  MemorySource(Tractogram whole, std::size_t fibers, std::function<void(std::size_t)> callback)
    : tractogram(std::move(whole))
    , fibersPerBatch(fibers)
    , beforeRead(std::move(callback))
  {
  }

  const TractogramHeader& Header() const override { return this->tractogram.header; }

  bool Read(FiberBatch& batch) override
  {
    if (this->beforeRead)
    {
      this->beforeRead(this->fiber / this->fibersPerBatch);
    }
    const auto& [header, fibers, values] = this->tractogram;
    batch.Reset(header);
    const std::size_t count = std::min(this->fibersPerBatch, fibers.size() - this->fiber);
    for (const Fiber& points : std::span(fibers).subspan(this->fiber, count))
    {
      batch.points.insert(batch.points.end(), points.begin(), points.end());
      batch.EndFiber();
    }
    CopyTuples(values.perFiber, header.fiberArrays, this->fiber, count, batch.values.perFiber);
    CopyTuples(
      values.perPoint, header.pointArrays, this->point, batch.points.size(), batch.values.perPoint);
    this->fiber += count;
    this->point += batch.points.size();
    return count > 0;
  }

  void Rewind() override { this->fiber = this->point = 0; }

  double Progress() const override
  {
    return static_cast<double>(this->fiber) / static_cast<double>(this->tractogram.fibers.size());
  }

private:
  Tractogram tractogram;
  std::size_t fibersPerBatch;
  std::function<void(std::size_t)> beforeRead;
  std::size_t fiber = 0;
  std::size_t point = 0;
};

}

Tractogram MakeHelices(std::size_t count)
{
  Tractogram tractogram;
  tractogram.header.groups = { { "every third", {}, {} } };
  for (std::size_t fiber = 0; fiber < count; ++fiber)
  {
    tractogram.fibers.push_back(
      Helix(fiber * 37 % 150, 5 + static_cast<double>(fiber % 40), 0.01, 0.05));
    if (fiber % 3 == 0)
    {
      tractogram.header.groups[0].fibers.push_back(fiber);
    }
  }
  AddArrays(tractogram);
  return tractogram;
}

Tractogram MakeGolden()
{
  Tractogram golden;
  golden.fibers = { Helix(90, 4, 0.02, 0.06), {}, { { 1.5F, -2.25F, 7 } }, Zigzag(9, 0.25F),
    Zigzag(7, 11), { { 0, 0, 0 }, { 40, 1, -3 } }, Helix(20, 2, -0.04, -0.07) };
  AddArrays(golden);
  golden.header.space = { { -2, 0, 0, 90, 0, 2, 0, -126, 0, 0, 2.5, -72, 0, 0, 0, 1 },
    { 91, 109, 73 } };
  golden.header.groups = { { "helices", { 0, 6 }, {} }, { "f\xC3\xBCnf", { 5, 3, 0 }, {} } };
  FiberGroup::Value& color = golden.header.groups[0].values.emplace_back();
  color.layout = { "color", ScalarType::UInt8, 3 };
  color.bytes = { std::byte{ 255 }, std::byte{ 128 }, std::byte{ 0 } };
  golden.header.properties = { { "method", "by formula" }, { "roi", "a" }, { "roi", "b" } };
  return golden;
}

std::unique_ptr<FiberSource> Stream(
  Tractogram tractogram, std::size_t fibersPerBatch, std::function<void(std::size_t)> beforeRead)
{
  return std::make_unique<MemorySource>(
    std::move(tractogram), fibersPerBatch, std::move(beforeRead));
}

void Append(FiberSource& source, Tractogram& tractogram)
{
  tractogram.header = source.Header();
  for (FiberBatch batch; source.Read(batch);)
  {
    EXPECT_GT(batch.FiberCount(), 0U);
    for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
    {
      tractogram.fibers.emplace_back(batch.Fiber(fiber).begin(), batch.Fiber(fiber).end());
    }
    AppendArrays(batch.values.perFiber, tractogram.values.perFiber);
    AppendArrays(batch.values.perPoint, tractogram.values.perPoint);
  }
}

void Append(FibletSource& source, Tractogram& tractogram)
{
  tractogram.header = source.Header().tractogram;
  for (FibletBatch batch; source.Read(batch);)
  {
    EXPECT_GT(batch.block->FiberCount(), 0U);
    for (std::uint32_t fiber = 0; fiber < batch.block->FiberCount(); ++fiber)
    {
      DecodeFiber(
        *batch.block, fiber, tractogram.fibers.emplace_back(batch.block->PointCount(fiber)));
    }
    AppendArrays(batch.values.perFiber, tractogram.values.perFiber);
    AppendArrays(batch.values.perPoint, tractogram.values.perPoint);
  }
}

double Distance(const Point& a, const Point& b)
{
  return std::hypot(double{ a[0] } - b[0], double{ a[1] } - b[1], double{ a[2] } - b[2]);
}

void ExpectAlike(const Tractogram& actual, const Tractogram& expected, double tolerance)
{
  EXPECT_TRUE(actual.header == expected.header);
  EXPECT_TRUE(actual.values.perFiber == expected.values.perFiber);
  EXPECT_TRUE(actual.values.perPoint == expected.values.perPoint);
  ASSERT_EQ(actual.fibers.size(), expected.fibers.size());
  for (std::size_t fiber = 0; fiber < actual.fibers.size(); ++fiber)
  {
    ASSERT_EQ(actual.fibers[fiber].size(), expected.fibers[fiber].size()) << "fiber " << fiber;
    for (std::size_t point = 0; point < actual.fibers[fiber].size(); ++point)
    {
      ASSERT_LE(Distance(actual.fibers[fiber][point], expected.fibers[fiber][point]), tolerance)
        << "fiber " << fiber << ", point " << point;
    }
  }
}

std::string ReadGoldenFile()
{
  std::ostringstream bytes;
  bytes << std::ifstream(TOMOTRACT_GOLDEN_FBL, std::ios::binary).rdbuf();
  return bytes.str();
}

}
