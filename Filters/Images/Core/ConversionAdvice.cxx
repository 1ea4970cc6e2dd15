#include "Images/Core/ConversionAdvice.h"

#include "Common/Core/Io/Text.h"

namespace tomotract::scan
{
namespace
{

std::string ShellWord(const std::filesystem::path& path)
{
  std::string word = " '";
  for (const char letter : path.string())
  {
    word += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return word + '\'';
}

/// With every digit that counts.
template <typename Number>
std::string Words(const std::array<Number, 3>& numbers)
{
  std::string words;
  for (const Number number : numbers)
  {
    char text[32] = " ";
    words.append(text, std::to_chars(text + 1, std::end(text), number).ptr);
  }
  return words;
}

}

std::string ConversionCommand(const std::filesystem::path& scan, const RawLayout& layout)
{
  std::filesystem::path input = std::filesystem::absolute(scan).lexically_normal();
  input = input.has_filename() ? input : input.parent_path();
  std::filesystem::path output = input;
  if (!std::filesystem::is_directory(input))
  {
    output.replace_extension();
    output = Lowered(input.extension().string()) == ".gz" ? output.replace_extension() : output;
  }
  std::string command = "tomotract convert" + ShellWord(input) + ShellWord(output += ".ome.zarr");
  command += layout.size ? " --dimensions" + Words(*layout.size) : "";
  command += layout.type ? " --type " + std::string(NameOf(*layout.type)) : "";
  command += !layout.bigEndian ? ""
    : *layout.bigEndian        ? " --byte-order big"
                               : " --byte-order little";
  command += layout.headerBytes > 0 ? " --header-bytes " + std::to_string(layout.headerBytes) : "";
  command += !layout.axes               ? ""
    : *layout.axes == PatientAxes::None ? " --file-axes as-stored"
                                        : " --file-axes lps";
  command += layout.allowOutsideFiles ? " --allow-outside-files" : "";
  return command + (layout.spacing ? " --spacing" + Words(*layout.spacing) : "");
}

}
