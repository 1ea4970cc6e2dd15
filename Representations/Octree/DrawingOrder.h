#pragma once

class vtkRenderer;

namespace tomotract::octree
{

/// Has a renderer draw its volumes after all else, since rays end at what has been drawn, and each
/// after those that it hides. Volumes whose bounds overlap keep their order.
void OrderVolumes(vtkRenderer* renderer);

}
