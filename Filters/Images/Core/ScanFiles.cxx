#include "Images/Core/ScanFiles.h"

#include "Common/Core/Errors.h"
#include "Images/Core/DicomTags.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{
namespace
{

using Opener = std::unique_ptr<ScanSource> (*)(const std::filesystem::path&, const Monitor&);

/// Null if the name does not tell.
Opener OpenerOfName(const std::filesystem::path& path)
{
  constexpr std::pair<const char*, Opener> openers[] = { { ".nii .nii.gz", OpenNifti },
    { ".hdr .img .hdr.gz .img.gz", OpenNiftiPair }, { ".mgh .mgz .mgh.gz", OpenMgh },
    { ".nrrd .nhdr", OpenNrrd }, { ".mha .mhd", OpenMetaImage },
    { ".dcm .dicom .ima", OpenDicom } };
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

}

bool IsScan(const std::filesystem::path& path)
{
  try
  {
    if (std::filesystem::is_directory(path))
    {
      return HoldsDicom(path);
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

std::unique_ptr<ScanSource> OpenScan(
  const std::filesystem::path& path, const Monitor& monitor, const RawLayout& layout)
{
  if (layout.DescribesVoxels() || Lowered(path.extension().string()) == ".raw")
  {
    return OpenRaw(path, layout);
  }
  std::error_code error;
  if (std::filesystem::is_directory(path, error))
  {
    return OpenDicom(path, monitor);
  }
  const bool isDicom = StartsLikeDicom(path);
  const Opener open = OpenerOfName(path);
  // Some scanners name their DICOM files .img.
  if (isDicom && (open == nullptr || (open == OpenNiftiPair && !IsNiftiPair(path))))
  {
    return OpenDicom(path, monitor);
  }
  if (open == nullptr)
  {
    throw FileError(path, std::string("is not a scan in ") + ScanKinds + " format");
  }
  return open(path, monitor);
}

}
