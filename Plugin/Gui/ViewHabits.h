#pragma once

class QMainWindow;

namespace tomotract::gui
{

/// Draws the views beside a plane, when the GUI is idle, after what they share has changed.
void DrawLinkedViews(QMainWindow* window);

/// When a filter of ours opens a table, the picture stays the active view.
void KeepPicturesActive(QMainWindow* window);

/// Apply hides a new filter's inputs. In a plane, an image gives way only to another image.
void KeepImagesInPlanes(QMainWindow* window);

}
