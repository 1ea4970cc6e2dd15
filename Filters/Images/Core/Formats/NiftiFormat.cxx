#include "Common/Core/Errors.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/Formats/NiftiIntents.h"
#include "Images/Core/Formats/SpmMatrix.h"
#include "Images/Core/Formats/VertexLists.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/VoxelStream.h"

namespace tomotract::scan
{
namespace
{

/// Where one version of the header has its fields.
struct FieldOffsets
{
  std::size_t headerSize, magic, dataType, dimensions, spacings, voxelOffset, rescale, units;
  std::size_t formCodes, quaternion, matrix, intent, description, intentName;
};
constexpr FieldOffsets Version1{ 348, 344, 70, 40, 76, 108, 112, 123, 252, 256, 280, 68, 148, 328 };
constexpr FieldOffsets Version2{ 540, 4, 12, 16, 104, 168, 176, 500, 344, 352, 400, 504, 240, 508 };

/// The .hdr, .img or .mat of the same name as `path`, which may be gzipped.
std::optional<std::filesystem::path> FindPartOfPair(
  const std::filesystem::path& path, const std::string& extension)
{
  const bool isGzip = Lowered(path.extension().string()) == ".gz";
  const std::filesystem::path plain = isGzip ? path.stem() : path.filename();
  if (Lowered(plain.extension().string()) == extension)
  {
    return path;
  }
  // A plain pair and a gzipped one may lie side by side.
  const std::string name = plain.stem().string() + extension;
  const auto alike = FindCompanion(path, isGzip ? name + ".gz" : name);
  return alike ? alike : FindCompanion(path, isGzip ? name : name + ".gz");
}

/// The header of NIfTI-1, of NIfTI-2, or of Analyze 7.5, which is NIfTI-1 with no magic.
class NiftiHeader
{
public:
  explicit NiftiHeader(const std::filesystem::path& headerPath)
    : path(headerPath)
    , file(InputFile(headerPath).Known())
    , bytes(ReadFileStart(this->file, Version2.headerSize))
  {
    const auto states = [this](const FieldOffsets& version, bool swapped)
    {
      return this->bytes.size() >= 4 &&
        ValueAt<std::uint32_t>(this->bytes, 0, swapped) == version.headerSize;
    };
    this->bigEndian = states(Version1, true) || states(Version2, true);
    this->isWide = states(Version2, this->bigEndian);
    this->at = this->isWide ? Version2 : Version1;
    if (!states(this->at, this->bigEndian))
    {
      throw FileError(this->path, "is not a NIfTI file");
    }
    if (this->bytes.size() < this->at.headerSize)
    {
      throw FileError(this->path, "is truncated: it ends inside its header");
    }
  }

  const KnownFile& File() const { return this->file; }

  std::unique_ptr<ScanSource> Open(
    const KnownFile& voxels, const RawLayout& layout, const Monitor& monitor) const
  {
    const bool isAttached = voxels.path == this->path;
    if (isAttached && this->IsAnalyze())
    {
      throw FileError(this->path, "is not a NIfTI file: its header lacks the mark \"n+1\"");
    }
    this->RequireVoxels();
    ScanHeader header;
    header.path = this->path;
    header.format = this->IsAnalyze() ? "analyze" : "nifti";
    VoxelStorage storage;
    storage.files = { { voxels } };
    // The voxels of a plain .img may begin like gzip by chance.
    const bool mayBeGzip = isAttached || Lowered(voxels.path.extension().string()) == ".gz";
    storage.encoding =
      mayBeGzip && IsGzipFile(voxels) ? VoxelEncoding::Deflate : VoxelEncoding::Raw;
    storage.bigEndian = this->bigEndian;
    storage.skip = this->VoxelOffset(isAttached);
    const Rescale rescale{ this->Real(this->at.rescale, 0), this->Real(this->at.rescale, 1) };
    this->ReadType(header, storage);
    if (std::isfinite(rescale.slope) && rescale.slope != 0 && storage.interleaved == 1)
    {
      storage.rescale = { rescale.slope, std::isfinite(rescale.intercept) ? rescale.intercept : 0 };
    }
    this->ReadPlacement(header);
    this->ReadSize(header);
    this->ReadMeaning(header);
    header.meaning = MeaningOfNifti(header.nifti, this->Text(this->at.description, 80));
    constexpr int symmetricMatrix = 1005;
    header.statesTensors = this->Intent() == symmetricMatrix;
    header.statesMrtrixTensors =
      header.components == 6 && this->Text(this->at.intentName, 16) == "MRtrix tensor";
    const bool isGuess = this->IsAnalyze() && !this->PlaceAsSpmDoes(header, monitor);
    RefuseVertexList(header);
    auto source = OpenStoredScan(header, storage);
    if (isGuess && !layout.axes)
    {
      monitor.Warn(this->path.string() +
        ": is Analyze with no placement. As in SPM, its middle is put at the origin and its first "
        "axis is taken to run from right to left. To keep that axis as it is stored, set FileAxes "
        "(--file-axes) to As Stored");
    }
    return source;
  }

private:
  template <typename Narrow, typename Wide>
  Wide Field(std::size_t offset, std::size_t index) const
  {
    return this->isWide
      ? ValueAt<Wide>(this->bytes, offset + index * sizeof(Wide), this->bigEndian)
      : ValueAt<Narrow>(this->bytes, offset + index * sizeof(Narrow), this->bigEndian);
  }

  double Real(std::size_t offset, std::size_t index) const
  {
    return this->Field<float, double>(offset, index);
  }

  std::string Text(std::size_t offset, std::size_t room) const
  {
    const std::string_view field(reinterpret_cast<const char*>(&this->bytes[offset]), room);
    return DecodeText(field.substr(0, field.find('\0')));
  }

  bool IsAnalyze() const
  {
    const std::string_view magic(reinterpret_cast<const char*>(&this->bytes[this->at.magic]), 3);
    return magic != "n+1" && magic != "ni1" && magic != "n+2" && magic != "ni2";
  }

  std::int64_t VoxelOffset(bool isAttached) const
  {
    const double offset = this->isWide ? static_cast<double>(ValueAt<std::int64_t>(
                                           this->bytes, this->at.voxelOffset, this->bigEndian))
                                       : this->Real(this->at.voxelOffset, 0);
    if (!(std::abs(offset) < 1e15) || (offset < 0 && !isAttached))
    {
      throw FileError(this->path, "has an impossible offset for its voxels");
    }
    // Voxels never start before the end of the header and its 4 bytes of flags, whatever it says.
    const auto earliest = static_cast<std::int64_t>(isAttached ? this->at.headerSize + 4 : 0);
    return std::max(static_cast<std::int64_t>(offset), earliest);
  }

  int Intent() const
  {
    return this->IsAnalyze() ? 0 : this->Field<std::int16_t, int>(this->at.intent, 0);
  }

  void RequireVoxels() const
  {
    // The second half of NIfTI-2's magic has both kinds of line break. Early writers left it 0.
    const std::string_view breaks(reinterpret_cast<const char*>(&this->bytes[8]), 4);
    if (this->isWide && breaks != "\r\n\032\n" && breaks != std::string(4, '\0'))
    {
      throw FileError(this->path, "is damaged: its line breaks were converted, as if it were text");
    }
    if (this->Intent() >= 3000 && this->Intent() < 3100)
    {
      throw FileError(this->path, "is CIFTI, which holds a matrix and no grid of voxels");
    }
  }

  void ReadType(ScanHeader& header, VoxelStorage& storage) const
  {
    struct Type
    {
      int code;
      ScalarType type;
      int channels = 1;
    };
    using enum ScalarType;
    constexpr Type types[] = { { 2, UInt8 }, { 4, Int16 }, { 8, Int32 }, { 16, Float32 },
      { 64, Float64 }, { 128, UInt8, 3 }, { 256, Int8 }, { 512, UInt16 }, { 768, UInt32 },
      { 1024, Int64 }, { 1280, UInt64 }, { 2304, UInt8, 4 } };
    const int code = ValueAt<std::int16_t>(this->bytes, this->at.dataType, this->bigEndian);
    const auto* found = std::ranges::find(types, code, &Type::code);
    if (found == std::end(types))
    {
      throw FileError(this->path,
        "has voxels of type " + std::to_string(code) + ", which are not real numbers or colors");
    }
    header.type = found->type;
    header.components = storage.interleaved = found->channels;
  }

  void ReadSize(ScanHeader& header) const
  {
    const std::int64_t rank = this->Field<std::int16_t, std::int64_t>(this->at.dimensions, 0);
    if (rank < 1 || rank > 7)
    {
      throw FileError(this->path, "has the impossible number of " + std::to_string(rank) + " axes");
    }
    for (int axis = 0; axis < rank; ++axis)
    {
      const auto size = this->Field<std::int16_t, std::int64_t>(this->at.dimensions, axis + 1);
      if (axis < 3)
      {
        header.storedGrid.size[axis] = size;
      }
      else if (size < 1 || __builtin_mul_overflow(header.components, size, &header.components))
      {
        throw FileError(
          this->path, "has an impossible size: an axis of length " + std::to_string(size));
      }
    }
  }

  void ReadPlacement(ScanHeader& header) const
  {
    const auto hasForm = [this](std::size_t form)
    { return !this->IsAnalyze() && this->Field<std::int16_t, int>(this->at.formCodes, form) > 0; };
    const bool hasQform = hasForm(0);
    const bool hasSform = hasForm(1);
    // Our writer gives a part an sform too, or other programs would misplace it.
    const bool isPart = this->Text(this->at.description, 80) == "Tomotract: axes as stored";
    header.axes = (hasQform || hasSform) && !isPart ? PatientAxes::Ras : PatientAxes::None;
    VoxelGrid& grid = header.storedGrid;
    grid.space.unit = this->Unit();
    if (hasSform)
    {
      for (std::size_t row = 0; row < 3; ++row)
      {
        for (std::size_t column = 0; column < 4; ++column)
        {
          (column < 3 ? grid.steps[column] : grid.origin)[row] =
            this->Real(this->at.matrix, 4 * row + column);
        }
      }
      return;
    }
    if (hasQform)
    {
      this->ReadQuaternion(grid);
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      const double spacing = std::abs(this->Real(this->at.spacings, axis + 1));
      grid.steps[axis] = grid.steps[axis] * (spacing == 0 ? 1 : spacing);
    }
  }

  void ReadMeaning(ScanHeader& header) const
  {
    if (this->IsAnalyze())
    {
      return;
    }
    constexpr double secondsOfUnit[8] = { 0, 1, 1e-3, 1e-6 };
    header.secondsBetweenVolumes = this->Real(this->at.spacings, 4) *
      secondsOfUnit[(this->Field<std::uint8_t, int>(this->at.units, 0) >> 3) & 7];
    const int sformCode = this->Field<std::int16_t, int>(this->at.formCodes, 1);
    const std::size_t parameters = this->isWide ? 80 : 56;
    header.nifti = { sformCode > 0 ? sformCode
                                   : this->Field<std::int16_t, int>(this->at.formCodes, 0),
      this->Intent(),
      { this->Real(parameters, 0), this->Real(parameters, 1), this->Real(parameters, 2) } };
  }

  void ReadQuaternion(VoxelGrid& grid) const
  {
    Vector imaginary;
    for (int axis = 0; axis < 3; ++axis)
    {
      imaginary[axis] = this->Real(this->at.quaternion, axis);
      grid.origin[axis] = this->Real(this->at.quaternion, axis + 3);
    }
    // In a half turn, the root of what rounding leaves would tilt the axes visibly.
    const double rest = 1 - Dot(imaginary, imaginary);
    const double real = rest < 1e-7 ? 0 : std::sqrt(rest);
    imaginary = real == 0 ? tomotract::Unit(imaginary) : imaginary;
    for (Vector& step : grid.steps)
    {
      const Vector turn = Cross(imaginary, step) * 2;
      step = step + turn * real + Cross(imaginary, turn);
    }
    grid.steps[2] = grid.steps[2] * (this->Real(this->at.spacings, 0) < 0 ? -1 : 1);
  }

  LengthUnit Unit() const
  {
    if (this->IsAnalyze())
    {
      constexpr std::size_t unitAt = 56;
      return LengthUnit::Named(this->Text(unitAt, 4)).value_or(LengthUnit{});
    }
    constexpr LengthUnit units[8] = { {}, Meter, Millimeter, Micrometer };
    return units[this->Field<std::uint8_t, int>(this->at.units, 0) & 7];
  }

  /// Analyze has no place for an affine. SPM keeps one in a .mat, or else the voxel at the origin
  /// in a spare field. False if there is neither.
  bool PlaceAsSpmDoes(ScanHeader& header, const Monitor& monitor) const
  {
    header.axes = PatientAxes::Las;
    if (const auto matrixFile = FindPartOfPair(this->path, ".mat");
        matrixFile && ReadSpmMatrix(*matrixFile, header, monitor))
    {
      return true;
    }
    constexpr std::size_t originAt = 253;
    VoxelGrid& grid = header.storedGrid;
    Vector stated{};
    bool isPlausible = true;
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      stated[axis] = ValueAt<std::int16_t>(this->bytes, originAt + 2 * axis, this->bigEndian);
      // Other programs keep text there.
      const auto size = static_cast<double>(grid.size[axis]);
      isPlausible &= stated[axis] > -size && stated[axis] < 2 * size;
    }
    const bool isStated = isPlausible && stated != Vector{};
    for (int axis = 0; axis < 3; ++axis)
    {
      const double middle = (static_cast<double>(grid.size[axis]) + 1) / 2;
      grid.origin = grid.origin + grid.steps[axis] * (1 - (isStated ? stated[axis] : middle));
    }
    return isStated;
  }

  std::filesystem::path path;
  KnownFile file;
  Bytes bytes;
  FieldOffsets at{};
  bool bigEndian = false;
  bool isWide = false;
};

std::filesystem::path PartOfPair(const std::filesystem::path& path, const std::string& extension)
{
  if (const auto found = FindPartOfPair(path, extension))
  {
    return *found;
  }
  const std::filesystem::path plain =
    Lowered(path.extension().string()) == ".gz" ? path.stem() : path;
  throw FileError(
    path, "is one of a pair of files, and " + plain.stem().string() + extension + " is missing");
}

}

std::unique_ptr<ScanSource> OpenNifti(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  const NiftiHeader header(path);
  return header.Open(header.File(), layout, monitor);
}

std::unique_ptr<ScanSource> OpenNiftiPair(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  const NiftiHeader header(PartOfPair(path, ".hdr"));
  return header.Open(
    AdmitVoxelFile(header.File().path, PartOfPair(path, ".img"), layout), layout, monitor);
}

bool IsNiftiPair(const std::filesystem::path& path)
{
  try
  {
    const NiftiHeader header(PartOfPair(path, ".hdr"));
    return true;
  }
  catch (const FileError&)
  {
    return false;
  }
}

}
