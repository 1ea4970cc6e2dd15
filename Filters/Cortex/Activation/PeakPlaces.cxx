#include "PeakPlaces.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"

#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTriangle.h>

namespace tomotract::cortex
{
namespace
{

constexpr double Infinite = std::numeric_limits<double>::infinity();

Mesh PialOf(vtkPolyData* cortex)
{
  Mesh mesh = MeshOf(cortex, ToPialName);
  if (mesh.triangles.empty())
  {
    throw Error("The cortex has no triangles. Cortex Reader gives a surface that has.");
  }
  return mesh;
}

}

PeakPlaces::PeakPlaces(vtkPolyData* cortex)
  : pial(PialOf(cortex))
  , tree(static_cast<std::uint32_t>(this->pial.triangles.size()),
      [this](std::uint32_t triangle)
      {
        const auto& [a, b, c] = this->pial.triangles[triangle];
        const std::vector<Point>& points = this->pial.points;
        return std::array{ As<double>(points[a]), As<double>(points[b]), As<double>(points[c]) };
      })
  , sides(SidesOf(cortex))
  , knowsSides(PointArray(cortex, HemisphereName, 1) != nullptr)
  , parcels(cortex)
{
}

PeakPlaces::Nearest PeakPlaces::NearestTo(const Vector& peak) const
{
  Nearest nearest{ Infinite, {}, 0 };
  vtkNew<vtkTriangle> cell;
  this->tree.Search(peak, Infinite,
    [&](std::uint32_t number)
    {
      const Triangle& triangle = this->pial.triangles[number];
      for (int corner = 0; corner < 3; ++corner)
      {
        cell->GetPoints()->SetPoint(corner, this->pial.points[triangle[corner]].data());
      }
      Nearest found{};
      int part = 0;
      double shares[3];
      double weights[3];
      const bool hasArea = cell->EvaluatePosition(peak.data(), found.place.data(), part, shares,
                             found.squaredDistance, weights) >= 0;
      found.corner = std::ranges::min(triangle, {},
        [&](std::uint32_t corner) {
          return Squared((hasArea ? found.place : peak) - As<double>(this->pial.points[corner]));
        });
      if (!hasArea)
      {
        found.place = As<double>(this->pial.points[found.corner]);
        found.squaredDistance = Squared(peak - As<double>(this->pial.points[found.corner]));
      }
      nearest = std::min(nearest, found,
        [](const Nearest& a, const Nearest& b) { return a.squaredDistance < b.squaredDistance; });
      return nearest.squaredDistance;
    });
  return nearest;
}

std::string PeakPlaces::ParcelNear(const Vector& peak, std::uint32_t corner) const
{
  std::int32_t parcel = this->parcels.ofPoints[corner];
  if (parcel < 0 && !this->parcels.names.empty())
  {
    double least = Infinite;
    for (std::size_t point = 0; point < this->pial.points.size(); ++point)
    {
      if (const double squared = Squared(peak - As<double>(this->pial.points[point]));
          squared < least && this->parcels.ofPoints[point] >= 0)
      {
        least = squared;
        parcel = this->parcels.ofPoints[point];
      }
    }
  }
  return parcel < 0 ? "" : this->parcels.names[parcel];
}

void PeakPlaces::AddColumns(vtkTable* areas) const
{
  const vtkIdType rows = areas->GetNumberOfRows();
  auto* peaks = vtkDataArray::SafeDownCast(areas->GetColumnByName(PeakPositionName));
  const auto depths = NewArray({ "Depth", ScalarType::Float64 }, rows);
  const auto places = NewArray({ NearestPointName, ScalarType::Float64, 3 }, rows);
  vtkNew<vtkStringArray> names;
  vtkNew<vtkStringArray> hemispheres;
  names->SetName(ParcelName);
  hemispheres->SetName(HemisphereName);
  for (vtkIdType row = 0; row < rows; ++row)
  {
    Vector peak{};
    peaks->GetTuple(row, peak.data());
    const Nearest nearest = this->NearestTo(peak);
    depths->SetTuple1(row, std::sqrt(nearest.squaredDistance));
    places->SetTuple(row, nearest.place.data());
    names->InsertNextValue(this->ParcelNear(peak, nearest.corner));
    const char* side = this->sides[nearest.corner] == 0 ? "left" : "right";
    hemispheres->InsertNextValue(this->knowsSides ? side : "");
  }
  areas->AddColumn(depths);
  areas->AddColumn(names);
  areas->AddColumn(hemispheres);
  areas->AddColumn(places);
}

}
