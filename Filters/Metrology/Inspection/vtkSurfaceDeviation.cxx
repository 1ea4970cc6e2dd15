#include "vtkSurfaceDeviation.h"

#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "InputSurfaces.h"
#include "Metrology/Core/Inspection/BestFit.h"
#include "Metrology/Core/Inspection/Statistics.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkTable.h>
#include <vtkTransform.h>
#include <vtkTransformFilter.h>

using namespace tomotract;
using namespace tomotract::inspection;

namespace
{

vtkSmartPointer<vtkDoubleArray> ArrayOf(
  const std::string& name, std::span<const double> values, int components = 1)
{
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  array->SetNumberOfValues(std::ssize(values));
  std::ranges::copy(values, array->GetPointer(0));
  return array;
}

/// In world space, row by row.
std::array<double, 16> MatrixOf(const Pose& pose, const Frame& frame)
{
  const Vector shift = frame.origin - pose.rotation * frame.origin + pose.shift * frame.unit;
  std::array<double, 16> matrix{};
  for (std::size_t row = 0; row < 3; ++row)
  {
    std::ranges::copy(pose.rotation[row], &matrix[4 * row]);
    matrix[4 * row + 3] = shift[row];
  }
  matrix.back() = 1;
  return matrix;
}

/// Turns its normals and vectors too.
void Move(vtkPointSet* mesh, const std::array<double, 16>& matrix)
{
  const auto before = vtk::TakeSmartPointer(mesh->NewInstance());
  before->ShallowCopy(mesh);
  vtkNew<vtkTransform> transform;
  transform->SetMatrix(matrix.data());
  vtkNew<vtkTransformFilter> filter;
  filter->SetTransform(transform);
  filter->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  filter->SetInputData(before);
  filter->Update();
  mesh->ShallowCopy(filter->GetOutput());
}

}

vtkStandardNewMacro(vtkSurfaceDeviation);

vtkSurfaceDeviation::vtkSurfaceDeviation()
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

void vtkSurfaceDeviation::Inspect(
  vtkPointSet* mesh, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* given = vtkDataObject::GetData(inputs[1]);
  if (!given)
  {
    throw Error("Reference is not set.");
  }
  const Monitor monitor = MonitorOf(this);
  Surface part = ReadSurface(mesh, "The input");
  Surface nominal = ReadOuterSurface(given, "The reference");
  const double toInputUnit = SpaceOf(given).unit.FactorTo(SpaceOf(mesh).unit);
  for (Vector& point : nominal.points)
  {
    point = point * toInputUnit;
  }
  const PreciseBox bounds = nominal.Extent();
  const Frame frame(bounds);
  part.MoveInto(frame);
  nominal.MoveInto(frame);
  if (this->WeightByArea && !(part.Area() > 0))
  {
    throw Error("The input has no faces to weight by. Turn Weight By Area off.");
  }
  monitor.Progress(0.1);
  const Reference reference(std::move(nominal));

  const double aligned = this->Align ? 0.6 : 0.2;
  const Pose pose = this->Align ? BestFit(part, reference, PartOf(monitor, 0.2, aligned)) : Pose();
  const std::array<double, 16> matrix = MatrixOf(pose, frame);
  if (this->Align)
  {
    const LengthUnit unit = SpaceOf(mesh).unit;
    Move(mesh, matrix);
    SetSpace(mesh, { unit, SpaceOf(given).isAnatomical });
    std::ranges::transform(part.points, part.points.begin(), pose);
  }
  mesh->GetFieldData()->AddArray(ArrayOf("Transform", matrix, 4));

  std::vector<double> deviations =
    reference.SignedDistances(part.points, PartOf(monitor, aligned, 0.95));
  for (double& deviation : deviations)
  {
    deviation *= frame.unit;
  }
  mesh->GetPointData()->AddArray(ArrayOf("Deviation", deviations));
  mesh->GetPointData()->SetActiveScalars("Deviation");

  const std::vector<double> weights = this->WeightByArea ? PointAreas(part) : std::vector<double>();
  const double tolerance = this->Tolerance > 0 ? this->Tolerance : bounds.Diagonal() / 1000;
  for (const auto& [name, value] : StatisticsOf(deviations, weights, tolerance))
  {
    vtkTable::GetData(outputs, 1)->AddColumn(ArrayOf(name, { &value, 1 }));
  }
}
