#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <filesystem>
#include <map>
#include <memory>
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
  /// With `mayBeGzip`, a file that is gzipped as a whole is inflated.
  explicit TextHeader(const std::filesystem::path& path, TextEncoding encoding = TextEncoding::Utf8,
    bool mayBeGzip = false);

  const KnownFile& File() const { return this->file; }
  TextEncoding Encoding() const { return this->encoding; }

  /// Trimmed, and in UTF-8. Empty at the end of the file.
  std::optional<std::string> NextLine();
  /// The place in the file of the next line, or of attached voxels.
  std::uint64_t Offset() const { return this->offset; }

  void Add(std::string_view key, std::string_view value);

  /// Keys match in any letter case.
  bool Has(std::string_view key) const { return this->fields.contains(Lowered(key)); }
  const std::string& Text(std::string_view key) const;
  std::string TextOr(std::string_view key, std::string_view otherwise = {}) const;
  std::vector<std::int64_t> Integers(std::string_view key, std::size_t count) const;
  std::vector<double> Numbers(std::string_view key, std::size_t count) const;
  std::int64_t IntegerOr(std::string_view key, std::int64_t otherwise) const;

  [[noreturn]] void Fail(const std::string& cause) const;
  /// `expected` completes "but it must be".
  [[noreturn]] void FailField(std::string_view key, const std::string& expected) const;

private:
  bool DecodeMore();

  KnownFile file;
  TextEncoding encoding;
  std::unique_ptr<TextDecoder> decoder;
  /// The start of the file, of which `offset` bytes have been decoded.
  std::string bytes;
  bool holdsWholeFile = false;
  std::size_t offset = 0;
  /// Decoded, but not yet given as a line.
  std::string pending;
  /// What ends the first line ends them all. 0 until that is known.
  char lineEnd = 0;
  std::map<std::string, std::string> fields;
};

}
