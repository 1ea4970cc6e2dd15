#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <string>

namespace tomotract
{

/// Splits a text file into fields, without comments or quotes. Its memory does not depend on the
/// length of a line.
class TextFields
{
public:
  /// What parts the fields of a line. A semicolon or a tab always does.
  enum class Parting
  {
    CommasAndSpaces,
    Spaces,
    NothingElse,
  };

  struct Field
  {
    /// Empty if there is nothing before a comma or a semicolon.
    std::string text;
    /// From 1.
    std::uint64_t line = 0;
    /// The commas, semicolons and blanks between it and the field before it on its line: the first
    /// few of them.
    std::string gap;
  };

  TextFields(const InputFile& file, Parting parting);

  /// False at the end. Throws FileError if the file is not text.
  bool Next(Field& field);
  double Progress() const;

private:
  static constexpr int End = -1;

  int NextByte();
  /// Moves `letter` on. Every kind of line end becomes one '\n'.
  void Advance();
  bool AtDelimiter() const;
  void ReadText(std::string& text);

  const InputFile& file;
  Parting parting;
  TextDecoder decoder;
  std::uint64_t bytesRead = 0;
  std::string window;
  std::size_t cursor = 0;

  int letter = 0;
  bool afterReturn = false;
  std::uint64_t line = 1;
  /// A field has come since the last comma, semicolon or line end.
  bool hasField = false;
};

}
