#include "Representations/Engine/FrameBudget.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>

namespace tomotract
{
namespace
{

using Kind = FrameBudget::Kind;

/// A picture that takes three steps. Its log has d for a draft, and for the complete picture S for
/// a start and c for going on.
class Refining : public testing::Test
{
protected:
  std::string Frame(Kind kind, bool isSame)
  {
    std::string log;
    const bool isFinished = this->refinement.Advance({ kind, 0.03, 1e-12 }, isSame,
      { [&](double) { log += 'd'; },
        [&](bool startsAnew, const Deadline& deadline)
        {
          log += startsAnew ? 'S' : 'c';
          this->steps = startsAnew ? 1 : this->steps + 1;
          return !deadline.IsSet() || this->steps == 3;
        } });
    return isFinished ? log + '.' : log;
  }

  Refinement refinement;
  int steps = 0;
};

TEST_F(Refining, StepsGoOnFromTheLastMovingFrame)
{
  EXPECT_EQ(this->Frame(Kind::Moving, false), "d.");
  EXPECT_EQ(this->Frame(Kind::Step, true), "S");
  EXPECT_EQ(this->Frame(Kind::SameStep, true), "");
  EXPECT_EQ(this->Frame(Kind::Step, true), "c");
  EXPECT_EQ(this->Frame(Kind::Step, true), "c.");
  EXPECT_EQ(this->Frame(Kind::Complete, true), ".");
}

TEST_F(Refining, AChangeGetsADraftAndAScreenshotGetsAll)
{
  EXPECT_EQ(this->Frame(Kind::Step, false), "Sd");
  EXPECT_EQ(this->Frame(Kind::Step, true), "S");
  EXPECT_EQ(this->Frame(Kind::Step, false), "d");
  EXPECT_EQ(this->Frame(Kind::Step, true), "S");
  EXPECT_EQ(this->Frame(Kind::Complete, true), "c.");
  EXPECT_EQ(this->Frame(Kind::SameStep, false), "S.");
}

TEST(DraftPace, FitsTheTimeAndIgnoresNoise)
{
  DraftPace pace;
  EXPECT_EQ(pace.Reduction(1000, 1, 10), 100);
  pace.Record(10, 0.08);
  EXPECT_DOUBLE_EQ(pace.Reduction(1000, 1, 10), 8);
  pace.Record(125, 1.1);
  EXPECT_DOUBLE_EQ(pace.Reduction(1000, 1, 10), 8);
  EXPECT_EQ(pace.Reduction(1000, 100, 10), 1);
  EXPECT_EQ(pace.RayStride(1e6, 1e6 * 1.1 / 125 / 16), 4);
}

TEST(WorkUntil, DoesEachJobOnceAndSomeEachTime)
{
  std::vector<std::atomic<int>> runs(200);
  int calls = 0;
  for (std::size_t next = 0; next < runs.size(); ++calls)
  {
    const std::size_t before = next;
    next = WorkUntil(Deadline(0), next, runs.size(), [&](std::size_t job) { ++runs[job]; });
    ASSERT_GT(next, before);
  }
  EXPECT_GT(calls, 1);
  EXPECT_TRUE(std::ranges::all_of(runs, [](int count) { return count == 1; }));
}

}
}
