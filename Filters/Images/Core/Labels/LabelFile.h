#pragma once

#include "Common/Core/Grid/Meaning.h"

#include <filesystem>
#include <map>
#include <optional>

namespace tomotract::scan
{

/// Reads the names and colors of labels from any of the files in docs/labels.md, whatever its name
/// ends in. Throws FileError, with the line, if it is none of them or contradicts itself.
LabelTable ReadLabelTable(const std::filesystem::path& path);

/// Gathers the rows of one file. Failures throw Error.
class LabelRows
{
public:
  void Add(Label label);
  LabelTable Table() const;

  /// A whole number, also where a program has written it as 17.0.
  static std::optional<std::int64_t> ParseValue(std::string_view text);
  /// As "#rrggbb", with or without the sign and an opacity.
  static Rgba ParseHexColor(std::string_view text);
  /// From 0 to 255 each.
  static Rgba ParseColor(std::string_view red, std::string_view green, std::string_view blue);

private:
  std::map<std::int64_t, Label> labels;
};

/// Whether the key of a column or of a member is one that tables use for that.
bool NamesLabelValue(std::string_view key);
bool NamesLabelName(std::string_view key);
bool NamesLabelColor(std::string_view key);

void ReadJsonLabels(const std::string& text, LabelRows& rows);
void ReadTextLabels(const std::string& text, LabelRows& rows);

}
