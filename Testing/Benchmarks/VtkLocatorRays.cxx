// Casts rays of ambient occlusion at a mesh with one of VTK's cell locators, on all cores, and
// prints the rays a second and the share of them that were open. Building the locator does not
// count. The rays leave POINTS evenly spread points, about their normals.

#include "Common/Core/Parallel.h"

#include <vtkCellLocator.h>
#include <vtkCellTreeLocator.h>
#include <vtkGenericCell.h>
#include <vtkMath.h>
#include <vtkModifiedBSPTree.h>
#include <vtkOBBTree.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataNormals.h>
#include <vtkStaticCellLocator.h>
#include <vtkXMLPolyDataReader.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <iostream>
#include <numbers>

namespace
{

using Vector = std::array<double, 3>;
using Clock = std::chrono::steady_clock;

/// The rays of one point.
struct Fan
{
  Vector start;
  std::vector<Vector> ends;
};

Fan FanAt(vtkPolyData* mesh, vtkIdType point, int rays)
{
  const double length = mesh->GetLength();
  Fan fan{ {}, std::vector<Vector>(rays) };
  Vector normal;
  Vector first;
  Vector second;
  mesh->GetPoint(point, fan.start.data());
  mesh->GetPointData()->GetNormals()->GetTuple(point, normal.data());
  vtkMath::Perpendiculars(normal.data(), first.data(), second.data(), static_cast<double>(point));
  for (int axis = 0; axis < 3; ++axis)
  {
    fan.start[axis] += 2e-6 * length * normal[axis];
    for (int ray = 0; ray < rays; ++ray)
    {
      const double share = (ray + 0.5) / rays;
      const double angle = 2 * std::numbers::pi * std::numbers::phi * ray;
      const double across = std::cos(angle) * first[axis] + std::sin(angle) * second[axis];
      fan.ends[ray][axis] = fan.start[axis] +
        length * (std::sqrt(share) * across + std::sqrt(1 - share) * normal[axis]);
    }
  }
  return fan;
}

int CountOpen(vtkAbstractCellLocator* locator, const Fan& fan)
{
  vtkNew<vtkGenericCell> cell;
  const bool mustRise = locator->IsA("vtkModifiedBSPTree");
  int open = 0;
  for (Vector end : fan.ends)
  {
    Vector start = fan.start;
    // In ParaView 5.11 that locator crashes on a line that falls along its steepest axis.
    const auto [least, most] =
      std::minmax({ end[0] - start[0], end[1] - start[1], end[2] - start[2] });
    if (mustRise && -least > most)
    {
      std::swap(start, end);
    }
    double along = 0;
    Vector place;
    Vector inCell;
    int part = 0;
    vtkIdType cellId = 0;
    const int hit = locator->IntersectWithLine(
      start.data(), end.data(), 0, along, place.data(), inCell.data(), part, cellId, cell);
    open += hit == 0 ? 1 : 0;
  }
  return open;
}

vtkSmartPointer<vtkAbstractCellLocator> LocatorNamed(const std::string& name)
{
  const vtkSmartPointer<vtkAbstractCellLocator> locators[] = { vtkNew<vtkStaticCellLocator>(),
    vtkNew<vtkCellLocator>(), vtkNew<vtkCellTreeLocator>(), vtkNew<vtkModifiedBSPTree>(),
    vtkNew<vtkOBBTree>() };
  for (const auto& locator : locators)
  {
    if (locator->GetClassName() == name)
    {
      return locator;
    }
  }
  throw std::runtime_error(name + ": is no cell locator");
}

void Measure(vtkAbstractCellLocator* locator, vtkPolyData* mesh, const std::vector<Fan>& fans)
{
  locator->SetDataSet(mesh);
  locator->CacheCellBoundsOn();
  locator->BuildLocator();
  std::atomic<std::int64_t> open = 0;
  const auto start = Clock::now();
  tomotract::ForEachJob(
    fans.size(), [&](std::size_t fan) { open += CountOpen(locator, fans[fan]); }, {});
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const auto rays = static_cast<double>(fans.size() * fans[0].ends.size());
  std::cout << rays / seconds << ' ' << static_cast<double>(open) / rays << '\n';
}

void Run(const char* locator, const char* path, int points, int rays)
{
  vtkNew<vtkXMLPolyDataReader> reader;
  reader->SetFileName(path);
  vtkNew<vtkPolyDataNormals> normals;
  normals->SetInputConnection(reader->GetOutputPort());
  normals->SplittingOff();
  normals->Update();
  vtkPolyData* mesh = normals->GetOutput();
  if (points < 1 || rays < 1 || mesh->GetNumberOfPolys() == 0)
  {
    throw std::runtime_error(std::string(path) + ": this needs polygons, points and rays");
  }
  mesh->BuildCells();
  std::vector<Fan> fans(points);
  for (int fan = 0; fan < points; ++fan)
  {
    fans[fan] = FanAt(mesh, fan * mesh->GetNumberOfPoints() / points, rays);
  }
  Measure(LocatorNamed(locator), mesh, fans);
}

}

int main(int count, char** arguments)
{
  if (count != 5)
  {
    std::cerr << "Usage: vtk_locator_rays LOCATOR FILE.vtp POINTS RAYS\n";
    return 2;
  }
  try
  {
    Run(arguments[1], arguments[2], std::stoi(arguments[3]), std::stoi(arguments[4]));
    return 0;
  }
  catch (const std::exception& error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
