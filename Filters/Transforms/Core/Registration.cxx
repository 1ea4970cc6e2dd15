#include "Transforms/Core/Registration.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Memory.h"
#include "Images/Core/ScanFiles.h"

#include <cstring>

namespace tomotract::transforms
{
namespace
{

using Path = std::filesystem::path;

bool IsNamedAsImage(const Path& path)
{
  const std::string name = Lowered(path.filename().string());
  return std::ranges::any_of(std::array{ ".nii", ".nii.gz", ".nrrd", ".nhdr", ".mha", ".mhd",
                               ".mif", ".mif.gz", ".mgz", ".mgh" },
    [&](const char* end) { return name.ends_with(end); });
}

/// A field of places, as SPM writes, grows along each axis as the axis does. `sign` is what x and y
/// were multiplied with.
bool HoldsPlaces(const WarpField& warp, float sign)
{
  const Index& size = warp.grid.size;
  const VoxelGrid axes{ .steps = warp.grid.steps };
  double growth = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    Index low{ size[0] / 2, size[1] / 2, size[2] / 2 };
    Index high = low;
    low[axis] = size[axis] / 4;
    high[axis] = size[axis] * 3 / 4;
    const auto [x, y, z] = warp.shifts[PlaceOf(high, size)] - warp.shifts[PlaceOf(low, size)];
    growth += axes.IndexOf({ sign * x, sign * y, z })[axis] /
      static_cast<double>(std::max<std::int64_t>(high[axis] - low[axis], 1));
  }
  return growth > 1.8;
}

Registration ReadWarpField(const Path& path, const Monitor& monitor)
{
  constexpr int Displacements = 1006;
  constexpr int Vectors = 1007;
  const auto source = scan::OpenScan(path, monitor);
  const scan::ScanHeader& header = source->Header();
  if (header.components != 3)
  {
    throw FileError(path,
      "is no warp field: a voxel has " + std::to_string(header.components) + " values, not 3");
  }
  const std::string name = Lowered(path.filename().string());
  const bool isItks = name.ends_with(".nrrd") || name.ends_with(".nhdr") ||
    name.ends_with(".mha") || name.ends_with(".mhd");
  if (!isItks && header.nifti.intent != Displacements && header.nifti.intent != Vectors)
  {
    throw FileError(path,
      "does not say that it holds vectors, as a warp field of ITK or ANTs does. Those of FSL, SPM "
      "and MRtrix have other conventions, and are not read");
  }
  const auto warp = std::make_shared<WarpField>(WarpField{ header.WorldGrid(), {} });
  if (header.axes == scan::PatientAxes::None)
  {
    warp->grid = Moved(warp->grid, { { { { -1, 0, 0, 0 }, { 0, -1, 0, 0 }, { 0, 0, 1, 0 } } } });
  }
  scan::RequireMemory(sizeof(Point) * static_cast<double>(CountOf(warp->grid.size)), path.string());
  warp->shifts.resize(CountOf(warp->grid.size));
  // NIfTI's own displacements are in RAS, and ITK's vectors in LPS.
  const float sign = header.nifti.intent == Displacements ? 1 : -1;
  const std::int64_t area = warp->grid.size[0] * warp->grid.size[1];
  const auto take = [&](const scan::ScanSlice& slice)
  {
    VisitScalarType(header.type,
      [&]<typename Value>(Value value)
      {
        for (std::int64_t at = 0; at < area * slice.components; ++at)
        {
          std::memcpy(&value, &slice.values[at * sizeof value], sizeof value);
          const std::int64_t axis = slice.firstComponent + at % slice.components;
          warp->shifts[slice.index * area + at / slice.components][axis] =
            static_cast<float>(value) * (axis < 2 ? sign : 1);
        }
      });
  };
  source->Read(0, warp->grid.size[2], take, monitor);
  if (!std::ranges::all_of(
        warp->shifts, [](const Point& shift) { return std::isfinite(Squared(shift)); }))
  {
    throw FileError(path, "has shifts that are not finite");
  }
  if (HoldsPlaces(*warp, sign))
  {
    throw FileError(path,
      "holds places, as the fields of SPM and MRtrix do. Only the shifts of ITK and ANTs are read");
  }
  Registration registration{ {}, { std::nullopt, warp->grid } };
  registration.toMoving.Append(warp);
  return registration;
}

}

bool MayHoldWarp(const Path& path)
{
  const std::string extension = Lowered(path.extension().string());
  return IsNamedAsImage(path) || extension == ".h5" || extension == ".hdf5";
}

Registration ReadRegistration(
  const Path& path, MatrixFormat format, const RegisteredScans& given, const Monitor& monitor)
{
  if (IsNamedAsImage(path))
  {
    return ReadWarpField(path, monitor);
  }
  constexpr std::uint64_t LongestMatrix = 1 << 16;
  const InputFile file(path);
  std::string bytes(std::min(file.Size(), LongestMatrix), 0);
  file.Read(0, std::as_writable_bytes(std::span(bytes)));
  const std::string text = DecodeText(bytes);
  const bool isText = text.find('\0') == std::string::npos;
  if (isText && text.find("Transform:") == std::string::npos)
  {
    if (const std::optional<Registration> matrix =
          file.Size() < LongestMatrix ? ParseTextMatrix(text, path, format, given) : std::nullopt)
    {
      return *matrix;
    }
    throw FileError(path,
      "is no transform of ITK, ANTs or FreeSurfer, and no matrix of 3 or 4 rows of 4 numbers");
  }
  Registration registration{ ReadItkTransforms(file.Known().path, monitor) };
  if (!MayHoldWarp(path) && !registration.toMoving.AsAffine())
  {
    throw FileError(path, "holds a warp field, which is read only from an image or an .h5 file");
  }
  if (registration.toMoving.StartsWithWarp())
  {
    registration.scans.fixed = registration.toMoving.Grid();
  }
  return registration;
}

}
