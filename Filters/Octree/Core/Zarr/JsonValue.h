#pragma once

#include "Common/Core/Io/InputFile.h"

#include <filesystem>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <vector>

namespace tomotract::octree
{

/// A value in a file of metadata. Asking for what it is not throws a FileError that names the file
/// and the value's place in it.
class JsonValue
{
public:
  explicit JsonValue(const std::filesystem::path& path);
  explicit JsonValue(const InputFile& input);

  const std::filesystem::path& File() const { return this->file; }

  /// False also if the member is null, or this is no object.
  bool Has(const std::string& key) const;
  JsonValue operator[](const std::string& key) const;
  std::vector<JsonValue> Items(std::size_t least, std::size_t most) const;
  /// None if this is no object.
  std::vector<std::string> Keys() const;

  /// Throws unless each member is among the `known`, or says that it need not be understood.
  void RequireKnownMembers(std::initializer_list<std::string_view> known) const;

  bool IsNull() const;
  bool IsText() const;
  bool IsTrue() const;
  const std::string& Text() const;
  std::string TextOr(const std::string& key, const std::string& otherwise) const;
  double Number() const;
  std::vector<double> Numbers(std::size_t count) const;
  std::int64_t Integer(std::int64_t least, std::int64_t most) const;
  /// A number with all its digits, a Boolean as 0 or 1, or a text as it is.
  std::string Spelling() const;

  [[noreturn]] void Fail(const std::string& cause) const;
  /// `expected` completes "must be".
  [[noreturn]] void Reject(const std::string& expected) const;

private:
  JsonValue Child(const nlohmann::json& child, const std::string& step) const;

  std::filesystem::path file;
  std::string place;
  std::shared_ptr<const nlohmann::json> value;
};

}
