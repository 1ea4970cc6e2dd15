#pragma once

#include "Representations/Tubes/Core/TubeJob.h"
#include "Testing/GpuKit/FiberDrawing.h"

namespace tomotract::kit
{

class TubeDrawing : public FiberDrawing
{
public:
  /// With shadows and occlusion. The tubes follow the frame's mask.
  TubeDrawing(const FiberFrame& shown, tubes::Shape shape, const Camera::Pixels& pixels);
  ~TubeDrawing() override { this->painter.reset(); }

  std::string Size() const override;

private:
  tubes::Tubes tubes;
};

}
