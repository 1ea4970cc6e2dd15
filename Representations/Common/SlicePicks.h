#pragma once

#include "Common/Core/Math/Vector.h"

#include <vtkType.h>

#include <functional>
#include <optional>

class vtkProp;
class vtkPVDataRepresentation;
class vtkView;

/// ParaView's P key selects the cell under the pointer, extracts it from the source, and meets it
/// with a ray. A slice has no such cell. So its pick names the slice by an id that no cell has, and
/// vtkSlicePickingHelper asks the slice itself.
namespace tomotract
{

struct SliceHit
{
  Vector point;
  Vector normal;
};

/// A member of a representation that draws a slice.
class PickableSlice
{
public:
  /// For the ray between two points. Each rank may know only its part of the slice.
  using Meeting = std::function<std::optional<SliceHit>(const Vector&, const Vector&)>;

  PickableSlice(vtkPVDataRepresentation* representation, vtkProp* drawing, Meeting meeting);
  ~PickableSlice();
  PickableSlice(const PickableSlice&) = delete;
  PickableSlice& operator=(const PickableSlice&) = delete;

  void AddTo(vtkView* view) const;
  void RemoveFrom(vtkView* view) const;
  /// For SetArrayIdNames, which ends each selection. Unless that was of one pixel and no tool for
  /// selecting is at work, the slice is taken out of it.
  void SettleSelection(bool isWanted = true) const;

  /// Null if `cellId` is that of a real cell.
  static const PickableSlice* Named(vtkIdType cellId);

  const Meeting Meet;

private:
  vtkPVDataRepresentation* owner;
  vtkProp* prop;
};

/// Nothing if the ray runs along the plane.
std::optional<SliceHit> MeetPlane(
  const Vector& from, const Vector& to, const Vector& origin, const Vector& normal);

}
