#include "Metrology/Core/Plan/Plan.h"

#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <utility>

namespace tomotract::inspection
{
namespace
{

constexpr std::array QuantityNames{ "diameter", "distance", "angle", "flatness", "cylindricity",
  "parallelism", "perpendicularity", "position", "profile" };
constexpr std::string_view PlusMinus = "±";
constexpr std::string_view Digits = "0123456789";

std::string Replaced(std::string_view text, std::string_view what, std::string_view with)
{
  std::string result;
  for (std::size_t at = text.find(what); at != std::string_view::npos; at = text.find(what))
  {
    result.append(text.substr(0, at)).append(with);
    text.remove_prefix(at + what.size());
  }
  return result.append(text);
}

/// As a word processor or another keyboard types it.
std::string Plain(std::string text)
{
  const std::pair<std::string_view, std::string_view> spellings[] = { { "\u00A0", " " },
    { "\u202F", " " }, { "\u2212", "-" }, { "\u2013", "-" }, { "+/-", PlusMinus },
    { "+-", PlusMinus }, { "\u2300", " " }, { "\u00D8", " " }, { "\u00B0", " deg " } };
  for (const auto& [what, with] : spellings)
  {
    text = Replaced(text, what, with);
  }
  return text;
}

/// "Hole #3" is no comment.
std::string_view WithoutComment(std::string_view line)
{
  std::size_t at = line.find('#');
  while (at != std::string_view::npos && at + 1 < line.size() &&
    Digits.find(line[at + 1]) != std::string_view::npos)
  {
    at = line.find('#', at + 1);
  }
  return Trim(line.substr(0, at));
}

struct Amount
{
  bool IsDeviation() const
  {
    return this->sign == '+' || this->sign == '-' || (this->sign == 0 && this->value == 0);
  }

  /// '+', '-', '~' for both, or 0.
  char sign = 0;
  double value = 0;
};

class LineReader
{
public:
  LineReader(Plan& target, int number, std::string_view text)
    : plan(target)
    , line(number)
  {
    const std::size_t colon = text.rfind(':');
    this->label = colon == std::string_view::npos ? "" : Trim(text.substr(0, colon));
    this->words = Split(Plain(std::string(text.substr(colon + 1))));
  }

  void Read()
  {
    const std::string written = this->Take("a word such as face or diameter");
    const std::string word = Lowered(written);
    const auto* quantity = std::ranges::find(QuantityNames, word);
    if (quantity != QuantityNames.end())
    {
      this->ReadCharacteristic(static_cast<Quantity>(quantity - QuantityNames.begin()));
    }
    else if (word == "face")
    {
      this->ReadFace();
    }
    else if (word == "datums" || word == "datum")
    {
      this->ReadDatums();
    }
    else if (word == "unit" || word == "units")
    {
      this->ReadUnit();
    }
    else if (word == "filter")
    {
      this->Require(!this->plan.cutoff, "The plan has a filter already.");
      this->plan.cutoff = this->OneLength("filter 2.5", true);
    }
    else
    {
      this->Require(false,
        Quote(written) +
          " is no word of a plan. A line begins with unit, face, datums, filter, diameter, "
          "distance, angle, "
          "flatness, cylindricity, parallelism, perpendicularity, position or profile.");
    }
  }

private:
  void Require(bool holds, const std::string& cause) const
  {
    if (!holds)
    {
      throw this->plan.ErrorAt(this->line, cause);
    }
  }

  std::string Take(const std::string& what)
  {
    this->Require(!this->words.empty(), "It ends where " + what + " should be.");
    std::string word = std::move(this->words.front());
    this->words.erase(this->words.begin());
    return word;
  }

  std::optional<std::size_t> FindFace(std::string_view name) const
  {
    const auto found = std::ranges::find(
      this->plan.faces, Lowered(name), [](const PlannedFace& face) { return Lowered(face.name); });
    return found == this->plan.faces.end()
      ? std::nullopt
      : std::optional<std::size_t>(found - this->plan.faces.begin());
  }

  std::size_t TakeFace()
  {
    const std::string name = this->Take("the name of a face");
    const std::optional<std::size_t> face = this->FindFace(name);
    this->Require(face.has_value(),
      "No face is named " + Quote(name) + ". A line such as 'face NAME 3' must come before.");
    return face.value_or(0);
  }

  double NumberOf(std::string_view text) const
  {
    const std::size_t comma = text.find(',');
    const bool mayBeThousands =
      comma != std::string_view::npos && text.size() == comma + 4 && comma > 0 && text[0] != '0';
    this->Require(!mayBeThousands,
      "The comma in " + Quote(text) +
        " may mean decimals or thousands. Write a point, or no comma.");
    const std::optional<double> value = ParseNumber<double>(Replaced(text, ",", "."));
    this->Require(value && std::abs(*value) < 1e12, Quote(text) + " is no number.");
    return value.value_or(0);
  }

  /// All that is left of the line. Blanks between the numbers do not matter, and each may have its
  /// unit.
  std::vector<Amount> TakeAmounts(bool areAngles)
  {
    std::string text;
    for (const std::string& word : std::exchange(this->words, {}))
    {
      text += Replaced(word, PlusMinus, "~") + " ";
    }
    std::vector<Amount> amounts;
    for (std::string_view rest = Trim(text); !rest.empty();
         rest = Trim(rest.substr(rest.starts_with('/') ? 1 : 0)))
    {
      const char sign =
        std::string_view("+-~").find(rest[0]) == std::string_view::npos ? '\0' : rest[0];
      rest = Trim(rest.substr(sign == 0 ? 0 : 1));
      std::size_t end = std::min(rest.find_first_not_of("0123456789.,"), rest.size());
      if (end > 0 && end + 1 < rest.size() && (rest[end] == 'e' || rest[end] == 'E'))
      {
        end = std::min(rest.find_first_not_of(Digits, end + 2), rest.size());
      }
      const double value = this->NumberOf(rest.substr(0, end > 0 ? end : rest.find(' ')));
      amounts.push_back({ sign, sign == '-' ? -value : value });
      rest = Trim(rest.substr(end));
      const std::string_view unit = rest.substr(0, rest.find_first_of("0123456789.+-~/ "));
      const bool isOwn =
        areAngles ? unit.starts_with("deg") : LengthUnit::Named(unit) == this->plan.unit;
      this->Require(unit.empty() || isOwn,
        Quote(unit) +
          (LengthUnit::Named(unit) && !areAngles
              ? " needs a first line that makes it the plan's unit, such as 'unit mm'."
              : " has no meaning there. A tolerance is given in numbers."));
      rest = Trim(rest.substr(unit.size()));
    }
    return amounts;
  }

  double OneLength(const std::string& example, bool mayBeZero = false)
  {
    const std::vector<Amount> amounts = this->TakeAmounts(false);
    this->Require(
      amounts.size() == 1 && amounts[0].sign == 0 && (mayBeZero || amounts[0].value > 0),
      "It needs one length with no sign, as in '" + example + "'.");
    return amounts[0].value;
  }

  void ReadUnit()
  {
    const std::string name = this->Take("a unit");
    const std::optional<LengthUnit> unit = LengthUnit::Named(name);
    this->Require(unit && this->words.empty(), Quote(name) + " is no unit of length.");
    this->Require(!this->plan.unit.IsKnown() && this->plan.characteristics.empty(),
      "A plan has one unit, which comes before all that it measures.");
    this->plan.unit = unit.value_or(LengthUnit());
  }

  void ReadFace()
  {
    PlannedFace face{ this->line, this->Take("a name"), {} };
    this->Require(!this->FindFace(face.name) && Lowered(face.name) != "all",
      "The name " + Quote(face.name) + " is taken.");
    std::erase(this->words, "=");
    std::ranges::transform(this->words, this->words.begin(),
      [](const std::string& word)
      { return word.ends_with(',') ? word.substr(0, word.size() - 1) : word; });
    this->Require(!this->words.empty(),
      "It needs a name and a face of the model, as in 'face bore 3' or 'face bore at 8 0 0'.");
    if (Lowered(this->words[0]) == "at")
    {
      this->Take("");
      const std::vector<Amount> place = this->TakeAmounts(false);
      this->Require(place.size() == 3, "A place has three numbers, as in 'face bore at 8 0 0'.");
      face.place = { place[0].value, place[1].value, place[2].value };
    }
    for (const std::string& word : this->words)
    {
      const std::optional<int> id = ParseNumber<int>(word);
      this->Require(id && *id >= 0, Quote(word) + " is no number of a face. A name is one word.");
      face.ids.push_back(id.value_or(0));
    }
    this->plan.faces.push_back(std::move(face));
  }

  void ReadDatums()
  {
    this->Require(this->plan.datums.empty(),
      "The plan has its datums already, in line " + std::to_string(this->plan.datumLine) +
        ". Name all in one line.");
    std::string names;
    std::ranges::for_each(this->words, [&](const std::string& word) { names += word + " "; });
    this->words = Split(names, " ,|");
    this->plan.datumLine = this->line;
    do
    {
      this->plan.datums.push_back(this->TakeFace());
    } while (!this->words.empty());
    this->Require(this->plan.datums.size() <= 3, "There are at most three datums.");
  }

  void ReadLimits(Characteristic& size)
  {
    std::vector<Amount> amounts = this->TakeAmounts(size.quantity == Quantity::Angle);
    if (amounts.size() > 1 && amounts[0].sign == 0 &&
      (amounts.size() == 3 || amounts[1].sign == '~'))
    {
      size.nominal = amounts[0].value;
      amounts.erase(amounts.begin());
    }
    const bool isEven = amounts.size() == 1 && amounts[0].sign == '~';
    this->Require(
      isEven || (amounts.size() == 2 && amounts[0].IsDeviation() && amounts[1].IsDeviation()),
      "It needs a tolerance with its signs, as in '16 ±0.05' or '16 +0.1 -0.02'.");
    size.lower = isEven ? -amounts[0].value : std::min(amounts[0].value, amounts[1].value);
    size.upper = isEven ? amounts[0].value : std::max(amounts[0].value, amounts[1].value);
    this->Require(size.lower < size.upper, "Its tolerance is 0.");
  }

  void ReadCharacteristic(Quantity quantity)
  {
    Characteristic own{ this->line, NameOf(quantity), quantity, {}, {} };
    const bool isOfAll =
      quantity == Quantity::Profile && !this->words.empty() && Lowered(this->words[0]) == "all";
    own.name += isOfAll ? " " + this->Take("") : "";
    own.faces.resize(isOfAll ? 0 : 1);
    std::ranges::generate(own.faces, [&] { return this->TakeFace(); });
    const bool isOriented =
      quantity == Quantity::Parallelism || quantity == Quantity::Perpendicularity;
    if (isOriented || quantity == Quantity::Distance || quantity == Quantity::Angle)
    {
      // A drawing has the datum after the tolerance, and a sentence has it before.
      std::erase_if(this->words,
        [&](const std::string& word) { return Lowered(word) == "to" && !this->FindFace(word); });
      if (isOriented && this->words.size() > 1 && !this->FindFace(this->words[0]) &&
        (Digits.find(this->words[0][0]) != std::string_view::npos || this->words[0][0] == '.'))
      {
        std::rotate(this->words.begin(), this->words.end() - 1, this->words.end());
      }
      own.faces.push_back(this->TakeFace());
      this->Require(own.faces[0] != own.faces[1], "It needs two faces that differ.");
    }
    for (const std::size_t face : own.faces)
    {
      own.name += " " + this->plan.faces[face].name;
    }
    if (own.IsSize())
    {
      this->ReadLimits(own);
    }
    else
    {
      own.nominal = 0;
      own.upper = this->OneLength(own.name + " 0.1");
    }
    own.name = InertName(this->label.empty() ? own.name : this->label);
    this->plan.characteristics.push_back(std::move(own));
  }

  Plan& plan;
  int line;
  std::string label;
  std::vector<std::string> words;
};

}

const char* NameOf(Quantity quantity)
{
  return QuantityNames[static_cast<int>(quantity)];
}

Plan Plan::Read(const std::filesystem::path& path)
{
  constexpr std::uint64_t MostBytes = 1 << 20;
  const InputFile file(path);
  if (file.Size() > MostBytes)
  {
    throw FileError(path, "is no plan: it has more than a megabyte");
  }
  std::string bytes(file.Size(), 0);
  file.Read(0, std::as_writable_bytes(std::span(bytes)));
  return Parse(DecodeText(bytes), path);
}

Plan Plan::Parse(std::string_view text, std::filesystem::path path)
{
  constexpr std::size_t MostOfEach = 2000;
  Plan plan{ std::move(path) };
  const std::string lines = Replaced(Replaced(text, "\r\n", "\n"), "\r", "\n");
  int number = 1;
  for (std::size_t first = 0; first < lines.size(); ++number)
  {
    const std::size_t end = std::min(lines.find('\n', first), lines.size());
    if (const std::string_view line =
          WithoutComment(std::string_view(lines).substr(first, end - first));
        !Trim(Plain(std::string(line))).empty())
    {
      if (line.size() > MostOfEach ||
        std::max(plan.faces.size(), plan.characteristics.size()) > MostOfEach)
      {
        throw plan.ErrorAt(
          number, "A plan has up to 2,000 faces, as many checks, and as many letters in a line.");
      }
      LineReader(plan, number, line).Read();
    }
    first = end + 1;
  }
  if (plan.characteristics.empty())
  {
    throw FileError(plan.path, "has nothing to check. Add a line such as 'diameter bore ±0.05'");
  }
  return plan;
}

}
