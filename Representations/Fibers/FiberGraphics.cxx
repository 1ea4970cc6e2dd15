#include "FiberGraphics.h"

#include "Common/Ranks.h"
#include "RankPixels.h"
#include "Representations/Common/ViewPasses.h"

#include <vtkActor.h>
#include <vtkMapper.h>
#include <vtkProperty.h>
#include <vtkShaderProgram.h>

#include <algorithm>

namespace tomotract
{

void FiberGraphics::FillLayer(const FiberFrame& frame)
{
  if (frame == this->layerFrame)
  {
    return;
  }
  this->DropLayer();
  this->painter->Fill(frame, GlScope(), this->layer);
  this->layerFrame = frame;
  this->showsLayer = true;
}

void FiberGraphics::FillLayerTogether(
  FiberFrame frame, bool hasFibers, vtkMultiProcessController* ranks)
{
  const int color =
    OverRanks(ranks, hasFibers ? static_cast<int>(frame.look.color) : -1, vtkCommunicator::MAX_OP);
  if (color < 0 || frame.camera.size[0] <= 0 || frame.camera.size[1] <= 0)
  {
    this->DropLayer();
    return;
  }
  frame.look.color = static_cast<FiberLook::Color>(color);
  if (HoldsOnAll(ranks, frame == this->layerFrame))
  {
    return;
  }
  this->DropLayer();
  const GlScope scope;
  const bool isFirst = RankIndex(ranks) == 0;
  std::vector<std::uint64_t> keys;
  Together(ranks,
    [&]
    {
      keys.resize(static_cast<std::size_t>(frame.camera.size[0]) * frame.camera.size[1]);
      if (isFirst)
      {
        this->layer.Clear(scope.Viewport()[2], scope.Viewport()[3]);
      }
    });
  for (const FiberCamera& camera : frame.SampleCameras())
  {
    Together(ranks,
      [&]
      {
        if (hasFibers)
        {
          this->painter->FindKeys(frame, camera, scope, keys);
        }
        else
        {
          std::ranges::fill(keys, 0);
        }
      });
    const RowSpan rows = KeepNearest(ranks, keys, camera.size[0]);
    Together(ranks,
      [&]
      {
        if (isFirst)
        {
          const PixelRect covered =
            rows.IsEmpty() ? PixelRect() : PixelRect{ 0, rows.first, camera.size[0], rows.end };
          this->painter->PaintKeys(keys, covered, frame, camera, scope, this->layer);
        }
      });
  }
  this->layerFrame = std::move(frame);
  this->showsLayer = isFirst;
}

void FiberGraphics::DropLayer()
{
  this->layerFrame = {};
  this->showsLayer = false;
}

void FiberGraphics::Blend(vtkActor* actor, vtkMapper* mapper) const
{
  if (this->showsLayer && this->layer.Samples() > 0)
  {
    const auto opacity =
      static_cast<float>(actor->GetProperty()->GetOpacity() / this->layer.Samples());
    DrawLayer(this->window, actor->IsRenderingTranslucentPolygonalGeometry() ? actor : nullptr,
      mapper, "Fibers/Layer.frag.glsl", { { "layer", this->layer.Sums().Name() } },
      [opacity](vtkShaderProgram& program) { program.SetUniformf("opacityOfSample", opacity); });
  }
}

}
