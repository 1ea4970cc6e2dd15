#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>

struct z_stream_s;

namespace tomotract
{

/// Inflates a stream a part at a time.
class Inflater
{
public:
  enum class Wrapper
  {
    None,
    /// A series of members, perhaps with zeros for padding.
    GzipOrZlib,
  };

  explicit Inflater(Wrapper kind = Wrapper::GzipOrZlib);

  /// Goes on until either span is used up, and leaves in each what remains. Gives zlib's words for
  /// what is wrong with the stream, and else null.
  [[nodiscard]] const char* Inflate(
    std::span<const std::byte>& input, std::span<std::byte>& output);

  /// If the input ends now, it is truncated. Otherwise its checksums have been verified.
  bool IsInsideMember() const { return this->isInside; }

private:
  std::shared_ptr<z_stream_s> stream;
  Wrapper wrapper;
  bool isInside = false;
};

/// How much of `target` a wrapped stream fills. Nothing if it is damaged or does not fit.
std::optional<std::size_t> InflateWhole(
  std::span<const std::byte> packed, std::span<std::byte> target);

}
