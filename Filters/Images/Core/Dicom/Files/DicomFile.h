#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Dicom/DicomTags.h"
#include "Images/Core/Dicom/Files/DicomHelper.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tomotract::scan
{

/// Each value as text, binary numbers too.
using DicomValues = std::map<DicomTag, std::string>;

/// What a file says of its image, without the pixels.
struct DicomFile
{
  KnownFile known;
  DicomValues shared{};
  /// What an enhanced multi-frame file says of each frame.
  std::vector<DicomValues> frames{};

  std::string Name() const { return this->known.path.filename().string(); }

  /// Empty if the tag is missing.
  const std::string& Text(DicomTag tag, std::size_t frame = 0) const;
  bool Has(DicomTag tag, std::size_t frame = 0) const { return !this->Text(tag, frame).empty(); }

  /// Whether one of the tag's values is `word`.
  bool Lists(DicomTag tag, std::string_view word, std::size_t frame = 0) const;

  /// For tags that we can do without. Empty unless the tag holds only finite numbers.
  std::vector<double> Hints(DicomTag tag, std::size_t frame = 0) const;
  std::optional<double> Hint(DicomTag tag, std::size_t frame = 0) const;

  /// Gives `otherwise` if the tag is missing. Throws FileError if it holds something other than
  /// that many finite numbers.
  std::vector<double> Numbers(
    DicomTag tag, const std::vector<double>& otherwise, std::size_t frame = 0) const;
  std::int64_t Integer(DicomTag tag, std::int64_t otherwise) const;

  [[noreturn]] void Fail(const std::string& cause) const;
};

/// Empty if the file is damaged before the end of what `question` asks for.
std::optional<DicomFile> ReadDicomFile(const KnownFile& known, DicomQuestion question,
  DicomHelper& helper, const DicomHelper::Waiting& waiting);

}
