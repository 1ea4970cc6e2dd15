#pragma once

#include <charconv>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Text from files. Inside the program it is UTF-8, and nothing here depends on the locale.
namespace tomotract
{

/// What a format's text is when it has no byte-order mark.
enum class TextEncoding
{
  Utf8,
  Latin1,
};

/// Turns the bytes of a file into UTF-8, a part at a time. They are what their byte-order mark
/// says, which is dropped, and else in the format's encoding. A stray byte becomes U+FFFD.
class TextDecoder
{
public:
  explicit TextDecoder(TextEncoding encoding = TextEncoding::Utf8);
  ~TextDecoder();

  /// A part may end within a character. The first must hold all of a mark, so four bytes or more.
  std::string Decode(std::string_view bytes, bool isLast);

private:
  struct State;
  std::unique_ptr<State> state;
};

/// The same for bytes that are all at hand.
std::string DecodeText(std::string_view bytes, TextEncoding encoding = TextEncoding::Utf8);

struct Character
{
  char32_t code = 0;
  /// In bytes. 0 if the text is not UTF-8, and then `code` is its first byte.
  std::size_t size = 0;
};

/// `text` is not empty.
Character FirstCharacter(std::string_view text);

/// False for what steers a terminal, breaks or reorders lines, or may not stand in XML.
bool IsPrintable(char32_t code);

/// Without the blanks and NULs at either end.
std::string_view Trim(std::string_view text);

/// Only ASCII letters change.
std::string Lowered(std::string_view text);

/// The words between `separators`. None is empty.
std::vector<std::string> Split(std::string_view text, std::string_view separators = " \t");

/// The longest start of `utf8` that fits in `bytes` and splits no character.
std::string_view Shortened(std::string_view utf8, std::size_t bytes);

/// Short, printable and in quotes, for a message.
std::string Quote(std::string_view text);

/// Empty unless all of `text` is a number that fits.
template <typename Value>
std::optional<Value> ParseNumber(std::string_view text)
{
  text.remove_prefix(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  Value value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

}
