#include "Common/Core/Io/ByteOrder.h"
#include "Images/Core/Writers/SavedScan.h"

/// ImageJ reads a stack as one run of pixels, where libtiff would put tags between the pages. So
/// the tags are made here: the first page's in the head, and the others' in the tail.
namespace tomotract::scan
{
namespace
{

using Fraction = std::array<std::uint32_t, 2>;

/// The last convergent of the continued fraction that fits.
Fraction NearestFraction(double value)
{
  std::array<double, 2> before{ 0, 1 };
  std::array<double, 2> last{ 1, 0 };
  double rest = value;
  while (std::isfinite(rest))
  {
    const std::array next{ std::floor(rest) * last[0] + before[0],
      std::floor(rest) * last[1] + before[1] };
    if (std::max(next[0], next[1]) > INT32_MAX)
    {
      break;
    }
    before = last;
    last = next;
    rest = 1 / (rest - std::floor(rest));
  }
  return { static_cast<std::uint32_t>(last[0]), static_cast<std::uint32_t>(last[1]) };
}

/// With our own keys, which ImageJ passes over: all digits of the spacing, and the space.
std::string DescribeForImageJ(const SavedScan& scan)
{
  const VoxelGrid& grid = scan.grid;
  const std::int64_t frames = std::ssize(scan.volumes);
  std::string text = "ImageJ=1.11a\nimages=" + std::to_string(grid.size[2] * frames) +
    "\nslices=" + std::to_string(grid.size[2]) + "\n";
  text += frames > 1 ? "frames=" + std::to_string(frames) + "\nhyperstack=true\nfinterval=1\n" : "";
  text += grid.space.unit.IsKnown() ? "unit=" + PlainSymbol(grid.space.unit) + "\n" : "";
  text += grid.space.isAnatomical ? "space=RAS\n" : "";
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::string name(1, "xyz"[axis]);
    text += (axis < 2 ? name : "") + "spacing=" + ExactText(grid.Spacing(axis)) + "\n";
    text += name + "origin=" + ExactText(-grid.origin[axis] / grid.Spacing(axis)) + "\n";
  }
  return text;
}

class TiffTags
{
public:
  explicit TiffTags(const SavedScan& savedScan)
    : scan(savedScan)
    , description(DescribeForImageJ(savedScan) + '\0')
    , pages(savedScan.grid.size[2] * savedScan.volumes.size())
    , pageBytes(savedScan.grid.size[0] * savedScan.grid.size[1] * SizeOf(savedScan.type))
  {
    constexpr std::uint64_t mostTagBytes = 256;
    this->isBig = this->pages * (this->pageBytes + mostTagBytes) + PixelsAt > UINT32_MAX;
    for (int axis = 0; axis < 2; ++axis)
    {
      const double spacing = this->scan.grid.Spacing(axis);
      const Fraction pixels = this->resolution[axis] = NearestFraction(1 / spacing);
      if (!(std::abs(spacing * pixels[0] / pixels[1] - 1) < 1e-7))
      {
        this->scan.Refuse("a spacing of " + ExactText(spacing), ".nrrd");
      }
    }
  }

  Bytes Head() const
  {
    Bytes head;
    AppendText(head, "II");
    AppendValue<std::uint16_t>(head, this->isBig ? 43 : 42);
    if (this->isBig)
    {
      AppendValue<std::uint32_t>(head, sizeof(std::uint64_t));
    }
    this->AppendOffset(head, FirstTagsAt);
    head.resize(ResolutionAt);
    AppendValue(head, this->resolution);
    this->AppendPage(head, 0, this->TailAt());
    head.resize(DescriptionAt);
    AppendText(head, this->description);
    head.resize(PixelsAt);
    return head;
  }

  Bytes Tail() const
  {
    const std::uint64_t end = PixelsAt + this->pages * this->pageBytes;
    Bytes tail(this->TailAt() - end);
    Bytes sample;
    this->AppendPage(sample, 1, 0);
    for (std::uint64_t page = 1; page < this->pages; ++page)
    {
      this->AppendPage(tail, page, end + tail.size() + sample.size());
    }
    return tail;
  }

private:
  static constexpr std::uint64_t ResolutionAt = 16;
  static constexpr std::uint64_t FirstTagsAt = ResolutionAt + 2 * sizeof(Fraction);
  static constexpr std::uint64_t DescriptionAt = 512;
  static constexpr std::uint64_t PixelsAt = 1024;

  enum FieldType : std::uint16_t
  {
    Ascii = 2,
    Short = 3,
    Long = 4,
    Rational = 5,
    Long8 = 16,
  };

  struct Tag
  {
    std::uint16_t code;
    FieldType type;
    /// Or where it is, if it does not fit.
    std::uint64_t value;
    std::uint64_t count = 1;
  };

  /// Tags start at an even place.
  std::uint64_t TailAt() const { return (PixelsAt + this->pages * this->pageBytes + 1) / 2 * 2; }

  void AppendOffset(Bytes& bytes, std::uint64_t value) const
  {
    this->isBig ? AppendValue(bytes, value) : AppendValue(bytes, static_cast<std::uint32_t>(value));
  }

  void AppendPage(Bytes& bytes, std::uint64_t page, std::uint64_t nextAt) const
  {
    const auto width = static_cast<std::uint64_t>(this->scan.grid.size[0]);
    const auto height = static_cast<std::uint64_t>(this->scan.grid.size[1]);
    const FieldType offset = this->isBig ? Long8 : Long;
    const auto fraction = [this](int axis)
    {
      return this->isBig ? std::bit_cast<std::uint64_t>(this->resolution[axis])
                         : ResolutionAt + axis * sizeof(Fraction);
    };
    constexpr std::uint64_t uncompressed = 1;
    constexpr std::uint64_t blackIsZero = 1;
    constexpr std::uint64_t samples = 1;
    constexpr std::uint64_t noUnit = 1;
    const std::uint64_t sampleFormat = std::string_view("uif").find(NameOf(this->scan.type)[0]) + 1;
    std::vector<Tag> tags{ { 256, Long, width }, { 257, Long, height },
      { 258, Short, 8 * SizeOf(this->scan.type) }, { 259, Short, uncompressed },
      { 262, Short, blackIsZero }, { 270, Ascii, DescriptionAt, this->description.size() },
      { 273, offset, PixelsAt + page * this->pageBytes }, { 277, Short, samples },
      { 278, Long, height }, { 279, offset, this->pageBytes }, { 282, Rational, fraction(0) },
      { 283, Rational, fraction(1) }, { 296, Short, noUnit }, { 339, Short, sampleFormat } };
    std::erase_if(tags, [&](const Tag& tag) { return page > 0 && tag.type == Ascii; });

    this->isBig ? AppendValue<std::uint64_t>(bytes, tags.size())
                : AppendValue(bytes, static_cast<std::uint16_t>(tags.size()));
    for (const Tag& tag : tags)
    {
      AppendValue(bytes, tag.code);
      AppendValue(bytes, tag.type);
      this->AppendOffset(bytes, tag.count);
      this->AppendOffset(bytes, tag.value);
    }
    this->AppendOffset(bytes, page + 1 < this->pages ? nextAt : 0);
  }

  const SavedScan& scan;
  std::string description;
  std::uint64_t pages;
  std::uint64_t pageBytes;
  bool isBig = false;
  std::array<Fraction, 2> resolution{};
};

}

FileLayout LayOutTiff(const SavedScan& scan)
{
  VoxelGrid upright = scan.grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    upright.steps[axis] = {};
    upright.steps[axis][axis] = scan.grid.Spacing(axis);
  }
  if (!PlacesAlike(scan.grid, upright))
  {
    scan.Refuse("the orientation of an oblique or sheared volume", ".nii or .nrrd");
  }
  if (scan.content != SavedContent::Volumes)
  {
    scan.Refuse("the order and the axes of tensors", ".nii or .nrrd");
  }
  // Their tags are held in memory.
  constexpr double mostPages = 1 << 22;
  if (static_cast<double>(scan.grid.size[2]) * static_cast<double>(scan.volumes.size()) > mostPages)
  {
    scan.Refuse("so many slices", ".nii or .nrrd");
  }
  const TiffTags tags(scan);
  return { tags.Head(), tags.Tail(), scan.type, false, scan.volumes };
}

}
