#pragma once

#include "Common/Core/Io/Text.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

/// Headers made of lines of text. Nothing here depends on the locale.
namespace tomotract::scan
{

/// The lines at the start of a file, and the fields that a format finds in them. Failures throw
/// FileError.
class TextHeader
{
public:
  explicit TextHeader(std::filesystem::path path);

  /// Trimmed. Empty at the end of the file.
  std::optional<std::string> NextLine();
  /// The place in the file of the next line, or of attached voxels.
  std::uint64_t Offset() const { return this->offset; }

  void Add(std::string_view key, std::string_view value);

  /// Keys match in any letter case.
  bool Has(std::string_view key) const { return this->fields.contains(Lowered(key)); }
  const std::string& Text(std::string_view key) const;
  std::vector<std::int64_t> Integers(std::string_view key, std::size_t count) const;
  std::vector<double> Numbers(std::string_view key, std::size_t count) const;
  std::int64_t IntegerOr(std::string_view key, std::int64_t otherwise) const;

  [[noreturn]] void Fail(const std::string& cause) const;
  /// `expected` completes "but it must be".
  [[noreturn]] void FailField(std::string_view key, const std::string& expected) const;

private:
  std::filesystem::path path;
  std::string text;
  bool holdsWholeFile = false;
  std::size_t offset = 0;
  std::map<std::string, std::string> fields;
};

}
