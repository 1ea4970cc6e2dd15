#include "Fibers/Core/Selection/SelectFibers.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Measures/FiberRuns.h"

namespace tomotract
{
namespace
{

using Side = Region::Side;

/// Answers questions about the fibers of one store and one region, on one thread.
class FiberProbe
{
public:
  FiberProbe(const FiberSet& fibers, const Region& probed)
    : origin(fibers.Store().WorldOrigin())
    , region(probed)
  {
  }

  bool Meets(const FiberRef& fiber, SelectionRule rule)
  {
    if (fiber.PointCount() == 0)
    {
      return rule == SelectionRule::NotThrough;
    }
    switch (rule)
    {
      case SelectionRule::EndsIn:
        return this->SideOfAnchor(fiber, fiber.FirstRecord()) == Side::Inside ||
          this->SideOfAnchor(fiber, fiber.EndRecord()) == Side::Inside;
      case SelectionRule::Inside:
        return !this->Visits(fiber, Side::Outside);
      default:
        return this->Visits(fiber, Side::Inside) == (rule == SelectionRule::Through);
    }
  }

  /// True if any part of the fiber is on that side.
  bool Visits(const FiberRef& fiber, Side side)
  {
    if (fiber.PointCount() < 2)
    {
      return fiber.PointCount() == 1 && this->SideOfAnchor(fiber, fiber.FirstRecord()) == side;
    }
    // Nothing is decoded until every capsule and anchor has had its say.
    this->unsure.clear();
    const FibletAnchor* anchors = fiber.block.anchors.data();
    Vector from = this->InWorld(anchors[fiber.FirstRecord()].point);
    for (std::uint32_t record = fiber.FirstRecord(), end = fiber.EndRecord(); record < end;
         ++record)
    {
      const Vector to = this->InWorld(anchors[record + 1].point);
      const Side found = this->region.Classify(from, to, anchors[record].radius);
      if (found == side || (found == Side::Unsure && this->SideOfAnchor(fiber, record) == side))
      {
        return true;
      }
      if (found == Side::Unsure)
      {
        this->unsure.push_back(record);
      }
      from = to;
    }
    return std::any_of(this->unsure.begin(), this->unsure.end(),
      [&](std::uint32_t record) { return this->FibletVisits(fiber.block.Fiblet(record), side); });
  }

private:
  Vector InWorld(const Point& point) const
  {
    return { this->origin[0] + point[0], this->origin[1] + point[1], this->origin[2] + point[2] };
  }

  Side SideOfAnchor(const FiberRef& fiber, std::uint32_t record) const
  {
    return this->region.Contains(this->InWorld(fiber.block.anchors[record].point)) ? Side::Inside
                                                                                   : Side::Outside;
  }

  bool FibletVisits(const FibletRef& fiblet, Side side)
  {
    DecodeFiblet(fiblet, this->points);
    Vector from = this->InWorld(this->points[0]);
    for (std::size_t point = 1; point <= fiblet.coding->segments; ++point)
    {
      const Vector to = this->InWorld(this->points[point]);
      this->stretches.clear();
      this->region.FindInside(from, to, this->stretches);
      if (side == Side::Inside ? !this->stretches.empty() : !this->StretchesCoverSegment())
      {
        return true;
      }
      from = to;
    }
    return false;
  }

  bool StretchesCoverSegment() const
  {
    constexpr double Rounding = 1e-9;
    return this->stretches.size() == 1 &&
      this->stretches[0].leave - this->stretches[0].enter >= 1 - Rounding;
  }

  Origin origin;
  const Region& region;
  std::vector<std::uint32_t> unsure;
  std::vector<Region::Stretch> stretches;
  FibletPoints points{};
};

/// `makeTest` gives a run of fibers a test of its own, which may hold scratch memory.
template <typename MakeTest>
std::vector<std::uint64_t> FibersThatPass(
  const FiberSet& fibers, const Monitor& monitor, const MakeTest& makeTest)
{
  std::vector<std::uint8_t> passed(fibers.FiberCount());
  ForFiberRuns(fibers.FiberCount(), monitor,
    [&](std::uint64_t first, std::uint64_t end)
    {
      auto test = makeTest();
      for (std::uint64_t fiber = first; fiber < end; ++fiber)
      {
        passed[fiber] = test(fibers.Fiber(fiber));
      }
    });
  std::vector<std::uint64_t> chosen;
  for (std::uint64_t fiber = 0; fiber < passed.size(); ++fiber)
  {
    if (passed[fiber] != 0)
    {
      chosen.push_back(fiber);
    }
  }
  return chosen;
}

}

SelectionRule RuleOfNumber(int number)
{
  if (number < 0 || number > static_cast<int>(SelectionRule::Inside))
  {
    throw Error("There is no rule " + std::to_string(number) +
      ". The rules are Through, Not Through, Ends In and Inside.");
  }
  return static_cast<SelectionRule>(number);
}

std::vector<std::uint64_t> SelectFibers(
  const FiberSet& fibers, const Region& region, SelectionRule rule, const Monitor& monitor)
{
  return FibersThatPass(fibers, monitor,
    [&]
    {
      return [rule, probe = FiberProbe(fibers, region)](const FiberRef& fiber) mutable
      { return probe.Meets(fiber, rule); };
    });
}

std::vector<std::uint64_t> SelectFibersByPlane(
  const FiberSet& fibers, const Shape& plane, SelectionRule rule, const Monitor& monitor)
{
  const auto behind = MakeRegion(plane);
  if (rule == SelectionRule::EndsIn || rule == SelectionRule::Inside)
  {
    return SelectFibers(fibers, *behind, rule, monitor);
  }
  // Both halves hold the plane itself, so a fiber that only touches it stays in one of them.
  const auto before = MakeRegion(PlaneShape(plane.center, plane.normal * -1.0));
  return FibersThatPass(fibers, monitor,
    [&]
    {
      return [rule, back = FiberProbe(fibers, *behind), front = FiberProbe(fibers, *before)](
               const FiberRef& fiber) mutable
      {
        const bool crosses =
          back.Visits(fiber, Side::Outside) && front.Visits(fiber, Side::Outside);
        return crosses == (rule == SelectionRule::Through);
      };
    });
}

}
