#include "Common/Core/Errors.h"
#include "Common/Core/Math/Quantile.h"
#include "Testing/GpuKit/FiberDrawing.h"
#include "Testing/GpuKit/Isolation.h"
#include "Testing/GpuKit/Offscreen.h"
#include "Testing/GpuKit/Scene.h"

#include <CLI/CLI.hpp>

#include <chrono>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <numeric>
#include <thread>

namespace tomotract::kit
{
namespace
{

constexpr double PictureDegrees = 20;

struct Plan
{
  std::filesystem::path folder;
  Sizes sizes;
  /// Each still and moving, at most.
  int timedFrames = 9;
  std::string only;
};

double MillisecondsOf(Drawing& drawing, double degrees, bool isMoving)
{
  const auto start = std::chrono::steady_clock::now();
  drawing.Draw(degrees, isMoving);
  glFinish();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
    .count();
}

/// The camera turns by a degree for each frame. Slow frames end the series after half a second.
double MedianMilliseconds(Drawing& drawing, double& degrees, bool isMoving, int frames)
{
  std::vector<double> times;
  while (std::ssize(times) < frames && std::accumulate(times.begin(), times.end(), 0.0) < 500)
  {
    times.push_back(MillisecondsOf(drawing, ++degrees, isMoving));
  }
  return Median(times);
}

std::filesystem::path PicturePath(const Plan& plan, const Scene& scene, Backend backend)
{
  std::string name = scene.name + '.' + NameOf(backend) + ".png";
  std::ranges::replace(name, ' ', '-');
  return plan.folder / name;
}

/// A driver's words stay text in a table.
std::string Cell(std::string text)
{
  std::ranges::replace_if(
    text, [](char letter) { return letter == '\n' || letter == '|' || letter == '`'; }, ' ');
  return text.empty() ? text : text.insert(0, 1, '`').append("`");
}

/// The cells of a row, from its verdict on.
std::string Try(const Plan& plan, const Scene& scene, Backend backend)
{
  const Offscreen offscreen(plan.sizes.picture);
  if (const char* missing = MissingExtension(backend))
  {
    return std::string("Not in this driver | | | | | | ").append(Cell(missing));
  }
  const std::unique_ptr<Drawing> drawing = scene.open(backend, offscreen.Size());
  double degrees = PictureDegrees;
  // The picture is of a second frame, which can cull by the first.
  const double first = MillisecondsOf(*drawing, degrees - 1, false);
  drawing->Draw(degrees, false);
  const Picture picture = drawing->Read();
  WritePng(picture, PicturePath(plan, scene, backend));
  const double still = MedianMilliseconds(*drawing, degrees, false, plan.timedFrames);
  const double moving = MedianMilliseconds(*drawing, degrees, true, plan.timedFrames);
  RequireNoGlError("the last frame");

  const Difference difference(
    picture, ReadPng(PicturePath(plan, scene, Backend::Cpu)), scene.allowsMixtures);
  std::ostringstream row;
  row << std::fixed << std::setprecision(1)
      << (!difference.Agrees()         ? "**Disagrees**"
             : backend == Backend::Cpu ? "Reference"
                                       : "Agrees")
      << " | " << difference.strays << " of " << difference.lit << ", " << difference.longestRun
      << " | " << drawing->Size() << " | " << first << " | " << still << " | " << moving << " |";
  for (const auto& [kind, message] : offscreen.Messages())
  {
    row << ' ' << Cell(message);
  }
  return row.str();
}

/// Throws Error if there are none, or if a file of the user's cannot be drawn.
std::vector<Scene> ChosenScenes(const Plan& plan)
{
  std::vector<Scene> chosen;
  std::string names;
  for (const auto& list : { FiberScenes, TubeScenes, VolumeScenes })
  {
    for (const Scene& scene : list(plan.sizes))
    {
      names.append(" ").append(scene.name);
      if (scene.name.starts_with(plan.only))
      {
        chosen.push_back(scene);
        chosen.back().backends.insert(chosen.back().backends.begin(), Backend::Cpu);
      }
    }
  }
  if (chosen.empty())
  {
    throw Error("No scene's name starts with " + plan.only + ". They are" + names + ".");
  }
  const std::vector<std::filesystem::path> phantom(plan.sizes.segments > 0 ? 1 : 0);
  for (const auto& file : plan.sizes.files.empty() ? phantom : plan.sizes.files)
  {
    // A process that has started threads could not fork safely.
    const Outcome tried = RunIsolated(180,
      [&]
      {
        RequireRoom(*LoadFibers(file, plan.sizes.fibers), plan.sizes.segments);
        return "";
      });
    if (!tried.succeeded)
    {
      throw Error(tried.text);
    }
  }
  return chosen;
}

bool Check(const Plan& plan, const std::vector<Scene>& scenes)
{
  std::ofstream report(plan.folder / "report.md");
  const auto say = [&](const std::string& text)
  {
    std::cout << text << std::flush;
    if (!(report << text << std::flush))
    {
      throw FileError(plan.folder / "report.md", "cannot be written");
    }
  };
  const Outcome driver = RunIsolated(60,
    [&]
    {
      const Offscreen offscreen(plan.sizes.picture);
      return DescribeDriver();
    });
  say("# Tomotract's back ends\n\n");
  say(driver.succeeded ? "| Driver | |\n| --- | --- |\n" : "**Failed**: ");
  say(driver.text);
  if (!driver.succeeded)
  {
    say("\n");
    return false;
  }
  std::ostringstream head;
  for (std::size_t index = 0; index < plan.sizes.files.size(); ++index)
  {
    head << "| file-" << index + 1 << " | " << Cell(plan.sizes.files[index]) << " |\n";
  }
  head << "| Threads of the CPU | " << std::thread::hardware_concurrency() << " |\n| Pixels | "
       << plan.sizes.picture[0] << " × " << plan.sizes.picture[1] << " |\n\n"
       << "| Scene | Back end | Verdict | Stray pixels, longest run | Size | First frame, ms | "
          "Still, ms | Moving, ms | Messages |\n| --- | --- | --- | --- | --- | --- | --- | --- | "
          "--- |\n";
  say(head.str());

  int agreements = 0;
  int faults = 0;
  for (const Scene& scene : scenes)
  {
    for (const Backend backend : scene.backends)
    {
      std::filesystem::remove(PicturePath(plan, scene, backend));
      const Outcome outcome = RunIsolated(180, [&] { return Try(plan, scene, backend); });
      std::ostringstream row;
      row << "| " << scene.name << " | " << NameOf(backend) << " | "
          << (outcome.succeeded ? outcome.text : "**Failed** | | | | | | ")
          << (outcome.succeeded ? "" : Cell(outcome.text)) << " |\n";
      say(row.str());
      agreements += outcome.succeeded && outcome.text.starts_with("Agrees");
      faults += !outcome.succeeded || outcome.text.starts_with("**");
    }
  }
  say(faults > 0
      ? std::string("\nFailed or disagreed: ").append(std::to_string(faults)).append(".\n")
      : agreements > 0 ? "\nAll back ends agree.\n"
                       : "\nThis driver has no back end to compare with the CPU's.\n");
  return agreements > 0 && faults == 0;
}

}
}

int main(int count, char** words)
try
{
  tomotract::kit::Plan plan;
  bool isSmall = false;
  double billions = 0;
  CLI::App call(
    "Draws with each back end that the driver has, and compares it with the CPU's.", "check");
  call.add_option("OUT_FOLDER", plan.folder, "Gets report.md and the pictures")->required();
  call.add_option("FILE.fbl", plan.sizes.files, "Tractograms to draw too")
    ->check(CLI::ExistingFile);
  call.add_option("--billions", billions,
    "Copies each file, or else the phantom, up to so many billion segments");
  call.add_option("--only", plan.only, "Only the scenes whose names start with this");
  call.add_flag("--small", isSmall, "Small scenes, for a driver with no graphics card");
  try
  {
    call.parse(count, words);
  }
  catch (const CLI::ParseError& error)
  {
    return call.exit(error) == 0 ? 0 : 2;
  }
  if (isSmall)
  {
    plan.sizes = { { 240, 180 }, 300, 60, 48, 0, plan.sizes.files };
    plan.timedFrames = 1;
  }
  if (!(billions >= 0 && billions <= 100))
  {
    throw tomotract::Error("--billions must be from 0 to 100.");
  }
  plan.sizes.segments = static_cast<std::uint64_t>(billions * 1e9);
  const auto scenes = tomotract::kit::ChosenScenes(plan);
  if (std::error_code error; std::filesystem::create_directories(plan.folder, error), error)
  {
    throw tomotract::FileError(
      plan.folder, "cannot be the folder for the report: " + error.message());
  }
  return tomotract::kit::Check(plan, scenes) ? 0 : 1;
}
catch (const std::exception& error)
{
  std::cerr << error.what() << '\n';
  return 2;
}
