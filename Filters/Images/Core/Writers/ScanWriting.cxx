#include "Images/Core/Writers/ScanWriting.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/MonitorPart.h"
#include "Images/Core/Formats/NiftiIntents.h"
#include "Images/Core/Writers/FslGradients.h"
#include "Images/Core/Writers/PlaneFile.h"
#include "Images/Core/Writers/ReorderedScan.h"
#include "Images/Core/Writers/WorldTensors.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tomotract::scan
{
namespace
{

struct WritableFormat
{
  std::string_view extension;
  /// As ScanHeader names it.
  std::string_view name;
  FileLayout (*layOut)(const SavedScan&);
  bool isCompressed = false;
};

constexpr WritableFormat WritableFormats[] = { { ".nii", "nifti", LayOutNifti },
  { ".nii.gz", "nifti", LayOutNifti, true }, { ".nrrd", "nrrd", LayOutNrrd },
  { ".mgh", "mgh", LayOutMgh }, { ".mgz", "mgh", LayOutMgh, true },
  { ".mgh.gz", "mgh", LayOutMgh, true }, { ".tif", "tiff", LayOutTiff },
  { ".tiff", "tiff", LayOutTiff } };

/// Null if there is none.
const WritableFormat* WritableFormatOf(const std::filesystem::path& path)
{
  const std::string name = Lowered(path.filename().string());
  const auto* found = std::ranges::find_if(WritableFormats,
    [&](const WritableFormat& format) { return name.ends_with(format.extension); });
  return found == std::end(WritableFormats) ? nullptr : found;
}

bool StatesTensorsOfSpace(const ScanHeader& header)
{
  const std::int64_t count = header.components;
  return header.statesTensors &&
    (count == 6 || (header.format == "nrrd" && (count == 7 || count == 9 || count == 10)));
}

/// Says what the volumes of `scan` are. That may take another `source`.
void ChooseVolumes(std::shared_ptr<const ScanSource>& source, const WritableFormat& format,
  const SaveOptions& options, SavedScan& scan)
{
  const ScanHeader header = source->Header();
  if (const std::optional<std::int64_t>& chosen = options.component)
  {
    if (*chosen < 0 || *chosen >= header.components)
    {
      throw FileError(header.path,
        "has no component " + std::to_string(*chosen) + ", only those from 0 to " +
          std::to_string(header.components - 1));
    }
    scan.volumes = { *chosen };
    return;
  }
  if (options.holdsTensors)
  {
    scan.content = SavedContent::WorldTensors;
    scan.volumes = { 0, 1, 2, 3, 5, 4 };
    return;
  }
  if (StatesTensorsOfSpace(header) && header.format == format.name)
  {
    scan.content = SavedContent::TensorsOfFormat;
    if (format.name == "nrrd" && (header.measurementFrame || header.axes != PatientAxes::None))
    {
      scan.measurementFrame = WorldMeasurementFrame(header);
    }
  }
  else if (StatesTensorsOfSpace(header))
  {
    if (header.components % 3 == 1)
    {
      scan.Refuse("tensors together with their confidence", ".nrrd");
    }
    source = InWorldAxes(source);
  }
  if (source->Header().statesMrtrixTensors)
  {
    scan.content = SavedContent::WorldTensors;
  }
  scan.volumes.resize(source->Header().components);
  std::iota(scan.volumes.begin(), scan.volumes.end(), 0);
  scan.gradients = header.WorldGradients();
}

/// Takes over what still holds of the header of the file that the scan came from. True if the scan
/// has all the volumes of that file's series.
bool InheritFrom(const ScanHeader& original, bool isCopy, SavedScan& scan)
{
  const bool hasAllVolumes =
    scan.content == SavedContent::Volumes && std::ssize(scan.volumes) == original.components;
  const bool isSeries = hasAllVolumes && original.components > 1;
  const double seconds = original.secondsBetweenVolumes;
  scan.secondsBetweenVolumes = isSeries && std::isfinite(seconds) ? std::max(seconds, 0.0) : 0;
  scan.nifti = isCopy && hasAllVolumes ? original.nifti : scan.nifti;
  scan.nifti.space = original.nifti.space;
  return isSeries;
}

}

bool NamesWritableScan(const std::filesystem::path& path)
{
  return WritableFormatOf(path) != nullptr;
}

void WriteScan(std::shared_ptr<const ScanSource> source, const std::filesystem::path& path,
  const SaveOptions& options, const Monitor& monitor)
{
  const WritableFormat* format = WritableFormatOf(path);
  if (!format)
  {
    throw FileError(path, std::string("a scan's name must end in ") + WritableScanExtensions);
  }
  source->Header().Validate();
  SavedScan scan;
  scan.path = path;
  const ScanHeader original = options.madeFrom.value_or(source->Header());
  ChooseVolumes(source, *format, options, scan);
  scan.nifti = CodesOfStatistic(source->Header().meaning);
  const bool isSeries = InheritFrom(original, !options.madeFrom, scan);
  // TIFF has no orientation, but can hold a scan that is only flipped or permuted.
  if (const auto steps = format->name == "tiff" ? VoxelGrid().steps : options.numberingOf;
      steps && scan.content != SavedContent::TensorsOfFormat)
  {
    source = NumberedAlong(source, *steps);
  }
  scan.grid = source->Header().WorldGrid();
  scan.type = source->Header().type;

  PlaneFile file(scan, format->layOut(scan), format->isCompressed);
  FslGradientFiles gradients(
    path.string().substr(0, path.string().size() - format->extension.size()));
  if (!scan.gradients.empty() && format->name == "tiff")
  {
    monitor.Warn(path.string() + ": has no place for the diffusion gradients, as a .nrrd has");
  }
  else if (!scan.gradients.empty() && format->name != "nrrd")
  {
    gradients.StageGradients(scan);
  }
  else if (scan.gradients.empty() && isSeries)
  {
    gradients.StageCopies(original, scan, monitor);
  }
  // The volumes of a series may have to wait until all of it is read.
  const double readShare = format->isCompressed && scan.volumes.size() > 1 ? 0.6 : 0.99;
  source->Read(
    0, scan.grid.size[2], [&](const ScanSlice& slice) { file.Add(slice); },
    PartOf(monitor, 0, readShare));
  file.Commit(PartOf(monitor, readShare, 1));
  gradients.Commit();
}

}
