#include "SurfaceRegion.h"

#include "Common/SurfaceMesh.h"
#include "Fibers/Core/Selection/MeshRegion.h"
#include "Fibers/ImageInput.h"
#include "Fibers/vtkFibletData.h"

#include <vtkCompositeDataSet.h>
#include <vtkPolyData.h>

namespace tomotract
{

std::unique_ptr<Region> RegionOfSurface(vtkDataObject* surface, const Monitor& monitor)
{
  RefuseOctrees(surface, "The region");
  PreciseMesh mesh;
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(surface))
  {
    // Fiblets have no polygons, and would all be decoded to find that out.
    if (!vtkFibletData::SafeDownCast(part) && part->GetNumberOfCells() > 0)
    {
      if (!vtkPolyData::SafeDownCast(part))
      {
        RefuseMeshOfMask(part, "The region");
      }
      AppendFaces(OutsideOf(part), "The surface", mesh);
    }
  }
  return MakeMeshRegion(mesh, monitor);
}

}
