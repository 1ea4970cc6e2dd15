#pragma once

namespace tomotract::stock
{

/// Puts our classes in the place of stock ones, in every session of this process, now and later.
/// Replacements.cxx lists them all. Proxies that exist already keep what they have.
void ReplaceStockClasses();

}
