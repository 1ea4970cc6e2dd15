#include "DrawingOrder.h"

#include "vtkOctreeProp.h"

#include <vtkCamera.h>
#include <vtkPropCollection.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace tomotract::octree
{
namespace
{

/// True if the boxes lie apart, and the camera is on the side of `front` of each gap between them.
bool MayHide(const double* front, const double* back, vtkCamera* camera)
{
  bool areApart = false;
  for (std::size_t axis = 0; front && back && axis < 3; ++axis)
  {
    const std::size_t low = 2 * axis;
    const bool isBelow = front[low + 1] <= back[low];
    if (!isBelow && front[low] < back[low + 1])
    {
      continue;
    }
    const double towardsEye = camera->GetParallelProjection()
      ? -camera->GetDirectionOfProjection()[axis]
      : camera->GetPosition()[axis] - front[isBelow ? low + 1 : low];
    if (isBelow ? towardsEye >= 0 : towardsEye <= 0)
    {
      return false;
    }
    areApart = true;
  }
  return areApart;
}

}

void OrderVolumes(vtkRenderer* renderer)
{
  vtkPropCollection* props = renderer->GetViewProps();
  std::vector<vtkSmartPointer<vtkOctreeProp>> volumes;
  vtkCollectionSimpleIterator place = nullptr;
  props->InitTraversal(place);
  while (vtkProp* prop = props->GetNextProp(place))
  {
    if (auto* volume = vtkOctreeProp::SafeDownCast(prop))
    {
      volumes.emplace_back(volume);
    }
  }
  const auto hidesNone = [&](vtkOctreeProp* front)
  {
    return std::none_of(volumes.begin(), volumes.end(),
      [&](vtkOctreeProp* back)
      {
        return back != front &&
          MayHide(front->GetBounds(), back->GetBounds(), renderer->GetActiveCamera());
      });
  };
  while (!volumes.empty())
  {
    // Three may hide each other in a circle, and then the last is as good as any.
    const auto next = std::find_if(volumes.begin(), volumes.end() - 1, hidesNone);
    props->RemoveItem(*next);
    props->AddItem(*next);
    volumes.erase(next);
  }
}

}
