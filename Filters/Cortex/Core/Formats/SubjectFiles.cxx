#include "Cortex/Core/Formats/SubjectFiles.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <map>

namespace tomotract::cortex
{
namespace
{

using Path = std::filesystem::path;
using Words = std::vector<std::string>;

struct Word
{
  std::size_t start = 0;
  std::string text;
  std::string lower;
};

std::vector<Word> WordsOf(const std::string& name)
{
  std::vector<Word> words;
  for (std::size_t start = 0, end = 0; start < name.size(); start = end + 1)
  {
    end = std::min(name.find_first_of("._- ", start), name.size());
    const std::string text = name.substr(start, end - start);
    words.push_back({ start, text, Lowered(text) });
  }
  return words;
}

bool IsAmong(const std::string& word, std::initializer_list<std::string_view> words)
{
  return std::ranges::find(words, word) != words.end();
}

bool Contains(const Words& words, const std::string& word)
{
  return std::ranges::find(words, word) != words.end();
}

/// The word for the left, and that for the right. A lone letter is the least sure.
constexpr std::array<std::array<std::string_view, 2>, 7> SideWords{ { { "lh", "rh" },
  { "LH", "RH" }, { "left", "right" }, { "Left", "Right" }, { "LEFT", "RIGHT" }, { "L", "R" },
  { "l", "r" } } };

struct SideWord
{
  std::size_t word = 0;
  std::size_t spelling = 0;
  std::size_t side = 0;
};

std::optional<SideWord> FindSide(const std::vector<Word>& words)
{
  for (const bool needsHemi : { true, false })
  {
    for (std::size_t spelling = 0; spelling < SideWords.size(); ++spelling)
    {
      for (std::size_t word = 0; word < words.size(); ++word)
      {
        const std::size_t side =
          std::ranges::find(SideWords[spelling], words[word].text) - SideWords[spelling].begin();
        if (side < 2 && (!needsHemi || (word > 0 && words[word - 1].lower == "hemi")))
        {
          return SideWord{ word, spelling, side };
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<SurfaceRole> RoleOf(const std::string& word)
{
  using enum SurfaceRole;
  static const std::map<std::string, SurfaceRole> roles{ { "pial", Pial }, { "white", White },
    { "wm", White }, { "smoothwm", White }, { "inflated", Inflated }, { "infl", Inflated },
    { "midthickness", OtherSurface }, { "graymid", OtherSurface }, { "mid", OtherSurface },
    { "orig", OtherSurface }, { "sphere", OtherSurface }, { "flat", OtherSurface },
    { "curv", Curvature }, { "curvature", Curvature }, { "thickness", Thickness },
    { "thick", Thickness }, { "sulc", SulcalDepth } };
  const auto found = roles.find(word);
  return found == roles.end() ? std::nullopt : std::optional(found->second);
}

bool IsFile(const Path& path)
{
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

std::string Dotted(const Words& words)
{
  std::string text;
  for (const std::string& word : words)
  {
    text += (text.empty() ? "" : ".") + word;
  }
  return text;
}

}

SurfaceName::SurfaceName(const Path& file)
  : path(file)
{
  std::string name = file.filename().string();
  std::vector<Word> words = WordsOf(name);
  const auto dropLast = [&](std::initializer_list<std::string_view> endings)
  {
    const bool ends = words.size() > 1 && IsAmong(words.back().lower, endings);
    words.resize(words.size() - (ends ? 1 : 0));
    return ends;
  };
  dropLast({ "gz" });
  this->isGifti = dropLast({ "gii" });
  this->isAnnotation = dropLast({ "annot" }) || (this->isGifti && dropLast({ "label", "dseg" }));
  dropLast({ "surf", "shape", "func" });

  if (const auto found = FindSide(words))
  {
    const Word& word = words[found->word];
    this->side = static_cast<BrainSide>(found->side);
    this->startsWithSide = found->word == 0 && found->spelling == 0;
    this->opposite = file.parent_path() /
      name.replace(word.start, word.text.size(), SideWords[found->spelling][1 - found->side]);
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(found->word));
  }
  // A subject may be called White. FreeSurfer puts the role first, as in lh.curv.pial.
  const auto hasRole = [](const Word& word) { return RoleOf(word.lower).has_value(); };
  auto roleWord = std::ranges::find_if(words, hasRole);
  for (auto word = words.begin(); !this->startsWithSide && word != words.end(); ++word)
  {
    roleWord = hasRole(*word) ? word : roleWord;
  }
  if (roleWord != words.end() && !this->isAnnotation)
  {
    this->role = RoleOf(roleWord->lower);
    words.erase(roleWord);
  }
  for (const Word& word : words)
  {
    if (!IsAmong(word.lower, { "", "very", "desc", "dseg", "atlas", "seg" }))
    {
      this->otherWords.push_back(word.lower);
    }
  }
}

SubjectFiles::SubjectFiles(const SurfaceName& surface)
  : surface(surface)
{
  const Path beside = surface.path.has_parent_path() ? surface.path.parent_path() : ".";
  for (const Path& folder : { beside, beside / ".." / "label" })
  {
    std::vector<SurfaceName> found;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error))
    {
      SurfaceName name(entry->path());
      if (name.side == surface.side && (name.role || name.isAnnotation) && IsFile(name.path))
      {
        found.push_back(std::move(name));
      }
    }
    // The shorter name is white and not smoothwm, inflated and not very_inflated.
    std::ranges::sort(found, {},
      [&](const SurfaceName& name) {
        return std::tuple(name.isGifti != surface.isGifti, name.path.native().size(), name.path);
      });
    this->files.insert(this->files.end(), found.begin(), found.end());
  }
}

Path SubjectFiles::Find(SurfaceRole role) const
{
  std::vector<Words> choices{ this->surface.otherWords };
  if (this->surface.startsWithSide)
  {
    // lh.pial is a link to one of the last two, and some ways of copying lose links.
    choices.insert(choices.end(), { Words{}, Words{ "t2" }, Words{ "t1" } });
  }
  else if (Contains(this->surface.otherWords, "msmall"))
  {
    // The HCP has some files for only one of its registrations.
    std::erase(choices.emplace_back(this->surface.otherWords), "msmall");
  }
  for (const Words& words : choices)
  {
    for (const SurfaceName& file : this->files)
    {
      if (file.role == role && file.otherWords == words)
      {
        return file.path;
      }
    }
  }
  return {};
}

std::optional<Words> SubjectFiles::AtlasOf(const SurfaceName& file) const
{
  if (!file.isAnnotation)
  {
    return std::nullopt;
  }
  Words words = file.otherWords;
  for (const std::string& word : this->surface.otherWords)
  {
    if (const auto found = std::ranges::find(words, word); found != words.end())
    {
      words.erase(found);
    }
    else if (!(this->surface.startsWithSide && file.startsWithSide) && word != "msmall")
    {
      return std::nullopt;
    }
  }
  // In BIDS these mark a file that was resampled to another mesh.
  return Contains(words, "space") || Contains(words, "den") ? std::nullopt : std::optional(words);
}

Path SubjectFiles::FindAnnotation(const std::string& wanted) const
{
  const SurfaceName given(this->surface.path.parent_path() / wanted);
  const bool isOthers = given.side && this->surface.side && given.side != this->surface.side;
  if (!wanted.empty() && (IsFile(given.path) || wanted.find('/') != std::string::npos))
  {
    return isOthers ? given.opposite : given.path;
  }
  Path best;
  std::string choices;
  for (const SurfaceName& file : this->files)
  {
    const auto atlas = this->AtlasOf(file);
    if (!atlas)
    {
      continue;
    }
    if (wanted.empty() ? *atlas == Words{ "aparc" }
                       : *atlas == given.otherWords || file.otherWords == given.otherWords)
    {
      return file.path;
    }
    best = best.empty() ? file.path : best;
    choices += (choices.empty() ? ". It has " : ", ") + Dotted(*atlas);
  }
  if (!wanted.empty())
  {
    throw FileError(this->surface.path,
      "there is no annotation \"" + wanted + "\" beside it or in ../label" + choices);
  }
  return best;
}

}
