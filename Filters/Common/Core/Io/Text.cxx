#include "Common/Core/Io/Text.h"

#include "Common/Core/Errors.h"

#include <unicode/ucnv.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

namespace tomotract
{
namespace
{

constexpr std::string_view MarkedEncodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
  "UTF-32BE" };

}

struct TextDecoder::State
{
  const char* encoding = nullptr;
  icu::LocalUConverterPointer from;
  icu::LocalUConverterPointer to;
  /// ICU goes through UTF-16, and may leave some of that for the next part.
  std::array<UChar, 1024> pivot{};
  UChar* pivotStart = pivot.data();
  UChar* pivotEnd = pivot.data();
};

TextDecoder::TextDecoder(TextEncoding encoding)
  : state(std::make_unique<State>())
{
  this->state->encoding = encoding == TextEncoding::Latin1 ? "ISO-8859-1" : "UTF-8";
}

TextDecoder::~TextDecoder() = default;

std::string TextDecoder::Decode(std::string_view bytes, bool isLast)
{
  State& now = *this->state;
  UErrorCode status = U_ZERO_ERROR;
  bytes = bytes.empty() ? std::string_view("") : bytes;
  if (now.from.isNull())
  {
    std::int32_t markBytes = 0;
    const std::string start(bytes.substr(0, 4));
    const char* marked = ucnv_detectUnicodeSignature(
      start.c_str(), static_cast<std::int32_t>(start.size()), &markBytes, &status);
    // ICU also knows the marks of UTF-7, SCSU and the like, with which plain text can start.
    const bool isMarked = marked && std::ranges::count(MarkedEncodings, marked) > 0;
    bytes.remove_prefix(isMarked ? markBytes : 0);
    now.from.adoptInstead(ucnv_open(isMarked ? marked : now.encoding, &status));
    now.to.adoptInstead(ucnv_open("UTF-8", &status));
  }
  std::string text;
  const char* source = bytes.data();
  std::array<char, 4096> room;
  do
  {
    status = status == U_BUFFER_OVERFLOW_ERROR ? U_ZERO_ERROR : status;
    char* target = room.data();
    ucnv_convertEx(now.to.getAlias(), now.from.getAlias(), &target, room.data() + room.size(),
      &source, bytes.data() + bytes.size(), now.pivot.data(), &now.pivotStart, &now.pivotEnd,
      now.pivot.data() + now.pivot.size(), false, static_cast<UBool>(isLast), &status);
    text.append(room.data(), target);
  } while (status == U_BUFFER_OVERFLOW_ERROR);
  if (U_FAILURE(status))
  {
    throw Error(std::string("Text cannot be decoded: ") + u_errorName(status));
  }
  return text;
}

std::string DecodeText(std::string_view bytes, TextEncoding encoding)
{
  return TextDecoder(encoding).Decode(bytes, true);
}

Character FirstCharacter(std::string_view text)
{
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  const auto length = static_cast<int>(std::min<std::size_t>(text.size(), U8_MAX_LENGTH));
  int size = 0;
  UChar32 code = 0;
  U8_NEXT(bytes, size, length, code); // NOLINT(bugprone-inc-dec-in-conditions)
  return code < 0 ? Character{ bytes[0], 0 }
                  : Character{ static_cast<char32_t>(code), static_cast<std::size_t>(size) };
}

bool IsPrintable(char32_t code)
{
  const auto within = [code](char32_t first, char32_t last)
  { return code >= first && code <= last; };
  return code >= 0x20 && !within(0x7F, 0x9F) && !within(0x2028, 0x202E) &&
    !within(0x2066, 0x2069) && !within(0xFFFE, 0xFFFF);
}

std::string_view Trim(std::string_view text)
{
  constexpr std::string_view blanks(" \t\r\n\v\f\0", 7);
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string Lowered(std::string_view text)
{
  std::string lower(text);
  for (char& letter : lower)
  {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return lower;
}

std::vector<std::string> Split(std::string_view text, std::string_view separators)
{
  std::vector<std::string> words;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;)
  {
    const std::size_t end = text.find_first_of(separators, start);
    words.emplace_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

std::string_view Shortened(std::string_view utf8, std::size_t bytes)
{
  while (bytes > 0 && bytes < utf8.size() && U8_IS_TRAIL(utf8[bytes]))
  {
    --bytes;
  }
  return utf8.substr(0, bytes);
}

std::string Quote(std::string_view text)
{
  constexpr std::size_t longest = 80;
  std::string shown;
  for (std::string_view rest = Shortened(text, longest); !rest.empty();)
  {
    const auto [code, size] = FirstCharacter(rest);
    shown += size > 0 && IsPrintable(code) ? rest.substr(0, size) : "?";
    rest.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return '"' + shown + (text.size() > longest ? "...\"" : "\"");
}

}
