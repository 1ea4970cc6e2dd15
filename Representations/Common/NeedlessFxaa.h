#pragma once

class vtkProp;
class vtkPVRenderView;

namespace tomotract
{

enum class FxaaNeed
{
  /// It has samples of its own, which FXAA would only blur, or it is drawn after that.
  Never,
  WhenStill,
};

/// Before each frame. If all that the view shows does without it, the frame skips FXAA, which on a
/// software driver takes longer than most of our pictures.
void SetFxaaNeed(vtkPVRenderView* view, vtkProp* prop, FxaaNeed need);

}
