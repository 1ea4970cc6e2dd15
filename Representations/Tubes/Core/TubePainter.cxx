#include "Representations/Tubes/Core/TubePainter.h"

#include <bit>
#include <utility>

namespace tomotract::tubes
{

TubePainter::TubePainter(const Tubes& shown, Monitor warnings)
  : tubes(shown)
  , monitor(std::move(warnings))
{
}

FiberCamera TubePainter::CameraFor(const Camera& view, const FiberFrame& frame)
{
  return FiberCamera(view.After(Translation(frame.scene.store->WorldOrigin())));
}

void TubePainter::Begin(const FiberFrame& frame, int stride, int first, int end, int count)
{
  this->isRefining = false;
  Casting& now = this->casting = { this->tubes, frame, {}, stride, {} };
  for (int sample = first; sample < end; ++sample)
  {
    const auto [x, y] = SampleShift(sample, count);
    FiberCamera camera = frame.camera;
    camera.viewToClip = frame.camera.Shifted(x, y).viewToClip;
    now.samples.push_back(MakeJob(now.tubes, now.frame, camera, stride));
    now.area = Union(now.area, now.samples.back().rays.area);
  }
  now.area = now.area.IsEmpty() ? PixelRect() : now.area;
}

bool TubePainter::CastOnCpu(const Deadline& deadline)
{
  Casting& now = this->casting;
  this->pixels.resize(now.area.Area());
  const int columns = (now.area.Width() + TileSide - 1) / TileSide;
  const auto count =
    static_cast<std::size_t>(columns) * ((now.area.Height() + TileSide - 1) / TileSide);
  now.done = WorkUntil(deadline, now.done, count,
    [&](std::size_t index)
    {
      const auto [row, column] = std::div(static_cast<int>(index), columns);
      const PixelRect tile = PixelRect{ 0, 0, TileSide, TileSide }.Moved(
        now.area.lowX + column * TileSide, now.area.lowY + row * TileSide);
      TraceTile(now.samples, Intersection(tile, now.area), now.area, this->pixels.data());
    });
  return now.done == count;
}

bool TubePainter::CastInShader(const Deadline& deadline)
{
  constexpr int BandsInSteps = 32;
  Casting& now = this->casting;
  const int rows = now.area.Height() / (deadline.IsSet() ? BandsInSteps : 1) + 1;
  PixelRect band = now.area;
  for (band.lowY += static_cast<int>(now.done); band.lowY < now.area.highY; band.lowY += rows)
  {
    band.highY = std::min(band.lowY + rows, now.area.highY);
    for (std::size_t sample = 0; sample < now.samples.size(); ++sample)
    {
      now.samples[sample].rays.area = band;
      this->rays[sample].Resize(now.frame.camera.size[0], now.frame.camera.size[1]);
      this->shader->Trace(
        now.tubes, now.frame.scene.paint, now.samples[sample], this->rays[sample]);
    }
    now.done += band.Height();
    if (deadline.HasPassed())
    {
      break;
    }
  }
  return std::cmp_equal(now.done, now.area.Height());
}

bool TubePainter::Continue(const Deadline& deadline)
{
  const Stopwatch watch;
  bool isWhole = this->casting.done == 0;
  bool isDone = false;
  this->choice.Draw(this->casting.frame.backend, this->monitor,
    [&](Backend chosen)
    {
      if (std::exchange(this->kind, chosen) != chosen)
      {
        this->shader = chosen == Backend::Shader ? std::make_unique<ShaderTubes>() : nullptr;
        this->casting.done = 0;
        isWhole = false;
      }
      isDone = this->shader ? this->CastInShader(deadline) : this->CastOnCpu(deadline);
    });
  this->casting.seconds += watch.Seconds();
  const auto rayCount =
    static_cast<double>(this->casting.area.Area() * this->casting.samples.size());
  if (isWhole && isDone && this->casting.samples.size() == 1)
  {
    this->pace.Record(rayCount, watch.Seconds());
  }
  else if (isDone)
  {
    this->pace.Guess(rayCount, this->casting.seconds);
  }
  return isDone;
}

void TubePainter::Show(FiberLayer& layer)
{
  const Casting& now = this->casting;
  const auto count = static_cast<int>(now.samples.size());
  if (!this->shader || now.area.IsEmpty())
  {
    layer.Set(this->pixels, now.area, count);
    return layer.Magnify(now.stride);
  }
  layer.Clear(now.frame.camera.size[0], now.frame.camera.size[1]);
  const GlProgram& program = this->programs.Use("Tubes/Show.frag.glsl");
  glUniform1i(program.Uniform("stride"), now.stride);
  for (int sample = 0; sample < count; ++sample)
  {
    program.SetTexture("rays", 0, this->rays[sample]);
    layer.TargetNextSample();
    DrawRectangle(program, now.area.lowX * now.stride, now.area.lowY * now.stride,
      now.area.highX * now.stride, now.area.highY * now.stride);
  }
  glDisable(GL_BLEND);
}

void TubePainter::CastDraft(const FiberFrame& frame, double seconds)
{
  this->Begin(frame, 1, 0, 1, 1);
  this->Begin(
    frame, this->pace.RayStride(static_cast<double>(this->casting.area.Area()), seconds), 0, 1, 1);
  this->Continue(Deadline());
}

void TubePainter::Draft(const FiberFrame& frame, double seconds, FiberLayer& layer)
{
  this->CastDraft(frame, seconds);
  this->Show(layer);
}

bool TubePainter::Refine(const FiberFrame& frame, const Deadline& deadline, FiberLayer& layer)
{
  if (!std::exchange(this->isRefining, false) || frame != this->casting.frame ||
    this->tubes != this->casting.tubes)
  {
    this->Begin(frame, 1, 0, frame.Samples(), frame.Samples());
  }
  this->isRefining = !this->Continue(deadline);
  if (!this->isRefining)
  {
    this->Show(layer);
  }
  return !this->isRefining;
}

void TubePainter::ReadSample(std::span<std::uint64_t> keys)
{
  const Casting& now = this->casting;
  const auto [width, height] = now.frame.camera.size;
  PixelRect held = now.area;
  if (this->shader && !now.area.IsEmpty())
  {
    held = { 0, 0, width, height };
    this->pixels.resize(held.Area());
    this->rays[0].Bind(0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, this->pixels.data());
  }
  std::ranges::fill(keys, 0);
  for (int y = now.area.lowY * now.stride; y < std::min(now.area.highY * now.stride, height); ++y)
  {
    const std::ptrdiff_t row = std::ptrdiff_t{ y / now.stride - held.lowY } * held.Width();
    for (int x = now.area.lowX * now.stride; x < std::min(now.area.highX * now.stride, width); ++x)
    {
      keys[static_cast<std::size_t>(y) * width + x] =
        std::bit_cast<std::uint64_t>(this->pixels[row + x / now.stride - held.lowX]);
    }
  }
}

void TubePainter::FindKeys(
  const FiberFrame& frame, std::optional<double> draftSeconds, std::span<std::uint64_t> keys)
{
  if (draftSeconds)
  {
    this->CastDraft(frame, *draftSeconds);
    return this->ReadSample(keys);
  }
  const std::size_t count = keys.size() / frame.Samples();
  for (int sample = 0; sample < frame.Samples(); ++sample)
  {
    this->Begin(frame, 1, sample, sample + 1, frame.Samples());
    this->Continue(Deadline());
    this->ReadSample(keys.subspan(sample * count, count));
  }
}

void TubePainter::PaintKeys(
  std::span<const std::uint64_t> keys, const FiberFrame& frame, FiberLayer& layer)
{
  const PixelRect all{ 0, 0, frame.camera.size[0], frame.camera.size[1] };
  const std::size_t samples = all.IsEmpty() ? 0 : keys.size() / all.Area();
  this->isRefining = false;
  this->pixels.resize(all.Area());
  for (std::size_t index = 0; index < all.Area(); ++index)
  {
    LayerPixel found[MaxSamples];
    for (std::size_t sample = 0; sample < samples; ++sample)
    {
      found[sample] = std::bit_cast<LayerPixel>(keys[sample * all.Area() + index]);
    }
    this->pixels[index] = MeanOf({ found, samples });
  }
  layer.Set(this->pixels, all, static_cast<int>(samples));
}

void TubePainter::DropScene()
{
  this->casting = {};
  this->isRefining = false;
  this->shader = nullptr;
  this->kind = Backend::Automatic;
  this->choice.Forgive();
}

}
