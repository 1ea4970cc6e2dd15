#include "vtkOctreeSliceRepresentation.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>
#include <vtkPVImageSliceMapper.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace
{

constexpr const char* DirectionName = "SliceDirection";

/// The textured quads of a flat image: one for each row, over the points that are not hidden.
/// Those must be next to each other, as they are in the cut of a box.
class RowQuads
{
public:
  explicit RowQuads(vtkImageData* flat)
    : image(flat)
  {
    const int* size = flat->GetDimensions();
    this->across = size[0] > 1 ? 0 : 1;
    this->up = size[2] > 1 ? 2 : 1;
    this->width = size[this->across];
    this->height = size[this->up];
    this->points->SetDataTypeToDouble();
    this->places->SetNumberOfComponents(2);
    // The stock mapper sets the first four points.
    for (int corner = 0; corner < 4; ++corner)
    {
      this->AddPoint(0, 0);
    }
  }

  void Fill(vtkPolyData* quads)
  {
    vtkUnsignedCharArray* ghosts = this->image->GetPointData()->GetGhostArray();
    const auto isShown = [](unsigned char flags)
    { return (flags & vtkDataSetAttributes::HIDDENPOINT) == 0; };
    for (vtkIdType row = 0; ghosts && row < this->height; ++row)
    {
      const unsigned char* start = ghosts->GetPointer(row * this->width);
      const unsigned char* first = std::find_if(start, start + this->width, isShown);
      const unsigned char* end = std::find_if_not(first, start + this->width, isShown);
      this->AddQuad(first - start, end - start, row, row + 1);
    }
    if (!ghosts)
    {
      this->AddQuad(0, this->width, 0, this->height);
    }
    quads->SetPoints(this->points);
    quads->SetPolys(this->cells);
    quads->GetPointData()->SetTCoords(this->places);
  }

private:
  /// At the lower corner of a texel, but not beyond the image's points.
  vtkIdType AddPoint(vtkIdType column, vtkIdType row)
  {
    const double x = std::clamp(static_cast<double>(column) - 0.5, 0.0, this->width - 1.0);
    const double y = std::clamp(static_cast<double>(row) - 0.5, 0.0, this->height - 1.0);
    const int* extent = this->image->GetExtent();
    double point[] = { double(extent[0]), double(extent[2]), double(extent[4]) };
    point[this->across] += x;
    point[this->up] += y;
    this->image->TransformContinuousIndexToPhysicalPoint(point, point);
    this->places->InsertNextTuple2((x + 0.5) / this->width, (y + 0.5) / this->height);
    return this->points->InsertNextPoint(point);
  }

  void AddQuad(vtkIdType left, vtkIdType right, vtkIdType bottom, vtkIdType top)
  {
    if (left < right)
    {
      this->cells->InsertNextCell({ this->AddPoint(left, bottom), this->AddPoint(right, bottom),
        this->AddPoint(right, top), this->AddPoint(left, top) });
    }
  }

  vtkImageData* image;
  int across;
  int up;
  int width;
  int height;
  vtkNew<vtkPoints> points;
  vtkNew<vtkFloatArray> places;
  vtkNew<vtkCellArray> cells;
};

class vtkRowQuadMapper : public vtkPVImageSliceMapper
{
public:
  static vtkRowQuadMapper* New() { VTK_STANDARD_NEW_BODY(vtkRowQuadMapper); }
  vtkTypeMacro(vtkRowQuadMapper, vtkPVImageSliceMapper);

protected:
  void RenderPiece(vtkRenderer* renderer, vtkActor* actor) override
  {
    this->Update();
    vtkImageData* image = this->GetInput();
    // A line of voxels has no area, and the stock mapper would complain at every frame.
    if (!image || image->GetDataDimension() != 2)
    {
      return;
    }
    if (this->quadTime < std::max(image->GetMTime(), this->MTime.GetMTime()))
    {
      RowQuads(image).Fill(
        vtkPolyDataMapper::SafeDownCast(this->PolyDataActor->GetMapper())->GetInput());
      this->quadTime.Modified();
    }
    this->Superclass::RenderPiece(renderer, actor);
  }

private:
  vtkTimeStamp quadTime;
};

}

vtkStandardNewMacro(vtkOctreeSliceRepresentation);

vtkOctreeSliceRepresentation::vtkOctreeSliceRepresentation()
{
  this->SliceMapper->Delete();
  this->SliceMapper = vtkRowQuadMapper::New();
  this->Actor->SetMapper(this->SliceMapper);
}

int vtkOctreeSliceRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  // ParaView drops an image's direction on the way to the client, but not its field data.
  vtkNew<vtkDoubleArray> direction;
  direction->SetName(DirectionName);
  direction->SetNumberOfValues(9);
  std::copy_n(this->SliceData->GetDirectionMatrix()->GetData(), 9, direction->GetPointer(0));
  this->SliceData->GetFieldData()->AddArray(direction);
  return result;
}

int vtkOctreeSliceRepresentation::ProcessViewRequest(
  vtkInformationRequestKey* request, vtkInformation* in, vtkInformation* out)
{
  if (!this->Superclass::ProcessViewRequest(request, in, out))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE())
  {
    // Joining the pieces of several ranks for the client would drop the blanking too. The client
    // has no image, and must decide as the server does, so this holds for every slice.
    vtkPVRenderView::SetRequiresDistributedRendering(in, this, true);
    vtkPVRenderView::SetRequiresDistributedRenderingLOD(in, this, true);
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    auto* image = vtkImageData::SafeDownCast(vtkPVView::GetDeliveredPiece(in, this));
    if (auto* direction = vtkDoubleArray::SafeDownCast(
          image ? image->GetFieldData()->GetArray(DirectionName) : nullptr))
    {
      image->SetDirectionMatrix(direction->GetPointer(0));
    }
  }
  return 1;
}
