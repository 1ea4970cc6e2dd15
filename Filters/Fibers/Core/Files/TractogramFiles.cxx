#include "Fibers/Core/Files/TractogramFiles.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Codec/FibletEncoder.h"
#include "Fibers/Core/Files/FblFile.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Files/Pieces.h"
#include "Fibers/Core/Formats/PlainFormats.h"

namespace tomotract
{
namespace
{

constexpr const char* TrxHeaderName = "header.json";

/// Only ASCII changes, whatever the locale.
std::string LowerCaseName(const std::filesystem::path& path)
{
  std::string name = path.filename().string();
  for (char& letter : name)
  {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return name;
}

bool IsTrxHeader(const std::filesystem::path& path)
{
  return LowerCaseName(path) == TrxHeaderName;
}

std::filesystem::path TrxRoot(const std::filesystem::path& path)
{
  if (!IsTrxHeader(path))
  {
    return path;
  }
  return path.has_parent_path() ? path.parent_path() : ".";
}

TractogramFormat Known(std::optional<TractogramFormat> format, const std::filesystem::path& path)
{
  if (!format)
  {
    throw FileError(path,
      std::string("is not named as a tractogram: the name must end in ") + TractogramExtensions);
  }
  return *format;
}

EncodingOptions OptionsFor(const std::filesystem::path& path, double tolerance)
{
  EncodingOptions options;
  options.tolerance = tolerance == 0 ? DefaultToleranceMm : tolerance;
  options.name = path.string();
  CheckTolerance(options.tolerance);
  return options;
}

std::uint64_t CountFibers(FiberSource& fibers, const Monitor& monitor)
{
  std::uint64_t count = 0;
  for (FiberBatch batch; fibers.Read(batch);)
  {
    count += batch.FiberCount();
    monitor.Progress(fibers.Progress());
  }
  fibers.Rewind();
  return count;
}

}

std::optional<TractogramFormat> FormatOfExtension(const std::filesystem::path& path)
{
  constexpr std::pair<std::string_view, TractogramFormat> extensions[] = {
    { ".tck", TractogramFormat::Tck },
    { ".trk", TractogramFormat::Trk },
    { ".trk.gz", TractogramFormat::Trk },
    { ".trx", TractogramFormat::Trx },
    { ".fbl", TractogramFormat::Fbl },
  };
  const std::string name = LowerCaseName(path);
  for (const auto& [extension, format] : extensions)
  {
    if (name.ends_with(extension))
    {
      return format;
    }
  }
  return std::nullopt;
}

std::optional<TractogramFormat> FormatOfName(const std::filesystem::path& path)
{
  std::error_code ignored;
  if (IsTrxHeader(path) ||
    (!path.empty() && std::filesystem::is_regular_file(path / TrxHeaderName, ignored)))
  {
    return TractogramFormat::Trx;
  }
  return FormatOfExtension(path);
}

std::unique_ptr<FiberSource> OpenFibers(const std::filesystem::path& path, const Monitor& monitor)
{
  switch (Known(FormatOfName(path), path))
  {
    case TractogramFormat::Tck:
      return OpenTck(path, monitor);
    case TractogramFormat::Trk:
      return OpenTrk(path, monitor);
    case TractogramFormat::Trx:
      return OpenTrx(TrxRoot(path), monitor);
    case TractogramFormat::Fbl:
      break;
  }
  return DecodeFiblets(OpenFbl(path), monitor, path);
}

std::unique_ptr<FibletSource> OpenFiblets(
  const std::filesystem::path& path, double tolerance, Piece piece, const Monitor& monitor)
{
  EncodingOptions options = OptionsFor(path, tolerance);
  if (piece.index >= piece.count)
  {
    throw FileError(
      path, "has no piece " + std::to_string(piece.index) + " of " + std::to_string(piece.count));
  }
  if (Known(FormatOfName(path), path) == TractogramFormat::Fbl)
  {
    std::unique_ptr<FibletSource> fiblets = OpenFbl(path, piece);
    const float stored = fiblets->Header().tolerance;
    if (tolerance != 0 && static_cast<float>(tolerance) < stored)
    {
      monitor.Warn(path.string() + ": was compressed with a tolerance of " + NumberText(stored) +
        ", so it cannot give the " + NumberText(tolerance) + " that was asked for");
    }
    return fiblets;
  }
  std::unique_ptr<FiberSource> fibers = OpenFibers(path, monitor);
  if (piece.count > 1)
  {
    const std::uint64_t count = CountFibers(*fibers, monitor);
    options.firstFiber = piece.First(count);
    fibers = SliceFibers(std::move(fibers), piece.First(count), piece.End(count), path.string());
  }
  return EncodeFibers(std::move(fibers), options);
}

std::unique_ptr<FibletSource> OpenTckFiblets(
  const std::filesystem::path& path, double tolerance, Piece piece, const Monitor& monitor)
{
  const EncodingOptions options = OptionsFor(path, tolerance);
  return EncodeFibers(OpenTckPart(path, piece.index, piece.count, monitor), options);
}

void WriteFibers(std::unique_ptr<FiberSource> fibers, const std::filesystem::path& path,
  double tolerance, const Monitor& monitor)
{
  switch (Known(FormatOfExtension(path), path))
  {
    case TractogramFormat::Tck:
      WriteTck(*fibers, path, monitor);
      break;
    case TractogramFormat::Trk:
      WriteTrk(*fibers, path, monitor);
      break;
    case TractogramFormat::Trx:
      WriteTrx(*fibers, path, monitor);
      break;
    case TractogramFormat::Fbl:
      WriteFbl(*EncodeFibers(std::move(fibers), OptionsFor(path, tolerance)), path, monitor);
      break;
  }
}

void WriteFiblets(
  std::unique_ptr<FibletSource> fiblets, const std::filesystem::path& path, const Monitor& monitor)
{
  if (Known(FormatOfExtension(path), path) == TractogramFormat::Fbl)
  {
    WriteFbl(*fiblets, path, monitor);
  }
  else
  {
    WriteFibers(DecodeFiblets(std::move(fiblets), monitor, path), path, 0, monitor);
  }
}

}
