#pragma once

#include "TomotractOctreeViewsModule.h"

#include <vtkImageSliceRepresentation.h>

/// ParaView's Slice representation, for the output of Slice Octree. It leaves out blanked
/// points, centers each texel on its point, and keeps an oblique image in place on a server.
class TOMOTRACTOCTREEVIEWS_EXPORT vtkOctreeSliceRepresentation : public vtkImageSliceRepresentation
{
public:
  static vtkOctreeSliceRepresentation* New();
  vtkTypeMacro(vtkOctreeSliceRepresentation, vtkImageSliceRepresentation);

  int ProcessViewRequest(
    vtkInformationRequestKey* request, vtkInformation* in, vtkInformation* out) override;

protected:
  vtkOctreeSliceRepresentation();

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
