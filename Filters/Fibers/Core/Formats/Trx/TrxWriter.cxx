#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/FiberSurvey.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Trx/TrxArray.h"
#include "Fibers/Core/Formats/Trx/TrxHeader.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"
#include "Fibers/Core/Formats/Trx/ZipWriter.h"

namespace tomotract
{
namespace
{

/// Readers unpack entries to disk, where a name has at most 255 bytes.
constexpr std::size_t MaxNameBytes = 200;

/// A dot would read as the start of the type. The others make a path, or are barred on Windows.
bool IsUnsafe(char letter)
{
  return IsControl(letter) || std::string_view("./\\:*?\"<>|").find(letter) != std::string::npos;
}

/// The narrowest type of the specification that holds `largest`.
ScalarType IndexType(std::uint64_t largest)
{
  return largest <= UINT32_MAX ? ScalarType::UInt32 : ScalarType::UInt64;
}

class TrxWriter
{
public:
  /// Lays out the archive and writes all but the batches.
  TrxWriter(OutputFile& file, const TractogramHeader& header, const FiberSurvey& survey,
    const NarrowTrxTypes& narrowTypes, const FileWarnings& warnings)
    : zip(file)
    , types(narrowTypes)
    , offsetType(IndexType(survey.points))
  {
    this->WriteHeader(header, survey, warnings);
    this->positions = this->Add(
      "", { "positions", ScalarType::Float32, 3 }, survey.points, this->types.Of("positions"));
    this->offsets = this->Add("", { "offsets", this->offsetType }, survey.fibers + 1);
    this->AppendIndices(this->offsets, this->offsetType, { 0 });
    this->pointArrays = this->AddArrays("dpv/", header.pointArrays, survey.points);
    this->fiberArrays = this->AddArrays("dps/", header.fiberArrays, survey.fibers);
    UniqueNames groupNames;
    for (const FiberGroup& group : header.groups)
    {
      this->WriteGroup(group, this->SafeName(group.name, groupNames), IndexType(survey.fibers));
    }
    warnings.List("a .trx needs distinct names that are plain file names without a dot; renamed",
      this->renamed);
  }

  void Write(const FiberBatch& batch)
  {
    std::vector<std::uint64_t> ends(batch.offsets.begin() + 1, batch.offsets.end());
    for (std::uint64_t& end : ends)
    {
      end += this->points;
    }
    this->points += batch.points.size();
    this->AppendIndices(this->offsets, this->offsetType, ends);
    this->Append(this->positions, std::as_bytes(std::span(batch.points)));
    for (std::size_t index = 0; index < this->pointArrays.size(); ++index)
    {
      this->Append(this->pointArrays[index], batch.values.perPoint[index]);
    }
    for (std::size_t index = 0; index < this->fiberArrays.size(); ++index)
    {
      this->Append(this->fiberArrays[index], batch.values.perFiber[index]);
    }
  }

  void Finish() { this->zip.Finish(); }

private:
  void WriteHeader(
    const TractogramHeader& header, const FiberSurvey& survey, const FileWarnings& warnings)
  {
    TrxHeader stored{ survey.fibers, survey.points, header.space, header.properties };
    // The specification has 16 bits for each dimension.
    if (stored.space &&
      (!IsUsable(*stored.space) || std::ranges::max(stored.space->dimensions) > UINT16_MAX))
    {
      warnings.Say("the reference space is not valid; wrote a 1 mm grid around the fibers instead");
      stored.space.reset();
    }
    if (!stored.space)
    {
      stored.space = survey.GridAround(warnings);
    }
    const std::string text = FormatTrxHeader(stored, warnings);
    this->zip.Append(this->zip.Add("header.json", text.size()), std::as_bytes(std::span(text)));
    for (const auto& [name, content] : TrxJsonFiles(header.properties))
    {
      this->zip.Append(this->zip.Add(name, content.size()), std::as_bytes(std::span(content)));
    }
  }

  void WriteGroup(const FiberGroup& group, const std::string& name, ScalarType indexType)
  {
    this->AppendIndices(
      this->Add("groups/", { name, indexType }, group.fibers.size()), indexType, group.fibers);
    const std::string folder = "dpg/" + name + '/';
    UniqueNames names;
    for (const FiberGroup::Value& value : group.values)
    {
      const TrxType type = this->types.Of("dpg/" + group.name + '/' + value.layout.name);
      this->Append(this->Add(folder, this->Safe(value.layout, names), 1, type), value.bytes);
    }
  }

  std::vector<ZipWriter::Entry> AddArrays(
    const std::string& folder, const std::vector<ArrayLayout>& layouts, std::uint64_t tuples)
  {
    std::vector<ZipWriter::Entry> entries;
    entries.reserve(layouts.size());
    UniqueNames names;
    for (const ArrayLayout& layout : layouts)
    {
      entries.push_back(
        this->Add(folder, this->Safe(layout, names), tuples, this->types.Of(folder + layout.name)));
    }
    return entries;
  }

  ZipWriter::Entry Add(const std::string& folder, const ArrayLayout& layout, std::uint64_t tuples,
    TrxType type = TrxType::AsHeld)
  {
    if (type == TrxType::Half)
    {
      const std::string name = folder + TrxArray::FileName(layout, "float16");
      return *this->halves.insert(this->zip.Add(name, tuples * layout.TupleSize() / 2)).first;
    }
    const std::string_view typeName = type == TrxType::Bit ? "bit" : NameOf(layout.type);
    return this->zip.Add(
      folder + TrxArray::FileName(layout, typeName), tuples * layout.TupleSize());
  }

  void Append(ZipWriter::Entry entry, std::span<const std::byte> values)
  {
    if (!this->halves.contains(entry))
    {
      this->zip.Append(entry, values);
      return;
    }
    std::vector<std::uint16_t> narrow(values.size() / sizeof(float));
    for (std::size_t index = 0; index < narrow.size(); ++index)
    {
      narrow[index] = HalfFromFloat(LoadValue<float>(&values[index * sizeof(float)]));
    }
    this->zip.Append(entry, std::as_bytes(std::span(narrow)));
  }

  void AppendIndices(
    ZipWriter::Entry entry, ScalarType type, const std::vector<std::uint64_t>& indices)
  {
    if (type == ScalarType::UInt64)
    {
      this->zip.Append(entry, std::as_bytes(std::span(indices)));
      return;
    }
    const std::vector<std::uint32_t> narrow(indices.begin(), indices.end());
    this->zip.Append(entry, std::as_bytes(std::span(narrow)));
  }

  ArrayLayout Safe(const ArrayLayout& layout, UniqueNames& names)
  {
    return { this->SafeName(layout.name, names), layout.type, layout.components };
  }

  std::string SafeName(const std::string& name, UniqueNames& names)
  {
    std::string safe = name.empty() ? "unnamed" : DecodeText(name);
    std::replace_if(safe.begin(), safe.end(), IsUnsafe, '_');
    safe = names.Take(safe, MaxNameBytes);
    if (safe != name)
    {
      this->renamed.push_back(name);
    }
    return safe;
  }

  ZipWriter zip;
  const NarrowTrxTypes& types;
  std::set<ZipWriter::Entry> halves;
  ScalarType offsetType;
  ZipWriter::Entry positions = 0;
  ZipWriter::Entry offsets = 0;
  std::vector<ZipWriter::Entry> pointArrays;
  std::vector<ZipWriter::Entry> fiberArrays;
  std::vector<std::string> renamed;
  std::uint64_t points = 0;
};

}

void WriteTrx(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor)
{
  OutputFile file(path);
  NarrowTrxTypes types(source.Header());
  const FiberSurvey survey =
    SurveyFibers(source, monitor, [&](const FiberBatch& batch) { types.Check(batch); });
  TrxWriter writer(file, source.Header(), survey, types, FileWarnings(path, monitor));
  WriteSurveyedFibers(
    source, survey, path, monitor, [&](const FiberBatch& batch) { writer.Write(batch); });
  writer.Finish();
  file.Commit();
}

}
