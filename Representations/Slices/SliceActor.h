#pragma once

#include "Common/Core/Math/Box.h"
#include "Representations/Slices/Core/SlicePainter.h"

#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkOpenGLActor.h>
#include <vtkPolyData.h>

#include <functional>

namespace tomotract::slices
{

/// Draws slices as textured rectangles, and paints each again only when its scene has changed.
class SliceActor : public vtkOpenGLActor
{
public:
  static SliceActor* New();

  struct Slice
  {
    SliceScene scene;
    /// From the plane of its pixels to where it is drawn.
    Vector shift{};
  };

  /// Called for each frame, when the camera is known.
  std::function<std::vector<Slice>(vtkRenderer*)> Plan;
  PreciseBox box;

  int RenderOpaqueGeometry(vtkViewport* viewport) override;
  using vtkOpenGLActor::GetBounds;
  double* GetBounds() override;

  /// Those of the last frame.
  const std::vector<Slice>& Slices() const { return this->slices; }
  /// Whether one of those shows something at a point of its plane, or in a pixel next to it.
  bool Covers(std::size_t slice, const Vector& point) const;
  /// Lets go of the data that they show.
  void Forget();

private:
  SliceActor();

  void FillTexture();
  void PlaceRectangles();

  std::vector<Slice> slices;
  std::vector<Picture> pictures;
  vtkNew<vtkImageData> atlas;
  vtkNew<vtkPolyData> rectangles;
};

/// With its background, and the scale of its lines.
SliceScene SceneIn(vtkRenderer* renderer, const PixelGrid& pixels, std::vector<Layer> layers);

}
