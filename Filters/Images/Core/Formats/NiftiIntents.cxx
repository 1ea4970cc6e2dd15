#include "Images/Core/Formats/NiftiIntents.h"

#include "Common/Core/Io/Text.h"

namespace tomotract::scan
{
namespace
{

struct Intent
{
  int code;
  ValueKind kind;
  int freedoms;
  std::string_view inSpm;
};
constexpr Intent Intents[] = { { 2, ValueKind::Correlation, 1, {} },
  { 3, ValueKind::T, 1, "SPM{T_[" }, { 4, ValueKind::F, 2, "SPM{F_[" },
  { 5, ValueKind::Z, 0, "SPM{Z" }, { 6, ValueKind::ChiSquare, 1, {} }, { 22, ValueKind::P, 0, {} },
  { 24, ValueKind::MinusLog10P, 0, {} }, { 1002, ValueKind::Label, 0, {} },
  { 1003, ValueKind::Label, 0, {} } };

}

Meaning MeaningOfNifti(const NiftiCodes& codes, std::string_view description)
{
  for (const auto& [code, kind, freedoms, inSpm] : Intents)
  {
    const bool isSpms = codes.intent == 0 && !inSpm.empty() && description.starts_with(inSpm);
    if (!isSpms && code != codes.intent)
    {
      continue;
    }
    Meaning meaning{ kind };
    std::vector<std::string> numbers = Split(description.substr(isSpms ? inSpm.size() : 0), ",] ");
    numbers.resize(freedoms);
    for (int at = 0; at < freedoms; ++at)
    {
      const double freedom =
        isSpms ? ParseNumber<double>(numbers[at]).value_or(0) : codes.intentParameters[at];
      meaning.degreesOfFreedom[at] = std::isfinite(freedom) ? std::max(freedom, 0.0) : 0;
    }
    return meaning;
  }
  return {};
}

NiftiCodes CodesOfStatistic(const Meaning& meaning)
{
  const auto* found = std::ranges::find(Intents, meaning.kind, &Intent::kind);
  return !meaning.IsStatistic() || found == std::end(Intents)
    ? NiftiCodes{}
    : NiftiCodes{ 0, found->code, { meaning.degreesOfFreedom[0], meaning.degreesOfFreedom[1], 0 } };
}

}
