#include "Common/Core/NumberText.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Images/Core/ScanFiles.h"
#include "Subcommands.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace tomotract
{
namespace
{

constexpr int BadInputStatus = 1;
constexpr int WrongCallStatus = 2;

void Run(int argc, const char* const* argv, Console& console)
{
  const std::string tractogram = std::string("A tractogram: ") + TractogramExtensions;
  CLI::App app("Converts and describes the files of Tomotract.", "tomotract");
  app.set_version_flag("--version", "tomotract " TOMOTRACT_VERSION);
  app.require_subcommand(0, 1);

  ConvertArguments convertArguments;
  CLI::App* convert = app.add_subcommand("convert", "Convert a file to the format that OUT names");
  convert->add_option("IN", convertArguments.input, tractogram)->required();
  convert->add_option("OUT", convertArguments.output, tractogram)->required();
  convert
    ->add_option("--tolerance", convertArguments.toleranceMm,
      "How far a point may move in a .fbl; " + NumberText(DefaultToleranceMm) + " by default")
    ->type_name("MM");

  InfoArguments infoArguments;
  CLI::App* info = app.add_subcommand("info", "Print the counts, bounds and arrays of a file");
  info->add_option("FILE", infoArguments.file, tractogram + ". Or a scan: " + scan::ScanKinds)
    ->required();
  info->add_flag("--json", infoArguments.json, "Print JSON");

  try
  {
    app.parse(argc, argv);
  }
  catch (const CLI::Success& helpOrVersion)
  {
    std::ostringstream text;
    app.exit(helpOrVersion, text);
    console.Print(text.str());
    return;
  }
  catch (const CLI::ParseError& error)
  {
    throw WrongCall(error.what());
  }

  if (convert->parsed())
  {
    Convert(convertArguments, console);
  }
  else if (info->parsed())
  {
    Info(infoArguments, console);
  }
  else
  {
    throw WrongCall("a subcommand is required");
  }
}

int RunAndReport(int argc, const char* const* argv)
{
  Console console;
  try
  {
    Run(argc, argv, console);
    return 0;
  }
  catch (const WrongCall& error)
  {
    console.Report("error", error.what());
    console.Report("note", "`tomotract --help` shows the usage");
    return WrongCallStatus;
  }
  catch (const std::bad_alloc&)
  {
    console.Report("error", "out of memory");
  }
  catch (const std::exception& error)
  {
    console.Report("error", error.what());
  }
  return BadInputStatus;
}

}
}

int main(int argc, char** argv)
{
  return tomotract::RunAndReport(argc, argv);
}
