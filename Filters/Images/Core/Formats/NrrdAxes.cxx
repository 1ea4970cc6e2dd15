#include "Images/Core/Formats/NrrdAxes.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Formats/AxisUnits.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

std::string SpaceName(const TextHeader& text)
{
  std::string space = Lowered(text.TextOr("space"));
  std::erase_if(space, [](char letter) { return letter == '-' || letter == ' ' || letter == '_'; });
  return space;
}

/// How many numbers a vector has.
std::size_t CoordinatesOf(const TextHeader& text)
{
  const std::string space = SpaceName(text);
  const bool hasTime = space.ends_with("time") || IsAmong(space, "rast,last,lpst");
  return hasTime ? 4 : text.IntegerOr("space dimension", 3);
}

PatientAxes ReadSpace(const TextHeader& text)
{
  const std::string space = SpaceName(text);
  if (IsAmong(space, "ras,rightanteriorsuperior,rast,rightanteriorsuperiortime"))
  {
    return PatientAxes::Ras;
  }
  if (IsAmong(space, "las,leftanteriorsuperior,last,leftanteriorsuperiortime"))
  {
    return PatientAxes::Las;
  }
  if (IsAmong(space, "lps,leftposteriorsuperior,lpst,leftposteriorsuperiortime"))
  {
    return PatientAxes::Lps;
  }
  if (!space.empty() && !space.starts_with("scannerxyz") && !space.starts_with("3d"))
  {
    text.FailField("space", "one of NRRD's spaces, such as left-posterior-superior");
  }
  return PatientAxes::None;
}

/// Reads "(1,0,0) none (0,1,0)". Coordinates beyond the third, such as time, are left out, and
/// a vector that has only those is none.
std::vector<std::optional<Vector>> ReadVectors(
  const TextHeader& text, const char* key, std::size_t count)
{
  const std::size_t length = CoordinatesOf(text);
  const std::string expected = std::to_string(count) + " of the form (x,y,z) or none";
  std::vector<std::optional<Vector>> vectors;
  const std::string field = Lowered(text.Text(key));
  for (std::string_view rest = field; !rest.empty(); rest = Trim(rest))
  {
    if (rest.starts_with("none"))
    {
      vectors.emplace_back();
      rest.remove_prefix(4);
      continue;
    }
    const std::size_t end = rest.find(')');
    const std::vector<std::string> words = Split(rest.substr(1, end - 1), ", \t");
    if (!rest.starts_with('(') || end == std::string_view::npos || words.size() != length)
    {
      text.FailField(key, expected);
    }
    Vector vector{};
    for (std::size_t axis = 0; axis < std::min(length, vector.size()); ++axis)
    {
      vector[axis] = ParseNumber<double>(words[axis]).value_or(NAN);
    }
    vectors.push_back(length > 3 && vector == Vector{} ? std::nullopt : std::optional(vector));
    rest.remove_prefix(end + 1);
  }
  if (vectors.size() != count)
  {
    text.FailField(key, expected);
  }
  return vectors;
}

std::vector<std::string> WordsPerAxis(const TextHeader& text, const char* key, std::size_t rank)
{
  auto words = text.Has(key) ? Split(Lowered(text.Text(key))) : std::vector<std::string>(rank);
  if (words.size() != rank)
  {
    text.FailField(key, std::to_string(rank) + " words");
  }
  return words;
}

/// The step of each axis in space, for a file that has only spacings. Sets `origin`.
std::vector<std::optional<Vector>> StepsFromSpacings(
  const TextHeader& text, const std::vector<std::int64_t>& sizes, Vector& origin)
{
  const std::size_t rank = sizes.size();
  const auto numbers = [&](const char* key)
  { return text.Has(key) ? text.Numbers(key, rank) : std::vector<double>(rank, NAN); };
  const std::vector<double> spacings = numbers("spacings");
  const std::vector<double> starts = numbers("axis mins");
  const std::vector<double> ends = numbers("axis maxs");
  const std::vector<std::string> kinds = WordsPerAxis(text, "kinds", rank);
  const std::vector<std::string> centers = WordsPerAxis(text, "centers", rank);
  const bool startsWithValues = rank > 3 && std::isnan(spacings[0]) && !std::isnan(spacings[3]);

  std::vector<std::optional<Vector>> steps(rank);
  for (std::size_t axis = startsWithValues ? 1 : 0, world = 0; axis < rank && world < 3; ++axis)
  {
    if (kinds[axis].empty() || IsAmong(kinds[axis], "domain,space,none,???"))
    {
      const bool isCell = centers[axis] == "cell";
      double spacing = spacings[axis];
      if (std::isnan(spacing))
      {
        spacing =
          (ends[axis] - starts[axis]) / (static_cast<double>(sizes[axis]) - (isCell ? 0 : 1));
      }
      Vector step{};
      step[world] = std::isnan(spacing) ? 1 : spacing;
      origin[world] = std::isnan(starts[axis]) ? 0 : starts[axis] + (isCell ? step[world] / 2 : 0);
      steps[axis] = step;
      ++world;
    }
  }
  return steps;
}

/// Reads "mm" "" "micro meter", and also words without quotes.
std::vector<std::string> QuotedWords(const std::string& field)
{
  if (field.find('"') == std::string::npos)
  {
    return Split(field);
  }
  std::vector<std::string> words;
  std::size_t quotes = 0;
  for (const char letter : field)
  {
    if (letter == '"')
    {
      words.resize(quotes++ / 2 + 1);
    }
    else if (quotes % 2 == 1)
    {
      words.back() += letter;
    }
  }
  return words;
}

/// "space units" has one for each coordinate, and the older "units" one for each axis of the array.
void ReadNrrdUnits(const TextHeader& text, const std::vector<std::optional<Vector>>& steps,
  ScanHeader& header, const Monitor& monitor)
{
  std::vector<std::string> words = QuotedWords(text.TextOr("space units"));
  if (words.empty() && !text.Has("space directions"))
  {
    const std::vector<std::string> ofAxes = QuotedWords(text.TextOr("units"));
    for (std::size_t axis = 0; axis < std::min(steps.size(), ofAxes.size()); ++axis)
    {
      words.insert(words.end(), steps[axis] ? 1 : 0, ofAxes[axis]);
    }
  }
  words.resize(3);
  const AxisUnits units(header.path, { words[0], words[1], words[2] });
  VoxelGrid& grid = header.storedGrid;
  grid.space.unit = units.unit;
  grid.origin = units.InUnit(grid.origin);
  for (Vector& step : grid.steps)
  {
    step = units.InUnit(step);
  }
  if (header.axes != PatientAxes::None && !units.unit.IsKnown() && !words[0].empty())
  {
    monitor.Warn(header.path.string() + ": has its lengths in " + Quote(words[0]) +
      ", which is no known unit. They are taken for millimeters");
  }
}

/// A fault in these fields matters only to those who read tensors, so it is left for them to find.
void ReadTensorFields(const TextHeader& text, ScanHeader& header)
{
  for (const std::string& kind : Split(text.TextOr("kinds")))
  {
    header.statesTensors |=
      IsAmong(kind, "3d-symmetric-matrix,3d-masked-symmetric-matrix,3d-matrix,3d-masked-matrix");
  }
  if (!text.Has("measurement frame"))
  {
    return;
  }
  constexpr Vector unknown{ NAN, NAN, NAN };
  try
  {
    const auto axes =
      ReadVectors(text, "measurement frame", std::max<std::size_t>(CoordinatesOf(text), 3));
    header.measurementFrame = { axes[0].value_or(unknown), axes[1].value_or(unknown),
      axes[2].value_or(unknown) };
  }
  catch (const FileError&)
  {
    header.measurementFrame = { unknown, unknown, unknown };
  }
}

}

bool IsAmong(std::string_view word, std::string_view list)
{
  const std::vector<std::string> names = Split(list, ",");
  return std::ranges::find(names, Lowered(word)) != names.end();
}

std::vector<StoredAxis> ReadNrrdAxes(
  const TextHeader& text, ScanHeader& header, const Monitor& monitor)
{
  header.axes = ReadSpace(text);
  const std::int64_t rank = text.Integers("dimension", 1).front();
  if (rank < 2 || rank > 16)
  {
    text.FailField("dimension", "from 2 to 16");
  }
  const std::vector<std::int64_t> sizes = text.Integers("sizes", rank);
  VoxelGrid& grid = header.storedGrid;
  const auto steps = text.Has("space directions") ? ReadVectors(text, "space directions", rank)
                                                  : StepsFromSpacings(text, sizes, grid.origin);
  if (text.Has("space origin"))
  {
    grid.origin = ReadVectors(text, "space origin", 1).front().value_or(Vector{});
  }
  const auto axesInSpace = rank - std::ranges::count(steps, std::optional<Vector>());
  if (axesInSpace < 2 || axesInSpace > 3)
  {
    text.Fail("has " + std::to_string(axesInSpace) + " axes in space, but must have two or three");
  }

  std::vector<StoredAxis> axes;
  int spatial = 0;
  for (int axis = 0; axis < rank; ++axis)
  {
    const std::optional<Vector>& step = steps[axis];
    axes.push_back({ sizes[axis], step ? 0 : header.components });
    if (step)
    {
      grid.size[spatial] = sizes[axis];
      grid.steps[spatial++] = *step;
      if (spatial == 2 && axesInSpace == 2)
      {
        axes.emplace_back();
      }
    }
    else if (sizes[axis] < 1 ||
      __builtin_mul_overflow(header.components, sizes[axis], &header.components))
    {
      text.FailField("sizes", "possible lengths of axes");
    }
  }
  ReadNrrdUnits(text, steps, header, monitor);
  if (axesInSpace == 2)
  {
    grid.steps[2] = Unit(Cross(grid.steps[0], grid.steps[1]));
  }
  ReadTensorFields(text, header);
  return axes;
}

}
