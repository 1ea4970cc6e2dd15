#include "Representations/Tubes/Core/TubeLines.h"

#include "Common/Core/Parallel.h"

#include <atomic>

namespace tomotract::tubes
{
namespace
{

constexpr std::uint64_t PointsPerJob = 100000;

std::uint32_t HeadingOf(const Point& direction)
{
  const Point tangent = Unit(direction);
  std::uint32_t heading = 0;
  for (unsigned axis = 0; axis < 3; ++axis)
  {
    const float level = (tangent[axis] + 1) * Joint::TangentScale;
    heading |= (static_cast<std::uint32_t>(2 * level + 1) / 2) << (10 * axis);
  }
  return heading;
}

class LineMaker
{
public:
  LineMaker(const LineOptions& lineOptions, Lines& result)
    : options(lineOptions)
    , lines(result)
  {
  }

  /// `mask` is null if all is shown.
  void Add(const FiberRef& fiber, std::uint32_t storeFiber, const FibletMask::Block* mask)
  {
    this->FindToggles(fiber, mask);
    if (this->toggles.empty())
    {
      return;
    }
    fiber.Decode(this->points);
    this->MakeJoints();
    for (std::size_t index = 0; index < this->toggles.size(); index += 2)
    {
      this->AddStretch(storeFiber, this->toggles[index], this->toggles[index + 1]);
    }
  }

private:
  /// Two toggles at one place cancel, which joins the stretches of neighboring fiblets.
  void Toggle(float place)
  {
    if (!this->toggles.empty() && this->toggles.back() >= place)
    {
      this->toggles.pop_back();
    }
    else
    {
      this->toggles.push_back(place);
    }
  }

  void FindToggles(const FiberRef& fiber, const FibletMask::Block* mask)
  {
    this->toggles.clear();
    if (mask && mask->shown.empty())
    {
      return;
    }
    float start = 0;
    for (std::uint32_t record = fiber.FirstRecord(); record < fiber.EndRecord(); ++record)
    {
      const float end = start + static_cast<float>(fiber.block.codings[record].segments);
      const auto isMarked = [record](const std::vector<FibletMarks>& marks)
      { return (marks[record / RecordsPerMarks] >> (record % RecordsPerMarks) & 1U) != 0; };
      if (mask && isMarked(mask->cut))
      {
        for (const float place : mask->Toggles(record))
        {
          this->Toggle(start + std::max(place, 0.0F));
        }
      }
      else if (!mask || isMarked(mask->shown))
      {
        this->Toggle(start);
      }
      if (this->toggles.size() % 2 == 1)
      {
        this->Toggle(end);
      }
      start = end;
    }
  }

  /// A tangent halves the turn at its point, however long the two steps are.
  void MakeJoints()
  {
    this->joints.resize(this->points.size());
    Point before{};
    for (std::size_t index = 0; index < this->points.size(); ++index)
    {
      const Point& point = this->points[index];
      const Point after =
        index + 1 < this->points.size() ? Unit(this->points[index + 1] - point) : Point{};
      const Point sum = before + after;
      this->joints[index] = { point, HeadingOf(Dot(sum, sum) > 1e-6F ? sum : before) };
      before = after == Point{} ? before : after;
    }
  }

  Point Between(const Joint& from, const Joint& to, float share) const
  {
    return this->options.shape == Shape::Curved
      ? Arc(from, to).At(share)
      : from.position + share * (to.position - from.position);
  }

  Joint JointAt(float place) const
  {
    const auto index = static_cast<std::size_t>(place);
    const float share = place - static_cast<float>(index);
    if (share == 0)
    {
      return this->joints[index];
    }
    const Joint& from = this->joints[index];
    const Joint& to = this->joints[index + 1];
    return { this->Between(from, to, share),
      HeadingOf(this->Between(from, to, share + 0.05F) - this->Between(from, to, share - 0.05F)) };
  }

  /// Each point is held to the spot that its place gives it, so colors stay where they belong.
  bool CanMerge(const Joint& from, float start, float end) const
  {
    const Joint to = this->JointAt(end);
    if (Length(to.position - from.position) > MaxMergedRadii * this->options.radius)
    {
      return false;
    }
    const float allowed = this->options.tolerance * this->options.radius;
    for (auto index = static_cast<std::size_t>(start) + 1; static_cast<float>(index) < end; ++index)
    {
      const float share = (static_cast<float>(index) - start) / (end - start);
      const Point miss = this->Between(from, to, share) - this->points[index];
      if (Dot(miss, miss) > allowed * allowed)
      {
        return false;
      }
    }
    return true;
  }

  /// The place of the next joint to keep. Doubling and then halving the step keeps the search short
  /// however finely the fiber is sampled.
  float NextPlace(const Joint& from, float start, float end) const
  {
    float next = std::min(std::floor(start) + 1, end);
    bool isGrowing = true;
    for (int step = 1; step > 0 && next<end&& this->options.tolerance> 0;)
    {
      const float farther = std::min(next + static_cast<float>(step), end);
      const bool fits = this->CanMerge(from, start, farther);
      next = fits ? farther : next;
      isGrowing = isGrowing && fits;
      step = isGrowing ? 2 * step : step / 2;
    }
    return next;
  }

  void AddStretch(std::uint32_t fiber, float place, float end)
  {
    Joint joint = this->JointAt(place);
    while (place < end)
    {
      const float next = this->NextPlace(joint, place, end);
      const Joint following = this->JointAt(next);
      this->Append(joint, { fiber, place }, following);
      joint = following;
      place = next;
    }
    joint.heading |= Joint::LastBit;
    this->Append(joint, { fiber, end }, joint);
  }

  void Append(const Joint& joint, const JointSource& source, const Joint& following)
  {
    this->lines.joints.push_back(joint);
    this->lines.sources.push_back(source);
    if (this->options.shape == Shape::Curved)
    {
      this->lines.reaches.push_back(this->options.radius + Arc(joint, following).Bulge());
    }
  }

  const LineOptions& options;
  Lines& lines;
  /// Places where drawing turns on and off, in pairs.
  std::vector<float> toggles;
  std::vector<Point> points;
  std::vector<Joint> joints;
};

template <typename Item>
void Join(std::vector<Lines>& parts, std::vector<Item> Lines::*member, Lines& whole)
{
  std::size_t count = 0;
  for (const Lines& part : parts)
  {
    count += (part.*member).size();
  }
  (whole.*member).reserve(count);
  for (Lines& part : parts)
  {
    const std::vector<Item> items = std::move(part.*member);
    (whole.*member).insert((whole.*member).end(), items.begin(), items.end());
  }
}

}

std::size_t Lines::MemorySize() const
{
  return std::span(this->joints).size_bytes() + std::span(this->sources).size_bytes() +
    std::span(this->reaches).size_bytes() + std::span(this->tubelets).size_bytes();
}

std::optional<Lines> GatherLines(const FiberSet& fibers, const FibletMask& mask,
  const LineOptions& options, std::uint64_t stride, std::size_t maxJoints, const Monitor& monitor)
{
  const std::uint64_t count = (fibers.FiberCount() + stride - 1) / stride;
  std::vector<Lines> parts(std::min(count, fibers.PointCount() / stride / PointsPerJob + 1));
  std::atomic<std::size_t> joints = 0;
  ForEachJob(
    parts.size(),
    [&](std::size_t job)
    {
      LineMaker maker(options, parts[job]);
      const std::uint64_t end = count * (job + 1) / parts.size();
      for (std::uint64_t at = count * job / parts.size(); at < end && joints <= maxJoints; ++at)
      {
        const std::uint64_t storeFiber = fibers.StoreFiber(at * stride);
        const FibletStore::Place place = fibers.Store().FindFiber(storeFiber);
        maker.Add({ fibers.Store().Block(place.block), place.index },
          static_cast<std::uint32_t>(storeFiber),
          mask.blocks.empty() ? nullptr : &mask.blocks[place.block]);
      }
      joints += parts[job].joints.size();
    },
    monitor);
  if (joints > maxJoints)
  {
    return std::nullopt;
  }
  Lines lines;
  lines.shape = options.shape;
  lines.radius = options.radius;
  Join(parts, &Lines::joints, lines);
  Join(parts, &Lines::sources, lines);
  Join(parts, &Lines::reaches, lines);
  return lines;
}

}
