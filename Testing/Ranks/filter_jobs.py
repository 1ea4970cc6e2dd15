"""What test_filters_on_ranks has the ranks do.

D3 spreads data over them, since with an updated Expat RedistributeDataSet fails in ParaView 5.11.
"""

from pathlib import Path

import nibabel
import numpy as np

FAILURES = ["leave a gap in the image", "cannot be a group of datasets", "vtkSTLReader",
            "returned failure", "The reference is empty"]
# A .pvti cannot hold their rotation, so they are compared as grids of points.
OBLIQUE = ["scan", "region of saved", "mask", "fitted", "tensor file", "measures", "denoised",
           "orientation", "grains"]


def write_inputs(folder):
    affine = nibabel.affines.from_matvec(
        nibabel.eulerangles.euler2mat(0.3, -0.2, 0.1) * [1, 1.5, 2], (-7.1234567891, 11, 3))
    random = np.random.default_rng(1)
    radii = np.linalg.norm(np.indices((21, 18, 15)).T - [10, 8, 7], axis=-1).T
    ball = 1000 / (1 + np.exp(2 * (radii - 5))) + random.normal(0, 5, radii.shape)
    directions = random.normal(size=(3, 12)) * ([0] + [1] * 11)
    directions[:, 1:] /= np.linalg.norm(directions[:, 1:], axis=0)
    np.savetxt(folder / "dwi.bval", [[0] + [1000] * 11], "%g")
    np.savetxt(folder / "dwi.bvec", directions)
    signals = 900 * np.exp(-np.dot([1.5, 0.4, 0.2], directions**2))
    tensors = np.array([15, 0, 0, 4, 0, 2]) * 1e-4 * random.uniform(0.9, 1.1, (5, 6, 7, 1))
    for name, values in (("scan", ball), ("tensors", tensors), ("labels", ball > 500),
                         ("dwi", signals * random.uniform(0.9, 1.1, (*radii.shape, 12)))):
        nibabel.save(nibabel.Nifti1Image(values.astype(np.float32), affine), folder / f"{name}.nii")
    corners = np.concatenate([np.eye(3), -np.eye(3)]) * [30, 40, 50]
    nibabel.freesurfer.write_geometry(folder / "lh.pial", corners, np.array(
        [[0, 1, 2], [1, 3, 2], [3, 4, 2], [4, 0, 2], [1, 0, 5], [3, 1, 5], [4, 3, 5], [0, 4, 5]]))


def resampled(pv, image, size):
    """Spread by nature, and made with communication. Its samples are the voxels of `image`."""
    image.UpdatePipeline()
    return pv.ResampleToImage(Input=image, SamplingDimensions=size, UseInputBounds=0,
                              SamplingBounds=image.GetDataInformation().GetBounds())


def volume_jobs(pv, folder):
    scan = pv.ScanReader(FileName=str(folder / "scan.nii"))
    phantom = pv.CTPhantom(Dimensions=[48] * 3, Spacing=[2] * 3, Noise=100)
    spread = resampled(pv, phantom, [48] * 3)
    octree = pv.BuildOctree(Input=spread, BrickSize=16, Scalars=["POINTS", "Intensity"])
    kept = pv.BuildOctree(Input=phantom, StorePath=str(folder / "kept.ome.zarr"))
    # It has more voxels than a slab.
    slabs = pv.CTPhantom(Dimensions=[260, 260, 260], Spacing=[20] * 3, Noise=0, Blur=0, Cupping=0)
    for name, source in (("scan", scan), ("phantom", phantom), ("resampled", spread),
                         ("octree", octree), ("slabs", slabs)):
        pv.SaveData(str(folder / f"{name}.ome.zarr"), source)
    saved = pv.OpenDataFile(str(folder / "scan.ome.zarr"))

    truth = pv.OutputPort(phantom, 1)
    surface = pv.DetermineSurface(Input=phantom)
    points = pv.CannyEdgePoints(Input=scan)
    contour = pv.Contour(Input=phantom, ContourBy=["POINTS", "Intensity"], ComputeNormals=0,
                         Isosurfaces=[(phantom.AirValue + phantom.MaterialValue) / 2 + 0.25])
    deviation = pv.SurfaceDeviation(Input=surface, Reference=truth, Align=1)
    of_pieces = pv.SurfaceDeviation(Input=contour, Reference=pv.D3(Input=truth))
    # ParaView 5.13 has renamed it.
    add_ghosts = getattr(pv, "GhostCells", None) or pv.GhostCellsGenerator
    ghosted = add_ghosts(Input=pv.D3(Input=surface), BuildIfRequired=0)
    primitives = pv.FitPrimitives(Input=surface)
    return {
        "scan.pvti": scan, "phantom.pvti": phantom, "true surface.pvtp": truth,
        "region of memory.pvti": pv.ExtractOctreeRegion(Input=octree, Level=1),
        "region of store.pvti": pv.ExtractOctreeRegion(Input=kept),
        "region of saved.pvti": pv.ExtractOctreeRegion(Input=saved),
        "tiny region.pvti": pv.ExtractOctreeRegion(Input=kept, Bounds=[-1.5, 1.5] * 3),
        "slice.pvti": pv.SliceOctree(Input=kept),
        "mask.pvti": pv.OtsuMask(Input=scan),
        "mask of resampled.pvti": pv.OtsuMask(Input=spread, Scalars=["POINTS", "Intensity"]),
        "denoised.pvti": pv.Denoise(Input=scan, Method="Gaussian"),
        "orientation.pvti": pv.LocalOrientation(Input=scan),
        "grains.pvti": pv.WatershedSegmentation(Input=scan),
        "labels of octree.pvtp": pv.LabelSurfaces(Input=pv.WatershedSegmentation(Input=saved)),
        "edge points.pvtp": points, "surface.pvtp": surface,
        "surface of scan.pvtp": pv.DetermineSurface(Input=scan),
        "surface of octree.pvtp": pv.DetermineSurface(Input=saved),
        "surface of resampled.pvtp": pv.DetermineSurface(
            Input=spread, Scalars=["POINTS", "Intensity"], Method="Flying Edges"),
        "refined.pvtp": pv.RefineSubvoxel(Input=points, Volume=saved),
        "refined pieces.pvtp": pv.RefineSubvoxel(Input=contour, Volume=phantom),
        "reconstructed.pvtp": pv.ReconstructSurface(Input=points),
        "deviation.pvtp": deviation, "deviation.csv": pv.OutputPort(deviation, 1),
        "deviation of pieces.pvtp": of_pieces,
        "deviation of pieces.csv": pv.OutputPort(of_pieces, 1),
        "deviation of ghosted grid.pvtu": pv.SurfaceDeviation(Input=ghosted, Reference=truth),
        "primitives.pvtp": primitives, "primitives.csv": pv.OutputPort(primitives, 1),
        "pairs.csv": pv.OutputPort(primitives, 2)}


def tensor_jobs(pv, folder):
    phantom = pv.TensorPhantom(Resolution=20)
    fitted = pv.FitTensors(Input=pv.ScanReader(FileName=str(folder / "dwi.nii")),
                           Mask=pv.ScanReader(FileName=str(folder / "labels.nii")))
    seeded = pv.TrackFibers(Input=phantom, Seeds=pv.Sphere(Radius=18))
    return {
        "tensor phantom.pvti": phantom, "fitted.pvti": fitted,
        "tensor file.pvti": pv.TensorReader(FileName=str(folder / "tensors.nii"), Layout="FSL"),
        "measures.pvti": pv.TensorMeasures(Input=fitted),
        "tracks.pvtp": pv.TrackFibers(Input=fitted, SeedStride=2), "seeded tracks.pvtp": seeded,
        "tracks from fibers.pvtp": pv.TrackFibers(
            Input=phantom, Seeds=pv.TrackFibers(Input=phantom, SeedStride=5, MaximumLength=9,
                                                MinimumLength=0))}


def cortex_jobs(pv, folder):
    cortex = pv.CortexPhantom(Subdivisions=2)
    activation = pv.OutputPort(cortex, 1)
    areas = pv.ActivationAreas(Input=activation)
    pieces = pv.ExtractSurface(Input=pv.D3(Input=cortex))
    return {
        "cortex file.pvtp": pv.CortexReader(FileName=str(folder / "lh.pial")),
        "activation.pvti": activation,
        # The table comes first, which leaves the ranks with images of different extents.
        "areas.csv": pv.OutputPort(areas, 1), "areas.pvti": areas,
        "scene.csv": pv.OutputPort(pv.BrainScene(Input=cortex, Activation=areas), 1),
        "inflated.pvtp": pv.InflateCortex(Input=cortex),
        "inflated pieces.pvtp": pv.InflateCortex(Input=pieces),
        "mapped.pvtp": pv.MapVolumeToCortex(Input=cortex, Volume=activation),
        "occlusion.pvtp": pv.SurfaceAmbientOcclusion(Input=cortex),
        "occlusion of pieces.pvtp": pv.SurfaceAmbientOcclusion(Input=pieces)}


def fiber_jobs(pv, folder):
    fibers = pv.FiberPhantom(NumberOfFibers=30)
    density = pv.FiberDensity(Input=fibers, Spacing=8)
    tubes = pv.TubeDistanceField(Input=fibers, Spacing=8, Radius=9)
    ball = pv.D3(Input=pv.Sphere(Radius=40, ThetaResolution=12))
    pv.SaveData(str(folder / "density.ome.zarr"), density)
    one = pv.FiberPhantom(NumberOfFibers=1)
    fiblets = {
        "in surface": pv.SelectFibersByData(Input=fibers, Region=ball),
        "in labels": pv.SelectFibersByData(Input=fibers, Region=density, Labels=[3]),
        "samples": pv.SampleAlongFibers(Input=fibers, Image=pv.Wavelet(WholeExtent=[-30, 30] * 3)),
        "density samples": pv.SampleAlongFibers(Input=fibers, Image=density),
        "distances": pv.FiberDistance(Input=fibers, Target=ball),
        "distances to fibers": pv.FiberDistance(
            Input=fibers, Target=pv.FiberPhantom(NumberOfFibers=4, Seed=7)),
        "distances to group": pv.FiberDistance(
            Input=one, Target=pv.GroupDatasets(Input=[pv.Sphere(Radius=9), pv.Cone(Height=50)]))}
    return {**{f"{name}.pvtp": pv.DecodeFibers(Input=source) for name, source in fiblets.items()},
            "density.pvti": density, "tubes.pvti": tubes,
            "density of one fiber.pvti": pv.FiberDensity(Input=one, Spacing=200),
            "surface of density.pvtp": pv.DetermineSurface(
                Input=density, Method="Flying Edges", Refine=0, UseThreshold=1, Threshold=0.5)}


def runs_of_a_shown_input(pv, folder):
    log = folder / "runs.txt"
    counted = pv.ProgrammableFilter(Input=pv.CTPhantom(Dimensions=[24] * 3), Script=f"""
self.GetOutput().ShallowCopy(self.GetInput())
info, pipeline = self.GetOutputInformation(0), self.GetExecutive()
with open({str(log)!r}, "a") as log:
    print(pipeline.GetUpdatePiece(info), "of", pipeline.GetUpdateNumberOfPieces(info), file=log)
""")
    counted.UpdatePipeline()
    for consumer in (pv.OtsuMask(Input=counted), pv.BuildOctree(Input=counted),
                     pv.CannyEdgePoints(Input=counted)):
        consumer.UpdatePipeline()
        counted.UpdatePipeline()
    return log.read_text().splitlines()


def points_after_failures(pv, folder):
    broken = pv.ProgrammableFilter(Input=pv.Wavelet(), Script="""
if self.GetExecutive().GetUpdatePiece(self.GetOutputInformation(0)) != 1:
    self.GetOutput().ShallowCopy(self.GetInput())
else:
    self.GetOutput().Initialize()
""")
    pv.SaveData(str(folder / "broken.ome.zarr"), broken)
    # Only the first rank runs this reader.
    pv.SaveData(str(folder / "cone.stl"), pv.Cone())
    reader = pv.STLReader(FileNames=[str(folder / "cone.stl")])
    deviation = pv.SurfaceDeviation(Input=pv.Sphere(), Reference=reader)
    reader.FileNames = [str(folder / "missing.stl")]
    counts = []
    for source in (pv.DetermineSurface(Input=broken), pv.BuildOctree(Input=broken),
                   pv.SampleAlongFibers(Input=pv.FiberPhantom(NumberOfFibers=5), Image=broken),
                   pv.FitPrimitives(Input=pv.GroupDatasets(Input=[pv.Cone(), pv.Sphere()])),
                   deviation):
        source.UpdatePipeline()
        counts.append(source.GetDataInformation().GetNumberOfPoints())
    return counts


def save_everything(folder):
    from paraview import simple as pv
    from paraview_helpers import point_set_of
    write_inputs(folder)
    for jobs in (volume_jobs, tensor_jobs, cortex_jobs, fiber_jobs):
        for name, source in jobs(pv, folder).items():
            if Path(name).stem in OBLIQUE:
                name, source = f"{Path(name).stem}.pvts", point_set_of(source)
            options = dict(DataMode="Binary") if ".pvt" in name else {}
            pv.SaveData(str(folder / name), source, **options)

    octree = pv.OpenDataFile(str(folder / "phantom.ome.zarr"))
    octree.UpdatePipeline()
    ranks = pv.servermanager.ActiveConnection.GetNumberOfDataPartitions()
    return {"ranks": ranks, "runs": runs_of_a_shown_input(pv, folder),
            "information": (octree.GetDataInformation().GetNumberOfCells(),
                            octree.PointData[0].GetRange(), octree.PointData[0].GetIsPartial()),
            "points after failures": points_after_failures(pv, folder) if ranks > 1 else None}
