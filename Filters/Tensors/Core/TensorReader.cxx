#include "Tensors/Core/TensorReader.h"

#include "Images/Core/Memory.h"
#include "Images/Core/ScanFiles.h"
#include "Images/Core/StoredValues.h"
#include "Tensors/Core/TensorSample.h"

namespace tomotract
{
namespace
{

using enum TensorLayout;

bool IsTensorSize(std::int64_t components)
{
  return components == 6 || components == 7 || components == 9 || components == 10;
}

void ToDoubles(std::span<const std::byte> values, ScalarType type, std::span<double> target)
{
  scan::ConvertValues(values, type, {}, std::as_writable_bytes(target), ScalarType::Float64);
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

TensorFile::TensorFile(const std::filesystem::path& path, TensorLayout givenLayout,
  TensorAxes givenAxes, const Monitor& monitor, const scan::RawLayout& options)
  : source(scan::OpenScan(path, monitor, options))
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
  if (this->layout == Automatic && header.statesMrtrixTensors)
  {
    this->layout = Mrtrix;
  }
  if (this->HasConfidence() && this->layout != Nrrd)
  {
    throw FileError(path,
      count + ". If they are a confidence and a tensor, set Layout to NRRD. For a diffusion " +
        "scan, use Scan Reader and then Fit Tensors");
  }
  const TensorSample sample(*this->source, monitor);
  if (header.components < 9)
  {
    this->SettleOrder(sample, monitor);
  }
  else
  {
    this->SettleMatrices(sample, monitor);
  }
  this->axes = SettleAxes(header, this->layout, givenAxes, sample, monitor);
}

bool TensorFile::HasConfidence() const
{
  return this->source->Header().components % 3 == 1;
}

void TensorFile::SettleOrder(const TensorSample& sample, const Monitor& monitor)
{
  const scan::ScanHeader& header = this->source->Header();
  OrderSurvey survey;
  sample.ForSome<6>([&survey](std::span<const double, 6> values) { survey.Add(values); });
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

void TensorFile::SettleMatrices(const TensorSample& sample, const Monitor& monitor)
{
  const scan::ScanHeader& header = this->source->Header();
  double skew = 0;
  double size = 0;
  sample.ForSome<9>(
    [&](std::span<const double, 9> parts)
    {
      const double diagonal = std::hypot(parts[0], parts[4], parts[8]);
      const double rest = std::hypot(parts[1] - parts[3], parts[2] - parts[6], parts[5] - parts[7]);
      if (std::isfinite(diagonal + rest))
      {
        size += diagonal;
        skew += rest;
      }
    });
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

void TensorFile::RequireRoomFor(const VoxelRange& range) const
{
  const scan::ScanHeader& header = this->source->Header();
  const std::size_t voxelBytes = header.components * SizeOf(header.type) + 7 * sizeof(float);
  scan::RequireMemory(
    static_cast<double>(range.Count()) * static_cast<double>(voxelBytes), header.path);
}

void TensorFile::Read(const VoxelRange& range, std::span<float> tensors,
  std::span<float> confidence, const Monitor& monitor) const
{
  const scan::ScanHeader& header = this->source->Header();
  const std::size_t voxelBytes = header.components * SizeOf(header.type);
  std::vector<std::byte> stored(range.Count() * voxelBytes);
  scan::ReadReordered(*this->source, this->order, range, stored, monitor);

  const bool hasConfidence = this->HasConfidence();
  TensorSample::Values buffer{};
  const auto values = std::span(buffer).first(header.components);
  for (std::int64_t voxel = 0; voxel < range.Count(); ++voxel)
  {
    ToDoubles(std::span(stored).subspan(voxel * voxelBytes, voxelBytes), header.type, values);
    const Tensor tensor =
      ToWorld(this->axes.frame, Unpack(values.subspan(hasConfidence ? 1 : 0), this->layout));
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
