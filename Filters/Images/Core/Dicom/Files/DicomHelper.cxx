#include "Images/Core/Dicom/Files/DicomHelper.h"

#include "Common/Core/Io/ByteOrder.h"

namespace tomotract::scan
{
namespace
{

constexpr std::uint64_t MostTagBytes = std::uint64_t{ 1 } << 28U;

}

std::optional<Bytes> DicomHelper::Ask(
  const KnownFile& file, DicomQuestion question, const Waiting& waiting, std::uint64_t pixelBytes)
{
  const auto path = std::as_bytes(std::span(file.path.native()));
  Bytes request;
  AppendValue(
    request, DicomRequest{ question, static_cast<std::uint32_t>(path.size()), pixelBytes });
  request.insert(request.end(), path.begin(), path.end());

  std::optional<Bytes> answer = this->program.Ask(
    request, question == DicomQuestion::Pixels ? pixelBytes : MostTagBytes, waiting);
  // The program went by the name. Opening throws if that is no longer the known file.
  const InputFile unchanged(file);
  return answer;
}

}
