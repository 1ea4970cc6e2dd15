#pragma once

#include "Fibers/Core/Formats/TextFields.h"

#include <vector>

namespace tomotract
{

/// The lines of words before the numbers of a table.
class TableHeading
{
public:
  /// Takes the fields of the heading in their order, empty ones too.
  void Add(const TextFields::Field& field);

  /// Those of the last line, or of the one before it if the last holds units. A name may have
  /// spaces if something else parts the names, and may be empty.
  std::vector<std::string> Names() const;
  /// Whether commas part those names.
  bool HasCommas() const;

private:
  using Line = std::vector<TextFields::Field>;

  const Line& LineOfNames() const;

  Line last;
  Line beforeLast;
};

}
