#include "Images/Core/Dicom/DicomTags.h"

#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/InputFile.h"

namespace tomotract::scan
{
namespace
{

/// Old files have no preamble. They open with two short elements of group 2 or 8.
bool StartsWithElements(std::span<const std::byte> start)
{
  const auto group = ValueAt<std::uint16_t>(start, 0);
  const auto isLetter = [&](std::size_t place)
  { return start[place] >= std::byte{ 'A' } && start[place] <= std::byte{ 'Z' }; };
  const std::uint32_t length = isLetter(4) && isLetter(5) ? ValueAt<std::uint16_t>(start, 6)
                                                          : ValueAt<std::uint32_t>(start, 4);
  const bool opensGroup = group == 8
    ? ValueAt<std::uint16_t>(start, 2) <= 0x16
    : group == 2 && ValueAt<std::uint16_t>(start, 2) == 0 && length == 4;
  return opensGroup && length < 100 && length % 2 == 0 &&
    ValueAt<std::uint16_t>(start, 8 + length) == group;
}

}

bool StartsLikeDicom(const std::filesystem::path& path)
{
  const InputFile file(path);
  std::array<std::byte, 132> start{};
  if (file.Size() < start.size())
  {
    return false;
  }
  file.Read(0, start);
  return std::memcmp(&start[128], "DICM", 4) == 0 || StartsWithElements(start);
}

}
