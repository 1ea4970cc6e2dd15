#include "Fibers/Core/Selection/UnitedRegion.h"

#include <algorithm>
#include <utility>

namespace tomotract
{
namespace
{

class UnitedRegion : public Region
{
public:
  explicit UnitedRegion(std::vector<std::unique_ptr<Region>> regions)
    : parts(std::move(regions))
  {
  }

  Side Classify(const Vector& from, const Vector& to, double radius) const override
  {
    Side united = Side::Outside;
    for (const auto& part : this->parts)
    {
      const Side side = part->Classify(from, to, radius);
      if (side == Side::Inside)
      {
        return side;
      }
      united = side == Side::Unsure ? side : united;
    }
    return united;
  }

  bool Contains(const Vector& position) const override
  {
    return std::ranges::any_of(
      this->parts, [&](const auto& part) { return part->Contains(position); });
  }

  void FindInside(
    const Vector& from, const Vector& to, std::vector<Stretch>& stretches) const override
  {
    // Two parts that share a wall may each round the place where the segment crosses it.
    constexpr double Seam = 1e-9;
    std::vector<Stretch> all;
    std::vector<Stretch> ofPart;
    for (const auto& part : this->parts)
    {
      ofPart.clear();
      part->FindInside(from, to, ofPart);
      all.insert(all.end(), ofPart.begin(), ofPart.end());
    }
    std::ranges::sort(all, {}, &Stretch::enter);
    const std::size_t before = stretches.size();
    for (const Stretch& stretch : all)
    {
      if (stretches.size() > before && stretch.enter <= stretches.back().leave + Seam)
      {
        stretches.back().leave = std::max(stretches.back().leave, stretch.leave);
      }
      else
      {
        stretches.push_back(stretch);
      }
    }
  }

private:
  std::vector<std::unique_ptr<Region>> parts;
};

}

std::unique_ptr<Region> MakeUnitedRegion(std::vector<std::unique_ptr<Region>> parts)
{
  if (parts.size() == 1)
  {
    return std::move(parts.front());
  }
  return std::make_unique<UnitedRegion>(std::move(parts));
}

}
