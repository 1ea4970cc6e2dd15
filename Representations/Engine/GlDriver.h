#pragma once

#include <string_view>

/// Facts about the current OpenGL context. Its version is none of them: ParaView's GUI asks
/// for 3.2, and a driver may then report just that, whatever it can do.
namespace tomotract
{

bool HasGlExtension(std::string_view name);

/// True if OpenGL runs on the processor, as on Mesa's llvmpipe.
bool IsSoftwareGl();

}
