#pragma once

class vtkAlgorithm;
class vtkDataObject;
class vtkObjectBase;

/// Work that uses nothing of ours must be the same with the plugin loaded. These tell it apart.
namespace tomotract::stock
{

/// Whether its class is one of this plugin's.
bool IsOurs(vtkObjectBase* object);

/// Fiblets, an octree, a group with one, or a scan of ours that a stock reader has read again.
bool HasOurData(vtkDataObject* data);

/// Whether a source or filter of ours is upstream, or an input has our data.
bool IsFedByOurs(vtkAlgorithm* algorithm);

}
