#include "Testing/Fibers/Formats/ZipBytes.h"

#include <zlib.h>

namespace tomotract
{
namespace
{

/// Little-endian numbers of `Width` bytes each.
template <int Width>
std::string Numbers(std::initializer_list<std::uint64_t> numbers)
{
  std::string bytes;
  for (const std::uint64_t number : numbers)
  {
    for (int byte = 0; byte < Width; ++byte)
    {
      bytes += static_cast<char>(number >> (8 * byte));
    }
  }
  return bytes;
}

}

std::string Deflated(std::string plain, int windowBits)
{
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, windowBits, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY);
  std::string deflated(deflateBound(&stream, plain.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(plain.data());
  stream.avail_in = static_cast<uInt>(plain.size());
  stream.next_out = reinterpret_cast<Bytef*>(deflated.data());
  stream.avail_out = static_cast<uInt>(deflated.size());
  deflate(&stream, Z_FINISH);
  deflated.resize(stream.total_out);
  deflateEnd(&stream);
  return deflated;
}

std::string ZipBytes(const ZipEntries& entries, const ZipStyle& style)
{
  const auto narrow = [&](std::uint64_t value) { return style.zip64 ? UINT32_MAX : value; };
  std::string body;
  std::string directory;
  for (const auto& [name, content] : entries)
  {
    const std::string data = style.deflated ? Deflated(content, -MAX_WBITS) : content;
    const std::uint64_t size = style.claims.contains(name) ? style.claims.at(name) : content.size();
    const std::uint64_t offset = body.size();
    const std::string shared = Numbers<2>({ 45, 0x800, style.deflated ? 8U : 0U, 0, 0x21 }) +
      Numbers<4>({ crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size()),
        narrow(data.size()), narrow(size) });

    std::string extra =
      style.zip64 ? Numbers<2>({ 1, 16 }) + Numbers<8>({ size, data.size() }) : "";
    body.append("PK\3\4").append(shared).append(Numbers<2>({ name.size(), extra.size() }));
    body.append(name).append(extra).append(data);

    extra = style.zip64 ? Numbers<2>({ 1, 24 }) + Numbers<8>({ size, data.size(), offset }) : "";
    directory.append("PK\1\2").append(Numbers<2>({ 45 })).append(shared);
    directory.append(Numbers<2>({ name.size(), extra.size(), 0, 0, 0 }));
    directory.append(Numbers<4>({ 0, narrow(offset) })).append(name).append(extra);
  }
  std::string file = body + directory;
  if (style.zip64)
  {
    file.append("PK\6\6").append(Numbers<8>({ 44 })).append(Numbers<2>({ 45, 45 }));
    file.append(Numbers<8>({ 0, entries.size(), entries.size(), directory.size(), body.size() }));
    file.append("PK\6\7").append(Numbers<4>({ 0 }));
    file.append(Numbers<8>({ body.size() + directory.size() })).append(Numbers<4>({ 1 }));
  }
  file.append("PK\5\6").append(Numbers<2>({ 0, 0, entries.size(), entries.size() }));
  return file + Numbers<4>({ narrow(directory.size()), narrow(body.size()) }) + Numbers<2>({ 0 });
}

}
