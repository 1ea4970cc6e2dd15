#include "Metrology/Core/Cad/ReadCad.h"

#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/HelperProgram.h"
#include "Common/Core/Io/Text.h"
#include "Metrology/Core/Cad/CadProtocol.h"
#include "Metrology/Core/Inspection/Topology.h"

#include <numeric>
#include <utility>

namespace tomotract::cad
{
namespace
{

using namespace inspection;

std::string TextAt(const InputFile& file, std::uint64_t offset, std::uint64_t most)
{
  std::string text(std::min(most, file.Size() - offset), 0);
  file.Read(offset, std::as_writable_bytes(std::span(text)));
  return text;
}

/// Open CASCADE gives what it has got to of a file that is cut short.
bool IsIges(const InputFile& file)
{
  constexpr std::uint64_t Enough = 4096;
  // IGES has the letter of its section in this column, and ends with the section T.
  constexpr std::size_t Column = 72;
  const std::string head = TextAt(file, 0, Enough);
  const std::string tail = TextAt(file, file.Size() - std::min(file.Size(), Enough), Enough);
  const bool isStep = head.find("ISO-10303-21") != std::string::npos;
  if (!isStep && !(head.size() > Column && head[Column] == 'S'))
  {
    throw FileError(file.Path(), head.empty() ? "is empty" : "is neither STEP nor IGES");
  }
  const std::string_view end = Trim(std::string_view(tail).substr(0, tail.find('\x1A')));
  if (isStep ? tail.find("END-ISO-10303-21") == std::string::npos
             : end.size() < 8 || end[end.size() - 8] != 'T')
  {
    throw FileError(file.Path(), "is cut short");
  }
  return !isStep;
}

template <typename Values>
void TakeAll(std::span<const std::byte>& rest, std::uint64_t count, Values& values)
{
  values.resize(std::min<std::uint64_t>(count, rest.size() / sizeof values[0]));
  const auto target = std::as_writable_bytes(std::span(values));
  std::ranges::copy(rest.first(target.size()), target.begin());
  rest = rest.subspan(target.size());
}

}

CadModel ReadCad(const std::filesystem::path& path, double tolerance, const Monitor& monitor)
{
  const InputFile file(path);
  const std::string name = file.Known().path;
  Bytes request;
  AppendValue(request,
    CadRequest{ tolerance, IsIges(file) ? 1U : 0U, static_cast<std::uint32_t>(name.size()) });
  std::ranges::copy(std::as_bytes(std::span(name)), std::back_inserter(request));
  HelperProgram program("tomotract-cad",
    "STEP and IGES need a build with Open CASCADE. " + path.string() + " cannot be read");
  double waited = 0;
  const std::optional<Bytes> answer =
    program.Ask(request, static_cast<std::uint64_t>(AvailableBytes() / 8),
      [&] { monitor.Progress(0.8 - 40 / (50 + ++waited)); });
  if (!answer || answer->size() < sizeof(CadAnswer))
  {
    throw FileError(path, "is damaged, or too large for the memory at that Tolerance");
  }
  std::span<const std::byte> rest = *answer;
  std::vector<CadAnswer> counts;
  std::vector<char> cause;
  std::vector<CadFace> faces;
  CadModel model;
  TakeAll(rest, 1, counts);
  TakeAll(rest, counts[0].causeBytes, cause);
  TakeAll(rest, counts[0].faces, faces);
  TakeAll(rest, counts[0].points, model.surface.points);
  TakeAll(rest, counts[0].triangles, model.surface.triangles);
  if (model.surface.triangles.empty())
  {
    throw FileError(path, cause.empty() ? "has no faces" : std::string(cause.begin(), cause.end()));
  }
  model.tolerance = counts[0].tolerance;

  // Faces that were sewn together may face either way. Welding would join bodies that touch.
  Surface welded = model.surface;
  ConnectAndOrient(welded);
  Vector gap{};
  for (inspection::Index triangle = 0; triangle < welded.Count(); ++triangle)
  {
    Triangle& corners = model.surface.triangles[triangle];
    std::swap(corners[1],
      corners[Dot(welded.AreaNormal(triangle), model.surface.AreaNormal(triangle)) < 0 ? 2 : 1]);
    gap += welded.AreaNormal(triangle);
  }
  if (Length(gap) > 1e-6 * welded.Area())
  {
    monitor.Warn(path.string() + ": its faces do not close a solid.");
  }

  inspection::Index first = 0;
  for (const CadFace& face : faces)
  {
    monitor.Progress(0.8 + 0.2 * first / model.surface.Count());
    std::vector<inspection::Index> triangles(face.triangles);
    std::iota(triangles.begin(), triangles.end(), std::exchange(first, first + face.triangles));
    const Shape shape{ static_cast<Kind>(std::max<std::int64_t>(face.kind, 0)), face.center,
      face.direction * (face.slant < 0 ? -1 : 1), face.radius, false, std::abs(face.slant),
      face.tube };
    model.faces.push_back(ExactPrimitive(
      model.surface, std::move(triangles), face.kind < 0 ? std::nullopt : std::optional(shape)));
    model.faces.back().area = face.area;
  }
  return model;
}

}
