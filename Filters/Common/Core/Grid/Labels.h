#pragma once

#include "Common/Core/Grid/Meaning.h"

namespace tomotract
{

/// Null if the table does not list it.
const Label* FindLabel(const LabelTable& table, double value);

/// The table's color, or else one that differs from those of the values next to it. It is opaque.
Rgba ColorOfLabel(const LabelTable& table, double value);

/// The values that have the name. If none has it exactly, letter case does not count, and blanks,
/// hyphens and underscores are alike. Throws Error, which offers similar names, if there is none.
std::vector<std::int64_t> ValuesNamed(const LabelTable& table, std::string_view name);

/// The structures of FreeSurfer's aseg, and the Desikan-Killiany parcels of its aparc+aseg and
/// wmparc, under the names and colors that its users know.
const LabelTable& FreeSurferLabels();

}
