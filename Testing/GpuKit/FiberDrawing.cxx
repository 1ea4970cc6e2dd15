#include "Testing/GpuKit/FiberDrawing.h"

#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Files/FblFile.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Phantom/FiberPhantom.h"
#include "Representations/Engine/GlScope.h"
#include "Representations/Fibers/Core/FibletPainter.h"

#include <random>

namespace tomotract::kit
{
namespace
{

std::shared_ptr<const FibletBlock> ShiftedBlock(const FibletBlock& block, const Point& shift)
{
  auto copy = std::make_shared<FibletBlock>(block);
  for (FibletAnchor& anchor : copy->anchors)
  {
    anchor.point += shift;
  }
  copy->bounds = { block.bounds.low + shift, block.bounds.high + shift };
  return copy;
}

std::uint64_t SegmentsOf(const FibletStore& store)
{
  return store.PointCount() - std::min(store.FiberCount(), store.PointCount());
}

/// A rainbow along each fiber.
FiberPaint PaintAlong(const FibletStore& store)
{
  FiberPaint paint{ FiberPaint::Kind::PointPlaces, {}, {}, {} };
  for (std::uint32_t step = 0; step < 256 + FiberPaint::PaletteExtras; ++step)
  {
    const std::uint32_t level = std::min(step, 255U);
    paint.palette.push_back(level | 128U << 8U | (255 - level) << 16U);
  }
  for (std::size_t block = 0; block < store.BlockCount(); ++block)
  {
    for (std::uint32_t fiber = 0; fiber < store.Block(block).FiberCount(); ++fiber)
    {
      const std::uint32_t count = store.Block(block).PointCount(fiber);
      for (std::uint32_t point = 0; point < count; ++point)
      {
        paint.words.push_back(
          std::bit_cast<std::uint32_t>(static_cast<float>(point) / static_cast<float>(count)));
      }
    }
  }
  return paint;
}

}

std::shared_ptr<const FibletStore> LoadFibers(
  const std::filesystem::path& file, std::uint64_t phantomFibers, std::uint64_t segments)
{
  const auto source =
    file.empty() ? EncodeFibers(OpenPhantom(phantomFibers, 1), {}) : OpenFbl(file);
  auto store = std::make_shared<FibletStore>(source->Header().tolerance, source->Header().origin);
  for (FibletBatch batch; source->Read(batch);)
  {
    store->Append(batch.block);
  }
  if (SegmentsOf(*store) == 0)
  {
    throw FileError(file, "has no segments to draw");
  }
  std::mt19937 random(1);
  std::uniform_real_distribution<float> offset(-1, 1);
  for (std::size_t next = 0, originals = store->BlockCount(); SegmentsOf(*store) < segments; ++next)
  {
    store->Append(ShiftedBlock(
      store->Block(next % originals), { offset(random), offset(random), offset(random) }));
  }
  return store;
}

void RequireRoom(const FibletStore& store, std::uint64_t segments)
{
  const double bytes = static_cast<double>(store.MemorySize()) * static_cast<double>(segments) /
    static_cast<double>(SegmentsOf(store));
  if (bytes > AvailableBytes())
  {
    throw Error("So many segments would take " + NumberText(bytes / 1e9) + " GB, and " +
      NumberText(AvailableBytes() / 1e9) + " GB are available.");
  }
}

FiberFrame UsualFrame(std::shared_ptr<const FibletStore> store)
{
  FiberFrame frame;
  frame.scene = { std::move(store), std::make_shared<FiberPaint>(),
    std::make_shared<FibletMask>() };
  frame.look.specular = 0.2F;
  frame.look.lights = StudioLamps();
  frame.antialiased = true;
  return frame;
}

FiberFrame PlainFrame(const std::shared_ptr<const FibletStore>& store)
{
  FiberPaint paint{ FiberPaint::Kind::FiberColors, {}, {}, {} };
  for (std::uint64_t fiber = 0; fiber < store->FiberCount(); ++fiber)
  {
    paint.words.push_back(ColorOfFiberId(fiber));
  }
  FiberFrame frame;
  frame.scene = { store, std::make_shared<FiberPaint>(paint), std::make_shared<FibletMask>() };
  frame.look.color = FiberLook::Color::Paint;
  frame.look.ambient = 1;
  frame.look.lights.emplace_back();
  frame.look.occlusion = false;
  return frame;
}

FiberCut BallAround(const FibletStore& store)
{
  const Box& bounds = store.Bounds();
  return { MakeRegion(SphereShape(
    As<double>(bounds.Middle()) + store.WorldOrigin(), Length(bounds.high - bounds.low) / 5)) };
}

Monitor FailOnWarning()
{
  return { .Warn = [](const std::string& text) { throw Error(text); } };
}

FiberDrawing::FiberDrawing(FiberFrame shown, double cameraDistance, const Camera::Pixels& pixels)
  : painter(std::make_unique<FibletPainter>(this, FailOnWarning()))
  , frame(std::move(shown))
  , distance(cameraDistance)
  , size(pixels)
{
}

void FiberDrawing::Draw(double degrees, bool isMoving)
{
  const FibletStore& store = *this->frame.scene.store;
  const PreciseBox box{ As<double>(store.Bounds().low) + store.WorldOrigin(),
    As<double>(store.Bounds().high) + store.WorldOrigin() };
  FiberFrame now = this->frame;
  now.camera = FibletPainter::CameraFor(Orbit(box, degrees, this->distance, this->size), now);
  const GlScope scope;
  if (isMoving)
  {
    return this->painter->Draft(now, FrameBudget::DraftSecondsOfAView(), this->layer);
  }
  this->painter->Refine(now, Deadline(), this->layer);
}

Picture FiberDrawing::Read()
{
  const GlScope scope;
  std::vector<std::uint64_t> keys(static_cast<std::size_t>(this->size[0]) * this->size[1]);
  this->layer.Read(keys, this->size[0]);
  return { this->size[0], this->size[1], { keys.begin(), keys.end() } };
}

std::string FiberDrawing::Size() const
{
  return std::to_string(SegmentsOf(*this->frame.scene.store)).append(" segments");
}

std::vector<Scene> FiberScenes(const Sizes& sizes)
{
  std::vector<Scene> scenes;
  const auto add = [&](const std::string& name, double distance, const auto& makeFrame)
  {
    scenes.push_back({ name, { Backend::MeshShader, Backend::ComputeShader },
      [=](Backend backend, const Camera::Pixels& size)
      {
        FiberFrame frame = makeFrame();
        frame.backend = backend;
        return std::make_unique<FiberDrawing>(std::move(frame), distance, size);
      } });
  };
  const auto phantom = [count = sizes.fibers] { return LoadFibers({}, count); };
  add("fibers", 0.7, [=] { return UsualFrame(phantom()); });
  add("fibers-plain", 0.7, [=] { return PlainFrame(phantom()); });
  add("fibers-inside", 0.05, [=] { return PlainFrame(phantom()); });
  add("fibers-cut-and-mapped", 0.5,
    [=]
    {
      const FiberSet fibers(phantom());
      FiberFrame frame = PlainFrame(fibers.SharedStore());
      frame.scene.paint =
        std::make_shared<FiberPaint>(ForStore(PaintAlong(fibers.Store()), fibers));
      frame.scene.mask = std::make_shared<FibletMask>(MakeMask(fibers, BallAround(fibers.Store())));
      return frame;
    });
  for (std::size_t index = 0; index < sizes.files.size(); ++index)
  {
    add(std::string("file-").append(std::to_string(index + 1)), 0.7,
      [=] { return UsualFrame(LoadFibers(sizes.files[index], 0, sizes.segments)); });
    scenes.back().allowsMixtures = true;
  }
  if (sizes.files.empty() && sizes.segments > 0)
  {
    add("fibers-multiplied", 0.7,
      [=] { return UsualFrame(LoadFibers({}, sizes.fibers, sizes.segments)); });
    scenes.back().allowsMixtures = true;
  }
  return scenes;
}

}
