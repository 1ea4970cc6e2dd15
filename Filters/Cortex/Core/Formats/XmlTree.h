#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace tomotract::cortex
{

struct XmlElement
{
  std::string name;
  std::map<std::string, std::string> attributes;
  std::string text;
  std::vector<XmlElement> children;

  /// Empty if there is none.
  std::string Attribute(const std::string& key) const;
  /// The first of that name, or else an empty element.
  const XmlElement& Child(std::string_view childName) const;
  /// Without the white space around it.
  std::string TrimmedText() const;
};

/// The root of a shallow document. No other file or address is opened. Throws FileError for `path`.
XmlElement ParseXml(std::string_view bytes, const std::filesystem::path& path);

}
