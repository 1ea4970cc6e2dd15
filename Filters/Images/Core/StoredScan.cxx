#include "Images/Core/StoredScan.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"
#include "Images/Core/Memory.h"
#include "Images/Core/TextHeader.h"
#include "Images/Core/VoxelStream.h"

namespace tomotract::scan
{
namespace
{

/// Turns a stream of decimal numbers into values.
class TextValues
{
public:
  TextValues(VoxelStream& source, const std::filesystem::path& sourcePath)
    : stream(source)
    , path(sourcePath)
  {
  }

  void Read(std::span<std::byte> target, ScalarType type)
  {
    VisitScalarType(type,
      [&]<typename Value>(Value)
      {
        for (std::size_t start = 0; start < target.size(); start += sizeof(Value))
        {
          const std::string word = this->NextWord();
          const std::optional<Value> value = ParseNumber<Value>(word);
          if (!value)
          {
            throw FileError(this->path,
              "has the voxel " + Quote(word) + ", which is no " + std::string(NameOf(type)));
          }
          std::memcpy(target.data() + start, &*value, sizeof(Value));
        }
      });
  }

private:
  std::string NextWord()
  {
    constexpr std::size_t longestNumber = 512;
    std::string word;
    while (word.size() < longestNumber)
    {
      if (this->unread.empty())
      {
        this->unread = std::span(this->buffer).first(this->stream.ReadSome(this->buffer));
      }
      if (this->unread.empty())
      {
        break;
      }
      const auto letter = static_cast<char>(this->unread.front());
      this->unread = this->unread.subspan(1);
      if (std::string_view(" \t\r\n,").find(letter) == std::string_view::npos)
      {
        word += letter;
      }
      else if (!word.empty())
      {
        break;
      }
    }
    if (word.empty())
    {
      this->stream.FailAsTruncated();
    }
    return word;
  }

  VoxelStream& stream;
  const std::filesystem::path& path;
  std::array<std::byte, 4096> buffer{};
  std::span<std::byte> unread;
};

/// Gives each bit of a stream a byte. A slice may end within a byte.
class BitValues
{
public:
  explicit BitValues(VoxelStream& source)
    : stream(source)
  {
  }

  void Read(std::span<std::byte> target)
  {
    const std::size_t end = this->nextBit + target.size();
    this->packed.resize((end + 7) / 8);
    this->stream.Read(std::span(this->packed).subspan(this->nextBit > 0 ? 1 : 0));
    for (std::size_t bit = this->nextBit; bit < end; ++bit)
    {
      target[bit - this->nextBit] = (this->packed[bit / 8] >> (7 - bit % 8)) & std::byte{ 1 };
    }
    this->packed.front() = this->packed.back();
    this->nextBit = end % 8;
  }

private:
  VoxelStream& stream;
  Bytes packed;
  std::size_t nextBit = 0;
};

class StoredScan : public ScanSource
{
public:
  StoredScan(ScanHeader scanHeader, VoxelStorage voxelStorage)
    : header(std::move(scanHeader))
    , storage(std::move(voxelStorage))
    , storedType(this->header.type)
  {
    this->header.Validate();
    const Index& size = this->header.storedGrid.size;
    const std::int64_t slices = size[2] * (this->header.components / this->storage.interleaved);
    const std::int64_t files = std::ssize(this->storage.files);
    if (files == 0 || slices % files != 0)
    {
      throw FileError(this->header.path,
        "names " + std::to_string(files) + " files for " + std::to_string(slices) + " slices");
    }
    this->header.file = this->storage.files.front().known;
    this->slicesPerFile = slices / files;
    this->sliceValues = size[0] * size[1] * this->storage.interleaved;
    this->PlaceVoxelsInFiles();
    if (this->storage.rescale != Rescale{})
    {
      this->header.type = RealTypeFor(this->storedType);
    }
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    const bool rescales = this->storage.rescale != Rescale{};
    const std::size_t storedBytes = this->sliceValues * SizeOf(this->storedType);
    const std::size_t rescaledBytes = rescales ? this->sliceValues * SizeOf(this->header.type) : 0;
    RequireMemory(static_cast<double>(storedBytes + rescaledBytes), this->header.path);
    // Not cleared, so that a size that the data does not bear out touches no memory.
    const auto buffer = std::make_unique_for_overwrite<std::byte[]>(rescaledBytes + storedBytes);
    const std::span rescaled(buffer.get(), rescaledBytes);
    const std::span stored(buffer.get() + rescaledBytes, storedBytes);

    const std::int64_t depth = this->header.storedGrid.size[2];
    const auto total = static_cast<double>(this->slicesPerFile * std::ssize(this->storage.files));
    std::int64_t slice = 0;
    for (const VoxelFile& file : this->storage.files)
    {
      VoxelStream stream(file.known, file.offset, this->storage.encoding == VoxelEncoding::Deflate);
      stream.Skip(this->storage.skip);
      TextValues text(stream, file.known.path);
      BitValues bits(stream);
      const bool isText = this->storage.encoding == VoxelEncoding::Text;
      for (const std::int64_t fileEnd = slice + this->slicesPerFile; slice < fileEnd; ++slice)
      {
        monitor.Progress(static_cast<double>(slice) / total);
        const bool isWanted = slice % depth >= first && slice % depth < end;
        if (isText)
        {
          text.Read(stored, this->storedType);
        }
        else if (this->storage.isBits)
        {
          bits.Read(stored);
        }
        else if (isWanted)
        {
          stream.Read(stored);
        }
        else
        {
          stream.Skip(storedBytes);
        }
        if (!isWanted)
        {
          continue;
        }
        if (this->storage.bigEndian && !isText)
        {
          SwapByteOrder(stored, this->storedType);
        }
        if (rescales)
        {
          ConvertValues(
            stored, this->storedType, this->storage.rescale, rescaled, this->header.type);
        }
        sink({ slice % depth, slice / depth * this->storage.interleaved, this->storage.interleaved,
          rescales ? rescaled : stored });
      }
      const std::uint64_t left = stream.Finish();
      if (left > 0 && !isText && !this->storage.hasTrailer && &file == &this->storage.files.back())
      {
        monitor.Warn(file.known.path.string() + ": has " + std::to_string(left) +
          " bytes after its voxels, so the size or type in its header may be wrong");
      }
    }
  }

  bool CanReadRows() const override
  {
    return this->storage.encoding == VoxelEncoding::Raw && !this->storage.isBits &&
      this->storage.interleaved == this->header.components;
  }

  void ReadRows(const VoxelRange& range, std::span<std::byte> target) const override
  {
    if (!this->CanReadRows())
    {
      ScanSource::ReadRows(range, target);
    }
    const std::int64_t height = this->header.storedGrid.size[1];
    const std::size_t rowValues = this->sliceValues / height;
    const std::size_t rowBytes = rowValues * SizeOf(this->storedType);
    const std::size_t bandBytes = range.Size(1) * rowValues * SizeOf(this->header.type);
    const bool rescales = this->storage.rescale != Rescale{};
    Bytes unscaled(rescales ? range.Size(1) * rowBytes : 0);
    std::unique_ptr<InputFile> input;
    for (std::int64_t slice = range.first[2]; slice < range.end[2]; ++slice)
    {
      const VoxelFile& file = this->storage.files[slice / this->slicesPerFile];
      if (!input || slice % this->slicesPerFile == 0)
      {
        input = std::make_unique<InputFile>(file.known);
      }
      const auto band = target.subspan((slice - range.first[2]) * bandBytes, bandBytes);
      const auto stored = rescales ? std::span(unscaled) : band;
      const std::int64_t row = slice % this->slicesPerFile * height + range.first[1];
      input->Read(file.offset + this->storage.skip + row * rowBytes, stored);
      if (this->storage.bigEndian)
      {
        SwapByteOrder(stored, this->storedType);
      }
      if (rescales)
      {
        ConvertValues(stored, this->storedType, this->storage.rescale, band, this->header.type);
      }
    }
    if (input)
    {
      const InputFile unchanged(input->Known());
    }
  }

private:
  void PlaceVoxelsInFiles()
  {
    const VoxelEncoding encoding = this->storage.encoding;
    const bool endsWithFile = this->storage.skip == -1 && encoding == VoxelEncoding::Raw;
    if (this->storage.skip < 0 && !endsWithFile)
    {
      throw FileError(this->header.path,
        "has the impossible offset " + std::to_string(this->storage.skip) + " for its voxels");
    }
    this->storage.skip = std::max<std::int64_t>(this->storage.skip, 0);
    const std::size_t leastPerValue =
      encoding == VoxelEncoding::Text ? 1 : SizeOf(this->storedType);
    const std::uint64_t bytes = leastPerValue * this->sliceValues * this->slicesPerFile;
    const std::uint64_t needed =
      (this->storage.isBits ? (bytes + 7) / 8 : bytes) + this->storage.skip;
    for (VoxelFile& file : this->storage.files)
    {
      const std::uint64_t size = file.known.identity.size;
      const std::uint64_t held = size - std::min(size, file.offset);
      if (needed / (encoding == VoxelEncoding::Deflate ? MaxDeflateRatio : 1) > held)
      {
        throw FileError(file.known.path,
          "is truncated: its header calls for " + std::to_string(needed) + " bytes, but it has " +
            std::to_string(held));
      }
      CheckExpansion(file.known.path, this->storage.skip, size);
      file.offset = endsWithFile ? size - needed : file.offset;
    }
  }

  ScanHeader header;
  VoxelStorage storage;
  ScalarType storedType;
  std::int64_t slicesPerFile = 0;
  std::size_t sliceValues = 0;
};

}

std::unique_ptr<ScanSource> OpenStoredScan(ScanHeader header, VoxelStorage storage)
{
  return std::make_unique<StoredScan>(std::move(header), std::move(storage));
}

}
