#pragma once

#include "Common/Core/ArrayLayout.h"

#include <cstdio>
#include <unistd.h>

namespace tomotract
{

/// For the program that a HelperProgram runs. False if nobody listens.
inline bool SendAnswer(const Bytes& answer)
{
  static FILE* const socket = ::fdopen(STDIN_FILENO, "w");
  const std::uint64_t size = answer.size();
  return socket && std::fwrite(&size, sizeof size, 1, socket) == 1 &&
    (size == 0 || std::fwrite(answer.data(), size, 1, socket) == 1) && std::fflush(socket) == 0;
}

}
