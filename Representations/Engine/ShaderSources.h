#pragma once

#include <string_view>

namespace tomotract
{

/// The text of a file in the Shaders folder, which the build embeds.
/// Throws std::out_of_range if there is none at `path`.
std::string_view ShaderSource(std::string_view path);

}
