#include "Common/Core/Io/Inflater.h"
#include "Common/Core/ArrayLayout.h"

#include <gtest/gtest.h>
#include <zlib.h>

#include <random>

namespace tomotract
{
namespace
{

Bytes Deflated(const Bytes& plain)
{
  uLongf size = compressBound(plain.size());
  Bytes packed(size);
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
    reinterpret_cast<const Bytef*>(plain.data()), plain.size());
  packed.resize(size);
  return packed;
}

Bytes SomeBytes(std::mt19937& random)
{
  Bytes plain(1 + random() % 3000);
  std::ranges::generate(plain, [&] { return static_cast<std::byte>(random() % 4); });
  return plain;
}

TEST(Inflater, JoinsPaddedMembersHoweverTheyAreCut)
{
  std::mt19937 random(1);
  for (int trial = 0; trial < 50; ++trial)
  {
    Bytes plain;
    Bytes packed;
    for (int member = 0; member < 3; ++member)
    {
      const Bytes part = SomeBytes(random);
      std::ranges::copy(part, std::back_inserter(plain));
      std::ranges::copy(Deflated(part), std::back_inserter(packed));
      packed.resize(packed.size() + random() % 3);
    }
    Inflater inflater;
    Bytes found;
    for (std::span<const std::byte> rest = packed; !rest.empty();)
    {
      std::span<const std::byte> input =
        rest.first(std::min<std::size_t>(rest.size(), 1 + random() % 40));
      rest = rest.subspan(input.size());
      for (bool isFull = true; isFull;)
      {
        Bytes buffer(1 + random() % 100);
        std::span<std::byte> room = buffer;
        ASSERT_EQ(inflater.Inflate(input, room), nullptr);
        std::copy_n(buffer.begin(), buffer.size() - room.size(), std::back_inserter(found));
        isFull = room.empty();
      }
    }
    EXPECT_FALSE(inflater.IsInsideMember());
    EXPECT_TRUE(found == plain);
  }
}

TEST(Inflater, RefusesWhatIsCutShortDamagedOrTooLong)
{
  std::mt19937 random(2);
  const Bytes plain = SomeBytes(random);
  Bytes packed = Deflated(plain);
  Bytes target(plain.size());
  EXPECT_EQ(InflateWhole(packed, target), plain.size());
  EXPECT_FALSE(InflateWhole(packed, std::span(target).subspan(1)));
  for (std::size_t size = 1; size < packed.size(); ++size)
  {
    EXPECT_FALSE(InflateWhole(std::span(packed).first(size), target)) << size;
  }
  packed.back() ^= std::byte{ 1 };
  EXPECT_FALSE(InflateWhole(packed, target));
}

}
}
