#pragma once

#include <cstdint>
#include <filesystem>

namespace tomotract::scan
{

/// The group is in the upper half. A private tag has the number that its maker usually gives it.
enum class DicomTag : std::uint32_t
{
  TransferSyntax = 0x0002'0010,
  ImageType = 0x0008'0008,
  SopClass = 0x0008'0016,
  SopInstance = 0x0008'0018,
  AcquisitionDate = 0x0008'0022,
  AcquisitionTime = 0x0008'0032,
  Manufacturer = 0x0008'0070,
  SeriesDescription = 0x0008'103E,
  FrameType = 0x0008'9007,
  ComplexPart = 0x0008'9208,
  SliceThickness = 0x0018'0050,
  RepetitionTime = 0x0018'0080,
  EchoTime = 0x0018'0081,
  EchoNumber = 0x0018'0086,
  SliceSpacing = 0x0018'0088,
  TriggerTime = 0x0018'1060,
  FrameTime = 0x0018'1063,
  ImagerPixelSpacing = 0x0018'1164,
  PhaseEncodingAxis = 0x0018'1312,
  ScannedPixelSpacing = 0x0018'2010,
  FrameDateAndTime = 0x0018'9074,
  EffectiveEchoTime = 0x0018'9082,
  BValue = 0x0018'9087,
  GradientDirection = 0x0018'9089,
  BMatrixXx = 0x0018'9602,
  BMatrixXy = 0x0018'9603,
  BMatrixXz = 0x0018'9604,
  BMatrixYy = 0x0018'9605,
  BMatrixYz = 0x0018'9606,
  BMatrixZz = 0x0018'9607,
  SeriesUid = 0x0020'000E,
  SeriesNumber = 0x0020'0011,
  AcquisitionNumber = 0x0020'0012,
  InstanceNumber = 0x0020'0013,
  Position = 0x0020'0032,
  Orientation = 0x0020'0037,
  TemporalIdentifier = 0x0020'0100,
  AcquisitionImages = 0x0020'1002,
  SeriesInstances = 0x0020'1209,
  InStackPosition = 0x0020'9057,
  TemporalIndex = 0x0020'9128,
  TriggerDelay = 0x0020'9153,
  FrameAcquisitionNumber = 0x0020'9156,
  DimensionIndices = 0x0020'9157,
  ConcatenationUid = 0x0020'9161,
  ConcatenationPart = 0x0020'9162,
  ConcatenationParts = 0x0020'9163,
  SamplesPerPixel = 0x0028'0002,
  Photometry = 0x0028'0004,
  Frames = 0x0028'0008,
  Rows = 0x0028'0010,
  Columns = 0x0028'0011,
  PixelSpacing = 0x0028'0030,
  BitsAllocated = 0x0028'0100,
  BitsStored = 0x0028'0101,
  HighBit = 0x0028'0102,
  IsSigned = 0x0028'0103,
  RescaleIntercept = 0x0028'1052,
  RescaleSlope = 0x0028'1053,
  TableDescriptor = 0x0028'3002,
  TableData = 0x0028'3006,
  PetSlices = 0x0054'0081,
  FrameReferenceTime = 0x0054'1300,
  ImagePlanePixelSpacing = 0x3002'0011,
  FrameOffsets = 0x3004'000C,
  DoseScale = 0x3004'000E,

  SiemensTiles = 0x0019'100A,
  SiemensBValue = 0x0019'100C,
  SiemensDirection = 0x0019'100E,
  SiemensBMatrix = 0x0019'1027,
  SiemensHeader = 0x0029'1010,
  GeDirectionX = 0x0019'10BB,
  GeDirectionY = 0x0019'10BC,
  GeDirectionZ = 0x0019'10BD,
  GeBValue = 0x0043'1039,
  UihTiles = 0x0065'1050,
  PhilipsBValue = 0x2001'1003,
  PhilipsSlices = 0x2001'1018,
  PhilipsDirectionX = 0x2005'10B0,
  PhilipsDirectionY = 0x2005'10B1,
  PhilipsDirectionZ = 0x2005'10B2,
  PhilipsBValueNumber = 0x2005'1412,
  PhilipsDirectionNumber = 0x2005'1413,

  // No file has this group, which is for what we find out about one.
  SiemensNormal = 0xFFFF'0001,
  /// How pixels are stored: "integers", "floats" or "compressed". Absent if there are none.
  PixelStorage = 0xFFFF'0002,
  /// Of pixels that are not compressed.
  PixelBytes = 0xFFFF'0003,
  /// Of pixels that can be taken from the file as they are.
  PixelOffset = 0xFFFF'0004,
};

/// Throws FileError only if the file cannot be read.
bool StartsLikeDicom(const std::filesystem::path& path);

}
