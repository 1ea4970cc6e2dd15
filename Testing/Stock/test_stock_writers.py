"""Whatever the stock writer or exporter, our data is saved in its place, or the user is told."""

import json
import re
import zipfile
from importlib.util import find_spec

import numpy as np
import pytest
from paraview import servermanager, simple
from vtkmodules.vtkIOImport import vtkGLTFImporter
from vtkmodules.vtkIOLegacy import vtkGenericDataObjectReader

from equivalents import blob, fiblets, flipped_density, points_of, scan_of, turned
from paraview_helpers import arrays_of, output_of, polylines
from pictures import lit, make_view, picture
from subjects import REPRESENTATIONS, show_subject, small_view, write_files

pytestmark = pytest.mark.usefixtures("messages")


def save(writer, path, source):
    proxy = getattr(servermanager.writers, writer)(Input=source, FileName=str(path))
    if proxy.GetProperty("DataMode"):
        proxy.DataMode = "Binary"
    proxy.UpdatePipeline()


def read_legacy(path):
    reader = vtkGenericDataObjectReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def read(path):
    if path.suffix == ".vtk":
        return read_legacy(path)
    reader = simple.MetaFileSeriesReader if path.suffix == ".mhd" else simple.OpenDataFile
    return output_of(reader(FileNames=[str(path)]) if path.suffix == ".mhd" else reader(str(path)))


def samples_of(data):
    """Each point with its value, in an order that depends on neither."""
    (values,) = arrays_of(data.GetPointData()).values()
    rows = np.column_stack([points_of(data), values])
    return rows[np.lexsort(rows[:, :3].round(3).T)]


WRITERS = {"vtk": "DataSetWriter", "vti": "XMLImageDataWriter", "pvti": "XMLPImageDataWriter",
           "pvd": "XMLPVDWriter", "mhd": "MetaImageWriter", "png": "PNGWriter", "jpg": "JPEGWriter",
           "tiff": "TIFFWriter", "json": "JSONImageWriter"}


@pytest.mark.parametrize("ending", ["vtk", "vti", "pvti", "pvd", "mhd"])
def test_a_flipped_image_is_saved_in_its_place(tmp_path, ending):
    density = flipped_density(tmp_path)
    save(WRITERS[ending], tmp_path / f"a.{ending}", density)
    np.testing.assert_allclose(samples_of(read(tmp_path / f"a.{ending}")),
                               samples_of(output_of(density)), atol=1e-4)


@pytest.mark.parametrize("ending", WRITERS)
def test_an_oblique_scan_is_saved_in_its_place_or_refused(tmp_path, messages, ending):
    scan = scan_of(tmp_path / "scan.nii", (20 * blob()).astype(np.uint8), turned(0.3))
    path = tmp_path / f"a.{ending}"
    path.write_text("good")
    save(WRITERS[ending], path, scan)
    if ending in ("vtk", "vti", "pvd"):
        np.testing.assert_allclose(samples_of(read(path)), samples_of(output_of(scan)), atol=1e-4)
    else:
        messages.take_one("oblique", ".nii")
        assert path.read_text() == "good"


@pytest.mark.parametrize("ending", [*WRITERS, "csv"])
def test_the_output_of_a_failed_filter_replaces_no_file(tmp_path, messages, ending):
    tree = simple.BuildOctree(Input=scan_of(tmp_path / "scan.nii", blob(), np.eye(4)))
    failed = simple.ExtractOctreeRegion(Input=tree, Level=9)
    failed.UpdatePipeline()
    messages.take_one("no level 9")
    path = tmp_path / f"a.{ending}"
    path.write_text("good")
    save(WRITERS.get(ending, "CSVWriter"), path, failed)
    assert "Nothing is saved" in "".join(messages.take())
    assert path.read_text() == "good"


def test_an_empty_result_is_saved(tmp_path):
    none = simple.Threshold(Input=fiblets(tmp_path)[0], Scalars=["CELLS", "Length"],
                            LowerThreshold=-2, UpperThreshold=-1)
    save("XMLUnstructuredGridWriter", tmp_path / "a.vtu", none)
    assert 'NumberOfPoints="0"' in (tmp_path / "a.vtu").read_text()


def test_fiblets_in_a_group_are_saved_as_lines(tmp_path):
    ours, lines = fiblets(tmp_path)
    save("XMLMultiBlockDataWriter", tmp_path / "a.vtm", simple.GroupDatasets(Input=[ours]))
    np.testing.assert_array_equal(points_of(read(tmp_path / "a.vtm").GetBlock(0)),
                                  points_of(output_of(lines)))


def test_exported_fibers_have_their_places_and_colors(tmp_path):
    view = make_view()
    lines = polylines([[[0, 0, 0], [4, 0, 0], [9, 0, 0]], [[1, 2, 3], [1, 2, 8]]])
    simple.Show(simple.CompressFibers(Input=lines), view, Position=[10, 0, 0])
    before = picture(view)
    simple.ExportView(str(tmp_path / "a.gltf"), view=view)
    np.testing.assert_array_equal(picture(view), before)

    importer = vtkGLTFImporter()
    importer.SetFileName(str(tmp_path / "a.gltf"))
    importer.Update()
    (actor,) = importer.GetRenderer().GetActors()
    np.testing.assert_allclose(actor.GetBounds(), [10, 19, 0, 2, 0, 8], atol=0.01)
    colors = arrays_of(actor.GetMapper().GetInput().GetPointData())["COLOR_0"][:, :3]
    assert list(colors.argmax(axis=1)) == [0, 0, 0, 2, 2]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return write_files(tmp_path_factory.mktemp("subjects"))


def has_lines(path):
    if path.suffix == ".vtkjs":
        with zipfile.ZipFile(path) as archive:
            return any("lines" in json.loads(archive.read(name))
                       for name in archive.namelist() if name.endswith("/index.json"))
    marks = {".gltf": "POSITION", ".vrml": "IndexedLineSet", ".x3d": "IndexedLineSet",
             ".vtp": 'Name="Scalars_"'}
    return marks[path.suffix] in path.read_text(errors="replace")


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_each_display_is_in_an_exported_scene_or_named(files, tmp_path, messages, representation):
    view = small_view()
    show_subject(representation, files, view)
    simple.Render(view)
    is_of_lines = representation in ("Fiblets", "Streamtubes", "Hyperstreamlines")
    # Debian's ParaView 6 lacks the module with which it would write for the web.
    for_web = ["vtkjs"] if find_spec("paraview.web") else []
    for ending in ("gltf", "vrml", "x3d", "x3db", "vtp", "pov", *for_web):
        path = tmp_path / f"scene.{ending}"
        simple.ExportView(str(path), view=view)
        said = "".join(messages.take())
        if representation == "Fiblets" and ending != "pov":
            assert not said
        else:
            assert representation in said, ending
        if is_of_lines and ending not in ("x3db", "pov"):
            assert has_lines(path), ending

    simple.ExportView(str(tmp_path / "scene.svg"), view=view)
    assert ("<image" in (tmp_path / "scene.svg").read_text()) != bool(messages.take())

    simple.ExportView(str(tmp_path / "scene.eps"), view=view)
    rows = re.findall(r"(?m)^[0-9a-f]{200,}$", (tmp_path / "scene.eps").read_text())
    pixels = np.frombuffer(bytes.fromhex("".join(rows)), np.uint8).reshape(40, 48, 3)
    assert lit(pixels).sum() == pytest.approx(lit(picture(view)).sum(), rel=0.1)
