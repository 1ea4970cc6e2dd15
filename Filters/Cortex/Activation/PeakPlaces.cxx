#include "PeakPlaces.h"

#include "AreaTable.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/MeaningFields.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/Structures.h"

#include <vtkImageData.h>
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
/// In millimeters from the pial surface: the gray matter with a voxel to each side.
constexpr double FarthestIn = 7;
constexpr double FarthestOut = 2.5;

std::vector<Point> OutwardNormals(const Mesh& mesh)
{
  std::vector<Point> normals = VertexNormals(mesh);
  const double volume = EnclosedVolume(mesh);
  std::ranges::transform(normals, normals.begin(),
    [&](const Point& normal) { return normal * (volume < 0 ? -1.0F : 1.0F); });
  return normals;
}

/// In FreeSurfer's numbering, unless it has a table. Its value is 0 if there is none.
Label StructureAt(vtkImageData* segmentation, const Vector& place)
{
  if (!segmentation)
  {
    return {};
  }
  const VoxelLocator locator(GridOf(segmentation));
  const std::int64_t voxel = locator.VoxelAt(locator.ToIndex(place));
  vtkDataArray* labels = ValuesOf(segmentation, "Segmentation");
  const double value = voxel == VoxelLocator::Outside ? 0 : labels->GetComponent(voxel, 0);
  const LabelTable own = MeaningOf(segmentation->GetFieldData(), labels->GetName()).labels;
  const Label* listed = own.empty() ? FindLabel(FreeSurferLabels(), value) : FindLabel(own, value);
  return listed && value != 0 ? *listed : Label{};
}

Mesh PialOf(vtkPolyData* cortex)
{
  Mesh mesh = FoldedMeshOf(cortex, ToPialName);
  if (mesh.triangles.empty())
  {
    throw Error("The cortex has no triangles. Cortex Reader gives a surface that has.");
  }
  return mesh;
}

}

PeakPlaces::PeakPlaces(vtkPolyData* cortex)
  : pial(PialOf(cortex))
  , normals(OutwardNormals(this->pial))
  , millimeter(Millimeter.FactorTo(SpaceOf(cortex).unit))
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
  const auto hasName = [this](std::int32_t one)
  { return one >= 0 && !IsNameless(this->parcels.names[one]); };
  if (!hasName(parcel))
  {
    double least = std::pow(FarthestIn * this->millimeter, 2);
    for (std::size_t point = 0; point < this->pial.points.size(); ++point)
    {
      if (const double squared = Squared(peak - As<double>(this->pial.points[point]));
          squared < least && hasName(this->parcels.ofPoints[point]))
      {
        least = squared;
        parcel = this->parcels.ofPoints[point];
      }
    }
  }
  return hasName(parcel) ? this->parcels.names[parcel] : "";
}

void PeakPlaces::AddColumns(vtkTable* areas, vtkImageData* segmentation) const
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
    const bool isInside = Dot(peak - nearest.place, As<double>(this->normals[nearest.corner])) < 0;
    const bool isNear = std::sqrt(nearest.squaredDistance) <=
      (isInside ? FarthestIn : FarthestOut) * this->millimeter;
    const Label structure = StructureAt(segmentation, peak);
    const bool isDeep = IsDeepStructure(static_cast<float>(structure.value));
    std::string name = isNear && !isDeep ? this->ParcelNear(peak, nearest.corner) : "";
    name = name.empty() && !isDeep ? areas->GetValueByName(row, RegionName).ToString() : name;
    names->InsertNextValue(name.empty() ? InertName(structure.name) : name);
    const char* side = this->sides[nearest.corner] == 0 ? "left" : "right";
    const std::string stated = Lowered(structure.name.substr(0, structure.name.find('-')));
    hemispheres->InsertNextValue(stated == "left" || stated == "right" ? stated
        : this->knowsSides && !isDeep && (isInside || isNear)          ? side
                                                                       : "");
  }
  areas->AddColumn(depths);
  areas->AddColumn(names);
  areas->AddColumn(hemispheres);
  areas->AddColumn(places);
}

}
