#include "TagRecords.h"

#include "Common/Core/Io/ByteOrder.h"
#include "Images/Core/Dicom/DicomProtocol.h"

#include <gdcmPrivateTag.h>
#include <gdcmSequenceOfItems.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <map>
#include <set>
#include <strings.h>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;
using Type = gdcm::VR::VRType;

/// Each with the type to take where a file states none. OB stands for bytes that stay as they are.
const std::map<DicomTag, Type> PublicTags{ { ImageType, Type::CS }, { SopClass, Type::UI },
  { SopInstance, Type::UI }, { AcquisitionDate, Type::DA }, { AcquisitionTime, Type::TM },
  { Manufacturer, Type::LO }, { SeriesDescription, Type::LO }, { FrameType, Type::CS },
  { ComplexPart, Type::CS }, { SliceThickness, Type::DS }, { EchoTime, Type::DS },
  { EchoNumber, Type::IS }, { SliceSpacing, Type::DS }, { TriggerTime, Type::DS },
  { FrameTime, Type::DS }, { ImagerPixelSpacing, Type::DS }, { PhaseEncodingAxis, Type::CS },
  { ScannedPixelSpacing, Type::DS }, { FrameDateAndTime, Type::DT },
  { EffectiveEchoTime, Type::FD }, { BValue, Type::FD }, { GradientDirection, Type::FD },
  { BMatrixXx, Type::FD }, { BMatrixXy, Type::FD }, { BMatrixXz, Type::FD },
  { BMatrixYy, Type::FD }, { BMatrixYz, Type::FD }, { BMatrixZz, Type::FD },
  { SeriesUid, Type::UI }, { SeriesNumber, Type::IS }, { AcquisitionNumber, Type::IS },
  { InstanceNumber, Type::IS }, { Position, Type::DS }, { Orientation, Type::DS },
  { TemporalIdentifier, Type::IS }, { InStackPosition, Type::UL }, { TemporalIndex, Type::UL },
  { TriggerDelay, Type::FD }, { FrameAcquisitionNumber, Type::US }, { DimensionIndices, Type::UL },
  { ConcatenationUid, Type::UI }, { ConcatenationPart, Type::US }, { ConcatenationParts, Type::US },
  { SamplesPerPixel, Type::US }, { Photometry, Type::CS }, { Frames, Type::IS }, { Rows, Type::US },
  { Columns, Type::US }, { PixelSpacing, Type::DS }, { BitsAllocated, Type::US },
  { BitsStored, Type::US }, { HighBit, Type::US }, { IsSigned, Type::US },
  { RescaleIntercept, Type::DS }, { RescaleSlope, Type::DS }, { TableDescriptor, Type::US },
  { TableData, Type::OB }, { FrameReferenceTime, Type::DS }, { ImagePlanePixelSpacing, Type::DS },
  { FrameOffsets, Type::DS }, { DoseScale, Type::DS }, { RepetitionTime, Type::DS },
  { AcquisitionImages, Type::IS }, { SeriesInstances, Type::IS }, { PetSlices, Type::US } };

struct PrivateTag
{
  DicomTag tag;
  Type type;
  const char* creator;
  /// How the tag Manufacturer starts, in either case.
  const char* maker;
};

constexpr PrivateTag PrivateTags[] = { { SiemensTiles, Type::US, "SIEMENS MR HEADER", "siemens" },
  { SiemensBValue, Type::IS, "SIEMENS MR HEADER", "siemens" },
  { SiemensDirection, Type::FD, "SIEMENS MR HEADER", "siemens" },
  { SiemensBMatrix, Type::FD, "SIEMENS MR HEADER", "siemens" },
  { SiemensHeader, Type::OB, "SIEMENS CSA HEADER", "siemens" },
  { GeDirectionX, Type::DS, "GEMS_ACQU_01", "ge" },
  { GeDirectionY, Type::DS, "GEMS_ACQU_01", "ge" },
  { GeDirectionZ, Type::DS, "GEMS_ACQU_01", "ge" }, { GeBValue, Type::IS, "GEMS_PARM_01", "ge" },
  { UihTiles, Type::DS, "Image Private Header", "uih" },
  { PhilipsBValue, Type::FL, "Philips Imaging DD 001", "philips" },
  { PhilipsSlices, Type::SL, "Philips Imaging DD 001", "philips" },
  { PhilipsDirectionX, Type::FL, "Philips MR Imaging DD 001", "philips" },
  { PhilipsDirectionY, Type::FL, "Philips MR Imaging DD 001", "philips" },
  { PhilipsDirectionZ, Type::FL, "Philips MR Imaging DD 001", "philips" },
  { PhilipsBValueNumber, Type::IS, "Philips MR Imaging DD 005", "philips" },
  { PhilipsDirectionNumber, Type::IS, "Philips MR Imaging DD 005", "philips" } };

/// Has an item with the position of each tile.
constexpr PrivateTag UihTileSequence{ DicomTag{ 0x0065'1051 }, Type::SQ, "Image Private Header",
  "uih" };

/// The sequences that describe the image itself, and not an icon or a source of it.
const std::set<std::uint32_t> DescribingSequences{
  0x0018'9076, // Gradient direction
  0x0018'9112, // Timing
  0x0018'9114, // Echo
  0x0018'9117, // Diffusion
  0x0018'9118, // Heartbeat
  0x0018'9226, // Type of an MR frame
  0x0018'9601, // B-matrix
  0x0020'9111, // Frame content
  0x0020'9113, // Position
  0x0020'9116, // Orientation
  0x0028'3000, // Modality table
  0x0028'9110, // Pixel measures
  0x0028'9145, // Rescaling
  0x0028'9443, // Pixels of an X-ray frame
  0x0054'0022, // Detector, in nuclear medicine
  0x5200'9229, // Shared functional groups
};
constexpr std::uint32_t PerFrameGroups = 0x5200'9230;
constexpr int DeepestGroup = 3;

template <typename Value>
std::string NumbersAsText(std::string_view bytes)
{
  std::string text;
  for (std::size_t start = 0; start + sizeof(Value) <= bytes.size(); start += sizeof(Value))
  {
    const auto value = ValueAt<Value>(std::as_bytes(std::span(bytes)), start);
    char digits[32];
    text += text.empty() ? "" : "\\";
    text.append(digits, std::to_chars(digits, std::end(digits), value).ptr);
  }
  return text;
}

std::string ValueOf(const gdcm::DataElement& element, Type usualType)
{
  const gdcm::ByteValue* value = element.GetByteValue();
  if (value == nullptr || value->IsEmpty())
  {
    return {};
  }
  const std::string_view bytes(value->GetPointer(), value->GetLength());
  if (usualType == Type::OB)
  {
    return std::string(bytes);
  }
  const Type stated = element.GetVR();
  switch (stated == Type::INVALID || stated == Type::UN || stated == Type::OB ? usualType : stated)
  {
    case Type::US:
      return NumbersAsText<std::uint16_t>(bytes);
    case Type::SS:
      return NumbersAsText<std::int16_t>(bytes);
    case Type::UL:
      return NumbersAsText<std::uint32_t>(bytes);
    case Type::SL:
      return NumbersAsText<std::int32_t>(bytes);
    case Type::FL:
      return NumbersAsText<float>(bytes);
    case Type::FD:
      return NumbersAsText<double>(bytes);
    default:
      const std::string_view padding(" \0", 2);
      const std::string_view text = bytes.substr(0, bytes.find_last_not_of(padding) + 1);
      return std::string(text.substr(std::min(text.size(), text.find_first_not_of(padding))));
  }
}

/// Anonymizers drop the creator that tells where a private tag is. It is then in its usual place.
const gdcm::DataElement& ElementOf(
  const gdcm::DataSet& tags, const PrivateTag& wanted, const std::string& maker)
{
  const gdcm::Tag usual(static_cast<std::uint32_t>(wanted.tag));
  const gdcm::PrivateTag named(usual.GetGroup(), usual.GetElement() & 0xFFU, wanted.creator);
  const bool isMakers = ::strncasecmp(maker.c_str(), wanted.maker, std::strlen(wanted.maker)) == 0;
  return isMakers && !tags.FindDataElement(named) ? tags.GetDataElement(usual)
                                                  : tags.GetDataElement(named);
}

gdcm::SmartPointer<gdcm::SequenceOfItems> ItemsOf(const gdcm::DataElement& sequence)
{
  const auto items = sequence.IsEmpty() ? nullptr : sequence.GetValueAsSQ();
  return items ? items : gdcm::SequenceOfItems::New();
}

}

std::string TextIn(const gdcm::DataSet& tags, const gdcm::Tag& tag)
{
  return ValueOf(tags.gdcm::DataSet::GetDataElement(tag), Type::LO);
}

void TagRecords::Add(DicomTag tag, std::string_view value, std::uint32_t frame)
{
  if (!value.empty())
  {
    const DicomRecord record{ frame, tag, static_cast<std::uint32_t>(value.size()) };
    this->records.append(reinterpret_cast<const char*>(&record), sizeof record);
    this->records += value;
  }
}

void TagRecords::AddDataSet(const gdcm::DataSet& tags)
{
  this->AddPublicTags(tags, 0, 0);
  const std::string maker = TextIn(tags, gdcm::Tag(static_cast<std::uint32_t>(Manufacturer)));
  for (const PrivateTag& wanted : PrivateTags)
  {
    this->Add(wanted.tag, ValueOf(ElementOf(tags, wanted, maker), wanted.type));
  }
  this->AddFrames(ElementOf(tags, UihTileSequence, maker));
  this->AddFrames(tags.GetDataElement(gdcm::Tag(PerFrameGroups)));
}

void TagRecords::AddPublicTags(const gdcm::DataSet& tags, std::uint32_t frame, int depth)
{
  for (const gdcm::DataElement& element : tags.GetDES())
  {
    const std::uint32_t tag = element.GetTag().GetElementTag();
    if (const auto wanted = PublicTags.find(DicomTag{ tag }); wanted != PublicTags.end())
    {
      this->Add(wanted->first, ValueOf(element, wanted->second), frame);
    }
    else if (depth < DeepestGroup && DescribingSequences.contains(tag))
    {
      if (const auto items = ItemsOf(element); items->GetNumberOfItems() > 0)
      {
        this->AddPublicTags(items->GetItem(1).GetNestedDataSet(), frame, depth + 1);
      }
    }
  }
}

void TagRecords::AddFrames(const gdcm::DataElement& sequence)
{
  const auto items = ItemsOf(sequence);
  for (std::uint32_t frame = 1; frame <= items->GetNumberOfItems(); ++frame)
  {
    this->AddPublicTags(items->GetItem(frame).GetNestedDataSet(), frame, 1);
  }
}

}
