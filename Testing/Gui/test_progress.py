"""Whatever can take long tells ParaView how far it is."""

from paraview import simple

from pipelines import one_of_each

# They only list fibers or their regions, or read a header.
QUICK = {"ExtractSelectedFibers", "FiberRegions", "OctreeReader", "SelectFiberGroups",
         "ThresholdFibers", "UniteFibers"}


def of_several_batches(folder):
    """Those that take one_of_each's inputs in one step."""
    fibers = simple.FiberPhantom(NumberOfFibers=2000)
    simple.SaveData(str(folder / "many.fbl"), fibers)
    scan = simple.CTPhantom(Dimensions=[290] * 3)
    octree = simple.BuildOctree(Input=simple.CTPhantom(Dimensions=[8, 1100, 1100]), BrickSize=16)
    cortex = simple.CortexPhantom(Subdivisions=7)
    many = simple.FiberPhantom(NumberOfFibers=70000)
    blocks = simple.CTPhantom(Dimensions=[200, 40, 40])
    return {source.GetXMLName(): source for source in (
        simple.MapFibersToCortex(Input=cortex, Fibers=many), simple.ClusterFibers(Input=many),
        simple.BundleProfile(Input=many, Image=simple.OutputPort(cortex, 1)),
        simple.Connectome(Input=many,
                          Parcellation=simple.ScanReader(FileName=str(folder / "octants.nii"))),
        simple.ApplyTransform(Input=many, TransformFile=str(folder / "linear.txt")),
        simple.CannyEdges(Input=blocks),
        simple.Denoise(Input=blocks), simple.LocalOrientation(Input=blocks),
        simple.MeasureLabels(Input=simple.OtsuMask(Input=blocks)),
        fibers, scan, simple.TractogramReader(FileName=str(folder / "many.fbl")),
        simple.CompressFibers(Input=simple.DecodeFibers(Input=fibers)),
        simple.TensorMeasures(Input=simple.TensorPhantom(Resolution=64)),
        simple.SliceOctree(Input=octree), simple.ExtractOctreeRegion(Input=octree),
        simple.MapVolumeToCortex(Input=cortex, Volume=simple.OutputPort(cortex, 1)))}


def test_each_algorithm_reports_its_progress(tmp_path, messages):
    faults = {}
    for name, source in (one_of_each(tmp_path) | of_several_batches(tmp_path)).items():
        algorithm, shares = source.GetClientSideObject(), []
        algorithm.Modified()
        # Guessing a tensor file's layout has a progress of its own.
        algorithm.UpdateInformation()
        algorithm.AddObserver("ProgressEvent", lambda caller, _, shares=shares: shares.append(
            caller.GetProgress()))
        algorithm.Update()
        # The pipeline itself reports 0 and 1.
        if name not in QUICK and not any(0 < share < 1 for share in shares) or (
                shares != sorted(shares)):
            faults[name] = [round(share, 2) for share in shares][:30]
    assert not faults, str(faults)
