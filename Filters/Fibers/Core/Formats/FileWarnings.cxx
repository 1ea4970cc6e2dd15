#include "Fibers/Core/Formats/FileWarnings.h"

#include "Fibers/Core/Formats/HeaderText.h"

namespace tomotract
{

FileWarnings::FileWarnings(std::filesystem::path filePath, Monitor listener)
  : path(std::move(filePath))
  , monitor(std::move(listener))
{
}

void FileWarnings::Say(const std::string& message) const
{
  this->monitor.Warn(this->path.string() + ": " + message);
}

void FileWarnings::List(const std::string& message, const std::vector<std::string>& names) const
{
  constexpr std::size_t MostListed = 12;
  if (names.empty())
  {
    return;
  }
  std::string text = message;
  for (std::size_t index = 0; index < names.size() && index < MostListed; ++index)
  {
    text += index == 0 ? ": " : ", ";
    text += Quote(names[index]);
  }
  if (names.size() > MostListed)
  {
    text += " and " + std::to_string(names.size() - MostListed) + " more";
  }
  this->Say(text);
}

void FileWarnings::KeptEmptyFibers(std::uint64_t count) const
{
  if (count > 0)
  {
    this->Say("has empty fibers (" + std::to_string(count) +
      "), which nibabel skips, so it will number the later fibers differently");
  }
}

}
