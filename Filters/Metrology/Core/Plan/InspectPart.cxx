#include "Metrology/Core/Plan/InspectPart.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/Bodies.h"
#include "Metrology/Core/Inspection/Fillets.h"
#include "Metrology/Core/Plan/Gauge.h"
#include "Metrology/Core/Plan/Zones.h"

namespace tomotract::inspection
{
namespace
{

/// In voxels.
constexpr double UsualBlur = 0.8;
/// A part that is turned less from its model was placed so on purpose.
constexpr double PlacedAngle = 10 * Degree;

Pose Composed(const Pose& second, const Pose& first)
{
  return { second.rotation * first.rotation, second(first.shift) };
}

/// How many checks fail, and then how much of its tolerance the worst one takes.
std::pair<int, double> BadnessOf(const Inspection& inspection)
{
  std::pair<int, double> badness;
  for (const Finding& finding : inspection.findings)
  {
    const bool isZone = finding.lower == 0 && finding.nominal == 0;
    const double low = isZone ? -finding.upper : finding.lower;
    badness.first += finding.Passes() ? 0 : 1;
    badness.second = std::fmax(
      badness.second, std::abs(2 * finding.measured - low - finding.upper) / (finding.upper - low));
  }
  return badness;
}

/// Of each check whose verdict depends on the pose.
void NotePoses(std::span<const Inspection> ofPoses, bool isPlaced, Inspection& inspection)
{
  for (std::size_t at = 0; at < inspection.findings.size(); ++at)
  {
    const auto fails = std::ranges::count_if(
      ofPoses, [at](const Inspection& one) { return !one.findings[at].Passes(); });
    std::string& note = inspection.findings[at].note;
    if (fails > 0 && fails < std::ssize(ofPoses))
    {
      note += (note.empty() ? "It fails in " : " It fails in ") + std::to_string(fails) +
        " of the " + std::to_string(ofPoses.size()) +
        " poses of the symmetric model. The table is of " +
        (isPlaced ? "the one in which the part lies."
                  : "the one in which the whole part is worst.");
    }
  }
}

class Inspector
{
public:
  Inspector(const InspectionInput& input, const Plan& plan, const Monitor& monitor)
    : setup{ input, plan, input.blur > 0 ? input.blur : UsualBlur,
      ModelFaces(input.reference, input.faceIds, monitor) }
  {
    for (const PlannedFace& face : plan.faces)
    {
      this->setup.named.push_back(Resolve(face, plan, input, this->setup.model));
    }
    this->CheckDatums();
    this->setup.blends.resize(plan.faces.size());
    for (const Characteristic& one : plan.characteristics)
    {
      this->Check(one);
      if (one.quantity == Quantity::Diameter && input.part.isUnblurred)
      {
        this->setup.blends[one.faces.front()] =
          this->BlendsOf(this->setup.named[one.faces.front()]);
      }
    }
  }

  Inspection Run(const Monitor& monitor) const
  {
    const InspectionInput& input = this->setup.input;
    Surface part = OutsideOf(input.part, HasVoids(input.reference.GetSurface()));
    if (!(part.Area() > 0))
    {
      throw Error("The input has no faces. Points need Reconstruct Surface first.");
    }
    Pose bestFit = BestFit(input.part, input.reference, PartOf(monitor, 0, 0.3));
    std::ranges::transform(part.points, part.points.begin(), bestFit);
    const std::vector<Symmetry> symmetries =
      SymmetriesOf(this->setup.model, input.reference, PartOf(monitor, 0.3, 0.32));
    const std::set<int> wanted = this->WantedFaces();
    std::set<int> alike = wanted;
    for (const Symmetry& symmetry : symmetries)
    {
      std::ranges::for_each(wanted, [&](int id) { alike.insert(symmetry.images.at(id)); });
    }
    const std::optional<double> cutoff = this->setup.plan.cutoff;
    ScannedFaces scanned(part, input.reference, this->setup.model, alike,
      { cutoff ? std::optional(*cutoff / input.planFrame.unit) : std::nullopt, this->setup.blur },
      PartOf(monitor, 0.32, 0.65));

    // Nothing tells which of four like holes the plan means, so none may pass for another.
    std::vector<Inspection> ofPoses(symmetries.empty() ? 0 : symmetries.size() + 1);
    ForEachJob(
      ofPoses.size(),
      [&](std::size_t at)
      {
        ofPoses[at] = at == 0 ? Gauge(this->setup, scanned, 1, {})
                              : Gauge(this->setup, { scanned, symmetries[at - 1], wanted }, 1, {});
      },
      PartOf(monitor, 0.65, 0.8));
    std::vector<double> angles{ AngleBetween(bestFit, {}) };
    std::ranges::transform(symmetries, std::back_inserter(angles),
      [&](const Symmetry& one) { return AngleBetween(Composed(one.pose, bestFit), {}); });
    const bool isPlaced = std::ranges::min(angles) < PlacedAngle;
    if (const std::ptrdiff_t chosen = isPlaced
          ? std::ranges::min_element(angles) - angles.begin()
          : std::ranges::max_element(ofPoses, {}, BadnessOf) - ofPoses.begin();
        chosen > 0)
    {
      scanned = { scanned, symmetries[chosen - 1], wanted };
      bestFit = Composed(symmetries[chosen - 1].pose, bestFit);
    }
    Inspection inspection = Gauge(this->setup, scanned, Trials, PartOf(monitor, 0.8, 1));
    inspection.pose = Composed(inspection.pose, bestFit);
    NotePoses(ofPoses, isPlaced, inspection);
    return inspection;
  }

private:
  std::string Describe(std::size_t face) const
  {
    const Primitive& nominal = this->setup.named[face].nominal;
    return Quote(this->setup.plan.faces[face].name) + " is a " +
      (nominal.isFreeForm ? "free form" : Lowered(NameOf(nominal.shape.kind)));
  }

  void CheckDatums() const
  {
    std::vector<const Primitive*> datums;
    for (const std::size_t datum : this->setup.plan.datums)
    {
      if (datums.emplace_back(&this->setup.named[datum].nominal)->isFreeForm)
      {
        throw this->setup.plan.ErrorAt(
          this->setup.plan.datumLine, this->Describe(datum) + ", which cannot be a datum.");
      }
    }
    if (const std::optional<std::size_t> idle =
          FindIdleDatum(datums, this->setup.input.reference.GetSurface()))
    {
      throw this->setup.plan.ErrorAt(this->setup.plan.datumLine,
        "The datum " + Quote(this->setup.plan.faces[this->setup.plan.datums[*idle]].name) +
          " fixes nothing that those before it leave free.");
    }
  }

  void Check(const Characteristic& one) const
  {
    const std::string objection = one.faces.empty()
      ? ""
      : ObjectionTo(one.quantity, this->setup.named[one.faces.front()].nominal,
          this->setup.named[one.faces.back()].nominal);
    if (!objection.empty())
    {
      throw this->setup.plan.ErrorAt(one.line,
        Quote(NameOf(one.quantity)) + " needs " + objection + ". " +
          this->Describe(one.faces.front()) +
          (one.faces.size() > 1 ? ", and " + this->Describe(one.faces.back()) : "") + ".");
    }
  }

  std::map<int, std::vector<Vector>> BlendsOf(const NamedFace& face) const
  {
    const Surface& surface = this->setup.input.reference.GetSurface();
    std::set<Index> corners;
    for (const int id : face.faces)
    {
      for (const Index triangle : this->setup.model.All().at(id).triangles)
      {
        corners.insert(surface.triangles[triangle].begin(), surface.triangles[triangle].end());
      }
    }
    std::map<int, std::vector<Vector>> blends;
    for (const auto& [id, other] : this->setup.model.All())
    {
      for (const Index triangle : other.triangles)
      {
        for (const Index corner : surface.triangles[triangle])
        {
          if (!other.isFreeForm && corners.contains(corner) &&
            IsBlend(face.nominal.shape, other.shape, surface.points[corner], Degree) &&
            std::ranges::count(blends[id], surface.points[corner]) == 0)
          {
            blends[id].push_back(surface.points[corner]);
          }
        }
      }
    }
    return blends;
  }

  std::set<int> WantedFaces() const
  {
    std::set<int> wanted;
    std::vector<std::size_t> faces = this->setup.plan.datums;
    for (const Characteristic& one : this->setup.plan.characteristics)
    {
      std::ranges::copy(one.faces, std::back_inserter(faces));
      if (one.faces.empty())
      {
        std::ranges::for_each(
          this->setup.model.All(), [&](const auto& face) { wanted.insert(face.first); });
      }
    }
    for (const std::size_t face : faces)
    {
      wanted.insert(this->setup.named[face].faces.begin(), this->setup.named[face].faces.end());
      std::ranges::for_each(
        this->setup.blends[face], [&](const auto& blend) { wanted.insert(blend.first); });
    }
    return wanted;
  }

  GaugeSetup setup;
};

}

Inspection InspectPart(const InspectionInput& input, const Plan& plan, const Monitor& monitor)
{
  return Inspector(input, plan, PartOf(monitor, 0, 0.1)).Run(PartOf(monitor, 0.1, 1));
}

}
