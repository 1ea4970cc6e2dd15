#pragma once

#include "Representations/Engine/GlScope.h"

#include <functional>
#include <vector>

namespace tomotract
{

/// Calls `read` while the framebuffer that is drawn to is also the one that is read from.
void ReadView(const std::function<void()>& read);

/// The view's depth buffer, row after row.
std::vector<float> ReadDepths(const GlScope& scope);

}
