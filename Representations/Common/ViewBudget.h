#pragma once

#include "Representations/Engine/FrameBudget.h"

class vtkRenderer;

/// Shares the time of a frame among those that draw in a renderer.
namespace tomotract
{

/// True while the user drags the camera or a widget.
bool IsMoving(vtkRenderer* renderer);

/// For `claimant`, any address, in the frame that is being drawn.
FrameBudget BudgetOf(vtkRenderer* renderer, const void* claimant);

/// Takes what Refinement::Advance gave.
void NoteRefinement(vtkRenderer* renderer, bool isFinished);

/// From now on a still frame may stop after about that time, and show drafts. 0 ends that.
void AllowSteps(vtkRenderer* renderer, double seconds);
/// Whether a frame has shown a draft since steps were last allowed.
bool NeedsAnotherStep(vtkRenderer* renderer);

}
