#pragma once

#include "Common/Core/Math/Vector.h"
#include "RendererPart.h"

#include <vtkObjectFactory.h>

#include <optional>

namespace tomotract
{

/// A view of a plane shows fibers only within a slab around it.
class ViewSlab : public vtkObject
{
public:
  struct Place
  {
    Vector origin;
    Vector normal;
    double thickness;
  };

  /// Nothing in any other view.
  static std::optional<Place>& Of(vtkRenderer* renderer)
  {
    return PartOfRenderer<ViewSlab>(renderer).place;
  }

  static ViewSlab* New() { VTK_STANDARD_NEW_BODY(ViewSlab); }
  void Attach(vtkRenderer*) {}

private:
  std::optional<Place> place;
};

}
