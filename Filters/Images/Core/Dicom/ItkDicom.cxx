#include "Images/Core/Dicom/ItkDicom.h"

#include "Common/Core/Errors.h"
#include "Common/Core/ItkCompiler.h"
#include "Images/Core/StoredValues.h"

#include <itkGDCMImageIO.h>

namespace tomotract::scan
{
namespace
{

ScalarType TypeOf(const itk::ImageIOBase& reader)
{
  for (int code = 0; code < ScalarTypeCount; ++code)
  {
    const auto type = static_cast<ScalarType>(code);
    const auto itkType = VisitScalarType(type,
      []<typename Value>(Value)
      {
        // ITK's signed byte is `char`.
        using Mapped = std::conditional_t<std::is_same_v<Value, std::int8_t>, char, Value>;
        return itk::ImageIOBase::MapPixelType<Mapped>::CType;
      });
    if (itkType == reader.GetComponentType())
    {
      return type;
    }
  }
  throw FileError(reader.GetFileName(), "has pixels of an unknown type");
}

}

Bytes DecodeWithItk(const std::filesystem::path& path, std::size_t pixels, ScalarType storedType)
{
  const auto reader = itk::GDCMImageIO::New();
  reader->SetFileName(path.string());
  reader->ReadImageInformation();
  if (static_cast<std::size_t>(reader->GetImageSizeInComponents()) != pixels)
  {
    throw FileError(path, "has pixels of another size than its header says");
  }
  Bytes decoded(reader->GetImageSizeInBytes());
  reader->Read(decoded.data());

  // ITK rescales every frame like the first, so that is undone.
  const double slope = reader->GetRescaleSlope();
  Bytes stored(pixels * SizeOf(storedType));
  ConvertValues(decoded, TypeOf(*reader), { 1 / slope, -reader->GetRescaleIntercept() / slope },
    stored, storedType);
  return stored;
}

}
