#pragma once

class vtkClientServerInterpreter;
class vtkObjectBase;

/// Subclasses of stock representations. They differ only for data that comes from something of
/// ours.
namespace tomotract::stock
{

/// These draw the lines of fiblets and the image of an octree, where the stock ones draw a box.
vtkObjectBase* NewSurfaceRepresentation();
vtkObjectBase* NewPointGaussianRepresentation();

/// The box of an oblique image is in its place.
vtkObjectBase* NewOutlineRepresentation();

/// NaN is clear, and an oblique image is in its place in every mode.
vtkObjectBase* NewVolumeRepresentation();
void AddVolumeCommands(vtkClientServerInterpreter* interpreter);

}
