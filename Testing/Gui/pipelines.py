"""One small pipeline that holds each reader, source and filter of the plugin."""

from pathlib import Path

import nibabel
import numpy as np
from paraview import servermanager, simple

import sample_files


def plugin_filters():
    """The XML names of the filters that ParaView lists under Tomotract."""
    definitions = servermanager.ProxyManager().GetProxyDefinitionManager()
    each = definitions.NewSingleGroupIterator("filters")
    each.UnRegister(None)
    names = set()
    while not each.IsDoneWithTraversal():
        menu = each.GetProxyHints() and each.GetProxyHints().FindNestedElementByName("ShowInMenu")
        if menu and menu.GetAttribute("category") == "Tomotract":
            names.add(each.GetProxyName())
        each.GoToNextItem()
    return names


def one_of_each(folder):
    """By XML name, each after its inputs."""
    made = {}

    def add(name, **properties):
        source = getattr(simple, name)(**properties)
        made[source.GetXMLName()] = source
        return source

    sample_files.write_all(folder)
    fibers = add("FiberPhantom", NumberOfFibers=300)
    scan = add("CTPhantom", Dimensions=[40] * 3)
    truth = simple.OutputPort(scan, 1)
    add("SelectFiberGroups", Input=add("TractogramReader", FileName=str(folder / "groups.trx")))
    for name in ("FiberDensity", "TubeDistanceField"):
        add(name, Input=fibers, Spacing=8)
    for name in ("MeasureFibers", "ThresholdFibers"):
        add(name, Input=fibers)
    add("CompressFibers", Input=add("DecodeFibers", Input=fibers))
    add("ExtractSelectedFibers", Input=fibers,
        Selection=simple.IDSelectionSource(FieldType="CELL", IDs=[0, 1, 0, 5]))
    add("FiberDistance", Input=fibers, Target=truth)
    add("SampleAlongFibers", Input=fibers, Image=scan)
    add("FiberRegions", Input=add("UniteFibers", Input=[
        add("SelectFibers", Input=fibers), add("SelectFibersByData", Input=fibers, Region=truth)]))

    octree = add("BuildOctree", Input=scan)
    simple.SaveData(str(folder / "part.ome.zarr"), octree)
    add("OctreeReader", FileName=str(folder / "part.ome.zarr"))
    add("SliceOctree", Input=octree)
    add("ExtractOctreeRegion", Input=octree)

    add("OtsuMask", Input=scan)
    edges = add("RefineSubvoxel", Input=add("CannyEdgePoints", Input=scan), Volume=scan)
    add("ReconstructSurface", Input=edges)
    surface = add("DetermineSurface", Input=octree)
    add("SurfaceDeviation", Input=surface, Reference=truth)
    add("FitPrimitives", Input=surface)
    add("FitShape", Input=surface)
    examples = Path(__file__).parents[2] / "Examples"
    add("InspectPart", Input=surface, PlanFile=str(examples / "phantom.plan"),
        Nominal=add("CadReader", FileName=str(examples / "phantom.step")))

    add("Denoise", Input=scan)
    add("CannyEdges", Input=octree)
    add("FindPores", Input=octree)
    add("LocalOrientation", Input=scan)
    add("WallThickness", Input=surface)
    labels = add("WatershedSegmentation", Input=scan)
    add("MeasureLabels", Input=labels)
    add("LabelSurfaces", Input=labels)

    add("FitTensors", Input=add("ScanReader", FileName=str(folder / "dwi.nii")))
    values = np.tile(np.float32([3, 0, 0, 2, 0, 1]) / 1000, (8, 8, 8, 1))
    nibabel.save(nibabel.Nifti1Image(values, np.eye(4)), folder / "tensors.nii")
    add("TensorReader", FileName=str(folder / "tensors.nii"), Layout="FSL")
    tensors = add("TensorPhantom", Resolution=20)
    add("TensorMeasures", Input=tensors)
    add("TrackFibers", Input=tensors)

    cortex = add("CortexPhantom", Subdivisions=3)
    areas = add("ActivationAreas", Input=simple.OutputPort(cortex, 1))
    # As the stored state has it.
    areas.Threshold = areas.MergeHeight
    add("BrainScene", Input=cortex, Activation=areas)
    add("MapVolumeToCortex", Input=cortex, Volume=areas)
    add("SurfaceAmbientOcclusion", Input=cortex)
    add("InflateCortex", Input=add("CortexReader", FileName=str(folder / "lh.pial")))
    add("MapFibersToCortex", Input=cortex, Fibers=fibers)
    add("ClusterFibers", Input=fibers)
    density = made["FiberDensity"]
    add("BundleProfile", Input=fibers, Image=density)
    octants = np.arange(1, 9, dtype=np.uint8).reshape(2, 2, 2)
    nibabel.save(nibabel.Nifti1Image(octants, nibabel.affines.from_matvec(
        200 * np.eye(3), [-100] * 3)), folder / "octants.nii")
    add("Connectome", Input=fibers,
        Parcellation=simple.ScanReader(FileName=str(folder / "octants.nii")))
    np.savetxt(folder / "linear.txt", np.diag([1, 1.1, 1, 1]))
    add("ApplyTransform", Input=fibers, TransformFile=str(folder / "linear.txt"))
    assert plugin_filters() <= made.keys()
    return made
