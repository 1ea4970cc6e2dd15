#include "DepthBands.h"

#include "Common/Core/Io/NumberText.h"
#include "RendererPart.h"

#include <vtkActor.h>
#include <vtkActorCollection.h>
#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkProperty.h>
#include <vtkShaderProperty.h>

#include <set>
#include <utility>

namespace tomotract
{
namespace
{

constexpr const char* DepthTag = "//VTK::Depth::Impl";
constexpr DepthBand VeilBand{ 0.998F, 0.0019F };

void Squeeze(vtkActor* actor, const DepthBand& band)
{
  actor->GetShaderProperty()->AddFragmentShaderReplacement(DepthTag, true,
    "gl_FragDepth = " + NumberText(band[0]) + " + " + NumberText(band[1]) + " * gl_FragCoord.z;",
    false);
}

class vtkVeils : public vtkObject
{
public:
  static vtkVeils* New() { VTK_STANDARD_NEW_BODY(vtkVeils); }
  vtkTypeMacro(vtkVeils, vtkObject);

  void Attach(vtkRenderer* renderer)
  {
    renderer->AddObserver(vtkCommand::EndEvent, this, &vtkVeils::EndFrame);
  }

  std::set<vtkActor*> actors;

private:
  void EndFrame()
  {
    for (vtkActor* actor : std::exchange(this->actors, {}))
    {
      actor->GetShaderProperty()->ClearFragmentShaderReplacement(DepthTag, true);
    }
  }
};

}

void DrawOnTop(vtkActor* actor)
{
  Squeeze(actor, { 0.0001F, 0.001F });
}

void PickThroughVeils(vtkRenderer* renderer)
{
  vtkActorCollection* actors = renderer->GetActors();
  vtkCollectionSimpleIterator place = nullptr;
  actors->InitTraversal(place);
  while (vtkActor* actor = actors->GetNextActor(place))
  {
    if (actor->GetVisibility() && actor->GetProperty()->GetOpacity() < 1 &&
      PartOfRenderer<vtkVeils>(renderer).actors.insert(actor).second)
    {
      Squeeze(actor, VeilBand);
    }
  }
}

DepthBand BandOfPick(vtkRenderer* renderer, vtkActor* actor)
{
  return PartOfRenderer<vtkVeils>(renderer).actors.contains(actor) ? VeilBand : DepthBand{ 0, 1 };
}

}
