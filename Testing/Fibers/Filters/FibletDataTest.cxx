#include "Fibers/vtkFibletData.h"
#include "Testing/Common/PhantomStore.h"

#include <vtkGenericCell.h>
#include <vtkMath.h>
#include <vtkPoints.h>

#include <gtest/gtest.h>

#include <random>

namespace tomotract
{
namespace
{

TEST(FibletData, CountsAndFindsPointsPast32Bits)
{
  vtkNew<vtkFibletData> data;
  data->SetFibers(std::make_shared<FiberSet>(std::make_shared<FibletStore>(
                    HugeStore({ { { 500, 1, 2 }, { 503, 4, 5 } }, {} }))),
    {});
  const vtkIdType points = data->GetNumberOfPoints();
  ASSERT_GT(points, vtkIdType{ 1 } << 32U);
  const vtkIdType cell = data->GetNumberOfCells() - 2;
  EXPECT_EQ(data->GetCell(cell)->GetPointId(0), points - 2);
  EXPECT_EQ(data->GetCell(cell)->GetPoints()->GetPoint(1)[0], 503);
  EXPECT_EQ(data->GetPoint(points - 2)[2], 2);
  EXPECT_EQ(data->GetCellSize(cell + 1), 0);
  vtkNew<vtkIdList> cells;
  data->GetPointCells(points - 1, cells);
  EXPECT_EQ(cells->GetId(0), cell);
  EXPECT_EQ(data->GetBounds()[1], 503);
  EXPECT_EQ(data->GetNumberOfElements(vtkDataObject::POINT), points);
}

TEST(FibletData, KeepsTwoDatasetsApartInItsCache)
{
  vtkNew<vtkFibletData> datasets[2];
  for (int index = 0; index < 2; ++index)
  {
    const auto store = std::make_shared<FibletStore>(DefaultToleranceMm, Origin{ 0, 1e9, 0 });
    store->Append(BlockOf({ { { static_cast<float>(index), 0.5F, 0 }, { 9, 9, 9 } } }));
    datasets[index]->SetFibers(std::make_shared<FiberSet>(store), {});
  }
  EXPECT_EQ(datasets[0]->GetPoint(0)[0], 0);
  EXPECT_EQ(datasets[1]->GetPoint(0)[0], 1);
  EXPECT_EQ(datasets[1]->GetPoint(0)[1], 1e9 + 0.5);
}

TEST(FibletData, FindsTheNearestPointAsBruteForceDoes)
{
  vtkNew<vtkFibletData> data;
  data->SetFibers(std::make_shared<FiberSet>(std::make_shared<FibletStore>(PhantomStore(400))), {});
  std::mt19937 random(1);
  std::normal_distribution<double> coordinate(0, 60);
  for (int trial = 0; trial < 30; ++trial)
  {
    double x[3] = { coordinate(random), coordinate(random), coordinate(random) };
    double least = VTK_DOUBLE_MAX;
    for (vtkIdType point = 0; point < data->GetNumberOfPoints(); ++point)
    {
      least = std::min(least, vtkMath::Distance2BetweenPoints(x, data->GetPoint(point)));
    }
    EXPECT_EQ(vtkMath::Distance2BetweenPoints(x, data->GetPoint(data->FindPoint(x))), least);
  }
}

TEST(FibletData, ASubsetIsLikeItsFibersAlone)
{
  const FiberSet all(std::make_shared<FibletStore>(PhantomStore(900)));
  const std::vector<std::uint64_t> first = { 3, 4, 100, 500, 501, 899 };
  const std::vector<std::uint64_t> second = { 1, 3, 5 };
  vtkNew<vtkFibletData> data;
  data->SetFibers(std::make_shared<FiberSet>(all.Subset(first).Subset(second)), {});
  EXPECT_EQ(&data->GetStore(), &all.Store());

  Box bounds;
  vtkIdType next = 0;
  std::vector<Point> points;
  vtkNew<vtkIdList> cells;
  for (vtkIdType cell = 0; cell < 3; ++cell)
  {
    all.Fiber(first[second[cell]]).Decode(points);
    EXPECT_EQ(data->GetCell(cell)->GetPointId(0), next);
    for (const Point& point : points)
    {
      double x[3] = { point[0], point[1], point[2] };
      ASSERT_TRUE(std::equal(x, x + 3, data->GetPoint(next)));
      ASSERT_EQ(data->FindPoint(x), next);
      data->GetPointCells(next++, cells);
      ASSERT_EQ(cells->GetId(0), cell);
      bounds.Add(point);
    }
  }
  EXPECT_EQ(data->GetNumberOfPoints(), next);
  EXPECT_EQ(data->GetFibers()->Bounds(), bounds);
}

TEST(FibletData, FindsTheCellThroughAPosition)
{
  vtkNew<vtkFibletData> data;
  data->SetFibers(std::make_shared<FiberSet>(std::make_shared<FibletStore>(PhantomStore(400))), {});
  std::vector<double> weights(data->GetMaxCellSize());
  int segment = 0;
  double place[3];
  for (vtkIdType cell = 0; cell < 400; cell += 19)
  {
    double ends[2][3];
    data->GetCell(cell)->GetPoints()->GetPoint(70, ends[0]);
    data->GetCell(cell)->GetPoints()->GetPoint(71, ends[1]);
    double x[3];
    for (int axis = 0; axis < 3; ++axis)
    {
      x[axis] = 0.75 * ends[0][axis] + 0.25 * ends[1][axis];
    }
    EXPECT_EQ(data->FindCell(x, nullptr, -1, 1e-10, segment, place, weights.data()), cell);
    EXPECT_EQ(segment, 70);
    EXPECT_NEAR(weights[71], 0.25, 1e-6);
    x[0] += 300;
    EXPECT_EQ(data->FindCell(x, nullptr, -1, 1e-10, segment, place, weights.data()), -1);
  }
}

}
}
