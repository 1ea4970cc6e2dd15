#include "Images/Core/Dicom/Files/DicomCopies.h"

#include <algorithm>
#include <set>
#include <utility>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

/// Some anonymizers give all files one identifier, so that alone does not make a copy.
std::string PlaceInSeriesOf(const DicomFile& file)
{
  std::string place;
  for (const DicomTag tag : { Position, Orientation, Frames, ImageType, InstanceNumber, EchoNumber,
         AcquisitionNumber, AcquisitionTime, TemporalIdentifier, TemporalIndex, DimensionIndices,
         ConcatenationPart, TriggerTime, BValue, GradientDirection })
  {
    place += file.Text(tag) + '\n';
  }
  return place;
}

/// Empty for pixels that need decoding.
std::optional<std::size_t> PixelHashOf(const DicomFile& tags)
{
  const auto bytes = static_cast<std::uint64_t>(tags.Integer(PixelBytes, 0));
  const auto offset = static_cast<std::uint64_t>(tags.Integer(PixelOffset, 0));
  const InputFile file(tags.known);
  if (offset == 0 || offset + bytes > file.Size())
  {
    return std::nullopt;
  }
  std::size_t hash = 0;
  std::string part;
  for (std::uint64_t done = 0; done < bytes; done += part.size())
  {
    part.resize(std::min<std::uint64_t>(bytes - done, 1U << 20U));
    file.Read(offset + done, std::as_writable_bytes(std::span(part)));
    hash = 31 * hash + std::hash<std::string>()(part);
  }
  return hash;
}

}

void DropDicomCopies(std::vector<DicomFile>& files)
{
  std::map<std::string, std::vector<DicomFile*>> rivals;
  for (DicomFile& file : files)
  {
    rivals[PlaceInSeriesOf(file)].push_back(&file);
  }
  std::set<const DicomFile*> copies;
  for (const auto& [place, same] : rivals)
  {
    std::set<std::string> identifiers;
    std::vector<const DicomFile*> distinct;
    for (const DicomFile* file : same)
    {
      if (file->Has(SopInstance) && !identifiers.insert(file->Text(SopInstance)).second)
      {
        copies.insert(file);
      }
      else if (file->Has(InstanceNumber))
      {
        distinct.push_back(file);
      }
    }
    // Each export from an archive may have identifiers of its own.
    std::set<std::size_t> hashes;
    for (const DicomFile* file : distinct)
    {
      const auto hash = distinct.size() > 1 ? PixelHashOf(*file) : std::nullopt;
      if (hash && !hashes.insert(*hash).second)
      {
        copies.insert(file);
      }
    }
  }
  std::vector<DicomFile> kept;
  for (DicomFile& file : files)
  {
    if (!copies.contains(&file))
    {
      kept.push_back(std::move(file));
    }
  }
  files = std::move(kept);
}

}
