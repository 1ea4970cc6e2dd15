"""What ParaView and its stock filters see of an octree, small or huge."""

import numpy as np
import pytest
from paraview import servermanager, simple

from paraview_helpers import arrays_of, output_of, peak_bytes_of
from volumes import (TURNED, huge_store, image_of, noise, octree_of, places_of, region_of, slice_of,
                     trilinear, voxels_of)

pytestmark = pytest.mark.usefixtures("messages")


@pytest.fixture
def huge(tmp_path, messages):
    path, values = huge_store(tmp_path / "huge.ome.zarr")
    reader = simple.OctreeReader(FileName=path)
    assert peak_bytes_of(reader.UpdatePipeline) < 300e6
    messages.take_one("sample", "Exact Range")
    return reader, values


def test_the_information_is_the_image_s():
    image = image_of(noise(dtype=np.int16), direction=TURNED, name="Intensity")
    octree = simple.BuildOctree(Input=image)
    octree.UpdatePipeline()
    ours, stock = octree.GetDataInformation(), image.GetDataInformation()
    assert ours.GetBounds() == pytest.approx(stock.GetBounds())
    assert ours.GetNumberOfPoints() == stock.GetNumberOfPoints()
    assert ours.GetNumberOfCells() == stock.GetNumberOfCells()
    for method in ("GetDataType", "GetRange"):
        assert (getattr(octree.PointData["Intensity"], method)()
                == getattr(image.PointData["Intensity"], method)())
    fields = arrays_of(output_of(octree).GetFieldData())
    expected, _ = np.histogram(noise(), len(fields["Histogram"]), fields["HistogramRange"])
    assert np.array_equal(fields["Histogram"], expected)
    assert fields["OctreeLevels"].ravel() == pytest.approx([0, 37, 30, 21, 0.5, 1, 2, 64, 64, 64])


def is_enabled(name, source):
    source.UpdatePipeline()
    domains = servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty("Input")
    domains.AddUncheckedInputConnection(source.SMProxy, 0)
    accepts = bool(domains.IsInDomains())
    domains.RemoveAllUncheckedProxies()
    return accepts


def test_the_menu_offers_what_works():
    octree = octree_of(noise())
    image = simple.ExtractOctreeRegion(Input=octree)
    for name in ("SliceOctree", "ExtractOctreeRegion"):
        assert is_enabled(name, octree) and not is_enabled(name, image)
    for name in ("BuildOctree", "Cut", "Clip", "Threshold", "Contour", "Calculator", "ProbePoint"):
        assert is_enabled(name, image) and not is_enabled(name, octree)


def probe(source):
    filter = simple.ProbeLocation(Input=source)
    filter.ProbeType.Center = [4.2, 1.7, 30.3]
    return filter


def integral_over_slice(source):
    cut = simple.Slice(Input=source)
    cut.SliceType.Origin, cut.SliceType.Normal = [4.2, 1.7, 30.3], [1, 2, 3]
    return simple.IntegrateVariables(Input=cut)


def threshold(source):
    return simple.Threshold(Input=source, Scalars=["POINTS", "Intensity"], LowerThreshold=20,
                            UpperThreshold=110)


@pytest.mark.parametrize("direction", [np.eye(3), TURNED])
@pytest.mark.parametrize("apply, tolerance", [(probe, 1e-5), (threshold, 0),
                                              (integral_over_slice, 2e-3)])
def test_a_script_s_stock_filter_gives_the_true_result(direction, apply, tolerance):
    image = image_of(noise(dtype=np.float32), direction=direction, name="Intensity")
    ours, stock = (arrays_of(output_of(apply(source)).GetPointData())["Intensity"]
                   for source in (simple.BuildOctree(Input=image, BrickSize=8), image))
    assert stock.min() > 0
    assert np.sort(ours) == pytest.approx(np.sort(stock), rel=tolerance)


def histogram_of(source):
    table = output_of(simple.Histogram(Input=source, SelectInputArray=["POINTS", "Intensity"]))
    return arrays_of(table.GetRowData()).get("bin_values", np.zeros(0))


def test_the_histogram_and_the_array_are_true():
    octree = octree_of(noise())
    assert np.array_equal(histogram_of(octree), np.histogram(noise(), 10)[0])
    copy = output_of(octree).NewInstance()
    copy.DeepCopy(output_of(octree))
    assert np.array_equal(arrays_of(copy.GetPointData())["Intensity"], noise().ravel())


def test_a_huge_octree_is_inspected_in_little_memory(huge):
    reader, _ = huge
    information = reader.GetDataInformation()
    assert information.GetNumberOfPoints() == 8192 ** 3
    assert information.GetBounds() == (0, 8191) * 3
    assert information.GetMemorySize() < 1000


def test_the_spreadsheet_lists_the_levels(huge, tmp_path):
    view = simple.CreateView("SpreadSheetView")

    def export():
        simple.Show(huge[0], view)
        simple.ExportView(str(tmp_path / "sheet.csv"), view)

    assert peak_bytes_of(export) < 100e6
    rows = np.genfromtxt(tmp_path / "sheet.csv", delimiter=",", names=True)
    assert rows["SizeX"].tolist() == [8192 >> level for level in range(8)]


def calculator(source):
    return simple.Calculator(Input=source, Function="2 * Intensity")


@pytest.mark.parametrize("apply", [probe, integral_over_slice, threshold, calculator, simple.Clip,
                                   simple.Contour, simple.PlotOverLine, simple.ExtractSurface])
def test_stock_filters_refuse_a_huge_octree(huge, messages, apply):
    assert peak_bytes_of(apply(huge[0]).UpdatePipeline) < 100e6
    assert "Extract Octree Region" in "".join(messages.take())


def test_the_stock_histogram_refuses_a_huge_octree(huge, messages):
    assert histogram_of(huge[0]).sum() == 0
    assert "field array Histogram" in messages.take()[0]


def test_a_huge_octree_is_cut_in_little_memory(huge, messages):
    reader, values = huge
    assert np.array_equal(voxels_of(region_of(reader, Bounds=[8128, 8191] * 3)), values)
    cut = slice_of(reader, (8100, 8191, 8191), (1, 1, 1))
    assert peak_bytes_of(cut.UpdatePipeline) < 200e6
    expected = trilinear(values, places_of(output_of(cut)) - 8128)
    within = np.isfinite(expected)
    assert within.sum() > 1000
    assert np.allclose(voxels_of(output_of(cut))[within], expected[within], atol=0.03)

    assert region_of(reader).GetNumberOfPoints() == 0
    messages.take_one("1099.51 GB", "8192 x 8192 x 8192", "would fit")
