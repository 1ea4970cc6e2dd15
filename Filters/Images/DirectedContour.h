#pragma once

#include <vtkSmartPointer.h>

class vtkObjectFactory;

namespace tomotract
{

/// ParaView 5.11's Contour ignores the direction matrix of an image, and puts the surface beside
/// it. While this object lives, VTK's factory gives Contour a worker that honors the matrix, and
/// that is the stock one for any other input.
class DirectedContour
{
public:
  DirectedContour();
  ~DirectedContour();
  DirectedContour(const DirectedContour&) = delete;
  DirectedContour& operator=(const DirectedContour&) = delete;

private:
  vtkSmartPointer<vtkObjectFactory> factory;
};

}
