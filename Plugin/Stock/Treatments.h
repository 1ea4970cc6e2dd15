#pragma once

class vtkAlgorithm;
class vtkDataObject;

namespace tomotract::stock
{

/// What a stock algorithm gets in place of fiblets or an octree.
enum class ForCompressed
{
  /// Decoded lines, or the whole image.
  StandIn,
  /// The same for a probe: all lines come as single segments, and all blocks with the same arrays.
  Segments,
  /// The original, whose points it visits.
  Visited,
  /// Likewise for fiblets. It counts values, so all data comes blanked where it is NaN.
  Counted,
  /// The original, of which it needs no point, or one at a time.
  Original,
};

/// What it gets in place of an oblique image.
enum class ForOblique
{
  /// A grid of the same points. If it takes only images, it is refused.
  Grid,
  Original,
  /// It is right only on a solid image, and gets the grid of one that is flat or blanked.
  OriginalIfSolid,
  /// It is wrong on a grid that is flat or blanked, and so gets the cells of such an image.
  GridIfSolid,
  /// The original. It goes by indices, and its output gets the direction back.
  Indices,
  /// Likewise, but it measures along the axes, which must be at right angles.
  SquareIndices,
  /// The image without its direction. The surface that it makes is moved into place.
  /// A blanked one comes as a grid.
  Straightened,
};

/// The defaults are right for any algorithm. The others save time or memory where it is safe.
struct Treatment
{
  ForCompressed compressed = ForCompressed::StandIn;
  ForOblique oblique = ForOblique::Grid;
};

Treatment TreatmentOf(vtkAlgorithm* algorithm, int port);

/// Whether it cuts cells where an array has some value, so that NaN in that gives points of NaN.
bool CutsByValue(vtkAlgorithm* algorithm);

/// Throws Error where it is known to crash or to be wrong, on stock data too, on such an input.
void RequireWorkableInput(vtkAlgorithm* algorithm, vtkDataObject* input);

/// Likewise for any oblique image.
void RequireWorkableIfOblique(vtkAlgorithm* algorithm);

/// The writer that does the work of a writer of series, and else `algorithm`.
vtkAlgorithm* InnerWriter(vtkAlgorithm* algorithm);

}
