#include "vtkFibletMapper.h"

#include "Representations/Fibers/Core/FibletPainter.h"

#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>

using namespace tomotract;

vtkStandardNewMacro(vtkFibletMapper);

std::unique_ptr<FiberPainter> vtkFibletMapper::MakePainter(vtkOpenGLRenderWindow* window)
{
  // The painter may outlive this mapper, in its company.
  const auto warn = [window](const std::string& text)
  { vtkWarningWithObjectMacro(window, << text); };
  return std::make_unique<FibletPainter>(window, Monitor{ .Warn = warn });
}

bool vtkFibletMapper::CompleteFrame(const Camera& view, FiberFrame& frame)
{
  frame.look.tubes = this->tubes && !frame.picking;
  frame.camera = FibletPainter::CameraFor(view, frame);
  return true;
}

vtkIdType vtkFibletMapper::GetDrawnFiblets()
{
  std::uint64_t count = 0;
  this->WithPainter(
    [&](FiberPainter& painter)
    {
      count = static_cast<FibletPainter&>(painter).DrawnFiblets(
        static_cast<vtkAbstractFiberMapper*>(this));
    });
  return static_cast<vtkIdType>(count);
}
