#pragma once

#include "vtkAbstractTubeMapper.h"

/// Draws fibers as round tubes of one radius.
class TOMOTRACTTUBEVIEWS_EXPORT vtkStreamtubeMapper : public vtkAbstractTubeMapper
{
public:
  static vtkStreamtubeMapper* New();
  vtkTypeMacro(vtkStreamtubeMapper, vtkAbstractTubeMapper);

  struct Form
  {
    tomotract::tubes::LineOptions lines;
    /// Of the shape Voxels.
    int depth = 0;
  };
  /// To change it.
  Form& EditForm();

protected:
  tomotract::tubes::Scene MakeScene(const tomotract::FibletMask& mask,
    tomotract::tubes::SceneOptions sceneOptions, const tomotract::Monitor& monitor) override;
  double GetMargin() override;
  ShapeTimes GetShapeTimes() override { return { this->formTime.GetMTime() }; }

private:
  Form form;
  vtkTimeStamp formTime;
};
