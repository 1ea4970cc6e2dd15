#pragma once

#include "Fibers/Core/Formats/PlainFormats.h"
#include "Testing/Common/TemporaryFolder.h"

#include <algorithm>
#include <cstring>
#include <gmock/gmock.h>

namespace tomotract
{

using Fibers = std::vector<std::vector<Point>>;
using Opener = decltype(&OpenTck);
using Writer = decltype(&WriteTck);

/// A whole tractogram in memory.
struct Tractogram
{
  TractogramHeader header;
  Fibers fibers;
  /// The bytes of each array of the header.
  std::vector<std::string> perFiber;
  std::vector<std::string> perPoint;
  float roundingError = 0;
};

Tractogram TractogramOf(Fibers fibers);
Tractogram ReadAll(FiberSource& source);

/// Gives two fibers a batch, so that small inputs cross batches too.
std::unique_ptr<FiberSource> SourceOf(Tractogram tractogram);

template <typename Value>
std::string Pack(const std::vector<Value>& values, bool bigEndian = false)
{
  std::string bytes;
  for (const Value& value : values)
  {
    std::string one(sizeof value, '\0');
    std::memcpy(one.data(), &value, sizeof value);
    if (bigEndian)
    {
      std::reverse(one.begin(), one.end());
    }
    bytes += one;
  }
  return bytes;
}

/// The largest difference in a coordinate, or infinity if the counts differ.
double Distance(const Fibers& some, const Fibers& others);

Bytes BytesOf(const std::string& text);

/// `text` with its first `old` replaced.
std::string Replaced(std::string text, const std::string& old, const std::string& replacement);

class FormatTest : public testing::Test
{
protected:
  FormatTest(Opener open, Writer write, std::string fileName);

  Tractogram ReadPath(const std::filesystem::path& path);
  Tractogram Read(const std::string& content);
  /// The cause in the FileError that reading throws, or "" if it throws none.
  std::string Refusal(const std::string& content);
  /// Returns the bytes of the file.
  std::string Write(const Tractogram& tractogram);
  Tractogram RoundTrip(const Tractogram& tractogram) { return this->Read(this->Write(tractogram)); }

  Opener open;
  Writer write;
  std::string name;
  TemporaryFolder folder;
  std::vector<std::string> warnings;
  Monitor monitor;
};

}
