#pragma once

#include "vtkAbstractFiberMapper.h"

/// Draws with a FibletPainter.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletMapper : public vtkAbstractFiberMapper
{
public:
  static vtkFibletMapper* New();
  vtkTypeMacro(vtkFibletMapper, vtkAbstractFiberMapper);

  /// Shades the width of a line as a tube, in the solid color.
  void ShadeAsTubes() { this->tubes = true; }
  bool JoinsCompanies() override { return !this->tubes; }

  /// Of the last frame.
  vtkIdType GetDrawnFiblets();

protected:
  std::unique_ptr<tomotract::FiberPainter> MakePainter(vtkOpenGLRenderWindow* window) override;
  bool CompleteFrame(const tomotract::Camera& view, tomotract::FiberFrame& frame) override;

private:
  bool tubes = false;
};
