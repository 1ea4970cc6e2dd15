#pragma once

#include "Common/Core/Errors.h"
#include "Console.h"
#include "Images/Core/RawLayout.h"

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
  std::optional<std::int64_t> brickSize;
  /// Or the channel of a store.
  std::optional<std::int64_t> component;
  std::optional<std::int64_t> timePoint;
  std::string labelImage;
  scan::RawLayout layout;
};
void Convert(const ConvertArguments& arguments, Console& console);
/// The part of Convert that writes a store or a scan.
void ConvertVolume(const ConvertArguments& arguments, const Monitor& monitor);

struct InfoArguments
{
  std::string file;
  bool json = false;
  bool verify = false;
  scan::RawLayout layout;
};
void Info(const InfoArguments& arguments, Console& console);

}
