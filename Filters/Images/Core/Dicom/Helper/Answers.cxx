#include "Answers.h"

#include "Common/Core/Io/ByteOrder.h"
#include "FileContent.h"
#include "TagRecords.h"

#include <gdcmMediaStorage.h>
#include <gdcmPixmapReader.h>

#include <istream>
#include <optional>
#include <span>
#include <stdexcept>

namespace tomotract::scan
{
namespace
{

const gdcm::Tag PixelDataTag(0x7FE0, 0x0010);

void Require(bool holds)
{
  if (!holds)
  {
    throw std::runtime_error("damaged");
  }
}

/// A file whose meta information has been read, and whose stream is ready for a gdcm::Reader.
struct OpenedFile
{
  explicit OpenedFile(const std::string& path)
    : content(path)
  {
    this->stream.exceptions(std::ios::badbit);
    try
    {
      this->meta.GetPreamble().Read(this->stream);
      this->meta.Read(this->stream);
    }
    catch (const std::exception&)
    {
      // The reader has its own ways with files that lack either.
      this->stream.clear();
    }
    Require(!this->content.HasEnded());
    this->syntax = TextIn(this->meta, gdcm::Tag(0x0002, 0x0010));
    this->isDeflated = this->syntax == "1.2.840.10008.1.2.1.99";
    // The tags of a syntax that is too new for GDCM are explicit, as those of a deflated one are.
    this->hasUnknownSyntax = !this->syntax.empty() &&
      gdcm::TransferSyntax::GetTSType(this->syntax.c_str()) == gdcm::TransferSyntax::TS_END;
    if (this->isDeflated || this->hasUnknownSyntax)
    {
      this->content.StartHere(this->isDeflated);
    }
    this->stream.seekg(0);
  }

  FileContent content;
  std::istream stream{ &this->content };
  gdcm::FileMetaInformation meta;
  std::string syntax;
  bool isDeflated = false;
  bool hasUnknownSyntax = false;
};

/// Null if the pixels are not floats or doubles.
const gdcm::ByteValue* FloatPixelsIn(const gdcm::DataSet& tags)
{
  const gdcm::Tag floats(0x7FE0, 0x0008);
  const gdcm::Tag tag = tags.FindDataElement(floats) ? floats : gdcm::Tag(0x7FE0, 0x0009);
  return tags.GetDataElement(tag).GetByteValue();
}

/// GDCM stops behind the length of a value that it is told to skip, but does not tell that length.
std::optional<std::uint32_t> LengthOfPixels(
  std::string_view passed, const gdcm::TransferSyntax& syntax)
{
  const auto bytes = std::as_bytes(std::span(passed));
  const bool bigEndian = syntax == gdcm::TransferSyntax::ExplicitVRBigEndian;
  for (const std::size_t back : { 12, 8 })
  {
    if (bytes.size() >= back &&
      gdcm::Tag(ValueAt<std::uint16_t>(bytes, bytes.size() - back, bigEndian),
        ValueAt<std::uint16_t>(bytes, bytes.size() - back + 2, bigEndian)) == PixelDataTag)
    {
      return ValueAt<std::uint32_t>(bytes, bytes.size() - 4, bigEndian);
    }
  }
  return std::nullopt;
}

void DescribePixels(const OpenedFile& opened, const gdcm::File& file, TagRecords& records)
{
  using enum DicomTag;
  using Syntax = gdcm::TransferSyntax;
  const Syntax& syntax = file.GetHeader().GetDataSetTransferSyntax();
  if (const gdcm::ByteValue* floats = FloatPixelsIn(file.GetDataSet()))
  {
    records.Add(PixelStorage, "floats");
    records.Add(PixelBytes, std::to_string(floats->GetLength()));
    return;
  }
  const auto length = LengthOfPixels(opened.content.Passed(), syntax);
  if (!length || opened.content.HasEnded())
  {
    return;
  }
  if (gdcm::VL(*length).IsUndefined() || opened.hasUnknownSyntax)
  {
    records.Add(PixelStorage, "compressed");
    return;
  }
  records.Add(PixelStorage, "integers");
  records.Add(PixelBytes, std::to_string(*length));
  if ((syntax == Syntax::ImplicitVRLittleEndian || syntax == Syntax::ExplicitVRLittleEndian ||
        syntax == Syntax::ExplicitVRBigEndian) &&
    (opened.syntax.empty() || opened.syntax == syntax.GetString()))
  {
    records.Add(PixelOffset, std::to_string(opened.content.Passed().size()));
  }
}

/// Its `Read` goes on to the end of the file, and so would hide one that comes too early.
class PixelReader : public gdcm::PixmapReader
{
public:
  std::string Decode(std::uint64_t bytes)
  {
    gdcm::MediaStorage kind;
    kind.SetFromFile(this->GetFile());
    this->PixelData->SetTransferSyntax(this->GetFile().GetHeader().GetDataSetTransferSyntax());
    Require(this->ReadImage(kind) && this->PixelData->GetBufferLength() == bytes);
    this->PixelData->SetPhotometricInterpretation(gdcm::PhotometricInterpretation::MONOCHROME2);
    std::string values(bytes, '\0');
    // A codec may find another type in the frames than the tags state.
    Require(
      this->PixelData->GetBuffer(values.data()) && this->PixelData->GetBufferLength() == bytes);
    return values;
  }
};

}

std::string AnswerWithTags(const std::string& path, DicomQuestion question)
{
  OpenedFile opened(path);
  TagRecords records;
  records.Add(DicomTag::SopClass, TextIn(opened.meta, gdcm::Tag(0x0002, 0x0002)));
  if (question == DicomQuestion::Class)
  {
    return records.Take();
  }
  gdcm::Reader reader;
  reader.SetStream(opened.stream);
  const bool isRead = question == DicomQuestion::Identity
    ? reader.ReadUpToTag(gdcm::Tag(0x0020, 0x000E))
    : reader.ReadUpToTag(PixelDataTag, { PixelDataTag });
  // A file that ends first, as a report does, gives the tags that are whole.
  Require(isRead || opened.content.HasEnded());
  const gdcm::File& file = reader.GetFile();
  records.Add(DicomTag::TransferSyntax, file.GetHeader().GetDataSetTransferSyntax().GetString());
  records.AddDataSet(file.GetDataSet());
  if (question == DicomQuestion::Tags)
  {
    DescribePixels(opened, file, records);
  }
  return records.Take();
}

std::string AnswerWithPixels(const std::string& path, std::uint64_t bytes)
{
  OpenedFile opened(path);
  PixelReader reader;
  reader.SetStream(opened.stream);
  Require(!opened.hasUnknownSyntax);
  const bool isRead = reader.ReadUpToTag(PixelDataTag) && !opened.content.HasEnded();
  const gdcm::DataSet& tags = reader.GetFile().GetDataSet();
  const gdcm::ByteValue* plain = isRead && opened.isDeflated
    ? tags.GetDataElement(PixelDataTag).GetByteValue()
    : FloatPixelsIn(tags);
  if (plain != nullptr)
  {
    Require(plain->GetLength() >= bytes);
    return { plain->GetPointer(), bytes };
  }
  Require(isRead);
  return reader.Decode(bytes);
}

}
