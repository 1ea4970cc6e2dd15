#include "Images/Core/ScanFiles.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/ChangedHeader.h"
#include "Images/Core/Dicom/DicomTags.h"
#include "Images/Core/RawName.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{
namespace
{

using Opener = std::unique_ptr<ScanSource> (*)(const std::filesystem::path&, const Monitor&);

std::unique_ptr<ScanSource> OpenVoxelFile(const std::filesystem::path& path, const Monitor& monitor)
{
  const InputFile file(path);
  const std::optional<std::filesystem::path> header = FindHeaderOf(file.Path());
  return header ? OpenScan(*header, monitor) : OpenRaw(path, {});
}

/// Null if the name does not tell.
Opener OpenerOfName(const std::filesystem::path& path)
{
  constexpr std::pair<const char*, Opener> openers[] = { { ".nii .nii.gz", OpenNifti },
    { ".hdr .img .hdr.gz .img.gz", OpenNiftiPair }, { ".mgh .mgz .mgh.gz", OpenMgh },
    { ".nrrd .nhdr", OpenNrrd }, { ".mha .mhd", OpenMetaImage }, { ".dcm .dicom .ima", OpenDicom },
    { TiffExtensions, OpenTiff }, { ".vgi", OpenVgi }, { ".pcr", OpenPcr },
    { ".vol .raw", OpenVoxelFile }, { ".xtekct", RefuseXtekct } };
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

bool HoldsTiff(const std::filesystem::path& folder)
{
  return std::ranges::any_of(FilesIn(folder), HasTiffName);
}

Opener OpenerOf(const std::filesystem::path& path)
{
  std::error_code error;
  if (std::filesystem::is_directory(path, error))
  {
    return HoldsTiff(path) && !HoldsDicom(path) ? OpenTiff : OpenDicom;
  }
  const bool isDicom = StartsLikeDicom(path);
  const Opener open = OpenerOfName(path);
  // Some scanners name their DICOM files .img.
  if (isDicom && (open == nullptr || (open == OpenNiftiPair && !IsNiftiPair(path))))
  {
    return OpenDicom;
  }
  if (open == nullptr && !LayoutInName(path.filename().string()).size)
  {
    throw FileError(path,
      std::string("is not a scan in ") + ScanKinds +
        " format. If it holds bare voxels, give their dimensions and type");
  }
  return open == nullptr ? OpenVoxelFile : open;
}

std::unique_ptr<ScanSource> WithSpacing(std::unique_ptr<ScanSource> source, const RawLayout& layout)
{
  if (!layout.spacing)
  {
    return source;
  }
  ScanHeader header = source->Header();
  for (int axis = 0; axis < 3; ++axis)
  {
    const double spacing = (*layout.spacing)[axis];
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
      return HoldsTiff(path) || HoldsDicom(path);
    }
    const Opener open = OpenerOfName(path);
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
    return IsScan(path) && (OpenerOf(path) != OpenTiff || IsTiffVolume(path));
  }
  catch (const std::exception&)
  {
    return IsScan(path);
  }
}

bool MayBeRaw(const std::filesystem::path& path)
{
  const Opener open = OpenerOfName(path);
  return open == OpenVoxelFile || (open == nullptr && !IsScan(path));
}

std::unique_ptr<ScanSource> OpenScan(
  const std::filesystem::path& path, const Monitor& monitor, const RawLayout& layout)
{
  return WithSpacing(
    layout.DescribesVoxels() ? OpenRaw(path, layout) : OpenerOf(path)(path, monitor), layout);
}

std::unique_ptr<ScanSource> OpenScanFiles(
  const Paths& files, const Monitor& monitor, const RawLayout& layout)
{
  if (files.size() > 1 && HasTiffName(files.front()) && !layout.DescribesVoxels())
  {
    return WithSpacing(OpenTiffSlices(files, monitor), layout);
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
