#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Images/Core/Formats/RawName.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/StoredScan.h"

namespace tomotract::scan
{

std::unique_ptr<ScanSource> OpenBareVoxels(ScanHeader header, const VoxelFile& file, bool bigEndian)
{
  header.Validate();
  const Index& size = header.storedGrid.size;
  const std::uint64_t voxelBytes = VoxelRange{ {}, size }.Count() * SizeOf(header.type);
  const std::uint64_t held = file.known.identity.size;
  if (held < file.offset || held - file.offset != voxelBytes)
  {
    const std::string voxels = std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " +
      std::to_string(size[2]) + " voxels of " + std::string(NameOf(header.type));
    throw FileError(file.known.path,
      "has " + std::to_string(held) + " bytes, but " + voxels +
        (file.offset > 0 ? " after a header of " + std::to_string(file.offset) + " bytes" : "") +
        " take " + std::to_string(voxelBytes + file.offset) +
        (file.known.path == header.path ? "" : ", going by " + header.path.filename().string()));
  }
  VoxelStorage storage;
  storage.files = { file };
  storage.bigEndian = bigEndian;
  return OpenStoredScan(std::move(header), std::move(storage));
}

std::unique_ptr<ScanSource> OpenRaw(const std::filesystem::path& path, const RawLayout& layout)
{
  const InputFile file(path);
  const RawLayout named = LayoutInName(path.filename().string());
  const std::optional<Index> size = layout.size ? layout.size : named.size;
  const std::optional<ScalarType> type = layout.type ? layout.type : named.type;
  if (!size || !type)
  {
    throw FileError(path,
      "has " + std::to_string(file.Size()) + " bytes and no header, so it needs " +
        (size ? "a type: set DataType (--type)"
            : type
            ? "dimensions: set Dimensions (--dimensions)"
            : "dimensions and a type: set Dimensions and DataType (--dimensions and --type)") +
        ", or name it like part_512x512x300_uint16.raw");
  }
  return OpenBareVoxels({ path, "raw", { *size }, PatientAxes::None, *type },
    { file.Known(), layout.headerBytes },
    layout.bigEndian.value_or(named.bigEndian.value_or(false)));
}

}
