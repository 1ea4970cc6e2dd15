#include "Console.h"

#include "Common/Core/Errors.h"
#include "Interruption.h"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <unistd.h>

namespace tomotract
{
namespace
{

bool IsHarmless(char32_t code)
{
  const auto within = [code](char32_t first, char32_t last)
  { return code >= first && code <= last; };
  const bool isControl = code < 0x20 || within(0x7F, 0x9F);
  const bool breaksOrReordersLines = within(0x2028, 0x202E) || within(0x2066, 0x2069);
  const bool isCharacter = code <= 0x10FFFF && !within(0xD800, 0xDFFF);
  return isCharacter && !isControl && !breaksOrReordersLines;
}

/// The size of the first character, or 0 if it is not harmless UTF-8.
std::size_t HarmlessCharacterSize(std::string_view text)
{
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t size = std::countl_one(lead);
  if (size == 0)
  {
    return IsHarmless(lead) ? 1 : 0;
  }
  if (size == 1 || size > 4 || size > text.size())
  {
    return 0;
  }
  char32_t code = lead & (0x7FU >> size);
  for (const char next : text.substr(1, size - 1))
  {
    if ((next & 0xC0) != 0x80)
    {
      return 0;
    }
    code = code << 6U | (next & 0x3FU);
  }
  constexpr char32_t leastOfSize[] = { 0, 0, 0x80, 0x800, 0x10000 };
  return code >= leastOfSize[size] && IsHarmless(code) ? size : 0;
}

}

std::string HarmlessText(std::string_view text)
{
  constexpr std::string_view digits = "0123456789abcdef";
  std::string harmless;
  while (!text.empty())
  {
    const std::size_t size = HarmlessCharacterSize(text);
    if (size > 0)
    {
      harmless += text.substr(0, size);
    }
    else
    {
      const auto byte = static_cast<unsigned char>(text.front());
      harmless += { '\\', 'x', digits[byte / 16], digits[byte % 16] };
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return harmless;
}

Console::Console()
  : isTerminal(::isatty(STDERR_FILENO) != 0)
{
}

void Console::Print(std::string_view text)
{
  this->ClearProgress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
  {
    throw Error(std::string("standard output cannot be written: ") + std::strerror(errno));
  }
}

void Console::Report(const char* severity, std::string_view message)
{
  this->ClearProgress();
  std::fprintf(stderr, "tomotract: %s: %s\n", severity, HarmlessText(message).c_str());
}

Monitor Console::MakeMonitor(const std::string& activity)
{
  Monitor monitor;
  monitor.Progress = [this, activity](double share)
  {
    ThrowIfInterrupted();
    this->ShowProgress(activity, share);
  };
  monitor.Warn = [this](const std::string& message) { this->Report("warning", message); };
  return monitor;
}

void Console::ShowProgress(const std::string& activity, double share)
{
  std::string line = activity + " " + std::to_string(static_cast<int>(100 * share)) + "%";
  if (this->isTerminal && line != this->progressLine)
  {
    std::fprintf(stderr, "\r%-*s", static_cast<int>(this->progressLine.size()), line.c_str());
    this->progressLine = std::move(line);
  }
}

void Console::ClearProgress()
{
  if (!this->progressLine.empty())
  {
    std::fprintf(stderr, "\r%*s\r", static_cast<int>(this->progressLine.size()), "");
    this->progressLine.clear();
  }
}

}
