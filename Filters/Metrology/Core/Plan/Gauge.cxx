#include "Metrology/Core/Plan/Gauge.h"

#include "Common/Core/Math/Sampling.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/Fillets.h"
#include "Metrology/Core/Inspection/MinimumZone.h"
#include "Metrology/Core/Plan/Zones.h"

#include <numbers>
#include <numeric>

namespace tomotract::inspection
{
namespace
{

/// From how a value changes when as much noise is added again.
double UncertaintyOf(std::span<const double> changes, bool isSize)
{
  const auto count = static_cast<double>(std::max<std::size_t>(changes.size(), 1));
  const double mean = isSize ? 0 : std::reduce(changes.begin(), changes.end()) / count;
  double squares = 0;
  std::ranges::for_each(
    changes, [&](double change) { squares += (change - mean) * (change - mean); });
  // A zone rests on the highest points, so noise widens it, and twice the variance does by √2.
  return 2 * std::sqrt(squares / count) + std::abs(mean) / (std::numbers::sqrt2 - 1);
}

struct Gauging
{
  Inspection Run(std::size_t trials, const Monitor& monitor)
  {
    const Plan& plan = this->setup.plan;
    for (std::size_t face = 0; face < plan.faces.size(); ++face)
    {
      this->areFillets.push_back(this->IsFillet(face));
    }
    std::vector<std::vector<double>> values(trials);
    Inspection inspection{ {}, {}, this->scanned.cutoff * this->setup.input.planFrame.unit };
    const auto measure = [&](std::size_t trial)
    {
      std::vector<Feature> datums;
      for (const std::size_t datum :
        this->FlawOf(plan.datums).empty() ? plan.datums : std::vector<std::size_t>())
      {
        datums.push_back(this->FeatureOf(datum, trial, {}));
      }
      const Pose pose = AlignOnDatums(datums);
      std::ranges::transform(plan.characteristics, std::back_inserter(values[trial]),
        [&](const Characteristic& one)
        { return this->FlawOf(one).empty() ? this->Measure(one, trial, pose) : NotANumber; });
      if (trial == 0)
      {
        inspection.pose = pose;
      }
    };
    ForEachJob(trials, measure, monitor);

    for (std::size_t at = 0; at < plan.characteristics.size(); ++at)
    {
      const Characteristic& one = plan.characteristics[at];
      std::vector<double> changes;
      std::ranges::transform(std::span(values).subspan(1), std::back_inserter(changes),
        [&](const std::vector<double>& trial) { return trial[at] - values[0][at]; });
      inspection.findings.push_back(
        this->FindingOf(one, values[0][at], UncertaintyOf(changes, one.IsSize()), inspection.pose));
    }
    return inspection;
  }

  /// Of the model. The whole part has those that the scan can show.
  std::vector<int> FacesOf(const Characteristic& one, bool withDatum) const
  {
    std::vector<int> faces;
    for (const auto& [id, face] :
      one.faces.empty() ? this->setup.model.All() : std::map<int, Primitive>())
    {
      faces.insert(faces.end(), this->scanned.faces.at(id).isTooSmall ? 0 : 1, id);
    }
    for (const std::size_t face : std::span(one.faces).first(
           withDatum ? one.faces.size() : std::min<std::size_t>(one.faces.size(), 1)))
    {
      std::ranges::copy(this->setup.named[face].faces, std::back_inserter(faces));
    }
    return faces;
  }

  std::string FlawOf(std::span<const std::size_t> faces) const
  {
    for (const std::size_t face : faces)
    {
      for (const int id : this->setup.named[face].faces)
      {
        if (const std::string& flaw = this->scanned.faces.at(id).flaw; !flaw.empty())
        {
          return "The face " + this->setup.plan.faces[face].name + " " + flaw + ".";
        }
      }
    }
    return {};
  }

  std::string FlawOf(const Characteristic& one) const
  {
    const std::vector<int> faces = this->FacesOf(one, true);
    std::string flaw =
      faces.empty() ? "All faces are too small for the scan's voxels." : this->FlawOf(one.faces);
    for (const int id : faces)
    {
      if (const std::string& own = this->scanned.faces.at(id).flaw; flaw.empty() && !own.empty())
      {
        return "Face " + std::to_string(id) + " of the model " + own + ".";
      }
    }
    return flaw.empty() && one.quantity >= Quantity::Position
      ? this->FlawOf(this->setup.plan.datums)
      : flaw;
  }

  Feature FeatureOf(std::size_t face, std::size_t trial, const Pose& pose) const
  {
    Feature feature{ &this->setup.named[face].nominal, {} };
    for (const int id : this->setup.named[face].faces)
    {
      std::ranges::transform(this->scanned.faces.at(id).spots, std::back_inserter(feature.points),
        [&](const Spot& spot) { return pose(spot.At(trial)); });
    }
    return feature;
  }

  struct Peak
  {
    double height = 0;
    Vector place{};
    bool isStray = false;
  };

  Peak PeakOf(const Characteristic& one, std::size_t trial, const Pose& pose) const
  {
    Peak peak;
    for (const int id : this->FacesOf(one, false))
    {
      const Primitive& nominal = this->setup.model.All().at(id);
      for (const Spot& spot : this->scanned.faces.at(id).spots)
      {
        const Vector point = pose(spot.At(trial));
        const double height = std::abs(
          nominal.isFreeForm ? Dot(point - spot.point, spot.normal) : nominal.shape.Gap(point));
        peak = height > peak.height ? Peak{ height, point } : peak;
      }
    }
    const double ofFaces = peak.height;
    for (const Vector& stray : one.faces.empty() ? this->scanned.strays : std::vector<Vector>())
    {
      const double height = std::sqrt(this->setup.input.reference.FootOf(pose(stray)).squaredGap);
      // Else it is the noise or the corner of a face that is off as a whole.
      if (height > std::max(peak.height, ofFaces + this->scanned.spacing / 2))
      {
        peak = { height, pose(stray), true };
      }
    }
    return peak;
  }

  /// A length in the Frame, or degrees between the normals or the axes.
  static double SizeOf(
    Quantity quantity, const Primitive& first, const Primitive& second, bool areParallel)
  {
    const Relation relation = RelationOf(first, second, areParallel ? 45 : 0);
    return quantity == Quantity::Diameter ? 2 * first.shape.radius
      : quantity == Quantity::Angle       ? relation.degrees
                                          : relation.distance;
  }

  bool AreParallel(const Characteristic& one) const
  {
    const double degrees = RelationOf(
      this->setup.named[one.faces.front()].nominal, this->setup.named[one.faces.back()].nominal, 0)
                             .degrees;
    return std::min(degrees, 180 - degrees) < ExactAngle;
  }

  Shape FilletOf(std::size_t face, std::size_t trial, const Pose& pose, const Shape& shape,
    std::span<const Vector> points) const
  {
    std::vector<Blend> blends;
    for (const auto& [id, places] : this->setup.blends[face])
    {
      std::vector<Vector> beyond;
      std::ranges::transform(this->scanned.faces.at(id).spots, std::back_inserter(beyond),
        [&](const Spot& spot) { return pose(spot.At(trial)); });
      if (!beyond.empty())
      {
        blends.push_back({ Refit(this->setup.model.All().at(id).shape, beyond, 10), places });
      }
    }
    return Blended(shape, points, blends);
  }

  /// Decided once for all trials.
  bool IsFillet(std::size_t face) const
  {
    if (this->setup.blends[face].empty() || !this->FlawOf({ &face, 1 }).empty())
    {
      return false;
    }
    const Feature feature = this->FeatureOf(face, 0, {});
    const Shape shape = FitOf(feature).shape;
    return BearOut(feature.points, this->FilletOf(face, 0, {}, shape, feature.points), shape,
      this->scanned.spacing);
  }

  double Measure(const Characteristic& one, std::size_t trial, const Pose& pose) const
  {
    if (one.quantity == Quantity::Profile)
    {
      return 2 * this->PeakOf(one, trial, pose).height;
    }
    const Feature first = this->FeatureOf(one.faces.front(), trial, pose);
    const Feature second =
      one.faces.size() > 1 ? this->FeatureOf(one.faces.back(), trial, pose) : Feature();
    if (one.IsSize())
    {
      Primitive fit = FitOf(first);
      if (one.quantity == Quantity::Diameter && this->areFillets[one.faces.front()])
      {
        fit.shape = this->FilletOf(one.faces.front(), trial, pose, fit.shape, first.points);
      }
      return SizeOf(
        one.quantity, fit, second.nominal ? FitOf(second) : fit, this->AreParallel(one));
    }
    return one.quantity == Quantity::Position ? PositionZone(first)
      : second.nominal                        ? OrientationZone(first, second)
                                              : MinimumZone(FitOf(first).shape, first.points);
  }

  /// Blur bends the ends of an arc, and the shorter it is, the more that changes its radius.
  double DoubtOfArc(const Characteristic& one, const Pose& pose) const
  {
    const Feature feature = this->FeatureOf(one.faces.front(), 0, pose);
    const Shape shape = FitOf(feature).shape;
    const bool isHeld =
      this->setup.blends[one.faces.front()].size() > 1 && this->areFillets[one.faces.front()];
    std::vector<Vector> ways(feature.points.size());
    std::ranges::transform(
      feature.points, ways.begin(), [&](const Vector& point) { return shape.GradientAt(point); });
    const double lopsided = Length(MeanOf(ways));
    const double pull = std::pow(this->setup.blur * this->scanned.spacing, 2) / (2 * shape.radius);
    return isHeld ? 1.5 * pull : 0.25 * pull * lopsided / (1 - lopsided);
  }

  Finding FindingOf(
    const Characteristic& one, double value, double uncertainty, const Pose& pose) const
  {
    const double unit = one.quantity == Quantity::Angle ? 1 : this->setup.input.planFrame.unit;
    double ofModel = one.IsSize() ? unit *
        SizeOf(one.quantity, this->setup.named[one.faces.front()].nominal,
          this->setup.named[one.faces.back()].nominal, this->AreParallel(one))
                                  : 0;
    value *= unit;
    // A drawing may give either of the two angles that faces make. By default it is that in the
    // material.
    const bool arePlanes = one.quantity == Quantity::Angle &&
      std::ranges::all_of(one.faces,
        [this](std::size_t face)
        { return this->setup.named[face].nominal.shape.kind == Kind::Plane; });
    if (one.quantity == Quantity::Angle &&
      (one.nominal ? std::abs(180 - ofModel - *one.nominal) <
            std::abs(ofModel - *one.nominal) + (arePlanes ? 1e-3 : -1e-3)
                   : arePlanes))
    {
      ofModel = 180 - ofModel;
      value = 180 - value;
    }
    if (one.quantity == Quantity::Diameter && !std::isnan(value))
    {
      uncertainty = std::hypot(uncertainty, this->DoubtOfArc(one, pose));
    }
    const double nominal = one.nominal.value_or(ofModel);
    Finding finding{ nominal, nominal + one.lower, nominal + one.upper, value, uncertainty * unit,
      this->FlawOf(one), {} };
    if (std::abs(value - finding.upper) < finding.uncertainty ||
      (one.IsSize() && std::abs(value - finding.lower) < finding.uncertainty))
    {
      finding.note = "It is within its uncertainty of a limit.";
    }
    if (!one.IsSize() && !one.faces.empty() && !std::isnan(value) && this->setup.plan.cutoff &&
      this->scanned.cutoff > std::sqrt(this->setup.named[one.faces.front()].nominal.area))
    {
      finding.note = "The filter is longer than the face, and hides its form.";
    }
    if (one.faces.empty() && !std::isnan(value) && !finding.Passes())
    {
      const Peak peak = this->PeakOf(one, 0, pose);
      finding.anchors = { peak.place };
      finding.note = peak.isStray ? "The part has surface that the model lacks." : finding.note;
    }
    for (const int id : one.faces.empty() ? std::vector<int>() : this->FacesOf(one, false))
    {
      constexpr std::size_t MostAnchors = 40;
      const std::vector<Spot>& spots = this->scanned.faces.at(id).spots;
      const std::vector<Index>& triangles = this->setup.model.All().at(id).triangles;
      const std::size_t all = spots.empty() ? triangles.size() : spots.size();
      for (std::size_t at = 0; at < std::min(all, MostAnchors); ++at)
      {
        const std::size_t index = SampledIndex(at, std::min(all, MostAnchors), all);
        finding.anchors.push_back(spots.empty()
            ? this->setup.input.reference.GetSurface().CenterOf(triangles[index])
            : pose(spots[index].At(0)));
      }
    }
    return finding;
  }

  const GaugeSetup& setup;
  const ScannedFaces& scanned;
  /// For each face of the plan.
  std::vector<bool> areFillets{};
};

}

Inspection Gauge(
  const GaugeSetup& setup, const ScannedFaces& scanned, std::size_t trials, const Monitor& monitor)
{
  return Gauging{ setup, scanned }.Run(trials, monitor);
}

}
