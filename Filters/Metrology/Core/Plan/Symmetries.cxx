#include "Metrology/Core/Plan/Symmetries.h"

#include "Common/Core/Math/Sampling.h"

#include <set>

// Two landmarks fix a rotation about the model's center. So each pair that looks like them proposes
// one, and the faces then have to bear it out.
namespace tomotract::inspection
{
namespace
{

/// As shares of the model's diagonal. Triangles are less exact than their corners.
constexpr double OfShapes = 3e-4;
constexpr double OfTriangles = 5e-3;

/// The way to the middle of a face, or else along its axis.
struct Landmark
{
  Vector way{};
  double distance = 0;
  double area = 0;
};

class SymmetrySearch
{
public:
  SymmetrySearch(const ModelFaces& faces, const Reference& itsReference)
    : model(faces)
    , reference(itsReference)
    , size(itsReference.GetSurface().Extent().Diagonal())
  {
    const Surface& surface = this->reference.GetSurface();
    std::map<int, Vector> moments;
    for (Index triangle = 0; triangle < surface.Count(); ++triangle)
    {
      const Vector moment = surface.CenterOf(triangle) * surface.AreaOf(triangle);
      moments[this->model.FaceOfTriangle(triangle)] += moment;
      this->center += moment;
    }
    this->center = this->center * (1 / surface.Area());
    for (const auto& [id, face] : this->model.All())
    {
      const Vector arm = moments[id] * (1 / face.area) - this->center;
      if (Length(arm) > 0.02 * this->size)
      {
        this->landmarks.push_back({ Unit(arm), Length(arm), face.area });
      }
      else if (!face.isFreeForm && face.shape.kind != Kind::Sphere)
      {
        this->landmarks.push_back({ face.shape.direction, 0, face.area });
        this->landmarks.push_back({ -face.shape.direction, 0, face.area });
      }
    }
    std::ranges::stable_sort(this->landmarks, std::greater(), &Landmark::area);
  }

  std::vector<Pose> Propose() const
  {
    const std::vector<Vector> firsts = this->RarestAcross({});
    if (firsts.empty())
    {
      return {};
    }
    const std::vector<Vector> seconds = this->RarestAcross(firsts[0]);
    const auto frameOf = [](const Vector& first, const Vector& second)
    {
      const Vector third = Unit(Cross(first, second));
      return Matrix3{ first, Cross(third, first), third };
    };
    std::vector<Pose> poses;
    const auto add = [&](const Matrix3& from, const Matrix3& to)
    {
      const Matrix3 rotation = Transposed(to) * from;
      poses.push_back({ rotation, this->center - rotation * this->center });
    };
    for (const Vector& first : firsts)
    {
      // A turned part has all its landmarks on its axis.
      if (seconds.empty())
      {
        add(FrameAbout(firsts[0]), FrameAbout(first));
      }
      for (const Vector& second : seconds)
      {
        if (std::abs(AngleBetween(first, second) - AngleBetween(firsts[0], seconds[0])) < 0.01)
        {
          add(frameOf(firsts[0], seconds[0]), frameOf(first, second));
        }
      }
    }
    return poses;
  }

  std::optional<Symmetry> Verify(const Pose& pose) const
  {
    Symmetry symmetry{ pose, {} };
    std::set<int> taken;
    for (const auto& [id, face] : this->model.All())
    {
      const std::optional<int> image = this->ImageOf(face, pose);
      if (!image || !taken.insert(*image).second)
      {
        return std::nullopt;
      }
      symmetry.images[id] = *image;
    }
    return symmetry;
  }

private:
  static bool AreAlike(double area, double other) { return std::abs(area - other) < 0.02 * area; }

  /// The way of the landmark that fewest look like, followed by theirs.
  std::vector<Vector> RarestAcross(const Vector& axis) const
  {
    std::vector<Vector> rarest;
    int tries = 100;
    for (const Landmark& own : this->landmarks)
    {
      if (std::abs(Dot(own.way, axis)) > 0.99 || --tries < 0)
      {
        continue;
      }
      std::vector<Vector> ways{ own.way };
      for (const Landmark& other : this->landmarks)
      {
        const bool isAlike = &other != &own && AreAlike(own.area, other.area) &&
          std::abs(own.distance - other.distance) < OfTriangles * this->size;
        ways.insert(ways.end(), isAlike ? 1 : 0, other.way);
      }
      rarest = rarest.empty() || ways.size() < rarest.size() ? ways : rarest;
    }
    return rarest;
  }

  std::optional<int> ImageOf(const Primitive& face, const Pose& pose) const
  {
    constexpr std::size_t MostSamples = 9;
    const Surface& surface = this->reference.GetSurface();
    const std::size_t count = std::min(face.triangles.size(), MostSamples);
    // A sliver at its border may land on the face beyond.
    std::map<int, double> votes;
    std::vector<Vector> corners;
    for (std::size_t at = 0; at < count; ++at)
    {
      const Index triangle = face.triangles[SampledIndex(at, count, face.triangles.size())];
      const Foot foot =
        this->reference.FootOf(pose(surface.CenterOf(triangle)), None, OfTriangles * this->size);
      if (foot.triangle == None)
      {
        return std::nullopt;
      }
      votes[this->model.FaceOfTriangle(foot.triangle)] += surface.AreaOf(triangle);
      std::ranges::transform(surface.CornersOf(triangle), std::back_inserter(corners), pose);
    }
    const int id =
      std::ranges::max_element(votes, {}, &std::pair<const int, double>::second)->first;
    const Primitive& image = this->model.All().at(id);
    const bool isSame = AreAlike(face.area, image.area) && face.isFreeForm == image.isFreeForm &&
      (image.isFreeForm || image.shape.RmsOf(corners) < OfShapes * this->size + 2 * image.rms);
    return isSame ? std::optional(id) : std::nullopt;
  }

  const ModelFaces& model;
  const Reference& reference;
  double size;
  Vector center{};
  std::vector<Landmark> landmarks;
};

}

std::vector<Symmetry> SymmetriesOf(
  const ModelFaces& model, const Reference& reference, const Monitor& monitor)
{
  const SymmetrySearch search(model, reference);
  const std::vector<Pose> poses = search.Propose();
  std::vector<Symmetry> symmetries;
  std::set<std::map<int, int>> known;
  for (std::size_t at = 0; at < poses.size(); ++at)
  {
    monitor.Progress(static_cast<double>(at) / static_cast<double>(poses.size()));
    std::optional<Symmetry> symmetry = search.Verify(poses[at]);
    if (symmetry &&
      std::ranges::any_of(symmetry->images, [](auto pair) { return pair.first != pair.second; }) &&
      known.insert(symmetry->images).second)
    {
      symmetries.push_back(std::move(*symmetry));
    }
  }
  return symmetries;
}

}
