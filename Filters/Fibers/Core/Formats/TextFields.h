#pragma once

#include "Common/Core/Io/InputFile.h"

#include <string>
#include <vector>

namespace tomotract
{

/// Splits a text file into fields at blanks, commas and semicolons, without comments or quotes.
/// Its memory does not depend on the length of a line. The text is UTF-16 if a byte-order mark says
/// so, and is otherwise passed on as it is.
class TextFields
{
public:
  struct Field
  {
    /// Empty if there is nothing before a comma or a semicolon.
    std::string text;
    /// From 1.
    std::uint64_t line = 0;
    /// Nothing but one comma parts it from the field before.
    bool followsBareComma = false;
  };

  explicit TextFields(const InputFile& file);

  /// False at the end. Throws FileError if the file is not text.
  bool Next(Field& field);
  double Progress() const;

private:
  static constexpr int End = -1;

  int NextByte();
  /// Moves `letter` on. Every kind of line end becomes one '\n'.
  void Advance();
  void ReadText(std::string& text);

  const InputFile& file;
  std::vector<std::byte> window;
  std::uint64_t windowStart = 0;
  std::size_t cursor = 0;
  bool isWide = false;
  bool isBigEndian = false;

  int letter = 0;
  bool afterReturn = false;
  std::uint64_t line = 1;
  /// A field has come since the last comma, semicolon or line end.
  bool hasField = false;
};

}
