#include "Cortex/Core/Formats/FreeSurferFormats.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <bit>
#include <map>
#include <unordered_map>

namespace tomotract::cortex::freesurfer
{
namespace
{

constexpr std::uint32_t TriangleMark = 0xFFFFFE;
constexpr std::uint32_t FloatQuadMark = 0xFFFFFD;
/// Of values, and also of quads whose coordinates are hundredths.
constexpr std::uint32_t SharedMark = 0xFFFFFF;

constexpr std::uint32_t ColorTableTag = 1;
constexpr std::uint32_t RealRasTag = 2;
constexpr std::uint32_t VolumeTag = 20;

/// Big-endian values, one after another.
class Cursor
{
public:
  Cursor(std::string_view content, const std::filesystem::path& path)
    : rest(content)
    , path(path)
  {
  }

  [[noreturn]] void Fail(const std::string& cause) const { throw FileError(this->path, cause); }

  std::string_view Rest() const { return this->rest; }

  /// Called before memory is taken for what a header claims.
  void Require(std::uint64_t count, std::uint64_t bytesEach, const std::string& what) const
  {
    if (count * bytesEach > this->rest.size())
    {
      this->Fail("the file is truncated or damaged: it has no room for " + std::to_string(count) +
        " " + what);
    }
  }

  std::string_view Take(std::size_t bytes)
  {
    if (bytes > this->rest.size())
    {
      this->Fail("the file is truncated or damaged: it ends too early");
    }
    const std::string_view taken = this->rest.substr(0, bytes);
    this->rest.remove_prefix(bytes);
    return taken;
  }

  std::uint32_t Number(std::size_t bytes = 4)
  {
    std::uint32_t number = 0;
    for (const char byte : this->Take(bytes))
    {
      number = number << 8 | static_cast<unsigned char>(byte);
    }
    return number;
  }

  float Real() { return std::bit_cast<float>(this->Number()); }
  float Hundredths()
  {
    return static_cast<float>(static_cast<std::int16_t>(this->Number(2))) / 100;
  }

  std::string_view Line()
  {
    const std::string_view line = this->Take(this->rest.find('\n'));
    this->Take(1);
    return line;
  }

  std::string Text()
  {
    const std::string_view text = this->Take(this->Number());
    return DecodeText(text.substr(0, text.find('\0')));
  }

private:
  std::string_view rest;
  const std::filesystem::path& path;
};

/// Eight lines of "key = value".
std::optional<SurfacePlacement> ReadVolume(Cursor& cursor)
{
  const auto valueOf = [&](const std::string& key)
  {
    const std::string_view line = cursor.Line();
    if (!line.starts_with(key) || line.find('=') == std::string_view::npos)
    {
      cursor.Fail("the volume geometry at its end is damaged: " + key + " is missing");
    }
    return line.substr(0, line.find('#', line.find('='))).substr(line.find('=') + 1);
  };
  const auto vectorOf = [&](const std::string& key)
  {
    const auto numbers = NumbersIn(valueOf(key));
    if (!numbers || numbers->size() != 3)
    {
      cursor.Fail("the volume geometry at its end is damaged: " + key + " is not three numbers");
    }
    return Vector{ (*numbers)[0], (*numbers)[1], (*numbers)[2] };
  };
  const bool isValid = NumbersIn(valueOf("valid")) != std::vector{ 0. };
  for (const char* key : { "filename", "volume", "voxelsize" })
  {
    valueOf(key);
  }
  const std::array directions{ vectorOf("xras"), vectorOf("yras"), vectorOf("zras") };
  const Vector center = vectorOf("cras");
  return isValid ? std::optional(SurfacePlacement::OfVolume(directions, center)) : std::nullopt;
}

/// The two that matter come before any others, such as command lines.
void ReadTags(Cursor& cursor, StoredSurface& surface)
{
  while (cursor.Rest().size() >= 4)
  {
    const std::uint32_t tag = cursor.Number();
    if (tag == RealRasTag)
    {
      surface.isPlaced = cursor.Number() != 0;
    }
    else if (tag == VolumeTag)
    {
      surface.placement = ReadVolume(cursor);
    }
    else
    {
      return;
    }
  }
}

void ReadPoints(Cursor& cursor, std::uint32_t count, bool areHundredths, Mesh& mesh)
{
  cursor.Require(count, areHundredths ? 6 : 12, "vertices");
  mesh.points.resize(count);
  for (Point& point : mesh.points)
  {
    std::ranges::generate(
      point, [&] { return areHundredths ? cursor.Hundredths() : cursor.Real(); });
  }
}

Mesh ReadTriangles(Cursor& cursor)
{
  // A comment ends with an empty line. Some writers leave that out, and a count never starts so.
  cursor.Line();
  cursor.Take(cursor.Rest().starts_with('\n') ? 1 : 0);
  const std::uint32_t points = cursor.Number();
  const std::uint32_t triangles = cursor.Number();
  Mesh mesh;
  ReadPoints(cursor, points, false, mesh);
  cursor.Require(triangles, 12, "triangles");
  mesh.triangles.resize(triangles);
  for (Triangle& triangle : mesh.triangles)
  {
    std::ranges::generate(triangle, [&] { return cursor.Number(); });
  }
  return mesh;
}

Mesh ReadQuads(Cursor& cursor, bool areHundredths)
{
  const std::uint32_t points = cursor.Number(3);
  const std::uint32_t quads = cursor.Number(3);
  Mesh mesh;
  ReadPoints(cursor, points, areHundredths, mesh);
  cursor.Require(quads, 12, "quads");
  for (std::uint32_t quad = 0; quad < quads; ++quad)
  {
    const auto [a, b, c, d] =
      std::array{ cursor.Number(3), cursor.Number(3), cursor.Number(3), cursor.Number(3) };
    mesh.triangles.push_back(a % 2 == 0 ? Triangle{ a, b, d } : Triangle{ a, b, c });
    mesh.triangles.push_back(a % 2 == 0 ? Triangle{ c, d, b } : Triangle{ a, c, d });
  }
  return mesh;
}

/// After the shared mark, values have two counts, a 1 and four bytes for each vertex.
bool HoldsValues(Cursor cursor)
{
  if (cursor.Rest().size() < 12)
  {
    return false;
  }
  const auto [points, faces, each] =
    std::array{ cursor.Number(), cursor.Number(), cursor.Number() };
  return each == 1 && cursor.Rest().size() >= 4 * std::uint64_t{ points };
}

std::vector<NamedColor> ReadColorTable(Cursor& cursor)
{
  if (cursor.Rest().empty() || cursor.Number() != ColorTableTag)
  {
    cursor.Fail("the annotation has no color table");
  }
  // The first version starts with its count, and later ones with their negative number.
  const auto first = static_cast<std::int32_t>(cursor.Number());
  const bool isNumbered = first < 0;
  if (isNumbered && first != -2)
  {
    cursor.Fail("its color table has the unknown version " + std::to_string(first));
  }
  cursor.Take(isNumbered ? 4 : 0);
  cursor.Text();
  const std::uint32_t count = isNumbered ? cursor.Number() : first;
  cursor.Require(count, 20, "parcels");
  std::multimap<std::uint32_t, NamedColor> entries;
  for (std::uint32_t index = 0; index < count; ++index)
  {
    NamedColor& entry = entries.emplace(isNumbered ? cursor.Number() : index, NamedColor())->second;
    entry.name = cursor.Text();
    for (std::uint8_t& channel : entry.color)
    {
      const std::uint32_t value = cursor.Number();
      if (value > 255)
      {
        cursor.Fail("its color table is damaged: a color is not between 0 and 255");
      }
      channel = static_cast<std::uint8_t>(value);
    }
    cursor.Number();
  }
  std::vector<NamedColor> table;
  table.reserve(count);
  for (auto& [number, entry] : entries)
  {
    table.push_back(std::move(entry));
  }
  return table;
}

}

bool StartsSurface(std::string_view start)
{
  return start.starts_with("\xFF\xFF\xFE");
}

StoredSurface ParseSurface(std::string_view content, const std::filesystem::path& path)
{
  Cursor cursor(content, path);
  const std::uint32_t mark = cursor.Number(3);
  if (mark != TriangleMark && mark != FloatQuadMark && mark != SharedMark)
  {
    cursor.Fail("this is not a FreeSurfer or GIFTI surface");
  }
  if (mark == SharedMark && HoldsValues(cursor))
  {
    cursor.Fail("this holds a value for each vertex, not a surface. Open one such as lh.pial");
  }
  StoredSurface surface;
  surface.mesh =
    mark == TriangleMark ? ReadTriangles(cursor) : ReadQuads(cursor, mark == SharedMark);
  ReadTags(cursor, surface);
  return surface;
}

std::vector<float> ParseValues(std::string_view content, const std::filesystem::path& path)
{
  Cursor cursor(content, path);
  const std::uint32_t mark = cursor.Number(3);
  const bool isOld = mark != SharedMark;
  const std::uint32_t count = isOld ? mark : cursor.Number();
  cursor.Take(isOld ? 3 : 4);
  if (isOld ? cursor.Rest().size() != 2 * std::size_t{ count } : cursor.Number() != 1)
  {
    cursor.Fail("this is not a file of one value for each vertex");
  }
  cursor.Require(count, isOld ? 2 : 4, "values");
  std::vector<float> values(count);
  std::ranges::generate(values, [&] { return isOld ? cursor.Hundredths() : cursor.Real(); });
  return values;
}

Parcellation ParseAnnotation(std::string_view content, const std::filesystem::path& path)
{
  Cursor cursor(content, path);
  const std::uint32_t count = cursor.Number();
  cursor.Require(count, 8, "vertices");
  Cursor labels(cursor.Take(8 * std::size_t{ count }), path);
  const std::vector<NamedColor> table = ReadColorTable(cursor);

  // Zero means no label, even if the table has an entry in black.
  std::unordered_map<std::uint32_t, std::int32_t> byLabel{ { 0, -1 } };
  for (std::int32_t place = 0; place < std::ssize(table); ++place)
  {
    const auto [red, green, blue] = table[place].color;
    byLabel.emplace(red | green << 8 | blue << 16, place);
  }
  std::vector<std::int32_t> places(count, -1);
  for (std::uint32_t index = 0; index < count; ++index)
  {
    const std::uint32_t point = labels.Number();
    if (point >= count)
    {
      cursor.Fail(
        "it labels vertex " + std::to_string(point) + ", but has only " + std::to_string(count));
    }
    const auto found = byLabel.find(labels.Number());
    places[point] = found == byLabel.end() ? -1 : found->second;
  }
  return ParcellationOf(table, std::move(places));
}

}
