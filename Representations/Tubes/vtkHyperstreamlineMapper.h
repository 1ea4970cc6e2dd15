#pragma once

#include "Representations/Tubes/Core/Tubelets.h"
#include "vtkAbstractTubeMapper.h"

#include <vtkNew.h>
#include <vtkSmartPointer.h>

class vtkUnsignedCharArray;

/// Draws fibers as tubes whose elliptical sections show the tensors of their points.
class TOMOTRACTTUBEVIEWS_EXPORT vtkHyperstreamlineMapper : public vtkAbstractTubeMapper
{
public:
  static vtkHyperstreamlineMapper* New();
  vtkTypeMacro(vtkHyperstreamlineMapper, vtkAbstractTubeMapper);

  /// State files hold these numbers: never change them.
  enum class Coloring
  {
    Direction = 0,
    Westin = 1,
    Solid = 2,
  };
  void SetColoring(Coloring kind);
  /// 0 is automatic.
  void SetScale(double factor);
  /// 0 if there are no tensors.
  double GetScaleInUse();
  void SurveyInput(vtkMultiProcessController* ranks) override;

protected:
  vtkHyperstreamlineMapper();
  ~vtkHyperstreamlineMapper() override;

  tomotract::tubes::Scene MakeScene(const tomotract::FibletMask& mask,
    tomotract::tubes::SceneOptions sceneOptions, const tomotract::Monitor& monitor) override;
  double GetMargin() override;
  ShapeTimes GetShapeTimes() override;
  tomotract::PaintRequest ChoosePlainPaint() override;

private:
  /// Null if the input's points have none.
  vtkDataArray* GetTensors();

  double scale = 0;
  vtkTimeStamp scaleTime;
  Coloring coloring = Coloring::Direction;

  std::pair<std::weak_ptr<const tomotract::FiberSet>, vtkMTimeType> surveyed;
  std::optional<tomotract::tubes::TensorSurvey> survey;
  vtkSmartPointer<vtkUnsignedCharArray> colors;
  vtkNew<vtkScalarsToColors> directColors;
};
