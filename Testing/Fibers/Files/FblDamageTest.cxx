#include "Fibers/Core/Files/FblFile.h"
#include "TestTractograms.h"

#include <cstring>
#include <gmock/gmock.h>
#include <xxhash.h>

namespace tomotract::test
{
namespace
{

using testing::HasSubstr;
using testing::StartsWith;

constexpr std::uint64_t Huge = std::uint64_t{ 1 } << 61U;

/// Spoils copies of the golden file, whose fields it finds as docs/formats.md says.
class FblDamage : public testing::Test
{
protected:
  template <typename Value>
  Value At(std::size_t offset) const
  {
    Value value{};
    std::memcpy(&value, &this->golden[offset], sizeof value);
    return value;
  }

  /// Makes every checksum right again.
  std::string Resealed(std::string bytes) const
  {
    std::size_t start = 0;
    for (const std::size_t end :
      { this->block, this->secondBlock, this->directory, this->trailer, bytes.size() })
    {
      const std::uint64_t checksum = XXH3_64bits_withSeed(&bytes[start], end - start - 8, start);
      std::memcpy(&bytes[end - 8], &checksum, 8);
      start = end;
    }
    return bytes;
  }

  std::string Refusal(const std::string& bytes) const
  {
    this->folder.Write("bad.fbl", bytes);
    return MessageOf([&] { Gather(*OpenFbl(this->path)); });
  }

  template <typename Value>
  std::string RefusalWith(std::size_t offset, Value value) const
  {
    std::string bytes = this->golden;
    std::memcpy(&bytes[offset], &value, sizeof value);
    return this->Refusal(this->Resealed(bytes));
  }

  std::size_t After(const std::string& name) const { return this->golden.find(name) + name.size(); }

  TemporaryFolder folder;
  std::filesystem::path path = this->folder / "bad.fbl";
  std::string golden = ReadGoldenFile();
  std::size_t trailer = this->golden.size() - 32;
  std::size_t directory = this->trailer - 8 - std::size_t{ 2 } * 48;
  std::size_t block = this->At<std::uint64_t>(this->directory);
  std::size_t secondBlock = this->At<std::uint64_t>(this->directory + 48);
  std::size_t lengths = this->block + 8;
  std::size_t anchors = this->lengths + std::size_t{ 4 } * 4;
  std::size_t kinds = this->anchors + std::size_t{ 12 } * this->At<std::uint32_t>(this->block) +
    std::size_t{ 4 } * this->At<std::uint32_t>(this->block + 4);
};

TEST_F(FblDamage, EveryTruncationIsRefused)
{
  EXPECT_EQ(this->Refusal(""), this->path.string() + ": is empty");
  for (std::size_t size = 1; size < this->golden.size(); ++size)
  {
    ASSERT_THAT(this->Refusal(this->golden.substr(0, size)),
      StartsWith(this->path.string() + ": is truncated"))
      << size;
  }
}

TEST_F(FblDamage, EveryFlippedByteIsRefused)
{
  ASSERT_EQ(this->Refusal(this->golden), "");
  for (std::size_t offset = 0; offset < this->golden.size(); ++offset)
  {
    for (const unsigned mask : { 1U << offset % 8, 0xFFU })
    {
      std::string bytes = this->golden;
      bytes[offset] = static_cast<char>(bytes[offset] ^ mask);
      ASSERT_THAT(this->Refusal(bytes), StartsWith(this->path.string() + ": ")) << offset;
    }
  }
}

TEST_F(FblDamage, ForeignLongerAndNewerFilesAreRefused)
{
  EXPECT_THAT(this->Refusal("mrtrix tracks\nEND\n"), HasSubstr("is not a .fbl file"));
  EXPECT_THAT(this->Refusal(this->golden + '\0'), HasSubstr("does not end with a trailer"));
  EXPECT_THAT(this->Refusal(this->golden + this->golden), HasSubstr("fails its checksum"));
  EXPECT_THAT(this->RefusalWith(8, 2U), HasSubstr("version 2, which needs a newer Tomotract"));
  EXPECT_THAT(this->RefusalWith(8, 0U), HasSubstr("its version is 0"));
}

TEST_F(FblDamage, AnInconsistentHeaderIsRefused)
{
  EXPECT_THAT(this->RefusalWith(12, 0.0F), HasSubstr("tolerance"));
  EXPECT_THAT(this->RefusalWith(12, std::nanf("")), HasSubstr("tolerance"));
  EXPECT_THAT(this->RefusalWith(16, std::nan("")), HasSubstr("not finite"));
  EXPECT_THAT(this->RefusalWith(40, '\2'), HasSubstr("kind of reference space"));
  EXPECT_THAT(this->RefusalWith(41, double{ Box::Far }), HasSubstr("not finite"));
  const std::size_t weight = this->golden.find("weight");
  EXPECT_THAT(this->RefusalWith(weight - 16, Huge), HasSubstr("claims more"));
  EXPECT_THAT(this->RefusalWith(weight - 8, Huge), HasSubstr("claims more"));
  EXPECT_THAT(this->RefusalWith(this->After("weight"), '\12'), HasSubstr("unknown type"));
  EXPECT_THAT(this->RefusalWith(this->After("weight") + 1, 0U), HasSubstr("components"));
  EXPECT_THAT(this->RefusalWith(this->After("weight") + 1, ~0U), HasSubstr("components"));
  EXPECT_THAT(this->RefusalWith(this->After("place") + 1, 1000U), HasSubstr("does not suit"));
  EXPECT_THAT(this->RefusalWith(this->After("helices"), Huge), HasSubstr("claims more"));
  EXPECT_THAT(this->RefusalWith(this->After("helices") + 8, 7U), HasSubstr("the file lacks"));
  EXPECT_THAT(this->RefusalWith(this->golden.find("method") - 16, 2U), HasSubstr("is longer"));
}

TEST_F(FblDamage, AnInconsistentDirectoryIsRefused)
{
  EXPECT_THAT(this->RefusalWith(this->trailer + 8, Huge), HasSubstr("claims a header"));
  EXPECT_THAT(this->RefusalWith(this->trailer + 16, Huge), HasSubstr("claims more blocks"));
  EXPECT_THAT(this->RefusalWith(this->directory, this->secondBlock), HasSubstr("misplaces"));
  EXPECT_THAT(this->RefusalWith(this->directory + 8, Huge), HasSubstr("misplaces"));
  EXPECT_THAT(this->RefusalWith(this->directory + 56, 100U), HasSubstr("unaccounted"));
  EXPECT_THAT(this->RefusalWith(this->directory + 16, 0U), HasSubstr("impossible counts"));
  EXPECT_THAT(this->RefusalWith(this->directory + 16, 65536U), HasSubstr("impossible counts"));
  EXPECT_THAT(this->RefusalWith(this->directory + 20, ~0U), HasSubstr("impossible counts"));
  EXPECT_THAT(this->RefusalWith(this->directory + 20, 1U << 26U), HasSubstr("does not suit"));
  EXPECT_THAT(this->RefusalWith(this->directory + 20, 99U), HasSubstr("counts that disagree"));
  EXPECT_THAT(this->RefusalWith(this->directory + 24, -Box::Far), HasSubstr("impossible bounds"));
  EXPECT_THAT(this->RefusalWith(this->directory + 36, 3.0F), HasSubstr("outside its bounds"));
}

TEST_F(FblDamage, AnInconsistentBlockIsRefused)
{
  EXPECT_THAT(this->RefusalWith(this->block, ~0U), HasSubstr("claims more"));
  EXPECT_THAT(this->RefusalWith(this->block + 4, ~0U), HasSubstr("claims more"));
  EXPECT_THAT(this->RefusalWith(this->lengths, -1.0F), HasSubstr("impossible length"));
  EXPECT_THAT(this->RefusalWith(this->lengths, Box::Far), HasSubstr("impossible length"));
  EXPECT_THAT(this->RefusalWith(this->lengths + 4, 1.0F), HasSubstr("impossible length"));
  EXPECT_THAT(this->RefusalWith(this->anchors, std::nanf("")), HasSubstr("outside its bounds"));
  EXPECT_THAT(this->RefusalWith(this->kinds, '\x40'), HasSubstr("unknown code"));
  EXPECT_THAT(this->RefusalWith(this->kinds, '\xFF'), HasSubstr("unknown code"));
  EXPECT_THAT(this->RefusalWith(this->kinds, '\x3E'), HasSubstr("counts that disagree"));
  EXPECT_THAT(this->RefusalWith(this->kinds, '\xBF'), HasSubstr("claims more"));
  EXPECT_THAT(this->RefusalWith(this->kinds + 1, '\xC0'), HasSubstr("no last point"));
}

TEST_F(FblDamage, AnyResealedByteIsRefusedOrGivesFinitePoints)
{
  int accepted = 0;
  for (std::size_t offset = 0; offset < this->golden.size(); ++offset)
  {
    for (const char value : { '\x00', '\x01', '\x7F', '\xC0', '\xFF' })
    {
      if (!this->RefusalWith(offset, value).empty())
      {
        continue;
      }
      ++accepted;
      std::size_t finite = 0;
      for (const Fiber& fiber : Gather(*OpenFbl(this->path)).fibers)
      {
        finite += std::count_if(fiber.begin(), fiber.end(),
          [](const Point& point) { return std::isfinite(Distance(point, {})); });
      }
      ASSERT_EQ(finite, 129U) << offset;
    }
  }
  EXPECT_GT(accepted, 1000);
}

}
}
