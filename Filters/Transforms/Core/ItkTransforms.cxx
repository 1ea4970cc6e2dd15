#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/HelperProgram.h"
#include "Transforms/Core/Registration.h"
#include "Transforms/Core/TransformProtocol.h"

namespace tomotract::transforms
{

PointMap ReadItkTransforms(const std::filesystem::path& path, const Monitor& monitor)
{
  const std::string name = path;
  Bytes request;
  AppendValue(request, std::uint64_t{ name.size() });
  std::ranges::copy(std::as_bytes(std::span(name)), std::back_inserter(request));
  HelperProgram program("tomotract-transform", name + " cannot be read");
  const std::optional<Bytes> answer = program.Ask(
    request, static_cast<std::uint64_t>(AvailableBytes() / 3), [&] { monitor.Progress(0); });
  if (!answer || answer->size() < 2)
  {
    throw FileError(
      path, "is damaged, or no transform that ITK reads from a file with this extension");
  }
  std::span<const std::byte> rest = std::span(*answer).subspan(1);
  if (answer->front() == std::byte{ 0 })
  {
    throw FileError(path, { reinterpret_cast<const char*>(rest.data()), rest.size() });
  }
  const auto take = [&](std::span<std::byte> target)
  {
    std::ranges::copy(rest.first(std::min(target.size(), rest.size())), target.begin());
    rest = rest.subspan(std::min(target.size(), rest.size()));
  };
  const Affine flip{ { { { -1, 0, 0, 0 }, { 0, -1, 0, 0 }, { 0, 0, 1, 0 } } } };
  PointMap map;
  while (!rest.empty())
  {
    ItkStep step;
    take(std::as_writable_bytes(std::span(&step, 1)));
    const VoxelGrid grid = Moved({ step.size, step.origin, step.steps, RasMillimeters }, flip);
    const Affine affine = Affine::FromMatrix(grid.Matrix()).After(flip);
    if (!affine.IsInvertible())
    {
      throw FileError(path, "flattens space, or has numbers that are not finite");
    }
    if (CountOf(step.size) == 0)
    {
      map.Append(affine);
      continue;
    }
    const auto warp =
      std::make_shared<WarpField>(WarpField{ grid, std::vector<Point>(CountOf(step.size)) });
    take(std::as_writable_bytes(std::span(warp->shifts)));
    for (Point& shift : warp->shifts)
    {
      shift = std::isfinite(Squared(shift))
        ? Point{ -shift[0], -shift[1], shift[2] }
        : throw FileError(path, "has shifts that are not finite");
    }
    map.Append(warp);
  }
  return map;
}

}
