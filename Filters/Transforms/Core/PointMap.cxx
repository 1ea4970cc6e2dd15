#include "Transforms/Core/PointMap.h"

#include "Common/Core/Grid/Trilinear.h"
#include "Common/Core/Grid/VoxelBlock.h"

namespace tomotract::transforms
{

void PointMap::Append(const Affine& affine)
{
  Affine& last = this->steps.empty() ? this->first : this->steps.back().after;
  last = affine.After(last);
}

void PointMap::Append(std::shared_ptr<const WarpField> warp)
{
  const Affine toIndex = VoxelLocator(warp->grid).WorldToIndex();
  this->steps.push_back({ std::move(warp), toIndex, PointMap().first });
}

Vector PointMap::operator()(const Vector& point) const
{
  Vector moved = this->first(point);
  for (const Step& step : this->steps)
  {
    const Point shift = Corners(step.warp->grid.size, step.toIndex(moved))
                          .Blend([&](std::int64_t voxel) { return step.warp->shifts[voxel]; });
    moved = step.after(moved + As<double>(shift));
  }
  return moved;
}

Matrix3 PointMap::JacobianAt(const Vector& point) const
{
  const double reach = this->steps.empty() ? 1 : this->steps[0].warp->grid.Spacing(0) / 2;
  Matrix3 columns{};
  for (int axis = 0; axis < 3; ++axis)
  {
    Vector way{};
    way[axis] = reach;
    columns[axis] = ((*this)(point + way) - (*this)(point - way)) * (0.5 / reach);
  }
  return Transposed(columns);
}

std::optional<Affine> PointMap::AsAffine() const
{
  return this->steps.empty() ? std::optional(this->first) : std::nullopt;
}

std::optional<VoxelGrid> PointMap::Grid() const
{
  return this->steps.empty()
    ? std::nullopt
    : std::optional(Moved(this->steps[0].warp->grid, this->first.Inverse()));
}

VoxelGrid Moved(VoxelGrid grid, const Affine& affine)
{
  std::ranges::transform(grid.steps, grid.steps.begin(),
    [&](const Vector& step) { return affine(step) - affine(Vector{}); });
  grid.origin = affine(grid.origin);
  return grid;
}

bool CoverAlike(const VoxelGrid& one, const VoxelGrid& other)
{
  const auto isACorner = [&](int corner)
  {
    const Vector own = PreciseBox{ {}, As<double>(one.size) - Vector{ 1, 1, 1 } }.Corner(corner);
    const Vector index = other.IndexOf(one.PositionOf(own));
    return std::ranges::all_of(std::array{ 0, 1, 2 },
      [&](int axis)
      {
        return std::min(std::abs(index[axis]),
                 std::abs(index[axis] + 1 - static_cast<double>(other.size[axis]))) < 0.1;
      });
  };
  return CountOf(one.size) == CountOf(other.size) &&
    std::ranges::all_of(std::array{ 0, 1, 2, 4, 7 }, isACorner);
}

}
