#include "FiberGraphics.h"

#include "Common/Ranks.h"
#include "RankPixels.h"
#include "Representations/Common/ViewPasses.h"
#include "Representations/Engine/GlScope.h"

#include <vtkActor.h>
#include <vtkMapper.h>
#include <vtkProperty.h>
#include <vtkShaderProgram.h>

#include <algorithm>

namespace tomotract
{

bool FiberGraphics::FillLayer(const FiberFrame& frame, const FrameBudget& budget)
{
  const bool isSame = frame == this->layerFrame;
  this->DropLayer();
  const GlScope scope;
  const bool isFinished = this->refinement.Advance(budget, isSame,
    { [&](double seconds) { this->painter->Draft(frame, seconds, this->layer); },
      [&](bool, const Deadline& deadline)
      { return this->painter->Refine(frame, deadline, this->layer); } });
  this->layerFrame = frame;
  this->showsLayer = true;
  return isFinished;
}

void FiberGraphics::FillLayerTogether(const FiberFrame& frame, bool hasFibers,
  const FrameBudget& budget, vtkMultiProcessController* ranks)
{
  const bool isSame = HoldsOnAll(ranks, frame == this->layerFrame);
  this->DropLayer();
  const auto [width, height] = frame.camera.size;
  if (HoldsOnAll(ranks, !hasFibers) || width <= 0 || height <= 0)
  {
    return;
  }
  const GlScope scope;
  const bool isFirst = RankIndex(ranks) == 0;
  const auto join = [&, columns = width, rows = height](std::optional<double> draftSeconds)
  {
    std::vector<std::uint64_t> keys;
    const std::size_t count = static_cast<std::size_t>(columns) * rows;
    Together(ranks,
      [&]
      {
        keys.resize(count * (draftSeconds ? 1 : frame.Samples()));
        if (hasFibers)
        {
          this->painter->FindKeys(frame, draftSeconds, keys);
        }
      });
    for (std::size_t first = 0; first < keys.size(); first += count)
    {
      KeepNearest(ranks, std::span(keys).subspan(first, count), columns);
    }
    Together(ranks,
      [&]
      {
        if (isFirst)
        {
          this->painter->PaintKeys(keys, frame, this->layer);
        }
      });
    return true;
  };
  this->refinement.Advance(
    budget, isSame, { join, [&](bool, const Deadline&) { return join(std::nullopt); } });
  this->layerFrame = frame;
  this->showsLayer = isFirst;
}

void FiberGraphics::DropLayer()
{
  this->layerFrame = {};
  this->showsLayer = false;
}

void FiberGraphics::Blend(vtkActor* actor, vtkMapper* mapper, float lead) const
{
  if (this->showsLayer)
  {
    this->Blend(this->layer, this->layerFrame.camera.viewSize, actor, mapper, lead, { 0, 1 });
  }
}

void FiberGraphics::DrawIds(const FiberFrame& frame, vtkMapper* mapper, const DepthBand& band)
{
  {
    const GlScope scope;
    this->painter->Refine(frame, Deadline(), this->ids);
  }
  this->Blend(this->ids, frame.camera.viewSize, nullptr, mapper, 0, band);
}

void FiberGraphics::Blend(const FiberLayer& shown, const Camera::Pixels& viewSize, vtkActor* actor,
  vtkMapper* mapper, float lead, const DepthBand& band) const
{
  const PixelRect& texels = shown.Texels();
  if (shown.Samples() == 0 || texels.IsEmpty())
  {
    return;
  }
  const auto toClip = [&](int texel, int axis)
  { return static_cast<float>(2.0 * texel * shown.Stride() / viewSize[axis] - 1); };
  const float corners[4] = { toClip(texels.lowX, 0), toClip(texels.lowY, 1),
    toClip(texels.highX, 0), toClip(texels.highY, 1) };
  const float size[2] = { static_cast<float>(texels.Width()), static_cast<float>(texels.Height()) };
  const double opacity = actor ? actor->GetProperty()->GetOpacity() : 1;
  DrawLayer(this->window,
    actor && actor->IsRenderingTranslucentPolygonalGeometry() ? actor : nullptr, mapper,
    shown.HasSums() ? "Fibers/Layer.frag.glsl" : "Fibers/LayerPixels.frag.glsl",
    { { "layer", shown.Texture().Name() } },
    [&](vtkShaderProgram& program)
    {
      program.SetUniform4f("corners", corners);
      program.SetUniform2f("texels", size);
      program.SetUniformf("lead", lead);
      program.SetUniform2f("band", band.data());
      program.SetUniformf("opacityOfSample", static_cast<float>(opacity / shown.Samples()));
    });
}

}
