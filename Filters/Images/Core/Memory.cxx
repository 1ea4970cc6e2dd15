#include "Images/Core/Memory.h"

#include "Common/Core/Io/NumberText.h"

namespace tomotract::scan
{

void RequireMemory(double bytes, const std::filesystem::path& scan)
{
  const double available = AvailableBytes();
  if (bytes > available)
  {
    throw TooLarge(scan,
      "needs " + NumberText(bytes / 1e9) + " GB of memory, but " + NumberText(available / 1e9) +
        " GB are available");
  }
}

}
