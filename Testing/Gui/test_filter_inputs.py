"""Which filter the menu offers for which input."""

import pytest
from paraview import servermanager, simple

from paraview_helpers import clear_session
from pipelines import one_of_each, plugin_filters

FIBLETS = "fiblets groups"
LINES = f"{FIBLETS} polydata grid"
MESHES = "polydata grid"
IMAGES = "scan areas diffusion tensors"
DATASETS = f"{LINES} {IMAGES}"
ACCEPTED = {
    "CompressFibers": LINES,
    "DecodeFibers": f"{FIBLETS} polydata",
    "ExtractSelectedFibers": LINES,
    "FiberDensity": LINES,
    "FiberDistance": LINES,
    "FiberDistance.Target": f"{DATASETS} scene",
    "FiberRegions": FIBLETS,
    "MeasureFibers": LINES,
    "SampleAlongFibers": LINES,
    "SampleAlongFibers.Image": IMAGES,
    "SelectFiberGroups": "groups",
    "SelectFibers": LINES,
    "SelectFibersByData": LINES,
    "ThresholdFibers": LINES,
    "TubeDistanceField": LINES,
    "UniteFibers": LINES,
    "BuildOctree": IMAGES,
    "ExtractOctreeRegion": "octree edges",
    "SliceOctree": "octree edges",
    "CannyEdgePoints": "scan areas octree edges",
    "DetermineSurface": "scan areas octree edges",
    "FitPrimitives": MESHES,
    "FitShape": MESHES,
    "InspectPart": MESHES,
    "OtsuMask": "scan areas",
    "ReconstructSurface": f"{MESHES} edges",
    "RefineSubvoxel": f"{MESHES} edges",
    "RefineSubvoxel.Volume": "scan areas octree edges",
    "SurfaceDeviation": MESHES,
    "Denoise": "scan areas octree edges",
    "FindPores": "scan areas octree edges",
    "LabelSurfaces": "scan areas octree edges",
    "MeasureLabels": "scan areas octree edges",
    "WatershedSegmentation": "scan areas octree edges",
    "LocalOrientation": "scan areas octree edges",
    "CannyEdges": "scan areas octree edges",
    "WallThickness": MESHES,
    "FitTensors": "diffusion",
    "TensorMeasures": "tensors",
    "TrackFibers": "tensors",
    "ActivationAreas": "scan areas",
    "BrainScene": "polydata",
    "BrainScene.Activation": "areas",
    "InflateCortex": "polydata",
    "MapVolumeToCortex": "polydata",
    "MapFibersToCortex": "polydata",
    "MapFibersToCortex.Fibers": LINES,
    "ApplyTransform": DATASETS,
    "BundleProfile": LINES,
    "ClusterFibers": LINES,
    "Connectome": LINES,
    "SurfaceAmbientOcclusion": MESHES,
}


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    made = one_of_each(tmp_path_factory.mktemp("files"))
    sources = {kind: made[name] for kind, name in dict(
        fiblets="FiberPhantom", groups="TractogramReader", polydata="DetermineSurface",
        scan="CTPhantom", areas="ActivationAreas", diffusion="AnyScanReader",
        tensors="TensorPhantom", octree="BuildOctree", scene="BrainScene",
        edges="CannyEdges").items()}
    sources["grid"] = simple.AppendDatasets(Input=made["DecodeFibers"])
    sources["table"] = simple.OutputPort(made["FitPrimitives"], 1)
    for source in sources.values():
        source.UpdatePipeline()
    yield sources
    clear_session()


def accepts(name, source):
    name, _, port = name.partition(".")
    domains = servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty(
        port or "Input")
    domains.RemoveAllUncheckedProxies()
    domains.AddUncheckedInputConnection(source.SMProxy, source.Port)
    is_accepted = domains.IsInDomains()
    domains.RemoveAllUncheckedProxies()
    return is_accepted


def test_the_table_has_every_filter():
    assert {name.partition(".")[0] for name in ACCEPTED} == plugin_filters()


@pytest.mark.parametrize("name", ACCEPTED)
def test_a_filter_is_offered_for_its_inputs_alone(name, inputs):
    assert {kind for kind, source in inputs.items() if accepts(name, source)} == set(
        ACCEPTED[name].split())


def test_fiblets_stay_fiblets_behind_a_stock_filter(inputs):
    doubled = simple.Calculator(Input=inputs["fiblets"], AttributeType="Cell Data",
                                Function="2 * Length")
    doubled.UpdatePipeline()
    assert accepts("ThresholdFibers", doubled)
