#pragma once

#include "Common/Core/Monitor.h"

#include <string_view>

namespace tomotract
{

/// Spells control characters and bytes that are not UTF-8 as \xNN, so that text from a file can
/// neither steer a terminal nor pass for a line of ours.
std::string HarmlessText(std::string_view text);

/// Results go to standard output. Messages go to standard error, and so does progress if that is
/// a terminal.
class Console
{
public:
  Console();
  ~Console() { this->ClearProgress(); }
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  /// Throws Error if the text cannot be written.
  void Print(std::string_view text);
  void Report(const char* severity, std::string_view message);

  /// `activity` is the word before the percentage.
  Monitor MakeMonitor(const std::string& activity);

private:
  void ShowProgress(const std::string& activity, double share);
  void ClearProgress();

  bool isTerminal;
  std::string progressLine;
};

}
