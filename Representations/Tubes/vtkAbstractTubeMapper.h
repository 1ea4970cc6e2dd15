#pragma once

#include "TomotractTubeViewsModule.h"

#include "Representations/Fibers/vtkAbstractFiberMapper.h"
#include "Representations/Tubes/Core/TubeJob.h"

/// Casts rays through an octree of the tubes that a subclass makes of the fibers.
class TOMOTRACTTUBEVIEWS_EXPORT vtkAbstractTubeMapper : public vtkAbstractFiberMapper
{
public:
  vtkTypeMacro(vtkAbstractTubeMapper, vtkAbstractFiberMapper);

  void SetShadows(bool isOn);
  void SetMaxBytes(std::size_t bytes);

  /// Makes what the next frame needs, unless it is there. What it throws, it throws once: there are
  /// then no tubes until something changes. `selected` may be null. All ranks call it.
  void Prepare(vtkFibletData* selected, const tomotract::Point& selectionColor,
    vtkMultiProcessController* ranks, const tomotract::Monitor& monitor);

  /// Null if there are no tubes.
  const tomotract::tubes::Scene* GetScene() const { return this->tubes.scene.get(); }

  using vtkAbstractFiberMapper::GetBounds;
  double* GetBounds() override;

protected:
  /// These three are asked only about an input that has points.
  virtual tomotract::tubes::Scene MakeScene(const tomotract::FibletMask& mask,
    tomotract::tubes::SceneOptions sceneOptions, const tomotract::Monitor& monitor) = 0;
  /// How far the tubes may reach beyond the bounds of their center lines.
  virtual double GetMargin() = 0;
  /// They change with anything but the mask that MakeScene reads.
  using ShapeTimes = std::array<vtkMTimeType, 2>;
  virtual ShapeTimes GetShapeTimes() = 0;

  std::unique_ptr<tomotract::FiberPainter> MakePainter(vtkOpenGLRenderWindow* window) override;
  bool CompleteFrame(const tomotract::Camera& view, tomotract::FiberFrame& frame) override;

private:
  void MakeScenes(vtkMultiProcessController* ranks, const tomotract::Monitor& monitor);
  void Mark(vtkFibletData* selected, const tomotract::Point& color);

  std::size_t budget = 0;
  bool hasDistances = false;
  tomotract::tubes::Tubes tubes;
  std::tuple<std::shared_ptr<const tomotract::FibletMask>, ShapeTimes, std::size_t> madeFrom;
  std::shared_ptr<const tomotract::FiberSet> markedFibers;
};
