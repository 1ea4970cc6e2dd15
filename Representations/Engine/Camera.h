#pragma once

#include "Common/Core/Math/Matrix.h"

namespace tomotract
{

/// How a view sees one object. The view may be a tile of a large screenshot.
struct Camera
{
  using Pixels = std::array<int, 2>;

  Matrix4 modelToView{};
  /// Clip space is OpenGL's, and spans the view.
  Matrix4 viewToClip{};
  Pixels size{};
  /// Of the whole picture, and the view's corner in it.
  Pixels wholeSize{};
  Pixels offset{};

  bool IsTile() const { return this->size != this->wholeSize; }
  Matrix4 ModelToClip() const { return Product(this->viewToClip, this->modelToView); }
  /// False if the view has no pixels or the object has been flattened.
  bool IsUsable() const;

  /// The view of other pixels of the same picture.
  Camera Of(const Pixels& corner, const Pixels& count) const;
  Camera WholePicture() const { return this->Of({}, this->wholeSize); }
  /// With the picture moved by parts of a pixel.
  Camera Shifted(double x, double y) const;
  /// For a model whose points are first taken through `map`.
  Camera After(const Matrix4& map) const;

  bool operator==(const Camera&) const = default;
};

}
