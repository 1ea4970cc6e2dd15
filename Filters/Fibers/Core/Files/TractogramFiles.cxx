#include "Fibers/Core/Files/TractogramFiles.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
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

bool IsTrxHeader(const std::filesystem::path& path)
{
  return Lowered(path.filename().string()) == TrxHeaderName;
}

std::filesystem::path TrxRoot(const std::filesystem::path& path)
{
  if (!IsTrxHeader(path))
  {
    return path;
  }
  return path.has_parent_path() ? path.parent_path() : ".";
}

struct Extension
{
  std::string_view text;
  TractogramFormat format;
  bool isWritten;
};

const Extension* ExtensionOf(const std::filesystem::path& path)
{
  static constexpr Extension extensions[] = {
    { ".tck", TractogramFormat::Tck, true },
    { ".tck.gz", TractogramFormat::Tck, false },
    { ".trk", TractogramFormat::Trk, true },
    { ".trk.gz", TractogramFormat::Trk, true },
    { ".trx", TractogramFormat::Trx, true },
    { ".fbl", TractogramFormat::Fbl, true },
    { ".tt.gz", TractogramFormat::TinyTrack, false },
    { ".vtk", TractogramFormat::Vtk, true },
    { ".vtp", TractogramFormat::Vtp, true },
  };
  const std::string name = Lowered(path.filename().string());
  for (const Extension& extension : extensions)
  {
    if (name.ends_with(extension.text))
    {
      return &extension;
    }
  }
  return nullptr;
}

TractogramFormat Known(
  std::optional<TractogramFormat> format, const std::filesystem::path& path, const char* extensions)
{
  if (!format)
  {
    throw FileError(
      path, std::string("is not named as a tractogram: the name must end in ") + extensions);
  }
  return *format;
}

TractogramFormat FormatToRead(const std::filesystem::path& path)
{
  return Known(FormatOfName(path), path, ReadableTractogramExtensions);
}

TractogramFormat FormatToWrite(const std::filesystem::path& path)
{
  return Known(FormatOfExtension(path), path, TractogramExtensions);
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
  const Extension* extension = ExtensionOf(path);
  return extension && extension->isWritten ? std::optional(extension->format) : std::nullopt;
}

std::optional<TractogramFormat> FormatOfName(const std::filesystem::path& path)
{
  std::error_code ignored;
  if (IsTrxHeader(path) ||
    (!path.empty() && std::filesystem::is_regular_file(path / TrxHeaderName, ignored)))
  {
    return TractogramFormat::Trx;
  }
  const Extension* extension = ExtensionOf(path);
  return extension ? std::optional(extension->format) : std::nullopt;
}

bool IsTractogram(const std::filesystem::path& path)
{
  const std::optional<TractogramFormat> format = FormatOfName(path);
  if (format == TractogramFormat::Vtk)
  {
    return IsVtkBundle(path);
  }
  return format == TractogramFormat::Vtp ? IsVtpBundle(path) : format.has_value();
}

std::unique_ptr<FiberSource> OpenFibers(const std::filesystem::path& path, const Monitor& monitor)
{
  switch (FormatToRead(path))
  {
    case TractogramFormat::Tck:
      return OpenTck(path, monitor);
    case TractogramFormat::Trk:
      return OpenTrk(path, monitor);
    case TractogramFormat::Trx:
      return OpenTrx(TrxRoot(path), monitor);
    case TractogramFormat::TinyTrack:
      return OpenTinyTrack(path, monitor);
    case TractogramFormat::Vtk:
      return OpenVtk(path, monitor);
    case TractogramFormat::Vtp:
      return OpenVtp(path, monitor);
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
  if (FormatToRead(path) == TractogramFormat::Fbl)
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
  switch (FormatToWrite(path))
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
    case TractogramFormat::Vtk:
      WriteVtk(*fibers, path, monitor);
      break;
    case TractogramFormat::Vtp:
      WriteVtp(*fibers, path, monitor);
      break;
    default:
      WriteFbl(*EncodeFibers(std::move(fibers), OptionsFor(path, tolerance)), path, monitor);
      break;
  }
}

void WriteFiblets(
  std::unique_ptr<FibletSource> fiblets, const std::filesystem::path& path, const Monitor& monitor)
{
  if (FormatToWrite(path) == TractogramFormat::Fbl)
  {
    WriteFbl(*fiblets, path, monitor);
  }
  else
  {
    WriteFibers(DecodeFiblets(std::move(fiblets), monitor, path), path, 0, monitor);
  }
}

}
