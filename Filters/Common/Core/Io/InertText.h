#pragma once

#include <string>
#include <string_view>

/// ParaView pastes names and values into Python traces, labels and CSV files with no escaping. So
/// text from a file is made inert before it enters the pipeline. docs/limits.md has the rules.
namespace tomotract
{

/// Printable UTF-8 that is neither code nor a formula. An ordinary name stays as it is, and so does
/// any result.
std::string InertName(std::string_view bytes);

/// Puts an apostrophe wherever a spreadsheet could start a cell and find a formula.
std::string WithFormulasQuoted(std::string_view text);

/// Undoes WithFormulasQuoted exactly.
std::string WithFormulasUnquoted(std::string_view text);

}
