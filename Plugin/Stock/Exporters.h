#pragma once

class vtkObjectBase;

/// The proxies that export a render view. Stock exporters know only polygons and lines, so these
/// give them the lines of our fibers, and warn of each display of ours that the file lacks.
namespace tomotract::stock
{

vtkObjectBase* NewSceneExporterProxy();
vtkObjectBase* NewVectorExporterProxy();

}
