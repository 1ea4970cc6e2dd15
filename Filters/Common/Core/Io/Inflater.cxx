#include "Common/Core/Io/Inflater.h"

#include <zlib.h>

#include <algorithm>

namespace tomotract
{

Inflater::Inflater(Wrapper kind)
  : stream(new z_stream(),
      [](z_stream* ended)
      {
        inflateEnd(ended);
        delete ended;
      })
  , wrapper(kind)
{
  // To zlib, 32 more window bits mean either wrapper.
  if (inflateInit2(this->stream.get(), kind == Wrapper::None ? -MAX_WBITS : MAX_WBITS + 32) != Z_OK)
  {
    throw std::bad_alloc();
  }
}

const char* Inflater::Inflate(std::span<const std::byte>& input, std::span<std::byte>& output)
{
  // zlib counts in 32 bits.
  constexpr std::size_t Most = std::size_t{ 1 } << 30U;
  z_stream& state = *this->stream;
  while (!output.empty())
  {
    if (!this->isInside && this->wrapper == Wrapper::GzipOrZlib)
    {
      input = { std::ranges::find_if(input, [](std::byte byte) { return byte != std::byte{}; }),
        input.end() };
      if (input.empty())
      {
        break;
      }
      inflateReset(&state);
    }
    const std::size_t given = state.avail_in = std::min(input.size(), Most);
    const std::size_t room = state.avail_out = std::min(output.size(), Most);
    state.next_in = reinterpret_cast<Bytef*>(const_cast<std::byte*>(input.data()));
    state.next_out = reinterpret_cast<Bytef*>(output.data());
    const int status = inflate(&state, Z_NO_FLUSH);
    input = input.subspan(given - state.avail_in);
    output = output.subspan(room - state.avail_out);
    this->isInside = status != Z_STREAM_END;
    if (status == Z_BUF_ERROR)
    {
      break;
    }
    if (status == Z_STREAM_END && this->wrapper == Wrapper::None)
    {
      input = {};
      break;
    }
    if (status != Z_OK && status != Z_STREAM_END)
    {
      return state.msg ? state.msg : zError(status);
    }
  }
  return nullptr;
}

std::optional<std::size_t> InflateWhole(
  std::span<const std::byte> packed, std::span<std::byte> target)
{
  Inflater inflater;
  std::span<std::byte> room = target;
  if (inflater.Inflate(packed, room) || inflater.IsInsideMember())
  {
    return std::nullopt;
  }
  return target.size() - room.size();
}

}
