#include "Slices.h"

#include "Ownership.h"
#include "Representations/Common/SlicePicks.h"
#include "Representations/Common/ViewState.h"
#include "Representations/Octree/vtkOctreeSliceRepresentation.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>

namespace tomotract::stock
{
namespace
{

std::optional<SliceHit> MeetFlatImage(
  vtkImageData* image, const Matrix4& placing, const Vector& from, const Vector& to)
{
  if (image->GetDataDimension() != 2)
  {
    return std::nullopt;
  }
  const Matrix4 toWorld = Product(placing, MatrixOf(image->GetIndexToPhysicalMatrix()));
  const Matrix3 steps = Transposed(LinearPart(toWorld));
  const int* extent = image->GetExtent();
  const Vector low = As<double>(Vec3<int>{ extent[0], extent[2], extent[4] });
  const Vector high = As<double>(Vec3<int>{ extent[1], extent[3], extent[5] });
  const int flat = low[0] == high[0] ? 0 : low[1] == high[1] ? 1 : 2;
  return MeetPlane(
    from, to, Projected(toWorld, low), Cross(steps[(flat + 1) % 3], steps[(flat + 2) % 3]));
}

/// Without a type macro it keeps the name of `Stock`, and so ParaView's wrappers for that.
template <typename Stock>
class PickableSlices : public Stock
{
public:
  static PickableSlices* New() { VTK_STANDARD_NEW_BODY(PickableSlices); }

  void SetArrayIdNames(const char*, const char*) override
  {
    // The client of a server has no input to tell by.
    this->pickable.SettleSelection(this->GetNumberOfInputConnections(0) == 0 || IsFedByOurs(this));
  }

protected:
  bool AddToView(vtkView* view) override
  {
    this->pickable.AddTo(view);
    return Stock::AddToView(view);
  }

  bool RemoveFromView(vtkView* view) override
  {
    this->pickable.RemoveFrom(view);
    return Stock::RemoveFromView(view);
  }

private:
  PickableSlice pickable{ this, this->Actor,
    [this](const Vector& from, const Vector& to)
    { return MeetFlatImage(this->SliceData, MatrixOf(this->Actor->GetMatrix()), from, to); } };
};

}

vtkObjectBase* NewSliceRepresentation()
{
  return PickableSlices<vtkImageSliceRepresentation>::New();
}

vtkObjectBase* NewVoxelSliceRepresentation()
{
  return PickableSlices<vtkOctreeSliceRepresentation>::New();
}

}
