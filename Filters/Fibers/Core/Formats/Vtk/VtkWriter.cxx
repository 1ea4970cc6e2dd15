#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/OutputFile.h"
#include "Fibers/Core/Formats/FiberSurvey.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"
#include "Fibers/Core/Formats/Vtk/XmlArrays.h"

#include <algorithm>
#include <numeric>

// The survey gives the size of each array. So the text between them is written first, and one more
// pass over the fibers then fills all the gaps side by side.

namespace tomotract
{
namespace vtkfile
{
namespace
{

/// The gap for an array, which takes big-endian bytes or else base64.
class Column
{
public:
  Column(OutputFile& output, std::uint64_t start, ScalarType valueType, bool base64)
    : file(&output)
    , offset(start)
    , pending{ { "", valueType }, {} }
    , isBase64(base64)
  {
  }

  template <typename Values>
  void Append(const Values& values)
  {
    const auto bytes = std::as_bytes(std::span(values));
    this->pending.bytes.insert(this->pending.bytes.end(), bytes.begin(), bytes.end());
    this->Write(this->pending.bytes.size() - (this->isBase64 ? this->pending.bytes.size() % 3 : 0));
  }
  void Finish() { this->Write(this->pending.bytes.size()); }

private:
  void Write(std::size_t size)
  {
    Bytes& bytes = this->pending.bytes;
    std::span<const std::byte> stored = std::span(bytes).first(size);
    const std::string text = this->isBase64 ? Base64Of(stored) : "";
    if (this->isBase64)
    {
      stored = std::as_bytes(std::span(text));
    }
    else
    {
      this->pending.SwapByteOrder();
    }
    this->file->WriteAt(this->offset, stored);
    this->offset += stored.size();
    bytes.erase(bytes.begin(), bytes.begin() + static_cast<std::ptrdiff_t>(size));
  }

  OutputFile* file;
  std::uint64_t offset;
  Array pending;
  bool isBase64;
};

/// A file whose text is there, and whose columns are still to be filled.
struct Frame
{
  OutputFile& file;
  bool isXml;
  std::uint64_t size = 0;
  std::vector<Column> geometry{};
  std::vector<Column> perFiber{};
  std::vector<Column> perPoint{};

  void Put(std::string_view text)
  {
    this->file.WriteAt(this->size, std::as_bytes(std::span(text)));
    this->size += text.size();
  }

  Column PutGap(const ArrayLayout& layout, std::uint64_t tuples)
  {
    Column column(this->file, this->size, layout.type, this->isXml);
    const std::array bytes{ tuples * layout.TupleSize() };
    this->size += this->isXml ? (sizeof bytes + bytes[0] + 2) / 3 * 4 : bytes[0];
    if (this->isXml)
    {
      column.Append(bytes);
    }
    this->Put("\n");
    return column;
  }
};

std::vector<ArrayLayout> WithFitNames(
  std::vector<ArrayLayout> layouts, const FileWarnings& warnings)
{
  // VTK reads words of up to 255 bytes, and a byte may be escaped as three.
  constexpr std::size_t LongestName = 84;
  UniqueNames names;
  std::vector<std::string> renamed;
  for (ArrayLayout& layout : layouts)
  {
    std::string name;
    const std::string whole = layout.name.empty() ? "unnamed" : DecodeText(layout.name);
    for (std::string_view rest = whole; !rest.empty();)
    {
      const auto [code, size] = FirstCharacter(rest);
      name += IsPrintable(code) ? rest.substr(0, size) : "_";
      rest.remove_prefix(std::max<std::size_t>(size, 1));
    }
    name = names.Take(name, LongestName);
    if (name != layout.name)
    {
      renamed.push_back(std::exchange(layout.name, name));
    }
  }
  warnings.List("VTK needs distinct, printable and short names; renamed", renamed);
  return layouts;
}

/// Slicer looks for tensors under that role.
const ArrayLayout* TensorsAmong(const std::vector<ArrayLayout>& layouts)
{
  const auto found = std::ranges::find_if(layouts,
    [](const ArrayLayout& layout)
    { return layout.components == 9 && Lowered(layout.name).starts_with("tensor"); });
  return found == layouts.end() ? nullptr : &*found;
}

std::string LegacyWord(std::string_view name)
{
  constexpr std::string_view Digits = "0123456789ABCDEF";
  const bool isKeyword = Lowered(name).starts_with("metadata") || name == "NULL_ARRAY";
  std::string word;
  for (const char letter : name)
  {
    const auto code = static_cast<unsigned char>(letter);
    const bool isPlain = code > ' ' && code < 0x7F && letter != '%' && letter != '"' && !isKeyword;
    word +=
      isPlain ? std::string{ letter } : std::string{ '%', Digits[code / 16], Digits[code % 16] };
  }
  return word;
}

void PutLegacyArrays(Frame& frame, const char* keyword, const std::vector<ArrayLayout>& layouts,
  std::uint64_t tuples, std::vector<Column>& columns)
{
  const std::string count = std::to_string(tuples);
  frame.Put(layouts.empty() ? "" : keyword + (' ' + count) + '\n');
  for (const ArrayLayout& layout : layouts)
  {
    const bool isTensors = &layout == TensorsAmong(layouts);
    frame.Put(isTensors ? "TENSORS " : "FIELD FieldData 1\n");
    frame.Put(LegacyWord(layout.name) + ' ');
    frame.Put(isTensors ? "" : std::to_string(layout.components) + ' ' + count + ' ');
    frame.Put(LegacyTypeNames[static_cast<int>(layout.type)]);
    frame.Put("\n");
    columns.push_back(frame.PutGap(layout, tuples));
  }
}

/// Version 4.2 is the last that MRtrix and older Slicers read.
void PutLegacyFrame(Frame& frame, const TractogramHeader& header, const FiberSurvey& survey)
{
  if (survey.points + survey.fibers > INT32_MAX)
  {
    throw FileError(frame.file.Path(),
      "cannot be written: a .vtk holds fewer than 2^31 points, but a .vtp or a .trx holds more");
  }
  frame.Put("# vtk DataFile Version 4.2\nTomotract fibers. SPACE=RAS\nBINARY\nDATASET POLYDATA\n");
  frame.Put("POINTS " + std::to_string(survey.points) + " float\n");
  frame.geometry.push_back(frame.PutGap({ "", ScalarType::Float32, 3 }, survey.points));
  const std::uint64_t size = survey.points + survey.fibers;
  frame.Put("LINES " + std::to_string(survey.fibers) + ' ' + std::to_string(size) + '\n');
  frame.geometry.push_back(frame.PutGap({ "", ScalarType::Int32 }, size));
  PutLegacyArrays(frame, "CELL_DATA", header.fiberArrays, survey.fibers, frame.perFiber);
  PutLegacyArrays(frame, "POINT_DATA", header.pointArrays, survey.points, frame.perPoint);
}

std::string XmlValue(std::string_view text)
{
  std::string value = "\"";
  for (const char letter : text)
  {
    const bool isMarkup = std::string_view("&<>\"").find(letter) != std::string_view::npos;
    value += isMarkup ? "&#" + std::to_string(int{ letter }) + ';' : std::string{ letter };
  }
  return value + '"';
}

void PutXmlArrays(Frame& frame, const std::string& parent, const std::vector<ArrayLayout>& layouts,
  std::initializer_list<std::uint64_t> tuples, std::vector<Column>& columns)
{
  const ArrayLayout* tensors = TensorsAmong(layouts);
  frame.Put('<' + parent + (tensors ? " Tensors=" + XmlValue(tensors->name) : "") + ">\n");
  const std::uint64_t* count = tuples.begin();
  for (const ArrayLayout& layout : layouts)
  {
    frame.Put("<DataArray type=" + XmlValue(XmlTypeNames[static_cast<int>(layout.type)]) +
      " Name=" + XmlValue(layout.name) + " NumberOfComponents=" +
      XmlValue(std::to_string(layout.components)) + " format=\"binary\">\n");
    columns.push_back(frame.PutGap(layout, *count));
    frame.Put("</DataArray>\n");
    count += count + 1 == tuples.end() ? 0 : 1;
  }
  frame.Put("</" + parent + ">\n");
}

/// The arrays are inline, since Debian 12's ParaView cannot read appended ones.
void PutXmlFrame(Frame& frame, const TractogramHeader& header, const FiberSurvey& survey)
{
  frame.Put(R"(<?xml version="1.0"?>
<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<PolyData>
<FieldData>
<Array type="String" Name="SPACE" NumberOfTuples="1" format="ascii">82 65 83 0</Array>
</FieldData>
)");
  frame.Put("<Piece NumberOfPoints=" + XmlValue(std::to_string(survey.points)) +
    " NumberOfLines=" + XmlValue(std::to_string(survey.fibers)) + ">\n");
  PutXmlArrays(frame, "PointData", header.pointArrays, { survey.points }, frame.perPoint);
  PutXmlArrays(frame, "CellData", header.fiberArrays, { survey.fibers }, frame.perFiber);
  PutXmlArrays(
    frame, "Points", { { "Points", ScalarType::Float32, 3 } }, { survey.points }, frame.geometry);
  PutXmlArrays(frame, "Lines",
    { { "connectivity", ScalarType::Int64 }, { "offsets", ScalarType::Int64 } },
    { survey.points, survey.fibers }, frame.geometry);
  frame.Put("</Piece>\n</PolyData>\n</VTKFile>\n");
}

/// `first` is the number of the batch's first point.
void AppendLines(Frame& frame, const FiberBatch& batch, std::uint64_t first)
{
  if (frame.isXml)
  {
    std::vector<std::uint64_t> indices(batch.points.size());
    std::iota(indices.begin(), indices.end(), first);
    frame.geometry[1].Append(indices);
    indices.assign(batch.offsets.begin() + 1, batch.offsets.end());
    std::ranges::for_each(indices, [first](std::uint64_t& end) { end += first; });
    frame.geometry[2].Append(indices);
    return;
  }
  std::vector<std::uint32_t> list;
  for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
  {
    list.push_back(batch.offsets[fiber + 1] - batch.offsets[fiber]);
    for (std::uint32_t point = batch.offsets[fiber]; point < batch.offsets[fiber + 1]; ++point)
    {
      list.push_back(static_cast<std::uint32_t>(first + point));
    }
  }
  frame.geometry[1].Append(list);
}

void WritePolyData(
  FiberSource& source, const std::filesystem::path& path, bool isXml, const Monitor& monitor)
{
  OutputFile file(path);
  const FiberSurvey survey = SurveyFibers(source, monitor);
  const FileWarnings warnings(path, monitor);
  warnings.List("a .vtk or a .vtp holds no groups; dropped", NamesOf(source.Header().groups));
  WarnOfDroppedTrxFiles(source.Header().properties, warnings);
  TractogramHeader header;
  header.fiberArrays = WithFitNames(source.Header().fiberArrays, warnings);
  header.pointArrays = WithFitNames(source.Header().pointArrays, warnings);

  Frame frame{ file, isXml };
  (isXml ? PutXmlFrame : PutLegacyFrame)(frame, header, survey);
  std::uint64_t points = 0;
  WriteSurveyedFibers(source, survey, path, monitor,
    [&](const FiberBatch& batch)
    {
      frame.geometry[0].Append(batch.points);
      AppendLines(frame, batch, std::exchange(points, points + batch.points.size()));
      for (std::size_t index = 0; index < frame.perFiber.size(); ++index)
      {
        frame.perFiber[index].Append(batch.values.perFiber[index]);
      }
      for (std::size_t index = 0; index < frame.perPoint.size(); ++index)
      {
        frame.perPoint[index].Append(batch.values.perPoint[index]);
      }
    });
  for (std::vector<Column>* columns : { &frame.geometry, &frame.perFiber, &frame.perPoint })
  {
    std::ranges::for_each(*columns, &Column::Finish);
  }
  file.Commit();
}

}
}

void WriteVtk(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor)
{
  vtkfile::WritePolyData(source, path, false, monitor);
}

void WriteVtp(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor)
{
  vtkfile::WritePolyData(source, path, true, monitor);
}

}
