#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Transforms/Core/Registration.h"

#include <map>

namespace tomotract::transforms
{
namespace
{

using Path = std::filesystem::path;
using Numbers = std::vector<double>;

/// Some releases of FSL write numbers such as -0x1.8p+3.
std::optional<double> HexadecimalOf(std::string word)
{
  const std::size_t mark = word.starts_with('-') ? 1 : 0;
  if (word.compare(mark, 2, "0x") != 0)
  {
    return std::nullopt;
  }
  word.erase(mark, 2);
  double value = 0;
  const char* last = word.data() + word.size();
  const auto [end, error] = std::from_chars(word.data(), last, value, std::chars_format::hex);
  return error == std::errc() && end == last ? std::optional(value) : std::nullopt;
}

/// Empty unless all its words are finite numbers.
Numbers NumbersOf(std::string_view line)
{
  Numbers numbers;
  for (const std::string& word : Split(line, " \t,;"))
  {
    const std::optional<double> number =
      word.find('x') == std::string::npos ? ParseNumber<double>(word) : HexadecimalOf(word);
    if (!number || !std::isfinite(*number))
    {
      return {};
    }
    numbers.push_back(*number);
  }
  return numbers;
}

struct MatrixText
{
  explicit MatrixText(std::string_view text)
  {
    std::string section;
    for (const std::string& whole : Split(text, "\r\n"))
    {
      const std::string_view line = Trim(std::string_view(whole).substr(0, whole.find('#')));
      const std::size_t equals = line.find('=');
      const Numbers numbers = NumbersOf(line);
      if (line.ends_with("volume info"))
      {
        section = line.substr(0, 4);
      }
      else if (equals != std::string_view::npos)
      {
        this->values[section + std::string(Trim(line.substr(0, equals)))] =
          NumbersOf(line.substr(equals + 1));
      }
      else if (numbers.size() == 4)
      {
        this->rows.push_back(numbers);
        this->rowsEndInSpaces = this->rowsEndInSpaces && whole.ends_with(' ');
      }
      else
      {
        this->hasOtherLines = this->hasOtherLines || !line.empty();
      }
    }
  }

  Affine Matrix(const Path& path) const
  {
    Affine affine;
    for (std::size_t row = 0; row < 3 && row < this->rows.size(); ++row)
    {
      std::ranges::copy(this->rows[row], affine.rows[row].begin());
    }
    const auto isLast = [](const Numbers& row) {
      return std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]) + std::abs(row[3] - 1) < 1e-4;
    };
    if (this->rows.size() > 4 || (this->rows.size() == 4 && !isLast(this->rows[3])) ||
      !affine.IsInvertible())
    {
      throw FileError(
        path, "must hold one matrix that can be inverted, and whose fourth row is 0 0 0 1");
    }
    return affine;
  }

  std::optional<VoxelGrid> GridOf(const std::string& section)
  {
    const auto vector = [&](const char* key)
    {
      const Numbers& numbers = this->values[section + key];
      return numbers.size() == 3 ? Vector{ numbers[0], numbers[1], numbers[2] }
                                 : Vector{ std::nan(""), 0, 0 };
    };
    const Vector size = vector("volume");
    if (this->values[section + "valid"] != Numbers{ 1 } ||
      !(Length(size) < 1e6 && std::ranges::min(size) >= 1))
    {
      return std::nullopt;
    }
    const Vector spacing = vector("voxelsize");
    VoxelGrid grid{ As<std::int64_t>(size), {},
      { vector("xras") * spacing[0], vector("yras") * spacing[1], vector("zras") * spacing[2] },
      RasMillimeters };
    grid.origin = vector("cras") - grid.PositionOf(size * 0.5);
    return grid.IsUsable() ? std::optional(grid) : std::nullopt;
  }

  std::vector<Numbers> rows;
  std::map<std::string, Numbers> values;
  bool hasOtherLines = false;
  /// FLIRT's do.
  bool rowsEndInSpaces = true;
};

Registration OfAffine(const Affine& toMoving, const RegisteredScans& scans = {})
{
  Registration registration{ {}, scans };
  registration.toMoving.Append(toMoving);
  return registration;
}

Registration OfLta(MatrixText text, const Path& path)
{
  const RegisteredScans scans{ text.GridOf("src "), text.GridOf("dst ") };
  const Affine matrix = text.Matrix(path);
  if (text.values["type"] == Numbers{ 1 })
  {
    return OfAffine(matrix.Inverse(), scans);
  }
  if (text.values["type"] != Numbers{ 0 } || !scans.moving || !scans.fixed)
  {
    throw FileError(path,
      "is an LTA of another type than 0 or 1, or lacks its two grids. lta_convert can change it");
  }
  return OfAffine(VoxelLocator(*scans.moving)
                    .IndexToWorld()
                    .After(matrix.Inverse())
                    .After(VoxelLocator(*scans.fixed).WorldToIndex()),
    scans);
}

/// FSL counts from a corner, in left-handed millimeters along the voxels' axes.
Affine ToFsl(const VoxelGrid& grid)
{
  Affine scale;
  for (int axis = 0; axis < 3; ++axis)
  {
    scale.rows[axis][axis] = grid.Spacing(axis);
  }
  if (grid.Determinant() > 0)
  {
    scale.rows[0] = { -grid.Spacing(0), 0, 0,
      grid.Spacing(0) * static_cast<double>(grid.size[0] - 1) };
  }
  return scale.After(VoxelLocator(grid).WorldToIndex());
}

}

std::optional<Registration> ParseTextMatrix(
  std::string_view text, const Path& path, MatrixFormat format, const RegisteredScans& given)
{
  const MatrixText parsed(text);
  if (parsed.values.contains("nxforms"))
  {
    return OfLta(parsed, path);
  }
  if (parsed.hasOtherLines || !parsed.values.empty() || parsed.rows.size() < 3)
  {
    return std::nullopt;
  }
  const Affine matrix = parsed.Matrix(path);
  if (format == MatrixFormat::Automatic &&
    text.find("# command_history:") != std::string_view::npos)
  {
    format = MatrixFormat::Mrtrix;
  }
  const bool isFlirts = format == MatrixFormat::Flirt ||
    (format == MatrixFormat::Automatic && Lowered(path.extension().string()) == ".mat");
  if (!given.moving || !given.fixed)
  {
    if (format == MatrixFormat::Automatic && !isFlirts && parsed.rowsEndInSpaces)
    {
      throw FileError(
        path, "is named as MRtrix's, but written as FLIRT's. Set Format to say which it is");
    }
    return !isFlirts ? OfAffine(matrix)
                     : throw FileError(path,
                         "is FLIRT's, which counts in the voxels of two scans. Set Moving to its "
                         "input, and Fixed to its reference");
  }
  const Affine ofFlirt =
    ToFsl(*given.moving).Inverse().After(matrix.Inverse()).After(ToFsl(*given.fixed));
  const auto missOf = [&](const Affine& toMoving)
  {
    const auto center = [](const VoxelGrid& grid)
    { return grid.PositionOf(As<double>(grid.size) * 0.5); };
    return Length(toMoving(center(given.fixed.value())) - center(given.moving.value()));
  };
  // Only FLIRT's needs the scans, so that they are given speaks for it.
  constexpr double Benefit = 10;
  if (format == MatrixFormat::Automatic && !isFlirts && missOf(matrix) + Benefit > missOf(ofFlirt))
  {
    throw FileError(path,
      "is named as MRtrix's, but also fits the scans as FLIRT's. Set Format to say which it is");
  }
  return OfAffine(isFlirts ? ofFlirt : matrix);
}

}
