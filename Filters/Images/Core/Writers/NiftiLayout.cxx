#include "Images/Core/Writers/SavedScan.h"

#include <algorithm>
#include <cstring>

namespace tomotract::scan
{
namespace
{

/// Where one version of the header has a field.
struct NiftiPlace
{
  std::size_t narrow;
  std::size_t wide;
};

class NiftiHead
{
public:
  explicit NiftiHead(bool isVersion2)
    : isWide(isVersion2)
    , bytes((isVersion2 ? 540 : 348) + ExtensionFlagBytes)
  {
    this->Put<std::int32_t, std::int32_t>({ 0, 0 }, { this->bytes.size() - ExtensionFlagBytes });
    this->PutText({ 344, 4 }, { isVersion2 ? "n+2\0\r\n\032\n" : "n+1", isVersion2 ? 8U : 4U });
    this->Put<float, std::int64_t>({ 108, 168 }, { this->bytes.size() });
  }

  template <typename Narrow, typename Wide, typename Value>
  void Put(NiftiPlace place, std::initializer_list<Value> values)
  {
    std::byte* target = this->Start(place);
    const auto put = [&](auto stored)
    {
      std::memcpy(target, &stored, sizeof stored);
      target += sizeof stored;
    };
    for (const Value value : values)
    {
      this->isWide ? put(static_cast<Wide>(value)) : put(static_cast<Narrow>(value));
    }
  }

  void PutReals(NiftiPlace place, std::initializer_list<double> values)
  {
    this->Put<float, double>(place, values);
  }

  void PutText(NiftiPlace place, std::string_view text)
  {
    std::memcpy(this->Start(place), text.data(), text.size());
  }

  Bytes Take() { return std::move(this->bytes); }

private:
  static constexpr std::size_t ExtensionFlagBytes = 4;

  std::byte* Start(NiftiPlace place)
  {
    return &this->bytes[this->isWide ? place.wide : place.narrow];
  }

  bool isWide;
  Bytes bytes;
};

bool FitsNifti1(const SavedScan& scan)
{
  VoxelGrid stored = scan.grid;
  stored.origin = RoundedToFloats(stored.origin);
  std::ranges::transform(stored.steps, stored.steps.begin(), RoundedToFloats);
  return std::max(std::ranges::max(scan.grid.size), std::ssize(scan.volumes)) <= INT16_MAX &&
    PlacesAlike(scan.grid, stored);
}

int NiftiUnitCode(const SavedScan& scan)
{
  constexpr LengthUnit units[] = { {}, Meter, Millimeter, Micrometer };
  const auto* found = std::ranges::find(units, scan.grid.space.unit);
  if (found == std::end(units))
  {
    scan.Refuse("the unit " + std::string(scan.grid.space.unit.Name()), ".nrrd");
  }
  return static_cast<int>(found - units);
}

/// b, c and d of the quaternion whose a is not negative. `axes` are right-handed.
Vector QuaternionOf(const std::array<Vector, 3>& axes)
{
  const auto& [x, y, z] = axes;
  // Each row is the quaternion times four times one of its parts. The longest loses fewest digits.
  const std::array<std::array<double, 4>, 4> rows{ {
    { 1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0] },
    { y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2] },
    { z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1] },
    { x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2] },
  } };
  const int best = std::max(
    { 0, 1, 2, 3 }, [&](int one, int other) { return rows[one][one] < rows[other][other]; });
  const auto& row = rows[best];
  return Vector{ row[1], row[2], row[3] } * ((row[0] < 0 ? -0.5 : 0.5) / std::sqrt(row[best]));
}

void PutNiftiPlacement(const SavedScan& scan, NiftiHead& head)
{
  const VoxelGrid& grid = scan.grid;
  std::array<Vector, 3> frame = NearestFrame(grid);
  VoxelGrid unsheared = grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    unsheared.steps[axis] = frame[axis] * grid.Spacing(axis);
  }
  const double handedness = grid.Determinant() < 0 ? -1 : 1;
  frame[2] = frame[2] * handedness;
  const Vector turn = QuaternionOf(frame);
  const auto [x, y, z] = grid.origin;
  const double seconds = scan.secondsBetweenVolumes > 0 ? scan.secondsBetweenVolumes : 1;
  head.PutReals({ 76, 104 },
    { handedness, grid.Spacing(0), grid.Spacing(1), grid.Spacing(2), seconds, 1, 1, 1 });
  head.PutReals({ 256, 352 }, { turn[0], turn[1], turn[2], x, y, z });

  const std::array<double, 16> m = grid.Matrix();
  head.PutReals(
    { 280, 400 }, { m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9], m[10], m[11] });

  // With neither form, other readers would center and mirror a volume that is not anatomical.
  constexpr int scanner = 1;
  constexpr int aligned = 2;
  const int code = grid.space.isAnatomical ? std::max(scan.nifti.space, scanner) : aligned;
  head.Put<std::int16_t, std::int32_t>(
    { 252, 344 }, { PlacesAlike(grid, unsheared) ? code : 0, code });
  head.PutText({ 148, 240 }, grid.space.isAnatomical ? "Tomotract" : "Tomotract: axes as stored");
}

}

FileLayout LayOutNifti(const SavedScan& scan)
{
  // In the order of ScalarType.
  constexpr int typeCodes[ScalarTypeCount] = { 256, 2, 4, 512, 8, 768, 1024, 1280, 16, 64 };
  NiftiHead head(!FitsNifti1(scan));
  head.Put<std::int16_t, std::int16_t>({ 70, 12 },
    { typeCodes[static_cast<int>(scan.type)], 8 * static_cast<int>(SizeOf(scan.type)) });

  constexpr int symmetricMatrix = 1005;
  const NiftiCodes codes = scan.content == SavedContent::TensorsOfFormat
    ? NiftiCodes{ 0, symmetricMatrix, { 3, 0, 0 } }
    : scan.nifti;
  // Matrices, vectors and the like have their members on the fifth axis.
  const bool hasMembers = codes.intent >= 1004 && codes.intent <= 1011;
  const std::int64_t volumes = std::ssize(scan.volumes);
  const auto [width, height, depth] = scan.grid.size;
  const std::int64_t rank = hasMembers ? 5 : volumes > 1 ? 4 : 3;
  head.Put<std::int16_t, std::int64_t, std::int64_t>({ 40, 16 },
    { rank, width, height, depth, hasMembers ? 1 : volumes, hasMembers ? volumes : 1, 1, 1 });
  head.Put<std::int16_t, std::int32_t>({ 68, 504 }, { codes.intent });
  const auto [first, second, third] = codes.intentParameters;
  head.PutReals({ 56, 80 }, { first, second, third });
  if (scan.content == SavedContent::WorldTensors)
  {
    head.PutText({ 328, 508 }, "MRtrix tensor");
  }
  head.PutReals({ 112, 176 }, { 1, 0 });
  constexpr int inSeconds = 8;
  head.Put<std::uint8_t, std::int32_t>(
    { 123, 500 }, { NiftiUnitCode(scan) + (scan.secondsBetweenVolumes > 0 ? inSeconds : 0) });
  PutNiftiPlacement(scan, head);
  return { head.Take(), {}, scan.type, false, scan.volumes };
}

}
