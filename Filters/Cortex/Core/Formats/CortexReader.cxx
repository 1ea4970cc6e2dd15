#include "Cortex/Core/Formats/CortexReader.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/MonitorPart.h"
#include "Cortex/Core/Formats/FreeSurferFormats.h"
#include "Cortex/Core/Formats/GiftiFormat.h"
#include "Cortex/Core/Formats/Overlays.h"
#include "Cortex/Core/Formats/SubjectFiles.h"
#include "Images/Core/VoxelStream.h"

namespace tomotract::cortex
{
namespace
{

using Path = std::filesystem::path;

struct Layer
{
  SurfaceRole role;
  std::vector<Point> CortexSurface::*places;
  const char* name;
};

constexpr std::array<Layer, 3> Layers{ { { SurfaceRole::Pial, &CortexSurface::pial, "pial" },
  { SurfaceRole::White, &CortexSurface::white, "white" },
  { SurfaceRole::Inflated, &CortexSurface::inflated, "inflated" } } };

StoredSurface ReadSurface(const Path& path)
{
  const std::string content = ContentOf(path);
  return (gifti::StartsXml(content) ? gifti::ParseSurface : freesurfer::ParseSurface)(
    content, path);
}

class HemisphereReader
{
public:
  HemisphereReader(const Path& path, const CortexReadingOptions& options, const Monitor& monitor)
    : name(path)
    , options(options)
    , monitor(monitor)
    , stored(ReadSurface(path))
    , files(this->name)
  {
  }

  CortexSurface Result()
  {
    this->ReadLayers();
    this->monitor.Progress(0.7);
    this->ReadValues(SurfaceRole::Curvature, this->cortex.curvature);
    this->ReadValues(SurfaceRole::SulcalDepth, this->cortex.sulcalDepth);
    this->cortex.thickness = ThicknessOf(this->cortex);
    this->ReadValues(SurfaceRole::Thickness, this->cortex.thickness);
    this->ReadParcels();
    this->cortex.sides.assign(this->cortex.mesh.points.size(), this->Side());
    this->monitor.Progress(1);
    return std::move(this->cortex);
  }

private:
  /// A file that nobody asked for must not keep the surface from opening.
  template <typename Work>
  void IfUsable(const Path& path, Work&& work) const
  {
    try
    {
      if (!path.empty())
      {
        work(path);
      }
    }
    catch (const FileError& error)
    {
      this->monitor.Warn(error.what() + std::string(". It is left out."));
    }
  }

  template <typename FromGifti, typename FromFreeSurfer>
  auto Read(const Path& path, FromGifti fromGifti, FromFreeSurfer fromFreeSurfer) const
  {
    const std::string content = ContentOf(path);
    return gifti::StartsXml(content) ? fromGifti(content, this->stored.mesh.points.size(), path)
                                     : fromFreeSurfer(content, path);
  }

  void RequireCount(std::size_t count, const Path& path) const
  {
    if (count != this->stored.mesh.points.size())
    {
      throw FileError(path,
        "it has " + std::to_string(count) + " vertices, but " + this->name.path.string() + " has " +
          std::to_string(this->stored.mesh.points.size()));
    }
  }

  Mesh Placed(const StoredSurface& surface, const SurfaceName& file) const
  {
    SurfacePlacement placement;
    if (this->options.inScannerSpace && !surface.isPlaced)
    {
      placement = surface.placement.value_or(
        file.isGifti ? placement : this->sharedPlacement.value_or(placement));
    }
    return PlacedMesh(surface.mesh, placement, file.path);
  }

  void ReadLayers()
  {
    const std::optional<SurfaceRole> role = this->name.role ? this->name.role : this->stored.role;
    const std::vector<std::string> words =
      Split(Lowered(this->name.path.filename().string()), "._-");
    this->cortex.isUnfolded = role == SurfaceRole::Inflated ||
      std::ranges::any_of(words,
        [](const std::string& word)
        { return word == "sphere" || word == "flat" || word.ends_with("inflated"); });
    this->sharedPlacement = this->stored.placement;
    std::vector<std::tuple<Layer, Path, StoredSurface>> others;
    for (const Layer& layer : Layers)
    {
      this->monitor.Progress(0.15 * static_cast<double>(others.size() + 1));
      this->IfUsable(layer.role == role ? Path() : this->files.Find(layer.role),
        [&](const Path& path)
        {
          StoredSurface other = ReadSurface(path);
          this->RequireCount(other.mesh.points.size(), path);
          // One that cannot be placed must not lend its placement to the others.
          PlacedMesh(other.mesh, other.placement.value_or(SurfacePlacement()), path);
          this->sharedPlacement = this->sharedPlacement ? this->sharedPlacement : other.placement;
          others.emplace_back(layer, path, std::move(other));
        });
    }
    this->cortex.mesh = this->Placed(this->stored, this->name);
    for (const auto& [layer, path, other] : others)
    {
      this->cortex.*layer.places = this->Placed(other, SurfaceName(path)).points;
    }
    for (const Layer& layer : Layers)
    {
      if (layer.role == role)
      {
        this->cortex.*layer.places = this->cortex.mesh.points;
      }
    }
  }

  void ReadValues(SurfaceRole role, std::vector<float>& target) const
  {
    this->IfUsable(this->files.Find(role),
      [&](const Path& path)
      {
        std::vector<float> values = this->Read(path, gifti::ParseValues, freesurfer::ParseValues);
        this->RequireCount(values.size(), path);
        target = std::move(values);
      });
  }

  void ReadParcels()
  {
    const auto read = [&](const Path& path)
    {
      Parcellation parcellation = this->Read(path, gifti::ParseLabels, freesurfer::ParseAnnotation);
      this->RequireCount(parcellation.ofPoints.size(), path);
      this->cortex.parcellation = std::move(parcellation);
    };
    const Path path = this->files.FindAnnotation(this->options.annotation);
    if (this->options.annotation.empty())
    {
      this->IfUsable(path, read);
    }
    else
    {
      read(path);
    }
  }

  BrainSide Side() const
  {
    double sum = 0;
    for (const Point& point : this->cortex.mesh.points)
    {
      sum += point[0];
    }
    return this->name.side.value_or(
      this->stored.side.value_or(sum > 0 ? BrainSide::Right : BrainSide::Left));
  }

  const SurfaceName name;
  const CortexReadingOptions& options;
  const Monitor& monitor;
  const StoredSurface stored;
  const SubjectFiles files;
  /// For a FreeSurfer file that has lost its volume geometry, as when a script rewrote it.
  std::optional<SurfacePlacement> sharedPlacement;
  CortexSurface cortex;
};

}

bool MayHoldCortex(const Path& path)
{
  try
  {
    const Bytes bytes = scan::ReadFileStart(path, 3);
    const std::string_view start(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const SurfaceName name(path);
    const bool isNamedSo = name.startsWithSide && name.role &&
      name.role <= SurfaceRole::OtherSurface && name.otherWords.empty();
    return freesurfer::StartsSurface(start) || name.isGifti || isNamedSo;
  }
  catch (const Error&)
  {
    return false;
  }
}

CortexSurface ReadCortex(
  const Path& path, const CortexReadingOptions& options, const Monitor& monitor)
{
  const double share = options.bothHemispheres ? 0.5 : 1;
  std::vector<CortexSurface> sides;
  sides.push_back(HemisphereReader(path, options, PartOf(monitor, 0, share)).Result());
  const Path opposite = SurfaceName(path).opposite;
  if (std::error_code ignored;
      options.bothHemispheres && !std::filesystem::exists(opposite, ignored))
  {
    monitor.Warn(path.string() + ": only this hemisphere is read, because " +
      (opposite.empty() ? "its name has no side such as lh or left."
                        : opposite.string() + " is missing."));
  }
  else if (options.bothHemispheres)
  {
    sides.push_back(HemisphereReader(opposite, options, PartOf(monitor, share, 1)).Result());
  }
  for (const Layer& layer : Layers)
  {
    if (const bool lacks = (sides.front().*layer.places).empty();
        lacks != (sides.back().*layer.places).empty())
    {
      monitor.Warn((lacks ? path : opposite).string() + ": it has no " + layer.name +
        " surface, so that of the other hemisphere is left out.");
    }
  }
  if (sides.size() > 1 && sides.front().sides.front() == BrainSide::Right)
  {
    std::swap(sides.front(), sides.back());
  }
  AddOverlays(sides, options.overlays);
  return sides.size() > 1 ? Joined(std::move(sides.front()), sides.back())
                          : std::move(sides.front());
}

}
