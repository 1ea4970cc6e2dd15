#pragma once

#include <vtkSmartPointer.h>

class vtkDataObject;

namespace tomotract::stock
{

/// A group whose blocks all have the same arrays; `data` itself if it is one, or is no group. VTK's
/// probes confuse the arrays of others. What a block lacks is NaN, or 0 in integers, as ParaView
/// means it to be. Throws Error if arrays of one name cannot be made alike, or would not fit.
vtkSmartPointer<vtkDataObject> WithSameArrays(vtkDataObject* data);

}
