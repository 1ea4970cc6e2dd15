#include "Representations/Fibers/Core/FibletPainter.h"

#include <bit>

namespace tomotract
{
namespace
{

/// A draft with fewer fibers would not look like the picture, in all or of one display.
constexpr double LeastDraftFibers = 10000;
constexpr std::uint64_t LeastFibersOfAPart = 500;

FiberPart OwnPart(const FiberFrame& frame)
{
  FiberPart part{ frame.owner, frame.scene, frame.camera.View(), {} };
  part.view.culling = frame.culling;
  part.view.samples = frame.Samples();
  part.view.setback = frame.setback;
  // Tangents are normalized later, and must not leave the range of a float before that.
  const Matrix3 rows = LinearPart(frame.camera.modelToView);
  const double scale = 1 / std::max({ Length(rows[0]), Length(rows[1]), Length(rows[2]), 1e-300 });
  part.view.tangentToView = As<float>(Matrix3{ scale * rows[0], scale * rows[1], scale * rows[2] });
  if (frame.look.color == FiberLook::Color::Solid && !frame.picking)
  {
    part.color = PackColor(As<double>(frame.look.solidColor));
  }
  return part;
}

std::vector<FiberPart> PartsOf(const FiberFrame& frame)
{
  std::vector<FiberPart> parts{ OwnPart(frame) };
  std::ranges::transform(frame.company, std::back_inserter(parts), OwnPart);
  return parts;
}

/// The keys have the colors of all parts.
FiberLook LookOfKeys(const FiberFrame& frame)
{
  FiberLook look = frame.look;
  look.color = frame.picking || look.tubes ? look.color : FiberLook::Color::Paint;
  return look;
}

/// With pixels twice as wide and high.
FiberFrame Halved(FiberFrame frame)
{
  const Camera::Pixels size{ (frame.camera.size[0] + 1) / 2, (frame.camera.size[1] + 1) / 2 };
  Camera camera = frame.camera.Of({}, { 2 * size[0], 2 * size[1] });
  camera.size = camera.wholeSize = size;
  frame.camera = FiberCamera(camera);
  frame.look.lineWidth = (frame.look.lineWidth + 1) / 2;
  std::ranges::transform(frame.company, frame.company.begin(), Halved);
  return frame;
}

std::uint64_t FibersOf(const FiberPart& part)
{
  return part.scene.mask->fibers.value_or(part.scene.store->FiberCount());
}

double FibersOf(const std::vector<FiberPart>& parts)
{
  double sum = 0;
  for (const FiberPart& part : parts)
  {
    sum += static_cast<double>(FibersOf(part)) / part.view.fiberStride;
  }
  return sum;
}

}

FibletPainter::FibletPainter(const void* glContext, Monitor warnings)
  : context(glContext)
  , monitor(std::move(warnings))
{
}

FiberCamera FibletPainter::CameraFor(const Camera& view, const FiberFrame& frame)
{
  return FiberCamera(view.After(Translation(frame.scene.store->WorldOrigin())), frame.look.Reach(),
    frame.look.occlusion ? FiberLook::CellPixels : 1);
}

void FibletPainter::Use(Backend chosen)
{
  if (chosen != this->kind)
  {
    this->begun.clear();
    this->cpu = {};
    this->gpu = chosen == Backend::Cpu ? nullptr
      : chosen == Backend::MeshShader  ? MakeMeshBackend(this->context)
                                       : MakeComputeBackend(this->context);
    this->kind = chosen;
  }
}

bool FibletPainter::Find(
  const FiberFrame& frame, const std::vector<FiberPart>& parts, const Deadline& deadline)
{
  this->choice.Draw(frame.backend, this->monitor,
    [&](Backend chosen)
    {
      this->Use(chosen);
      // A change of the lights, or the next pass of a pick, needs no new keys.
      const bool isSame = std::exchange(this->begun, {}) == parts;
      if (!isSame)
      {
        this->gpu ? this->gpu->Begin(parts, deadline.WorkAtOnce()) : this->cpu.Begin(parts);
        this->spentSeconds = 0;
      }
      if (!isSame || !this->isFound)
      {
        const Stopwatch watch;
        this->isFound = this->gpu ? this->gpu->Continue(deadline) : this->cpu.Continue(deadline);
        this->spentSeconds += watch.Seconds();
      }
      this->begun = parts;
    });
  return this->isFound;
}

void FibletPainter::FindDraft(const FiberFrame& frame, double seconds)
{
  std::vector<FiberPart> parts = PartsOf(frame);
  // Each stride leaves some of the fibers of the one before, so that little flickers.
  const double reduction = this->pace.Reduction(FibersOf(parts), seconds, LeastDraftFibers);
  const std::uint64_t stride = std::bit_floor(static_cast<std::uint64_t>(1.6 * reduction));
  for (FiberPart& part : parts)
  {
    part.view.samples = 1;
    part.view.coarse = true;
    part.view.fiberStride = static_cast<std::uint32_t>(
      std::clamp<std::uint64_t>(std::bit_floor(FibersOf(part) / LeastFibersOfAPart), 1, stride));
  }
  this->Find(frame, parts, Deadline());
  const Stopwatch watch;
  if (this->gpu)
  {
    glFinish();
  }
  this->pace.Record(FibersOf(parts), this->spentSeconds + watch.Seconds());
}

void FibletPainter::Draft(const FiberFrame& frame, double seconds, FiberLayer& layer)
{
  // Few thin lines would look like a veil. Larger pixels cost less, and let them cover as much as
  // twice as many. Where shaders draw, the pixels cost too little for that.
  const double affordable = this->pace.WorkWithin(seconds);
  const double fibers = FibersOf(PartsOf(frame));
  this->isHalved = this->kind == Backend::Cpu && !frame.look.tubes && !frame.camera.IsTile() &&
    fibers > LeastDraftFibers && fibers > (this->isHalved ? 0.4 : 1.25) * affordable;
  const FiberFrame drafted = this->isHalved ? Halved(frame) : frame;
  this->FindDraft(drafted, seconds);
  this->Shade(drafted, layer);
  layer.Magnify(this->isHalved ? 2 : 1);
}

bool FibletPainter::Refine(const FiberFrame& frame, const Deadline& deadline, FiberLayer& layer)
{
  if (!this->Find(frame, PartsOf(frame), deadline))
  {
    return false;
  }
  this->Shade(frame, layer);
  return true;
}

void FibletPainter::Shade(const FiberFrame& frame, FiberLayer& layer)
{
  if (!this->gpu)
  {
    return this->ShadeHostKeys(this->cpu.Keys(), true, frame, layer);
  }
  const FiberCamera& camera = frame.camera;
  layer.Clear(camera.viewSize[0], camera.viewSize[1]);
  for (int sample = 0; sample < this->begun.front().view.samples; ++sample)
  {
    this->gpuShading.Shade(this->gpu->Keys(sample), { 0, 0, camera.size[0], camera.size[1] },
      camera, LookOfKeys(frame), layer);
  }
}

void FibletPainter::ShadeHostKeys(
  const DrawnKeys& keys, bool onCpu, const FiberFrame& frame, FiberLayer& layer)
{
  const FiberCamera& camera = frame.camera;
  if (onCpu && !frame.look.tubes)
  {
    const PixelRect area = this->cpuShading.Shade(keys, camera, LookOfKeys(frame));
    return layer.Set(this->cpuShading.Pixels(), area, keys.image.Samples());
  }
  layer.Clear(camera.viewSize[0], camera.viewSize[1]);
  std::vector<VisibilityKey> picture(keys.image.Pixels().Area());
  this->uploaded.Resize(camera.size[0], camera.size[1]);
  for (int sample = 0; sample < keys.image.Samples(); ++sample)
  {
    keys.image.ReadSample(sample, picture.data());
    this->uploaded.Bind(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, camera.size[0], camera.size[1], GL_RG_INTEGER,
      GL_UNSIGNED_INT, picture.data());
    this->gpuShading.Shade(this->uploaded, keys.covered, camera, LookOfKeys(frame), layer);
  }
}

void FibletPainter::FindKeys(
  const FiberFrame& frame, std::optional<double> draftSeconds, std::span<std::uint64_t> keys)
{
  if (draftSeconds)
  {
    this->FindDraft(frame, *draftSeconds);
  }
  else
  {
    this->Find(frame, PartsOf(frame), Deadline());
  }
  const int samples = this->begun.front().view.samples;
  for (int sample = 0; sample < samples; ++sample)
  {
    std::uint64_t* picture = &keys[keys.size() / samples * sample];
    if (this->gpu)
    {
      this->gpu->Keys(sample).Bind(0);
      glGetTexImage(GL_TEXTURE_2D, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, picture);
    }
    else
    {
      this->cpu.Keys().image.ReadSample(sample, picture);
    }
  }
}

void FibletPainter::PaintKeys(
  std::span<const std::uint64_t> keys, const FiberFrame& frame, FiberLayer& layer)
{
  const auto [width, height] = frame.camera.size;
  const auto samples = static_cast<int>(keys.size() / width / height);
  this->joined.Resize(width, height, samples);
  for (int sample = 0; sample < samples; ++sample)
  {
    this->joined.WriteSample(sample, &keys[keys.size() / samples * sample]);
  }
  this->ShadeHostKeys({ this->joined, this->joined.Pixels() },
    this->choice.Choose(frame.backend, this->monitor) == Backend::Cpu, frame, layer);
}

void FibletPainter::Forget(const void* owner)
{
  this->begun.clear();
  this->gpu ? this->gpu->Forget(owner) : this->cpu.Forget(owner);
}

std::uint64_t FibletPainter::DrawnFiblets(const void* owner) const
{
  return this->gpu ? this->gpu->DrawnFiblets(owner) : this->cpu.DrawnFiblets(owner);
}

}
