#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

namespace tomotract
{

/// `data` itself if it is an image. Transform makes a structured grid of an image, and this makes
/// the image of such a grid again, with the same arrays. Null for all else, and for a grid that is
/// bent or unevenly spaced.
vtkSmartPointer<vtkImageData> AsImage(vtkDataObject* data);

}
