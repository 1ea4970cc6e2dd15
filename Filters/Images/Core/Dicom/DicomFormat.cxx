#include "Images/Core/Dicom/DicomFormat.h"

#include "Common/Core/Io/NumberText.h"
#include "Images/Core/Dicom/Files/DicomSeries.h"
#include "Images/Core/Dicom/Stacking/DicomStackChoice.h"
#include "Images/Core/Dicom/Stacking/EvenSlices.h"
#include "Images/Core/ScanFormats.h"

#include <algorithm>
#include <map>

namespace tomotract::scan
{
namespace
{

/// The picture's part of its frame, in `buffer` if that is not all of it.
std::span<const std::byte> CutOut(
  const DicomPicture& picture, std::span<const std::byte> frame, Bytes& buffer)
{
  const std::size_t valueBytes = SizeOf(picture.layout->type);
  const std::size_t rowBytes = picture.plane.size[0] * valueBytes;
  if (rowBytes * picture.plane.size[1] == frame.size())
  {
    return frame;
  }
  buffer.clear();
  for (std::int64_t row = 0; row < picture.plane.size[1]; ++row)
  {
    const auto values = frame.subspan(
      ((picture.corner[1] + row) * picture.layout->columns + picture.corner[0]) * valueBytes,
      rowBytes);
    buffer.insert(buffer.end(), values.begin(), values.end());
  }
  return buffer;
}

class DicomScan : public ScanSource
{
public:
  DicomScan(ScanHeader scanHeader, std::vector<DicomPicture> all)
    : header(std::move(scanHeader))
  {
    // A file is decoded whole, so its pictures stay together. Files come volume by volume.
    std::ranges::stable_sort(all, {}, &DicomPicture::component);
    std::map<const DicomLayout*, std::size_t> places;
    for (DicomPicture& picture : all)
    {
      const std::size_t place = places.emplace(picture.layout.get(), places.size()).first->second;
      this->files.resize(places.size());
      picture.file = nullptr;
      this->files[place].push_back(std::move(picture));
    }
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    const Index& size = this->header.storedGrid.size;
    const auto total = static_cast<double>((end - first) * this->header.components);
    double done = 0;
    const auto report = [&] { monitor.Progress(done / total); };
    DicomHelper helper;
    Bytes tile;
    Bytes values;
    for (const std::vector<DicomPicture>& pictures : this->files)
    {
      std::optional<DicomPixels> pixels;
      for (const DicomPicture& picture : pictures)
      {
        if (picture.slice < first || picture.slice >= end)
        {
          continue;
        }
        report();
        if (!pixels)
        {
          pixels.emplace(*picture.layout, helper, report);
        }
        std::span<const std::byte> slice = CutOut(picture, pixels->Frame(picture.frame), tile);
        if (!picture.values.ChangesNothing(this->header.type))
        {
          values.resize(size[0] * size[1] * SizeOf(this->header.type));
          picture.values.Apply(slice, values, this->header.type);
          slice = values;
        }
        sink({ picture.slice, picture.component, 1, slice });
        ++done;
      }
    }
  }

private:
  ScanHeader header;
  std::vector<std::vector<DicomPicture>> files;
};

}

std::unique_ptr<ScanSource> OpenDicomWith(
  DicomHelper& helper, const std::filesystem::path& path, const Monitor& monitor)
{
  const std::vector<DicomFile> files = FindDicomSeries(path, helper, monitor);
  DicomStack stack = ChooseDicomStack(path, files, monitor);
  auto scan = std::make_unique<DicomScan>(std::move(stack.header), std::move(stack.pictures));
  if (stack.heights.empty())
  {
    return scan;
  }
  auto even = WithEvenSlices(std::move(scan), stack.heights);
  const VoxelGrid& grid = even->Header().storedGrid;
  monitor.Warn(path.string() + ": has runs of slices with different spacings, so its " +
    std::to_string(stack.heights.size()) + " slices are resampled linearly to " +
    std::to_string(grid.size[2]) + " that are " + NumberText(grid.Spacing(2)) + " mm apart");
  return even;
}

std::unique_ptr<ScanSource> OpenDicom(const std::filesystem::path& path, const Monitor& monitor)
{
  DicomHelper helper;
  return OpenDicomWith(helper, path, monitor);
}

}
