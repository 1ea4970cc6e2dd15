#pragma once

#include "Common/Core/Errors.h"
#include "Fibers/Core/FibletSource.h"
#include "Testing/Common/TemporaryFolder.h"

#include <functional>

namespace tomotract::test
{

using Fiber = std::vector<Point>;

/// A whole tractogram in memory.
struct Tractogram
{
  TractogramHeader header;
  std::vector<Fiber> fibers;
  BatchValues values;
};

/// Helices of 0 to 149 points, with an array per fiber, an array per point and a group.
Tractogram MakeHelices(std::size_t count);

/// What version1.fbl was made from, in blocks of four fibers. It must never change.
Tractogram MakeGolden();
constexpr double GoldenTolerance = 0.02;
constexpr Origin GoldenOrigin = { 0.5, -8, 16 };
/// The bytes of version1.fbl.
std::string ReadGoldenFile();

/// `beforeRead` gets the number of the batch, and may throw.
std::unique_ptr<FiberSource> Stream(Tractogram tractogram, std::size_t fibersPerBatch,
  std::function<void(std::size_t)> beforeRead = {});

/// Adds what is left of `source` to the end of `tractogram`. Fiblets come without their origin.
void Append(FiberSource& source, Tractogram& tractogram);
void Append(FibletSource& source, Tractogram& tractogram);

template <typename Source>
Tractogram Gather(Source&& source)
{
  Tractogram tractogram;
  Append(source, tractogram);
  return tractogram;
}

double Distance(const Point& a, const Point& b);

/// Expects the same header, counts and values, and every point within `tolerance`.
void ExpectAlike(const Tractogram& actual, const Tractogram& expected, double tolerance = 0);

/// The message of the exception that `work` throws, or nothing if it throws none.
template <typename Exception = FileError, typename Work>
std::string MessageOf(Work work)
{
  try
  {
    work();
  }
  catch (const Exception& error)
  {
    return error.what();
  }
  return {};
}

}
