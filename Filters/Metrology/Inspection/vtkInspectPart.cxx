#include "vtkInspectPart.h"

#include "Common/Core/Io/InertText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Comparison.h"
#include "Metrology/Core/Plan/InspectPart.h"
#include "PartLabels.h"
#include "PrimitiveRows.h"

#include <numbers>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace tomotract;
using namespace tomotract::inspection;

namespace
{

void ListFindings(
  const Plan& plan, std::span<const Finding> findings, LengthUnit unit, vtkFieldData* columns)
{
  auto* names = AddArray<vtkStringArray>(columns, "Name");
  const std::pair<const char*, double Finding::*> numbers[] = { { "Nominal", &Finding::nominal },
    { "Measured", &Finding::measured }, { "Lower", &Finding::lower }, { "Upper", &Finding::upper },
    { "Uncertainty", &Finding::uncertainty } };
  for (const auto& [name, member] : numbers)
  {
    auto* column = AddArray<vtkDoubleArray>(columns, name);
    for (const Finding& finding : findings)
    {
      column->InsertNextValue(finding.*member);
    }
  }
  auto* passes = AddArray<vtkIntArray>(columns, "Pass");
  auto* kinds = AddArray<vtkStringArray>(columns, "Kind");
  auto* notes = AddArray<vtkStringArray>(columns, "Note");
  auto* units = AddArray<vtkStringArray>(columns, UnitFieldName);
  for (std::size_t row = 0; row < findings.size(); ++row)
  {
    const Characteristic& planned = plan.characteristics[row];
    names->InsertNextValue(planned.name);
    passes->InsertNextValue(findings[row].Passes() ? 1 : 0);
    kinds->InsertNextValue(NameOf(planned.quantity));
    notes->InsertNextValue(InertName(findings[row].note));
    units->InsertNextValue(
      planned.quantity == Quantity::Angle ? "degree" : std::string(unit.Name()));
  }
}

/// The failures come first.
std::vector<PartLabel> LabelFindings(const Plan& plan, std::span<const Finding> findings)
{
  std::vector<PartLabel> labels;
  for (std::size_t row = 0; row < findings.size(); ++row)
  {
    const Finding& finding = findings[row];
    const std::string value = std::isnan(finding.measured)
      ? "not found"
      : RoundedText(finding.measured, finding.uncertainty) +
        (plan.characteristics[row].quantity == Quantity::Angle ? "\u00B0" : "");
    labels.push_back({ plan.characteristics[row].name + ": " + value,
      finding.Passes() ? PartLabel::Verdict::Passes : PartLabel::Verdict::Fails, finding.anchors });
  }
  std::ranges::stable_sort(labels, std::greater(), &PartLabel::verdict);
  return labels;
}

}

vtkStandardNewMacro(vtkInspectPart);

vtkInspectPart::vtkInspectPart()
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(3);
  this->LabelPort = 2;
}

void vtkInspectPart::Inspect(
  vtkPointSet* mesh, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (this->PlanFile.empty())
  {
    throw Error("PlanFile is not set. Saving the model as a .plan file starts one.");
  }
  const Plan plan = Plan::Read(this->PlanFile);
  const Monitor monitor = MonitorOf(this);
  vtkDataObject* model = vtkDataObject::GetData(inputs[1]);
  Comparison comparison(mesh, model, "Nominal");

  // A part or a model that states no unit is in the other's.
  const LengthUnit ofPart = SpaceOf(mesh).unit.IsKnown() ? SpaceOf(mesh).unit : SpaceOf(model).unit;
  const LengthUnit ofPlan = plan.unit.IsKnown() ? plan.unit
    : SpaceOf(model).unit.IsKnown()             ? SpaceOf(model).unit
                                                : ofPart;
  Frame planFrame = comparison.frame;
  planFrame.origin = planFrame.origin * ofPart.FactorTo(ofPlan);
  planFrame.unit *= ofPart.FactorTo(ofPlan);
  vtkDataArray* blurs = mesh->GetFieldData()->GetArray("Blur");
  const double blur = blurs && blurs->GetNumberOfValues() == 3
    ? Length(std::to_array(
        { blurs->GetComponent(0, 0), blurs->GetComponent(0, 1), blurs->GetComponent(0, 2) })) /
      std::numbers::sqrt3
    : 0;
  const Inspection inspection =
    InspectPart({ comparison.part, comparison.GetReference(), comparison.faceIds, planFrame, blur },
      plan, PartOf(monitor, 0, 0.8));

  comparison.Place(inspection.pose);
  comparison.AddDeviations(PartOf(monitor, 0.8, 0.95));
  AddArray<vtkDoubleArray>(mesh->GetFieldData(), "FilterCutoff")
    ->InsertNextValue(inspection.cutoff);
  ListFindings(plan, inspection.findings, ofPlan, vtkTable::GetData(outputs, 1)->GetRowData());

  std::vector<PartLabel> labels = LabelFindings(plan, inspection.findings);
  const auto toWorld = [&](const Vector& point) { return comparison.frame.ToWorld(point); };
  for (PartLabel& label : labels)
  {
    std::ranges::transform(label.anchors, label.anchors.begin(), toWorld);
  }
  Surface& part = comparison.part;
  std::ranges::transform(part.points, part.points.begin(), toWorld);
  WriteLabels(labels, part, 0.5 * std::sqrt(3 * part.Area() / part.Count()),
    vtkPolyData::GetData(outputs, this->LabelPort));
}
