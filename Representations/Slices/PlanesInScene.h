#pragma once

#include "PlaneMarks.h"

#include <vtkWeakPointer.h>

class vtkPlaneView;

namespace tomotract::slices
{

/// What a 3D view knows of the planes beside it. It draws their crosshair.
class PlanesInScene : public vtkObject
{
public:
  static PlanesInScene& Of(vtkRenderer* renderer);
  static PlanesInScene* New();
  void Attach(vtkRenderer* renderer);

  /// For the next frame.
  void Follow(vtkPlaneView* view);
  /// Null if there are none.
  vtkPlaneView* Planes() const;

private:
  vtkWeakPointer<vtkPlaneView> planes;
  MarkLines crosshair;
};

}
