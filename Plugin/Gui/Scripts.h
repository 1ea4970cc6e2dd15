#pragma once

#include <string>

/// What a menu does in Python goes into the trace as it is, and is undone as one step.
namespace tomotract::gui
{

void RunScript(const std::string& script, const char* purpose);

/// For a call that has `tomotract` and `GetActiveSource`, and relies on the active view and source.
void RunOnActive(const std::string& call, const char* purpose);

/// A literal that stands for `text`, whatever it holds.
std::string PythonText(const std::string& text);

}
