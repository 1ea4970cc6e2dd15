#include "Images/Core/Memory.h"

#include "Common/Core/Errors.h"
#include "Common/Core/NumberText.h"

#include <algorithm>
#include <fstream>
#include <limits>

namespace tomotract::scan
{
namespace
{

double AvailableBytes()
{
  double available = std::numeric_limits<double>::infinity();
  std::uint64_t amount = 0;
  std::ifstream memory("/proc/meminfo");
  for (std::string word; memory >> word;)
  {
    if (word == "MemAvailable:" && memory >> amount)
    {
      available = 1024 * static_cast<double>(amount);
    }
  }
  if (std::ifstream limit("/sys/fs/cgroup/memory.max"); limit >> amount)
  {
    available = std::min(available, static_cast<double>(amount));
  }
  return available;
}

}

void RequireMemory(double bytes, const std::filesystem::path& scan)
{
  const double available = AvailableBytes();
  if (bytes > available)
  {
    throw FileError(scan,
      "needs " + NumberText(bytes / 1e9) + " GB of memory, but " + NumberText(available / 1e9) +
        " GB are available");
  }
}

}
