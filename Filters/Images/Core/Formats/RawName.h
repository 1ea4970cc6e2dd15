#pragma once

#include "Images/Core/RawLayout.h"

#include <string_view>

namespace tomotract::scan
{

/// The size, type and byte order in a name such as "part_512x512x300_uint16_be.raw". What the name
/// lacks, or gives in two ways that disagree, is not set.
RawLayout LayoutInName(std::string_view name);

}
