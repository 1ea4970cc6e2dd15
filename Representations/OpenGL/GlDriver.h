#pragma once

#include <string_view>

/// Facts about the current OpenGL context.
namespace tomotract
{

bool HasGlExtension(std::string_view name);

bool HasGlVersion(int major, int minor);

/// True if OpenGL runs on the processor, as on Mesa's llvmpipe.
bool IsSoftwareGl();

/// For functions that VTK's loader does not know. Null if the window system has no way to ask.
void* FindGlFunction(const char* name);

}
