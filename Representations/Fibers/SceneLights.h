#pragma once

#include "FiberShading.h"

namespace tomotract
{

/// The renderer's lights that are on. Each is taken to be far away.
std::vector<FiberLook::Light> SceneLights(vtkRenderer* renderer);

}
