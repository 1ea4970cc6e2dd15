#include "FrameMonitor.h"

#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>

#include <chrono>

namespace tomotract::octree
{

Monitor FrameMonitor(
  vtkRenderWindow* window, const GlScope& scope, const std::function<void(double)>& report)
{
  using Clock = std::chrono::steady_clock;
  Monitor monitor;
  monitor.Progress = [=, &scope, start = Clock::now()](double share)
  {
    if (Clock::now() - start < std::chrono::milliseconds(300))
    {
      return;
    }
    // To show its progress bar, Qt turns to another context, and may have VTK paint in ours. VTK
    // must find the state that it has cached, and afterwards cache the state that we go on from.
    const GlScope ours;
    scope.Restore();
    GLint read = 0;
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &read);
    report(share);
    window->MakeCurrent();
    scope.Restore();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, read);
    vtkOpenGLRenderWindow::SafeDownCast(window)->GetState()->Reset();
  };
  return monitor;
}

}
