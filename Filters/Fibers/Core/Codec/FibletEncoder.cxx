#include "Fibers/Core/Codec/FibletEncoder.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Codec/FibletKernels.h"

#include <algorithm>
#include <memory>

namespace tomotract
{
namespace
{

/// Delta codes serve long steps. Shorter fiblets of them cull better.
constexpr std::uint32_t MaxDeltaSegments = 32;
/// What a fiblet costs in a file besides its codes.
constexpr std::uint32_t RecordBytes = 17;
constexpr std::uint32_t MaxCodeBytesPerPoint = 6;

struct Accepted
{
  FibletDraft draft;
  DraftMeasures measures;
};

/// Cuts fibers into runs, tries turn codes on all of them at once, and mends those that miss.
class BlockEncoder
{
public:
  BlockEncoder(const FiberBatch& fibers, float blockTolerance)
    : batch(fibers)
    , tolerance(blockTolerance)
    // The margin covers the check's own rounding, and that of a reader with other arithmetic.
    , limit(0.99F * blockTolerance - fibers.roundingError)
    , scratch(std::make_unique<std::uint8_t[]>(
        fibers.points.size() * MaxCodeBytesPerPoint + std::size_t{ 2 } * CodePadding))
  {
    if (!(this->limit > 0))
    {
      throw Error("a tolerance of " + NumberText(blockTolerance) +
        " is finer than 32-bit anchors can hold for these double-precision points; use at least " +
        NumberText(2 * fibers.roundingError));
    }
  }

  FibletBlock Encode()
  {
    std::vector<FibletDraft> runs;
    for (std::size_t fiber = 0; fiber < this->batch.FiberCount(); ++fiber)
    {
      const std::uint32_t end = this->batch.offsets[fiber + 1];
      for (auto first = this->batch.offsets[fiber]; first + 1 < end; first += MaxFibletSegments)
      {
        runs.push_back(
          this->Draft(first, std::min<std::uint32_t>(MaxFibletSegments, end - 1 - first)));
      }
    }
    this->accepted.reserve(runs.size() + runs.size() / 8);
    this->SearchTurns(runs);
    for (const FibletDraft& run : runs)
    {
      if (!this->Accept(run) && !this->SplitTurns(run, 3 * run.coding.segments / RecordBytes / 2))
      {
        this->AddDeltas(run.first, run.coding.segments);
      }
    }
    return this->Assemble();
  }

private:
  /// Drafts that do not overlap get codes that do not overlap.
  FibletDraft Draft(std::uint32_t first, std::uint32_t segments) const
  {
    FibletDraft draft{ first, {},
      &this->scratch[CodePadding + std::size_t{ first } * MaxCodeBytesPerPoint] };
    draft.coding.segments = static_cast<std::uint8_t>(segments);
    return draft;
  }

  void SearchTurns(std::span<FibletDraft> drafts) const
  {
    // A single segment is its two anchors, and has nothing to search for.
    std::vector<FibletDraft> coded;
    std::copy_if(drafts.begin(), drafts.end(), std::back_inserter(coded),
      [](const FibletDraft& draft) { return draft.coding.segments > 1; });
    tomotract::SearchTurns(this->batch.points, this->tolerance, coded);
    auto next = coded.begin();
    for (FibletDraft& draft : drafts)
    {
      if (draft.coding.segments > 1)
      {
        draft = *next++;
      }
    }
  }

  bool Accept(FibletDraft draft)
  {
    const DraftMeasures measures = MeasureDraft(this->batch.points, this->tolerance, draft);
    if (!(measures.error <= this->limit))
    {
      return false;
    }
    // The margins cover the rounding of the distance, which grows with the fiblet's length.
    const float radius = draft.coding.segments == 1
      ? 0
      : 1.001F * measures.radius + 1e-6F * static_cast<float>(measures.length);
    draft.coding.radius = static_cast<std::uint8_t>(RadiusFloat::AtLeast(radius / this->tolerance));
    this->accepted.push_back({ draft, measures });
    return true;
  }

  /// The point where the step changes most, or 0 if it changes too much everywhere for turn codes.
  std::uint32_t FindKink(const FibletDraft& run) const
  {
    const Point* points = &this->batch.points[run.first];
    std::uint32_t kink = 0;
    float greatest = -1;
    std::uint32_t rough = 0;
    for (std::uint32_t index = 1; index < run.coding.segments; ++index)
    {
      float change = 0;
      for (int axis = 0; axis < 3; ++axis)
      {
        change = std::max(change,
          std::abs(points[index - 1][axis] - 2 * points[index][axis] + points[index + 1][axis]));
      }
      rough += change > 6 * this->tolerance ? 1 : 0;
      if (change > greatest)
      {
        greatest = change;
        kink = index;
      }
    }
    return 4 * rough > run.coding.segments ? 0 : kink;
  }

  /// Saves turn codes from a few kinks by putting anchors there. Adds nothing if `splits` anchors
  /// are not enough, beyond which delta codes are about as small.
  bool SplitTurns(const FibletDraft& run, std::uint32_t splits)
  {
    const std::size_t before = this->accepted.size();
    std::vector<FibletDraft> missed = { run };
    for (; !missed.empty(); --splits)
    {
      const FibletDraft whole = missed.back();
      missed.pop_back();
      const std::uint32_t kink = splits > 0 ? this->FindKink(whole) : 0;
      if (kink == 0)
      {
        this->accepted.resize(before);
        return false;
      }
      FibletDraft parts[2] = { this->Draft(whole.first, kink),
        this->Draft(whole.first + kink, whole.coding.segments - kink) };
      this->SearchTurns(parts);
      for (const FibletDraft& part : parts)
      {
        if (!this->Accept(part))
        {
          missed.push_back(part);
        }
      }
    }
    std::sort(this->accepted.begin() + static_cast<std::ptrdiff_t>(before), this->accepted.end(),
      [](const Accepted& a, const Accepted& b) { return a.draft.first < b.draft.first; });
    return true;
  }

  /// Always ends, because a single segment is exact.
  void AddDeltas(std::uint32_t first, std::uint32_t segments)
  {
    const FibletDraft draft = this->Draft(first, segments);
    const bool done = segments == 1 ? this->Accept(draft)
                                    : segments <= MaxDeltaSegments &&
        (this->TryDeltas(draft, FibletCode::Delta8) || this->TryDeltas(draft, FibletCode::Delta16));
    if (!done)
    {
      this->AddDeltas(first, segments / 2);
      this->AddDeltas(first + segments / 2, segments - segments / 2);
    }
  }

  bool TryDeltas(FibletDraft draft, FibletCode code)
  {
    const Point* points = &this->batch.points[draft.first];
    const std::size_t coded = draft.coding.segments - 1U;
    float longest = 0;
    for (std::size_t index = 0; index < coded; ++index)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        longest = std::max(longest, std::abs(points[index + 1][axis] - points[index][axis]));
      }
    }
    // Rounding both ends of a step can lengthen it by one.
    const float reach = code == FibletCode::Delta8 ? 125.9F : 32760;
    const float step = longest / reach / this->tolerance;
    if (step > 2)
    {
      return false;
    }
    draft.coding.code = code;
    draft.coding.step = static_cast<std::uint16_t>(StepFloat::AtLeast(step));
    const double perStep = 1.0 / (StepFloat::Value(draft.coding.step) * this->tolerance);
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      long last = 0;
      for (std::size_t index = 0; index < coded; ++index)
      {
        const long lattice =
          std::lrint((double{ points[index + 1][axis] } - points[0][axis]) * perStep);
        const long delta = lattice - last;
        last = lattice;
        std::uint8_t* target = draft.codes + axis * coded + index;
        *target = static_cast<std::uint8_t>(code == FibletCode::Delta8 ? delta : delta >> 8);
        target[3 * coded] = static_cast<std::uint8_t>(delta);
      }
    }
    return this->Accept(draft);
  }

  FibletBlock Assemble() const
  {
    std::size_t codeBytes = 0;
    for (const Accepted& fiblet : this->accepted)
    {
      codeBytes += CodeSize(fiblet.draft.coding.code, fiblet.draft.coding.segments);
    }
    FibletBlockBuilder builder(
      this->tolerance, this->accepted.size() + this->batch.FiberCount(), codeBytes);
    Box bounds;
    auto next = this->accepted.begin();
    for (std::size_t fiber = 0; fiber < this->batch.FiberCount(); ++fiber)
    {
      const std::span<const Point> points = this->batch.Fiber(fiber);
      if (points.empty())
      {
        builder.AddEmptyFiber();
        continue;
      }
      double length = 0;
      for (; next != this->accepted.end() && next->draft.first < this->batch.offsets[fiber + 1];
           ++next)
      {
        const FibletDraft& draft = next->draft;
        builder.AddFiblet(this->batch.points[draft.first], draft.coding, draft.codes);
        length += next->measures.length;
        bounds.Add(next->measures.bounds);
      }
      bounds.Add(points.back());
      builder.EndFiber(points.back(), static_cast<float>(length));
    }
    return std::move(builder).Finish(bounds);
  }

  const FiberBatch& batch;
  float tolerance;
  float limit;
  std::unique_ptr<std::uint8_t[]> scratch;
  std::vector<Accepted> accepted;
};

}

void CheckTolerance(double tolerance)
{
  if (!(tolerance >= MinTolerance && tolerance <= MaxTolerance))
  {
    throw Error("the tolerance is " + NumberText(tolerance) + ", but must be between " +
      NumberText(MinTolerance) + " and " + NumberText(MaxTolerance));
  }
}

FibletBlock EncodeBlock(const FiberBatch& batch, float tolerance)
{
  if (!AreWithinLimits(batch.points))
  {
    throw Error(
      "a coordinate is not a number or is beyond the limit of " + NumberText(MaxCoordinate));
  }
  return BlockEncoder(batch, tolerance).Encode();
}

}
