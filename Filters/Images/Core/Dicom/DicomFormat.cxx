#include "Images/Core/Dicom/DicomPixels.h"
#include "Images/Core/Dicom/DicomStack.h"
#include "Images/Core/Memory.h"
#include "Images/Core/ScanFormats.h"

namespace tomotract::scan
{
namespace
{

class DicomScan : public ScanSource
{
public:
  DicomScan(const std::filesystem::path& path, const std::vector<DicomFile>& files)
    : stack(StackDicomSeries(path, files))
  {
    for (const DicomFile& file : files)
    {
      this->paths.push_back(file.path);
    }
  }

  const ScanHeader& Header() const override { return this->stack.header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    const ScanHeader& header = this->stack.header;
    const std::size_t pixels = header.storedGrid.size[0] * header.storedGrid.size[1];
    const auto isWanted = [&](const DicomFrame& frame)
    { return frame.slice >= first && frame.slice < end; };

    std::vector<std::size_t> wanted;
    std::vector<DicomPixels::Request> requests;
    for (std::size_t file = 0; file < this->paths.size(); ++file)
    {
      const std::vector<DicomFrame>& frames = this->stack.frames[file];
      if (std::ranges::any_of(frames, isWanted))
      {
        wanted.push_back(file);
        requests.push_back({ this->paths[file], pixels * frames.size() });
      }
    }
    const auto largest = std::ranges::max(requests, {}, &DicomPixels::Request::pixels).pixels;
    // ITK holds a file's pixels as stored, decoded and rescaled, at up to 8 bytes each.
    RequireMemory(16 * static_cast<double>(largest), header.path);

    DicomPixels decoder(requests, this->stack.storedType);
    Bytes rescaled(pixels * SizeOf(header.type));
    const std::size_t frameBytes = pixels * SizeOf(this->stack.storedType);
    for (std::size_t done = 0; done < wanted.size(); ++done)
    {
      const double share = static_cast<double>(done) / static_cast<double>(wanted.size());
      const Bytes stored = decoder.Next([&] { monitor.Progress(share); });
      std::size_t start = 0;
      for (const DicomFrame& frame : this->stack.frames[wanted[done]])
      {
        if (isWanted(frame))
        {
          ConvertValues(std::span(stored).subspan(start, frameBytes), this->stack.storedType,
            frame.rescale, rescaled, header.type);
          sink({ frame.slice, frame.component, 1, rescaled });
        }
        start += frameBytes;
      }
    }
  }

private:
  DicomStack stack;
  std::vector<std::filesystem::path> paths;
};

}

std::unique_ptr<ScanSource> OpenDicom(const std::filesystem::path& path, const Monitor& monitor)
{
  return std::make_unique<DicomScan>(path, FindDicomSeries(path, monitor));
}

}
