#include "Testing/Fibers/Formats/FormatTest.h"

#include "Common/Core/Errors.h"

#include <cmath>

namespace tomotract
{
namespace
{

class MemorySource final : public FiberSource
{
public:
  explicit MemorySource(Tractogram content)
    : tractogram(std::move(content))
  {
  }

  const TractogramHeader& Header() const override { return this->tractogram.header; }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->Header());
    const Fibers& fibers = this->tractogram.fibers;
    for (std::size_t index = this->fiber; index < fibers.size() && batch.FiberCount() < 2; ++index)
    {
      batch.points.insert(batch.points.end(), fibers[index].begin(), fibers[index].end());
      batch.EndFiber();
    }
    Slice(this->Header().fiberArrays, this->tractogram.perFiber, this->fiber, batch.FiberCount(),
      batch.values.perFiber);
    Slice(this->Header().pointArrays, this->tractogram.perPoint, this->point, batch.points.size(),
      batch.values.perPoint);
    this->fiber += batch.FiberCount();
    this->point += batch.points.size();
    return batch.FiberCount() > 0;
  }

  void Rewind() override { this->fiber = this->point = 0; }

  double Progress() const override
  {
    return static_cast<double>(this->fiber) / static_cast<double>(this->tractogram.fibers.size());
  }

private:
  static void Slice(const std::vector<ArrayLayout>& layouts, const std::vector<std::string>& arrays,
    std::size_t first, std::size_t count, std::vector<Bytes>& slices)
  {
    for (std::size_t index = 0; index < layouts.size(); ++index)
    {
      const std::size_t size = layouts[index].TupleSize();
      slices[index] = BytesOf(arrays.at(index).substr(first * size, count * size));
    }
  }

  Tractogram tractogram;
  std::size_t fiber = 0;
  std::size_t point = 0;
};

void AppendTuples(const std::vector<ArrayLayout>& layouts, const std::vector<Bytes>& slices,
  std::size_t count, std::vector<std::string>& arrays)
{
  for (std::size_t index = 0; index < layouts.size(); ++index)
  {
    const Bytes& slice = slices.at(index);
    EXPECT_EQ(slice.size(), count * layouts[index].TupleSize());
    arrays[index].append(reinterpret_cast<const char*>(slice.data()), slice.size());
  }
}

}

Tractogram TractogramOf(Fibers fibers)
{
  Tractogram tractogram;
  tractogram.fibers = std::move(fibers);
  return tractogram;
}

Tractogram ReadAll(FiberSource& source)
{
  Tractogram all;
  all.header = source.Header();
  all.perFiber.resize(all.header.fiberArrays.size());
  all.perPoint.resize(all.header.pointArrays.size());
  FiberBatch batch;
  while (source.Read(batch))
  {
    EXPECT_GT(batch.FiberCount(), 0U);
    EXPECT_LE(batch.FiberCount(), BatchFibers);
    EXPECT_LT(batch.offsets.at(batch.FiberCount() - 1), BatchPoints);
    EXPECT_EQ(batch.offsets.back(), batch.points.size());
    for (std::size_t index = 0; index < batch.FiberCount(); ++index)
    {
      all.fibers.emplace_back(batch.Fiber(index).begin(), batch.Fiber(index).end());
    }
    AppendTuples(all.header.fiberArrays, batch.values.perFiber, batch.FiberCount(), all.perFiber);
    AppendTuples(all.header.pointArrays, batch.values.perPoint, batch.points.size(), all.perPoint);
    all.roundingError = std::max(all.roundingError, batch.roundingError);
  }
  EXPECT_EQ(source.Progress(), 1);
  EXPECT_FALSE(source.Read(batch));
  return all;
}

std::unique_ptr<FiberSource> SourceOf(Tractogram tractogram)
{
  return std::make_unique<MemorySource>(std::move(tractogram));
}

double Distance(const Fibers& some, const Fibers& others)
{
  if (!std::equal(some.begin(), some.end(), others.begin(), others.end(),
        [](const auto& one, const auto& other) { return one.size() == other.size(); }))
  {
    return HUGE_VAL;
  }
  float largest = 0;
  for (std::size_t fiber = 0; fiber < some.size(); ++fiber)
  {
    for (std::size_t point = 0; point < some[fiber].size(); ++point)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        largest =
          std::max(largest, std::abs(some[fiber][point][axis] - others[fiber][point][axis]));
      }
    }
  }
  return largest;
}

Bytes BytesOf(const std::string& text)
{
  const auto bytes = std::as_bytes(std::span(text));
  return { bytes.begin(), bytes.end() };
}

std::string Replaced(std::string text, const std::string& old, const std::string& replacement)
{
  return text.replace(text.find(old), old.size(), replacement);
}

FormatTest::FormatTest(Opener opener, Writer writer, std::string fileName)
  : open(opener)
  , write(writer)
  , name(std::move(fileName))
{
  this->monitor.Warn = [this](const std::string& message) { this->warnings.push_back(message); };
}

Tractogram FormatTest::ReadPath(const std::filesystem::path& path)
{
  return ReadAll(*this->open(path, this->monitor));
}

Tractogram FormatTest::Read(const std::string& content)
{
  return this->ReadPath(this->folder.Write(this->name, content));
}

std::string FormatTest::Refusal(const std::string& content)
{
  try
  {
    this->Read(content);
  }
  catch (const FileError& error)
  {
    return Replaced(error.what(), (this->folder / this->name).string() + ": ", "");
  }
  return "";
}

std::string FormatTest::Write(const Tractogram& tractogram)
{
  this->write(*SourceOf(tractogram), this->folder / this->name, this->monitor);
  return this->folder.Read(this->name);
}

}
