#include "Console.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Interruption.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <unistd.h>

namespace tomotract
{

std::string HarmlessText(std::string_view text)
{
  constexpr std::string_view digits = "0123456789abcdef";
  std::string harmless;
  while (!text.empty())
  {
    const Character first = FirstCharacter(text);
    const std::size_t size = IsPrintable(first.code) ? first.size : 0;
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
