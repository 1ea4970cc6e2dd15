#pragma once

namespace tomotract
{

/// A driver resets a graphics card that spends about two seconds on one submission. So none gets
/// more than this many fetches or fragments, which take the slowest cards about half a second.
constexpr int WorkInASubmission = 1 << 29;

}
