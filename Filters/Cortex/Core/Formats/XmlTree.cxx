#include "Cortex/Core/Formats/XmlTree.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <expat.h>

#include <algorithm>
#include <cstdint>
#include <memory>

namespace tomotract::cortex
{
namespace
{

/// A tree is destroyed by recursion.
constexpr std::size_t Deepest = 32;
/// Of elements and attributes. Each takes over 100 bytes of memory, and as few as 4 of the file.
constexpr std::size_t MostNodes = 1'000'000;

std::uint64_t LineOf(XML_Parser parser)
{
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
  return XML_GetCurrentLineNumber64(parser);
#else
  return XML_GetCurrentLineNumber(parser);
#endif
}

struct Builder
{
  XML_Parser parser = nullptr;
  XmlElement document;
  std::vector<XmlElement*> open{ &this->document };
  std::size_t nodes = 0;
  std::exception_ptr failure;

  void CountNode()
  {
    if (++this->nodes > MostNodes)
    {
      throw Error("its XML has more than a million elements and attributes, which is the limit");
    }
  }
};

/// No exception may pass through Expat, which is C.
template <typename Work>
void Handle(void* data, Work&& work)
{
  auto& builder = *static_cast<Builder*>(data);
  try
  {
    if (!builder.failure)
    {
      work(builder.open);
    }
  }
  catch (...)
  {
    builder.failure = std::current_exception();
    XML_StopParser(builder.parser, XML_FALSE);
  }
}

void Start(void* data, const char* name, const char** attributes)
{
  Handle(data,
    [&](std::vector<XmlElement*>& open)
    {
      if (open.size() > Deepest)
      {
        throw Error("its XML is nested too deeply");
      }
      static_cast<Builder*>(data)->CountNode();
      open.push_back(&open.back()->children.emplace_back());
      open.back()->name = name;
      for (; *attributes; attributes += 2)
      {
        static_cast<Builder*>(data)->CountNode();
        open.back()->attributes[attributes[0]] = attributes[1];
      }
    });
}

void End(void* data, const char*)
{
  Handle(data, [](std::vector<XmlElement*>& open) { open.pop_back(); });
}

void AddText(void* data, const char* text, int length)
{
  Handle(data, [&](std::vector<XmlElement*>& open) { open.back()->text.append(text, length); });
}

/// XML is in the encoding that it declares, and else in UTF-8.
std::string XmlText(std::string_view bytes)
{
  const std::string declaration =
    Lowered(bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 100)));
  const bool isLatin1 = declaration.find("iso-8859-1") != std::string::npos;
  std::string text = DecodeText(bytes, isLatin1 ? TextEncoding::Latin1 : TextEncoding::Utf8);
  // XML has no place for these, and one in a name must not cost the file.
  std::ranges::replace_if(
    text,
    [](unsigned char letter)
    { return letter < ' ' && letter != '\t' && letter != '\r' && letter != '\n'; },
    '?');
  return text;
}

}

std::string XmlElement::Attribute(const std::string& key) const
{
  const auto found = this->attributes.find(key);
  return found == this->attributes.end() ? "" : found->second;
}

const XmlElement& XmlElement::Child(std::string_view childName) const
{
  static const XmlElement none;
  const auto found = std::ranges::find(this->children, childName, &XmlElement::name);
  return found == this->children.end() ? none : *found;
}

std::string XmlElement::TrimmedText() const
{
  return std::string(Trim(this->text));
}

XmlElement ParseXml(std::string_view bytes, const std::filesystem::path& path)
{
  const std::string text = XmlText(bytes);
  std::string_view content = Trim(text);
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
    XML_ParserCreate("UTF-8"), XML_ParserFree);
  if (!parser)
  {
    throw std::bad_alloc();
  }
  Builder builder;
  builder.parser = parser.get();
  XML_SetUserData(parser.get(), &builder);
  XML_SetElementHandler(parser.get(), Start, End);
  XML_SetCharacterDataHandler(parser.get(), AddText);
  try
  {
    do
    {
      const std::string_view part = content.substr(0, 1 << 24);
      content.remove_prefix(part.size());
      if (XML_Parse(parser.get(), part.data(), static_cast<int>(part.size()), content.empty()) !=
        XML_STATUS_OK)
      {
        if (builder.failure)
        {
          std::rethrow_exception(builder.failure);
        }
        throw Error("its XML is truncated or damaged in line " +
          std::to_string(LineOf(parser.get())) + ": " +
          XML_ErrorString(XML_GetErrorCode(parser.get())));
      }
    } while (!content.empty());
  }
  catch (const Error& error)
  {
    throw FileError(path, error.what());
  }
  return std::move(builder.document.children.front());
}

}
