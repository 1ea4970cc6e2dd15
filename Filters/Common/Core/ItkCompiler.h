#pragma once

// Include this before ITK. Debian's refuses any compiler but GCC, in a header of which we need one
// macro.
#ifdef __clang__
#define ITK_COMPILER_DETECTION_H
#define ITK_NOEXCEPT noexcept
#endif
