#include "Fibers/Core/Formats/TckHeader.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include <algorithm>

namespace tomotract
{
namespace
{

constexpr std::string_view FirstLine = "mrtrix tracks";
constexpr std::string_view FirstTsfLine = "mrtrix track scalars";

bool IsStructural(std::string_view key)
{
  const std::string lower = Lowered(key);
  return lower == "count" || lower == "datatype" || lower == "file";
}

/// The lines at the start of a file. It reads little more than is asked for.
class LineReader
{
public:
  explicit LineReader(ByteReader& source)
    : input(source)
  {
  }

  /// Valid until the next call. Empty where the file ends, binary data starts or the limit is met.
  std::optional<std::string_view> Next()
  {
    constexpr std::string_view Stops("\n\0", 2);
    std::size_t end = this->text.find_first_of(Stops, this->position);
    while (end == std::string::npos && this->ReadMore())
    {
      end = this->text.find_first_of(Stops, this->position);
    }
    if (end == std::string::npos || (this->text[end] == '\0' && end == this->position))
    {
      return std::nullopt;
    }
    const auto line = std::string_view(this->text).substr(this->position, end - this->position);
    this->position = this->text[end] == '\0' ? end : end + 1;
    return Trim(line);
  }

  /// True if the lines so far lie within the first `size` bytes of the file.
  bool FitIn(std::uint64_t size) const
  {
    return size >= this->bytes.size() ||
      DecodeText(std::string_view(this->bytes).substr(0, size)).size() >= this->position;
  }

private:
  bool ReadMore()
  {
    const std::size_t old = this->bytes.size();
    this->bytes.resize(std::min(2 * old + 4096, MaxTckHeaderBytes));
    const auto room = std::as_writable_bytes(std::span(this->bytes).subspan(old));
    this->bytes.resize(old + this->input.ReadAt(old, room));
    this->text += this->decoder.Decode(std::string_view(this->bytes).substr(old), false);
    return this->bytes.size() > old;
  }

  ByteReader& input;
  TextDecoder decoder;
  std::string bytes;
  std::string text;
  std::size_t position = 0;
};

Properties ReadEntries(LineReader& lines, const std::filesystem::path& path)
{
  Properties entries;
  while (const std::optional<std::string_view> line = lines.Next())
  {
    if (*line == "END")
    {
      return entries;
    }
    if (line->empty() || line->front() == '#')
    {
      continue;
    }
    const std::size_t colon = line->find(':');
    if (colon != std::string::npos && colon > 0)
    {
      entries.emplace_back(Trim(line->substr(0, colon)), Trim(line->substr(colon + 1)));
    }
    else if (!entries.empty() && !IsStructural(entries.back().first))
    {
      entries.back().second.append("\n").append(*line);
    }
  }
  throw FileError(path,
    "is truncated or damaged: no END line comes before binary data, the end of the file or the "
    "header's limit of " +
      std::to_string(MaxTckHeaderBytes >> 20U) + " MiB");
}

std::string_view SoleValue(
  const Properties& entries, const std::string& key, const std::filesystem::path& path)
{
  std::optional<std::string_view> found;
  for (const auto& [name, text] : entries)
  {
    if (Lowered(name) == key)
    {
      const std::string_view value = Trim(std::string_view(text).substr(0, text.find('#')));
      if (found && *found != value)
      {
        throw FileError(path, "has two different " + Quote(key) + " lines in its header");
      }
      found = value;
    }
  }
  if (!found)
  {
    throw FileError(path, "has no " + Quote(key) + " line in its header");
  }
  return *found;
}

std::uint64_t DataOffset(std::string_view value, const LineReader& lines, ByteReader& file)
{
  const auto offset =
    value.starts_with('.') ? ParseNumber<std::uint64_t>(Trim(value.substr(1))) : std::nullopt;
  if (!offset)
  {
    throw FileError(file.Path(),
      "has " + Quote(value) + " on its \"file\" line, where a dot and a byte offset belong");
  }
  const std::string claim = "its data should start at byte " + std::to_string(*offset);
  if (!lines.FitIn(*offset))
  {
    throw FileError(file.Path(), "is damaged: " + claim + ", but its header runs to a later one");
  }
  if (std::byte last{}; file.ReadAt(*offset - 1, { &last, 1 }) == 0)
  {
    throw FileError(file.Path(), "is truncated: " + claim + ", but it ends before that");
  }
  return *offset;
}

/// As in MRtrix, each line of a value repeats the key, so none can pass for END or another key.
std::string PropertyLines(const std::string& key, std::string_view value)
{
  std::string lines;
  do
  {
    const std::size_t end = std::min(value.find('\n'), value.size());
    std::string line(Trim(value.substr(0, end)));
    std::replace_if(
      line.begin(), line.end(), [](char letter) { return IsControl(letter) && letter != '\t'; },
      ' ');
    lines.append(key).append(": ").append(line).append("\n");
    value.remove_prefix(std::min(end + 1, value.size()));
  } while (!value.empty() && lines.size() <= MaxTckHeaderBytes);
  return lines;
}

TckHeader ReadHeader(ByteReader& file, const std::string& extension, std::string_view firstLine)
{
  LineReader lines(file);
  if (Lowered(lines.Next().value_or("")) != firstLine)
  {
    throw FileError(
      file.Path(), "is not a " + extension + " file: its first line is not " + Quote(firstLine));
  }
  TckHeader header;
  header.properties = ReadEntries(lines, file.Path());

  const std::string_view datatype = SoleValue(header.properties, "datatype", file.Path());
  const std::string type = Lowered(datatype);
  header.isDouble = type.starts_with("float64");
  header.isBigEndian = type.ends_with("be");
  if (type != "float32le" && type != "float32be" && type != "float64le" && type != "float64be")
  {
    throw FileError(file.Path(),
      "has the datatype " + Quote(datatype) + ", not Float32 or Float64 followed by LE or BE");
  }
  header.dataOffset = DataOffset(SoleValue(header.properties, "file", file.Path()), lines, file);
  std::erase_if(header.properties, [](const auto& entry) { return IsStructural(entry.first); });
  return header;
}

std::string FormatHeader(std::string text, const char* datatype, std::uint64_t fibers)
{
  constexpr std::size_t RoomForNumbers = 64;
  constexpr std::size_t Alignment = 16;
  text.append("datatype: ").append(datatype).append("\n");
  const std::size_t size = (text.size() + RoomForNumbers + Alignment - 1) / Alignment * Alignment;
  text += "file: . " + std::to_string(size) + "\ncount: " + std::to_string(fibers) + "\nEND\n";
  text.resize(size, '\0');
  return text;
}

}

TckHeader ReadTckHeader(ByteReader& input)
{
  return ReadHeader(input, ".tck", FirstLine);
}

TckHeader ReadTsfHeader(ByteReader& input)
{
  return ReadHeader(input, ".tsf", FirstTsfLine);
}

std::string FormatTckProperties(const Properties& properties, const FileWarnings& warnings)
{
  constexpr std::size_t RoomForStructure = 256;
  std::string text;
  std::vector<std::string> renamed;
  std::vector<std::string> dropped;
  for (const auto& [name, value] : properties)
  {
    if (IsTrxNote(name))
    {
      continue;
    }
    std::string key = DecodeText(Trim(name));
    std::replace_if(
      key.begin(), key.end(),
      [](char letter) { return IsControl(letter) || letter == ':' || letter == '#'; }, '_');
    if (key.empty() || IsStructural(key))
    {
      key += '_';
    }
    const std::string lines = PropertyLines(key, DecodeText(value));
    if (text.size() + lines.size() + RoomForStructure > MaxTckHeaderBytes)
    {
      dropped.push_back(name);
      continue;
    }
    if (key != name)
    {
      renamed.push_back(name);
    }
    text += lines;
  }
  warnings.List("renamed the properties whose keys a .tck header cannot hold", renamed);
  warnings.List("dropped the properties that would make the header too long", dropped);
  return text;
}

TrackStamp::TrackStamp(const Properties& properties)
{
  // Of a repeated key, MRtrix joins the values.
  for (const auto& [key, value] : properties)
  {
    if (key == "timestamp")
    {
      this->given.append(this->given.empty() ? "" : "\n").append(value);
    }
  }
}

void TrackStamp::Add(const FiberBatch& batch)
{
  constexpr std::uint64_t FnvPrime = 0x100000001B3;
  for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
  {
    this->hash = (this->hash ^ (batch.Fiber(fiber).size() + 1)) * FnvPrime;
  }
  this->fibers += batch.FiberCount();
}

std::string TrackStamp::Text() const
{
  constexpr std::uint64_t Least = 1'000'000'000'000'000;
  return this->given.empty() ? std::to_string(Least + this->hash % Least).insert(10, ".")
                             : this->given;
}

std::string FormatTckHeader(const std::string& propertyLines, const TrackStamp& stamp)
{
  return FormatHeader(std::string(FirstLine) + '\n' + propertyLines +
      (stamp.Given().empty() ? PropertyLines("timestamp", stamp.Text()) : ""),
    "Float32LE", stamp.FiberCount());
}

std::string FormatTsfHeader(bool isDouble, const TrackStamp& stamp)
{
  return FormatHeader(
    std::string(FirstTsfLine).append("\n").append(PropertyLines("timestamp", stamp.Text())),
    isDouble ? "Float64LE" : "Float32LE", stamp.FiberCount());
}

}
