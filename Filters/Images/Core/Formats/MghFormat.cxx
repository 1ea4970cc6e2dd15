#include "Common/Core/Errors.h"
#include "Images/Core/Formats/VertexLists.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/StoredScan.h"
#include "Images/Core/VoxelStream.h"

namespace tomotract::scan
{
namespace
{

constexpr std::size_t HeaderSize = 284;
/// The bytes before it may hold an intent.
constexpr std::size_t VersionAt = 3;
constexpr std::size_t SizesAt = 4;
constexpr std::size_t FramesAt = 16;
constexpr std::size_t TypeAt = 20;
constexpr std::size_t GoodRasFlagAt = 28;
/// Five vectors: the spacings, the three axes and the center.
constexpr std::size_t PlacementAt = 30;
constexpr bool BigEndian = true;

ScalarType TypeOfCode(int code, const std::filesystem::path& path)
{
  switch (code)
  {
    case 0:
      return ScalarType::UInt8;
    case 1:
      return ScalarType::Int32;
    case 3:
      return ScalarType::Float32;
    case 4:
      return ScalarType::Int16;
    case 10:
      return ScalarType::UInt16;
    default:
      throw FileError(path, "has voxels of the unknown type " + std::to_string(code));
  }
}

VoxelGrid ReadGrid(const Bytes& bytes)
{
  // Without a placement of its own a volume is coronal: left, inferior, anterior.
  Vector placement[] = { { 1, 1, 1 }, { -1, 0, 0 }, { 0, 0, -1 }, { 0, 1, 0 }, { 0, 0, 0 } };
  if (ValueAt<std::int16_t>(bytes, GoodRasFlagAt, BigEndian) > 0)
  {
    for (std::size_t index = 0; index < 3 * std::size(placement); ++index)
    {
      placement[index / 3][index % 3] = ValueAt<float>(bytes, PlacementAt + 4 * index, BigEndian);
    }
  }
  VoxelGrid grid;
  grid.origin = placement[4];
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    grid.size[axis] = ValueAt<std::int32_t>(bytes, SizesAt + 4 * axis, BigEndian);
    grid.steps[axis] = placement[1 + axis] * placement[0][axis];
    grid.origin = grid.origin + grid.steps[axis] * (static_cast<double>(grid.size[axis]) / -2);
  }
  return grid;
}

}

std::unique_ptr<ScanSource> OpenMgh(
  const std::filesystem::path& path, const RawLayout&, const Monitor&)
{
  const KnownFile file = InputFile(path).Known();
  const Bytes bytes = ReadFileStart(file, HeaderSize);
  if (bytes.size() <= VersionAt || bytes[VersionAt] != std::byte{ 1 })
  {
    throw FileError(path, "is not an MGH file");
  }
  if (bytes.size() < HeaderSize)
  {
    throw FileError(path, "is truncated: it ends inside its header");
  }
  ScanHeader header;
  header.path = path;
  header.format = "mgh";
  header.storedGrid = ReadGrid(bytes);
  header.axes = PatientAxes::Ras;
  header.type = TypeOfCode(ValueAt<std::int32_t>(bytes, TypeAt, BigEndian), path);
  header.components = ValueAt<std::int32_t>(bytes, FramesAt, BigEndian);
  RefuseVertexList(header);

  VoxelStorage storage;
  storage.files = { { file } };
  storage.encoding = IsGzipFile(file) ? VoxelEncoding::Deflate : VoxelEncoding::Raw;
  storage.skip = HeaderSize;
  storage.bigEndian = BigEndian;
  storage.hasTrailer = true;
  return OpenStoredScan(header, storage);
}

}
