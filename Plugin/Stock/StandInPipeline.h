#pragma once

class vtkObjectBase;

namespace tomotract::stock
{

/// Makes the executive of every source, filter and writer; it is a vtkCheckedPipeline. For a stock
/// algorithm that is fed by something of ours, it
///
/// - hands over a stand-in for each input, as Treatments.h says, or gives an error and no output;
/// - returns the result in the class that the pipeline expects, with its unit and space;
/// - stops a writer whose input has failed.
///
/// For any other algorithm it is ParaView's own.
vtkObjectBase* NewStandInPipeline();

}
