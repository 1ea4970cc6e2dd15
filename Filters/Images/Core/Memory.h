#pragma once

#include "Common/Core/Errors.h"

namespace tomotract::scan
{

class TooLarge : public FileError
{
public:
  using FileError::FileError;
};

/// What the machine, its container and the limits of this process have to spare.
double AvailableBytes();

/// Throws TooLarge, naming `scan` and both amounts, if the machine or its container does not have
/// `bytes` to spare. Linux would grant the memory, and kill the process when it is filled.
void RequireMemory(double bytes, const std::filesystem::path& scan);

}
