#include "Tensors/Core/TensorFile.h"

#include "Images/Core/Memory.h"
#include "Images/Core/ScanFiles.h"
#include "Images/Core/StoredValues.h"

namespace tomotract
{
namespace
{

using enum TensorLayout;

constexpr std::int64_t MaxSurveyedVoxels = 1 << 19;
constexpr std::size_t MaxComponents = 10;

bool IsTensorSize(std::int64_t components)
{
  return components == 6 || components == 7 || components == 9 || components == 10;
}

void ToDoubles(std::span<const std::byte> values, ScalarType type, std::span<double> target)
{
  scan::ConvertValues(values, type, {}, std::as_writable_bytes(target), ScalarType::Float64);
}

/// All components of voxels from all over the scan. It is the same sample for every piece.
std::vector<double> SampleVoxels(const scan::ScanSource& source, const Monitor& monitor)
{
  const scan::ScanHeader& header = source.Header();
  const scan::Index& size = header.storedGrid.size;
  const std::int64_t area = size[0] * size[1];
  const std::int64_t step = (area * size[2] / MaxSurveyedVoxels + 1) | 1;
  std::vector<double> sample((area * size[2] + step - 1) / step * header.components);
  const auto take = [&](const scan::ScanSlice& slice)
  {
    const std::size_t bytes = slice.components * SizeOf(header.type);
    const std::int64_t start = slice.index * area;
    for (std::int64_t index = (start + step - 1) / step; index * step < start + area; ++index)
    {
      ToDoubles(slice.values.subspan((index * step - start) * bytes, bytes), header.type,
        std::span(sample).subspan(
          index * header.components + slice.firstComponent, slice.components));
    }
  };
  // The file's warnings come when it is read in earnest.
  source.Read(0, size[2], take, { .Progress = monitor.Progress });
  return sample;
}

}

bool MayHoldTensors(const std::filesystem::path& path)
{
  try
  {
    return IsTensorSize(scan::OpenScan(path, {})->Header().components);
  }
  catch (const std::exception&)
  {
    return false;
  }
}

TensorFile::TensorFile(const std::filesystem::path& path, TensorLayout givenLayout, TensorAxes axes,
  const Monitor& monitor)
  : source(scan::OpenScan(path, monitor))
  , order(this->source->Header().WorldGrid())
  , layout(givenLayout)
{
  const scan::ScanHeader& header = this->source->Header();
  const std::string count = "has " + std::to_string(header.components) +
    (header.components == 1 ? " value" : " values") + " for each voxel";
  if (!IsTensorSize(header.components))
  {
    throw FileError(path,
      count +
        ", but a tensor has 6 or 9. For a diffusion scan, use Scan Reader and then Fit Tensors");
  }
  const bool isNrrd = header.format == "nrrd";
  if (this->layout == Automatic && header.statesTensors && (isNrrd || header.components == 6))
  {
    this->layout = isNrrd ? Nrrd : Dipy;
  }
  if (this->HasConfidence() && this->layout != Nrrd)
  {
    throw FileError(path,
      count + ". If they are a confidence and a tensor, set Layout to NRRD. For a diffusion " +
        "scan, use Scan Reader and then Fit Tensors");
  }
  if (header.components < 9)
  {
    this->SettleOrder(monitor);
  }
  else
  {
    this->SettleMatrices(monitor);
  }
  this->frame = this->FrameOf(axes);
}

bool TensorFile::HasConfidence() const
{
  return this->source->Header().components % 3 == 1;
}

void TensorFile::SettleOrder(const Monitor& monitor)
{
  const scan::ScanHeader& header = this->source->Header();
  const std::vector<double> sample = SampleVoxels(*this->source, monitor);
  OrderSurvey survey;
  for (std::size_t end = header.components; end <= sample.size(); end += header.components)
  {
    survey.Add(std::span(sample).first(end).last<6>());
  }
  if (this->layout != Automatic)
  {
    if (survey.Contradicts(this->layout))
    {
      monitor.Warn(header.path.string() + ": is read as " + NameOf(this->layout) +
        ", but its Layout seems to be another: " + survey.Describe());
    }
    return;
  }
  // FSL and MRtrix write neither of these, and ITK writes both in NRRD's order.
  const bool isOfToolkit = header.format == "nrrd" || header.format == "metaimage";
  const std::optional<TensorLayout> found = survey.ClearOrder(isOfToolkit ? Vtk : Mrtrix);
  if (!found)
  {
    throw FileError(header.path,
      "does not say in which order its six values are, and they do not tell: " + survey.Describe() +
        ". Set Layout to the program that wrote it");
  }
  this->layout = *found == Fsl && isOfToolkit ? Nrrd : *found;
}

void TensorFile::SettleMatrices(const Monitor& monitor)
{
  const scan::ScanHeader& header = this->source->Header();
  const std::vector<double> sample = SampleVoxels(*this->source, monitor);
  double skew = 0;
  double size = 0;
  for (std::size_t end = header.components; end <= sample.size(); end += header.components)
  {
    const auto parts = std::span(sample).first(end).last<9>();
    const double diagonal = std::hypot(parts[0], parts[4], parts[8]);
    const double rest = std::hypot(parts[1] - parts[3], parts[2] - parts[6], parts[5] - parts[7]);
    if (std::isfinite(diagonal + rest))
    {
      size += diagonal;
      skew += rest;
    }
  }
  const bool isSymmetric = skew <= 1e-3 * size;
  if (this->layout == Automatic && (!isSymmetric || header.format != "nrrd"))
  {
    throw FileError(header.path,
      isSymmetric ? "does not say in which axes its matrices are. Set Layout to the program that "
                    "wrote it"
                  : "has 9 values for each voxel, but they are no symmetric matrix. Set Layout to "
                    "read them as tensors all the same");
  }
  this->layout = this->layout == Automatic ? Nrrd : this->layout;
  if (!isSymmetric)
  {
    monitor.Warn(header.path.string() +
      ": has matrices that are not symmetric, and only their symmetric part is read");
  }
}

Frame TensorFile::FrameOf(TensorAxes axes) const
{
  scan::ScanHeader header = this->source->Header();
  const bool isUsual = axes == TensorAxes::OfLayout;
  if (axes == TensorAxes::Fsl || (isUsual && this->layout == Fsl))
  {
    return FslFrame(header.WorldGrid());
  }
  if (axes == TensorAxes::Voxel || (isUsual && (this->layout == Dipy || this->layout == Ants)))
  {
    return VoxelFrame(header.WorldGrid());
  }
  if (!isUsual || this->layout != Nrrd)
  {
    return WorldFrame;
  }
  // The measurement frame goes from the file's space to RAS as the axes of its grid do.
  header.storedGrid.steps = header.measurementFrame.value_or(WorldFrame);
  if (!header.storedGrid.IsUsable())
  {
    throw FileError(
      header.path, "has a \"measurement frame\" that is not three axes of the form (x,y,z)");
  }
  return header.WorldGrid().steps;
}

void TensorFile::RequireRoomFor(const scan::VoxelRange& range) const
{
  const scan::ScanHeader& header = this->source->Header();
  const std::size_t voxelBytes = header.components * SizeOf(header.type) + 7 * sizeof(float);
  scan::RequireMemory(
    static_cast<double>(range.Count()) * static_cast<double>(voxelBytes), header.path);
}

void TensorFile::Read(const scan::VoxelRange& range, std::span<float> tensors,
  std::span<float> confidence, const Monitor& monitor) const
{
  const scan::ScanHeader& header = this->source->Header();
  const std::size_t voxelBytes = header.components * SizeOf(header.type);
  std::vector<std::byte> stored(range.Count() * voxelBytes);
  scan::ReadReordered(*this->source, this->order, range, stored, monitor);

  const bool hasConfidence = this->HasConfidence();
  std::array<double, MaxComponents> buffer{};
  const auto values = std::span(buffer).first(header.components);
  for (std::int64_t voxel = 0; voxel < range.Count(); ++voxel)
  {
    ToDoubles(std::span(stored).subspan(voxel * voxelBytes, voxelBytes), header.type, values);
    const Tensor tensor =
      ToWorld(this->frame, Unpack(values.subspan(hasConfidence ? 1 : 0), this->layout));
    const auto target = tensors.subspan(6 * voxel, 6);
    std::ranges::copy(tensor, target.begin());
    if (hasConfidence)
    {
      confidence[voxel] = static_cast<float>(values[0]);
    }
    if ((hasConfidence && !(values[0] >= 0.5)) ||
      !std::ranges::all_of(target, [](float part) { return std::isfinite(part); }))
    {
      std::ranges::fill(target, 0.0F);
    }
  }
}

}
