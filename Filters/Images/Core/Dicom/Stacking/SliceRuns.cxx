#include "Images/Core/Dicom/Stacking/SliceRuns.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

/// Gaps in a row that are alike. The first lies behind the slice `first`.
struct Run
{
  std::size_t first = 0;
  std::size_t gaps = 0;
  double spacing = 0;
};

/// Positions are stored with few decimals.
bool IsAbout(double gap, double spacing)
{
  return std::abs(gap - spacing) <= 0.1 * spacing;
}

bool IsMultiple(double gap, double spacing)
{
  const double steps = gap / spacing;
  return steps > 1.5 && std::abs(steps - std::round(steps)) < 0.15;
}

class RunJudge
{
public:
  explicit RunJudge(const std::vector<SliceHeight>& allSlices)
    : slices(allSlices)
  {
    bool rises = true;
    bool falls = true;
    for (std::size_t index = 0; index + 1 < this->slices.size(); ++index)
    {
      const double gap = this->slices[index + 1].height - this->slices[index].height;
      if (this->runs.empty() || !IsAbout(gap, this->runs.back().spacing))
      {
        this->runs.push_back({ index, 0, 0 });
      }
      Run& run = this->runs.back();
      run.spacing += (gap - run.spacing) / static_cast<double>(++run.gaps);
      rises = rises && this->NumberJump(index) > 0;
      falls = falls && this->NumberJump(index) < 0;
      this->usualJump = std::min(this->usualJump, std::abs(this->NumberJump(index)));
    }
    this->areNumbersInOrder = rises || falls;
  }

  const std::vector<Run>& Runs() const { return this->runs; }

  /// The run before or after that is the longer, for a series of several runs.
  const Run& MainNeighborOf(std::size_t index) const
  {
    const Run& before = this->runs[index > 0 ? index - 1 : index + 1];
    const Run& after = this->runs[index + 1 < this->runs.size() ? index + 1 : index - 1];
    return after.gaps > before.gaps ? after : before;
  }

  bool LacksSlices(std::size_t index) const
  {
    const Run& run = this->runs[index];
    const auto [before, after] = this->NeighborsOf(index);
    if (!IsMultiple(run.spacing, before.spacing) && !IsMultiple(run.spacing, after.spacing))
    {
      return false;
    }
    if (const double jumps = std::abs(this->NumberJump(run.first)) / this->usualJump;
        this->areNumbersInOrder && jumps > 1.5 &&
        (IsAbout(run.spacing / jumps, before.spacing) ||
          IsAbout(run.spacing / jumps, after.spacing)))
    {
      return true;
    }
    if (this->FollowsThickness(run))
    {
      return false;
    }
    const bool isWithinOneRun = before.gaps > 0 && IsAbout(before.spacing, after.spacing);
    return run.gaps == 1 ? isWithinOneRun || !this->IsJoint(index) || !this->areNumbersInOrder
                         : run.gaps == 2 && isWithinOneRun;
  }

  bool IsOutOfStep(std::size_t index) const
  {
    const Run& run = this->runs[index];
    return run.gaps == 1 && !this->IsJoint(index) && !this->FollowsThickness(run);
  }

private:
  double NumberJump(std::size_t index) const
  {
    const auto& first = this->slices[index].number;
    const auto& next = this->slices[index + 1].number;
    return first && next ? *next - *first : 0;
  }

  /// One that is missing has no gaps, and a spacing that nothing is a multiple of.
  std::pair<Run, Run> NeighborsOf(std::size_t index) const
  {
    const Run none{ 0, 0, NAN };
    return { index > 0 ? this->runs[index - 1] : none,
      index + 1 < this->runs.size() ? this->runs[index + 1] : none };
  }

  /// Where one run ends and the next begins, the gap is neither's. It has no room for a slice.
  bool IsJoint(std::size_t index) const
  {
    const auto [before, after] = this->NeighborsOf(index);
    const auto [fine, coarse] = std::minmax(before.spacing, after.spacing);
    return before.gaps > 1 && after.gaps > 1 && this->runs[index].spacing < coarse + fine / 2;
  }

  /// Whether the slices change their thickness at this run, and are thick enough to span its gaps.
  bool FollowsThickness(const Run& run) const
  {
    double thinnest = HUGE_VAL;
    double thickest = 0;
    const std::size_t end = std::min(run.first + run.gaps + 2, this->slices.size());
    for (std::size_t index = run.first > 0 ? run.first - 1 : 0; index < end; ++index)
    {
      thinnest = std::min(thinnest, this->slices[index].thickness);
      thickest = std::max(thickest, this->slices[index].thickness);
    }
    const double own =
      std::max(this->slices[run.first].thickness, this->slices[run.first + run.gaps].thickness);
    return thinnest > 0 && !IsAbout(thinnest, thickest) && run.spacing <= 1.1 * own;
  }

  const std::vector<SliceHeight>& slices;
  std::vector<Run> runs;
  bool areNumbersInOrder = false;
  double usualJump = HUGE_VAL;
};

}

double FinestSpacingOf(const std::vector<SliceHeight>& slices, const std::filesystem::path& path)
{
  const RunJudge judge(slices);
  const std::vector<Run>& runs = judge.Runs();
  for (const bool looksForMissing : { true, false })
  {
    for (std::size_t index = 0; runs.size() > 1 && index < runs.size(); ++index)
    {
      if (looksForMissing ? judge.LacksSlices(index) : judge.IsOutOfStep(index))
      {
        const Run& run = runs[index];
        throw FileError(path,
          (looksForMissing ? "has a missing slice: " : "has unevenly spaced slices: ") +
            slices[run.first].name + " and " + slices[run.first + 1].name + " are " +
            NumberText(run.spacing) + " mm apart, but others " +
            NumberText(judge.MainNeighborOf(index).spacing) + " mm");
      }
    }
  }
  // A lone gap only joins two runs.
  return std::ranges::min(
    runs, {}, [](const Run& run) { return std::pair(run.gaps == 1, run.spacing); })
    .spacing;
}

}
