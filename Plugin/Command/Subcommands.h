#pragma once

#include "Common/Core/Errors.h"
#include "Console.h"

/// The work of `tomotract`. Each function throws WrongCall before it reads anything, and Error on
/// bad input.
namespace tomotract
{

class WrongCall : public Error
{
public:
  using Error::Error;
};

struct ConvertArguments
{
  std::string input;
  std::string output;
  /// 0 means automatic.
  double toleranceMm = 0;
};
void Convert(const ConvertArguments& arguments, Console& console);

struct InfoArguments
{
  std::string file;
  bool json = false;
};
void Info(const InfoArguments& arguments, Console& console);

}
