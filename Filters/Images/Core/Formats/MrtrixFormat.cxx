#include "Common/Core/Errors.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/Formats/AxisOrder.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/VoxelStream.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

/// The values of a key that is repeated are kept in their order.
struct MrtrixFields
{
  explicit MrtrixFields(TextHeader& header)
    : text(header)
  {
    if (Lowered(header.NextLine().value_or("")) != "mrtrix image")
    {
      header.Fail("is not an MRtrix image");
    }
    for (auto line = header.NextLine(); line && *line != "END"; line = header.NextLine())
    {
      const std::string_view whole = *line;
      const std::string_view field(whole.begin(), std::ranges::find(whole, '#'));
      if (const std::size_t colon = field.find(':'); colon != std::string_view::npos)
      {
        const std::string key = Lowered(Trim(field.substr(0, colon)));
        this->rows[key].emplace_back(Trim(field.substr(colon + 1)));
        header.Add(key, this->rows[key].back());
      }
    }
  }

  /// Fails unless `row` of `key` has from `least` to `most` numbers.
  template <typename Value>
  std::vector<Value> List(
    const char* key, const std::string& row, std::size_t least, std::size_t most) const
  {
    const std::vector<std::string> words = Split(row, ", \t");
    std::vector<Value> values;
    for (const std::string& word : words)
    {
      if (const std::optional<Value> value = ParseNumber<Value>(word))
      {
        values.push_back(*value);
      }
    }
    if (values.size() != words.size() || values.size() < least || values.size() > most)
    {
      this->text.Fail("has " + Quote(row) + " for " + Quote(key) + ", but it must be " +
        std::to_string(least) + (most > least ? " to " + std::to_string(most) : "") + " numbers");
    }
    return values;
  }

  const TextHeader& text;
  std::map<std::string, std::vector<std::string>> rows;
};

constexpr std::size_t MostMrtrixAxes = 16;

void ReadMrtrixType(const TextHeader& text, ScanHeader& header, VoxelStorage& storage)
{
  std::string name = Lowered(text.Text("datatype"));
  storage.isBits = name == "bit";
  storage.bigEndian = name.ends_with("be");
  name = name.substr(0, name.size() - (storage.bigEndian || name.ends_with("le") ? 2 : 0));
  const std::optional<ScalarType> type = TypeNamed(storage.isBits ? "uint8" : name);
  if (!type)
  {
    text.FailField("datatype", "Bit, or a type of integer or real number, such as Float32LE");
  }
  header.type = *type;
}

/// Of the image's own first three axes, whatever their order in the file.
VoxelGrid ReadImageGrid(MrtrixFields& fields, const std::vector<std::int64_t>& sizes)
{
  std::vector<double> spacings =
    fields.List<double>("vox", fields.text.Text("vox"), 1, MostMrtrixAxes);
  spacings.resize(3, NAN);
  const std::vector<std::string>& transform = fields.rows["transform"];
  if (!transform.empty() && transform.size() < 3)
  {
    fields.text.Fail("has fewer than three rows of \"transform\"");
  }
  VoxelGrid grid;
  for (std::size_t row = 0; row < 3 && !transform.empty(); ++row)
  {
    const std::vector<double> numbers = fields.List<double>("transform", transform[row], 4, 4);
    for (std::size_t column = 0; column < 4; ++column)
    {
      (column < 3 ? grid.steps[column] : grid.origin)[row] = numbers[column];
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    grid.size[axis] = sizes[axis];
    const bool isFlat = sizes[axis] == 1 && std::isnan(spacings[axis]);
    grid.steps[axis] = grid.steps[axis] * (isFlat ? 1 : spacings[axis]);
    // Without a transform, MRtrix puts the middle of the image at the origin.
    const double middle = (static_cast<double>(sizes[axis]) - 1) / 2;
    grid.origin = grid.origin + grid.steps[axis] * (transform.empty() ? -middle : 0);
  }
  return grid;
}

/// "layout" gives each axis of the image its rank in the file, and with a sign its direction.
std::vector<StoredAxis> ReadMrtrixAxes(MrtrixFields& fields, ScanHeader& header)
{
  const TextHeader& text = fields.text;
  auto sizes = fields.List<std::int64_t>("dim", text.Text("dim"), 1, MostMrtrixAxes);
  std::vector<int> ranks =
    fields.List<int>("layout", text.Text("layout"), sizes.size(), sizes.size());
  std::vector<std::string> signs = Split(text.Text("layout"), ", \t");
  while (sizes.size() < 3)
  {
    ranks.push_back(static_cast<int>(sizes.size()));
    sizes.push_back(1);
    signs.emplace_back("+");
  }
  std::vector<StoredAxis> ofImage;
  std::vector<std::size_t> order(sizes.size(), sizes.size());
  for (std::size_t axis = 0; axis < sizes.size(); ++axis)
  {
    const auto rank = static_cast<std::size_t>(std::abs(std::int64_t{ ranks[axis] }));
    if (rank >= order.size() || order[rank] != order.size())
    {
      text.FailField("layout", "another rank for each axis, from 0 on");
    }
    order[rank] = axis;
    ofImage.push_back({ sizes[axis], axis < 3 ? 0 : header.components, signs[axis][0] == '-' });
    if (sizes[axis] < 1 ||
      __builtin_mul_overflow(header.components, axis < 3 ? 1 : sizes[axis], &header.components))
    {
      text.FailField("dim", "possible lengths of axes");
    }
  }

  const VoxelGrid image = ReadImageGrid(fields, sizes);
  VoxelGrid& grid = header.storedGrid;
  grid.origin = image.origin;
  std::vector<StoredAxis> ofFile;
  int spatial = 0;
  for (const std::size_t axis : order)
  {
    const StoredAxis& stored = ofFile.emplace_back(ofImage[axis]);
    if (axis < 3)
    {
      const auto last = static_cast<double>(stored.size - 1);
      grid.origin = grid.origin + image.steps[axis] * (stored.isReversed ? last : 0);
      grid.size[spatial] = stored.size;
      grid.steps[spatial++] = Vector{} + image.steps[axis] * (stored.isReversed ? -1 : 1);
    }
  }
  return ofFile;
}

/// As in MRtrix, directions that are clearly not of length 1 scale their b-values.
std::vector<Gradient> ReadScheme(MrtrixFields& fields, std::int64_t volumes)
{
  const std::vector<std::string>& rows = fields.rows["dw_scheme"];
  // A map that is made from a diffusion scan may keep its scheme.
  if (rows.empty() || (volumes == 1 && rows.size() > 1))
  {
    return {};
  }
  if (std::ssize(rows) != volumes)
  {
    fields.text.Fail("has " + std::to_string(rows.size()) + " rows of \"dw_scheme\" for " +
      std::to_string(volumes) + " volumes");
  }
  std::vector<Gradient> gradients;
  bool scales = false;
  for (const std::string& row : rows)
  {
    const std::vector<double> numbers = fields.List<double>("dw_scheme", row, 4, MostMrtrixAxes);
    Gradient& gradient =
      gradients.emplace_back(Gradient{ { numbers[0], numbers[1], numbers[2] }, numbers[3] });
    // Some converters write NaN for the direction of a volume that has none.
    if (gradient.bValue == 0 && std::isnan(Length(gradient.direction)))
    {
      gradient.direction = {};
    }
    const double square = Dot(gradient.direction, gradient.direction);
    if (!std::isfinite(square * gradient.bValue) || gradient.bValue < 0)
    {
      fields.text.Fail("has the impossible row " + Quote(row) + " of \"dw_scheme\"");
    }
    scales |= square > 0 && std::abs(std::log(square)) > 0.01;
  }
  for (Gradient& gradient : gradients)
  {
    const double square = Dot(gradient.direction, gradient.direction);
    gradient.bValue *= scales ? square : 1;
    gradient.direction = square > 0 ? Unit(gradient.direction) : Vector{};
  }
  return gradients;
}

/// A row of "file" is a name, or "." for the header's own file, and perhaps an offset.
void ReadMrtrixFiles(MrtrixFields& fields, const RawLayout& layout, VoxelStorage& storage)
{
  const TextHeader& text = fields.text;
  if (!text.Has("file"))
  {
    text.Fail("is truncated or damaged: its header names no \"file\"");
  }
  for (const std::string& row : fields.rows["file"])
  {
    const std::size_t blank = row.find_last_of(" \t");
    const auto number = ParseNumber<std::uint64_t>(row.substr(blank + 1));
    const bool hasOffset = blank != std::string::npos && number.has_value();
    const std::uint64_t offset = hasOffset ? number.value_or(0) : 0;
    const std::string name(Trim(hasOffset ? row.substr(0, blank) : row));
    if (name != ".")
    {
      storage.files.push_back({ FindVoxelFile(text, name, layout), offset });
      continue;
    }
    if (offset < text.Offset() || offset > std::uint64_t{ 1 } << 50U ||
      fields.rows["file"].size() > 1)
    {
      text.FailField("file", "a dot and the place of the voxels, after the header");
    }
    storage.files.push_back({ text.File() });
    storage.skip = static_cast<std::int64_t>(offset);
    storage.encoding = IsGzipFile(text.File()) ? VoxelEncoding::Deflate : VoxelEncoding::Raw;
  }
}

}

std::unique_ptr<ScanSource> OpenMrtrix(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor)
{
  TextHeader text(path, TextEncoding::Utf8, true);
  MrtrixFields fields(text);
  ScanHeader header;
  header.path = path;
  header.format = "mrtrix";
  header.axes = PatientAxes::Ras;
  VoxelStorage storage;
  ReadMrtrixFiles(fields, layout, storage);
  ReadMrtrixType(text, header, storage);
  const std::vector<StoredAxis> axes = ReadMrtrixAxes(fields, header);
  if (text.Has("scaling"))
  {
    const std::vector<double> scaling = fields.List<double>("scaling", text.Text("scaling"), 2, 2);
    if (!std::isfinite(scaling[0]) || !std::isfinite(scaling[1]))
    {
      text.FailField("scaling", "finite");
    }
    storage.rescale = { scaling[1], scaling[0] };
  }
  try
  {
    header.gradients = ReadScheme(fields, header.components);
  }
  catch (const FileError& error)
  {
    monitor.Warn(std::string(error.what()) + ", so its gradients are left out");
  }
  return OpenStoredAxes(std::move(header), std::move(storage), axes);
}

}
