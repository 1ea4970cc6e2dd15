#include "Images/Core/ScanFiles.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/ChangedHeader.h"
#include "Images/Core/Dicom/DicomTags.h"
#include "Images/Core/Formats/RawName.h"
#include "Images/Core/Labels/FindLabels.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/Slices/BrukerLog.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

Opener OpenVoxelFile;

std::unique_ptr<ScanSource> OpenAsDicom(
  const std::filesystem::path& path, const RawLayout&, const Monitor& monitor)
{
  return OpenDicom(path, monitor);
}

/// Null if the name does not tell.
Opener* OpenerOfName(const std::filesystem::path& path)
{
  constexpr std::pair<const char*, Opener*> openers[] = { { ".nii .nii.gz", OpenNifti },
    { ".hdr .img .hdr.gz .img.gz", OpenNiftiPair }, { ".mgh .mgz .mgh.gz", OpenMgh },
    { ".mif .mif.gz .mih", OpenMrtrix }, { ".nrrd .nhdr", OpenNrrd },
    { ".mha .mhd", OpenMetaImage }, { ".dcm .dicom .ima", OpenAsDicom },
    { SliceExtensions, OpenSlices }, { ".slc", OpenSlc }, { ".vgi", OpenVgi }, { ".pcr", OpenPcr },
    { ".vol .raw .zraw .raw.gz", OpenVoxelFile }, { ".xtekct", RefuseXtekct } };
  const std::string name = Lowered(path.filename().string());
  for (const auto& [extensions, open] : openers)
  {
    for (const std::string& extension : Split(extensions))
    {
      if (name.ends_with(extension))
      {
        return open;
      }
    }
  }
  return nullptr;
}

bool HoldsDicom(const std::filesystem::path& folder)
{
  for (const auto& entry : std::filesystem::directory_iterator(folder))
  {
    if (entry.is_regular_file() && StartsLikeDicom(entry.path()))
    {
      return true;
    }
  }
  return false;
}

std::unique_ptr<ScanSource> OpenVoxelFile(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  const InputFile file(path);
  const std::optional<std::filesystem::path> header = FindHeaderOf(file.Path());
  return header ? OpenerOfName(*header)(*header, layout, monitor) : OpenRaw(path, {});
}

/// By its name, or by what it or the .vgi of its name holds. Null if none of these tells.
Opener* OpenerOfFile(const std::filesystem::path& path)
{
  if (Opener* open = OpenerOfName(path))
  {
    return open;
  }
  if (IsBrukerLog(path))
  {
    return OpenSlices;
  }
  // Scanners give their voxels any extension.
  const auto hasNamesake = [&](const char* extension)
  {
    std::error_code error;
    return std::filesystem::exists(std::filesystem::path(path).replace_extension(extension), error);
  };
  return (hasNamesake(".vgi") || hasNamesake(".VGI")) && FindHeaderOf(path) ? OpenVoxelFile
                                                                            : nullptr;
}

bool HoldsSlices(const std::filesystem::path& folder)
{
  const Paths files = FilesIn(folder);
  const auto isOfScan = [](const std::filesystem::path& file)
  { return KindOfSlice(file) == SliceKind::Tiff || IsBrukerLog(file); };
  return std::ranges::any_of(files, isOfScan) || LargestStack(files).size() > 1;
}

Opener* OpenerOf(const std::filesystem::path& path)
{
  std::error_code error;
  if (std::filesystem::is_directory(path, error))
  {
    return HoldsSlices(path) && !HoldsDicom(path) ? OpenSlices : OpenAsDicom;
  }
  const bool isDicom = StartsLikeDicom(path);
  Opener* open = OpenerOfFile(path);
  // Some scanners name their DICOM files .img.
  if (isDicom && (open == nullptr || (open == OpenNiftiPair && !IsNiftiPair(path))))
  {
    return OpenAsDicom;
  }
  if (open == nullptr && !LayoutInName(path.filename().string()).size)
  {
    throw FileError(path,
      std::string("is not a scan in ") + ScanKinds +
        " format. If it holds bare voxels, give their dimensions and type");
  }
  return open == nullptr ? OpenVoxelFile : open;
}

std::unique_ptr<ScanSource> WithChoices(std::unique_ptr<ScanSource> source, const RawLayout& layout)
{
  if (!layout.spacing && !layout.axes)
  {
    return source;
  }
  ScanHeader header = source->Header();
  if (header.axes != PatientAxes::None)
  {
    header.storedGrid = header.storedGrid.In(Millimeter);
    header.storedGrid.space.isAnatomical = false;
  }
  header.axes = layout.axes.value_or(header.axes);
  // The spacing is given in the unit of the world.
  const double toStored = header.WorldGrid().space.unit.FactorTo(header.storedGrid.space.unit);
  for (int axis = 0; axis < 3 && layout.spacing; ++axis)
  {
    const double spacing = (*layout.spacing)[axis] * toStored;
    if (!(spacing >= 0))
    {
      throw FileError(header.path, "cannot have a spacing that is negative or no number");
    }
    Vector& step = header.storedGrid.steps[axis];
    const double length = Length(step);
    for (double& part : step)
    {
      part = spacing > 0 ? part / length * spacing : part;
    }
  }
  return WithHeader(std::move(source), std::move(header));
}

}

bool IsScan(const std::filesystem::path& path)
{
  try
  {
    if (std::filesystem::is_directory(path))
    {
      return HoldsSlices(path) || HoldsDicom(path);
    }
    Opener* open = OpenerOfFile(AbsolutePath(path));
    return (open != nullptr && (open != OpenNiftiPair || IsNiftiPair(path))) ||
      StartsLikeDicom(path);
  }
  catch (const std::exception&)
  {
    return false;
  }
}

bool IsBestReadAsScan(const std::filesystem::path& path)
{
  try
  {
    const std::filesystem::path file = AbsolutePath(path);
    return IsScan(file) && (OpenerOf(file) != OpenSlices || IsVolumeOfSlices(file));
  }
  catch (const std::exception&)
  {
    return IsScan(path);
  }
}

bool MayBeRaw(const std::filesystem::path& path)
{
  Opener* open = OpenerOfName(path);
  return open == OpenVoxelFile || (open == nullptr && !IsScan(path));
}

std::unique_ptr<ScanSource> OpenScan(
  const std::filesystem::path& path, const Monitor& monitor, const RawLayout& layout)
{
  const std::filesystem::path file = AbsolutePath(path);
  auto source =
    layout.DescribesVoxels() ? OpenRaw(file, layout) : OpenerOf(file)(file, layout, monitor);
  return WithLabels(WithChoices(std::move(source), layout), layout.labelTable, monitor);
}

std::unique_ptr<ScanSource> OpenScanFiles(
  const Paths& files, const Monitor& monitor, const RawLayout& layout)
{
  if (files.size() > 1 && KindOfSlice(files.front()) != SliceKind::None &&
    !layout.DescribesVoxels())
  {
    Paths slices;
    std::ranges::transform(files, std::back_inserter(slices), AbsolutePath);
    return WithLabels(
      WithChoices(OpenListedSlices(slices, monitor), layout), layout.labelTable, monitor);
  }
  auto source = OpenScan(files.front(), monitor, layout);
  if (files.size() > 1 && source->Header().format != "dicom")
  {
    monitor.Warn(files.front().string() + ": is a scan of its own, so the other " +
      std::to_string(files.size() - 1) + " files are not read");
  }
  return source;
}

}
