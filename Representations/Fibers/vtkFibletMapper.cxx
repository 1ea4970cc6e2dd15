#include "vtkFibletMapper.h"

#include "Common/PipelineGuard.h"
#include "Representations/Fibers/Core/FibletPainter.h"

#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkFibletMapper);

std::unique_ptr<FiberPainter> vtkFibletMapper::MakePainter(vtkOpenGLRenderWindow* window)
{
  return std::make_unique<FibletPainter>(window, MonitorOf(this));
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
  this->WithPainter([&count](FiberPainter& painter)
    { count = static_cast<FibletPainter&>(painter).DrawnFiblets(); });
  return static_cast<vtkIdType>(count);
}
