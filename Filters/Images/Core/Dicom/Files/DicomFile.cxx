#include "Images/Core/Dicom/Files/DicomFile.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Dicom/Files/SiemensHeader.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

constexpr std::size_t MostDescribedFrames = std::size_t{ 1 } << 20U;

std::string TagText(DicomTag tag)
{
  char digits[9];
  // The extra bit keeps the leading zeros.
  std::to_chars(digits, std::end(digits), static_cast<std::uint64_t>(tag) | 1ULL << 32U, 16);
  return '(' + std::string(digits + 1, 4) + ',' + std::string(digits + 5, 4) + ')';
}

}

const std::string& DicomFile::Text(DicomTag tag, std::size_t frame) const
{
  static const std::string missing;
  if (frame < this->frames.size())
  {
    if (const auto found = this->frames[frame].find(tag); found != this->frames[frame].end())
    {
      return found->second;
    }
  }
  const auto found = this->shared.find(tag);
  return found != this->shared.end() ? found->second : missing;
}

bool DicomFile::Lists(DicomTag tag, std::string_view word, std::size_t frame) const
{
  return std::ranges::any_of(Split(this->Text(tag, frame), "\\"),
    [&](const std::string& value) { return Trim(value) == word; });
}

std::vector<double> DicomFile::Hints(DicomTag tag, std::size_t frame) const
{
  std::vector<double> numbers;
  for (std::string& word : Split(this->Text(tag, frame), "\\ "))
  {
    // Some writers follow their locale. Backslashes part the numbers, so a comma has one meaning.
    std::ranges::replace(word, ',', '.');
    numbers.push_back(ParseNumber<double>(word).value_or(NAN));
    if (!std::isfinite(numbers.back()))
    {
      return {};
    }
  }
  return numbers;
}

std::optional<double> DicomFile::Hint(DicomTag tag, std::size_t frame) const
{
  const std::vector<double> numbers = this->Hints(tag, frame);
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

std::vector<double> DicomFile::Numbers(
  DicomTag tag, const std::vector<double>& otherwise, std::size_t frame) const
{
  if (!this->Has(tag, frame))
  {
    return otherwise;
  }
  std::vector<double> numbers = this->Hints(tag, frame);
  if (numbers.size() != otherwise.size())
  {
    this->Fail("is damaged: it has " + Quote(DecodeText(this->Text(tag, frame))) + " in tag " +
      TagText(tag));
  }
  return numbers;
}

std::int64_t DicomFile::Integer(DicomTag tag, std::int64_t otherwise) const
{
  return std::llround(
    std::clamp(this->Numbers(tag, { static_cast<double>(otherwise) }).front(), -1e12, 1e12));
}

void DicomFile::Fail(const std::string& cause) const
{
  throw FileError(this->known.path, cause);
}

std::optional<DicomFile> ReadDicomFile(const KnownFile& known, DicomQuestion question,
  DicomHelper& helper, const DicomHelper::Waiting& waiting)
{
  const std::optional<Bytes> answer = helper.Ask(known, question, waiting);
  if (!answer)
  {
    return std::nullopt;
  }
  DicomFile file{ known };
  for (std::span<const std::byte> rest = *answer; rest.size() >= sizeof(DicomRecord);)
  {
    const auto record = ValueAt<DicomRecord>(rest, 0);
    rest = rest.subspan(sizeof record);
    if (record.bytes > rest.size() || record.frame > MostDescribedFrames)
    {
      return std::nullopt;
    }
    file.frames.resize(std::max<std::size_t>(file.frames.size(), record.frame));
    DicomValues& values = record.frame == 0 ? file.shared : file.frames[record.frame - 1];
    if (record.tag == DicomTag::SiemensHeader)
    {
      values.merge(ReadSiemensHeader(rest.first(record.bytes)));
    }
    else
    {
      values[record.tag].assign(reinterpret_cast<const char*>(rest.data()), record.bytes);
    }
    rest = rest.subspan(record.bytes);
  }
  return file;
}

}
