"""Single FreeSurfer and GIFTI files, whole and damaged."""

import gzip
import struct

import nibabel
import nibabel.freesurfer as fs
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple
from scipy.spatial.transform import Rotation

from paraview_helpers import output_of
from surface_files import (COLORS, CONFORMED, NAMES, Surface, annot_bytes, ball, geometry,
                           write_gifti)

pytestmark = pytest.mark.usefixtures("messages")
POINTS, TRIANGLES = ball()
MESH = {"TRIANGLE": TRIANGLES, "POINTSET": POINTS}
OBLIQUE = Rotation.from_rotvec([0.2, -0.3, 0.4]).as_matrix() @ CONFORMED
ENCODINGS = ["ASCII", "Base64Binary", "GZipBase64Binary", "ExternalFileBinary"]


def read(path, **options):
    return Surface(simple.CortexReader(FileName=str(path), **options))


@pytest.mark.parametrize("directions, voxel", [
    (CONFORMED, (1, 1, 1)), (OBLIQUE, (1, 1, 1)), (CONFORMED, (0.7, 0.5, 0.8)),
    (OBLIQUE * [-1, 1, 1], (1, 2, 1))], ids=["offset", "oblique", "small", "mirrored"])
def test_scanner_space_is_that_of_nibabels_volume(tmp_path, directions, voxel):
    info = geometry((5, -18, 11), directions, voxel)
    fs.write_geometry(tmp_path / "lh.pial", POINTS, TRIANGLES, volume_info=info)
    header = fs.mghformat.MGHHeader()
    header.set_data_shape(info["volume"])
    header["delta"], header["Mdc"], header["Pxyz_c"] = voxel, directions.T, info["cras"]
    expected = nibabel.affines.apply_affine(
        header.get_vox2ras() @ np.linalg.inv(header.get_vox2ras_tkr()), POINTS)
    surface = read(tmp_path / "lh.pial")
    assert_allclose(surface.points, expected, atol=1e-3)
    assert (np.linalg.det((surface.points - info["cras"])[surface.triangles]) > 0).all()
    assert (np.sum(surface.arrays["Normals"] * (surface.points - info["cras"]), 1) > 20).all()
    assert_array_equal(read(tmp_path / "lh.pial", ScannerSpace=0).points, POINTS)


def test_real_ras_stays_and_inward_triangles_turn(tmp_path):
    path = tmp_path / "lh.pial"
    fs.write_geometry(path, POINTS, TRIANGLES[:, [0, 2, 1]], volume_info=geometry((5, 6, 7)))
    path.write_bytes(path.read_bytes().replace(struct.pack(">3i", 2, 0, 20) + b"valid",
                                               struct.pack(">3i", 2, 1, 20) + b"valid"))
    assert_array_equal(read(path).points, POINTS)
    assert_array_equal(read(path).triangles, TRIANGLES)


@pytest.mark.parametrize("mark, kind, scale", [(0xFFFFFF, ">i2", 100), (0xFFFFFD, ">f4", 1)])
def test_quads(tmp_path, mark, kind, scale):
    def triples(*numbers):
        return b"".join(number.to_bytes(3, "big") for number in numbers)

    points = np.array([[x, y, 0.25] for y in (-1, 2) for x in (0, 1.5, 3)])
    path = tmp_path / "lh.orig"
    path.write_bytes(triples(mark, 6, 2) + (points * scale).astype(kind).tobytes()
                     + triples(0, 1, 4, 3, 1, 2, 5, 4))
    assert_allclose(read(path).points, fs.read_geometry(path)[0])
    assert_array_equal(read(path).triangles, fs.read_geometry(path)[1])


@pytest.mark.parametrize("version, numbers", [(1, (0, 1, 2)), (2, (0, 1, 2)), (2, (1, 4, 900))])
def test_annotation_versions_and_gaps(tmp_path, version, numbers):
    fs.write_geometry(tmp_path / "lh.pial", POINTS, TRIANGLES)
    (tmp_path / "lh.aparc.annot").write_bytes(annot_bytes(np.arange(40) % 4 - 1, version, numbers))
    labels = fs.read_annot(tmp_path / "lh.aparc.annot")[0]
    surface = read(tmp_path / "lh.pial")
    assert_array_equal(np.append(numbers, -1)[surface.arrays["Parcel"]], labels)
    assert surface.names == NAMES
    assert_array_equal(surface.colors, COLORS)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("order, endian", [("Row", "Big"), ("Column", "Little")])
def test_gifti_encodings(tmp_path, encoding, order, endian):
    path = tmp_path / "pial_left.gii"
    write_gifti(path, MESH, encoding, order, endian)
    if "Base64" in encoding or order == "Row":  # nibabel reads external columns as rows.
        assert_array_equal(nibabel.load(path).agg_data("pointset").ravel(), POINTS.ravel())
    assert_array_equal(read(path).points, POINTS)
    assert_array_equal(read(path).triangles, TRIANGLES)


@pytest.mark.parametrize("source, target, shift", [
    ("UNKNOWN", "TALAIRACH", (1, 2, 3)), ("UNKNOWN", "SCANNER_ANAT", (7, 8, 9)),
    ("SCANNER_ANAT", "UNKNOWN", (0, 0, 0)), ("TALAIRACH", "TALAIRACH", (0, 0, 0))])
def test_gifti_offset_is_added_once(tmp_path, source, target, shift):
    notes = "".join(f"<MD><Name>VolGeomC_{axis}</Name><Value>{value}</Value></MD>"
                    for axis, value in zip("RAS", (1, 2, 3)))
    write_gifti(tmp_path / "a.gii", MESH, inside=f"""<MetaData>{notes}</MetaData>
<CoordinateSystemTransformMatrix><DataSpace>NIFTI_XFORM_{source}</DataSpace>
<TransformedSpace>NIFTI_XFORM_{target}</TransformedSpace>
<MatrixData>1 0 0 7 0 1 0 8 0 0 1 9 0 0 0 1</MatrixData></CoordinateSystemTransformMatrix>""")
    assert_allclose(read(tmp_path / "a.gii").points, POINTS + shift, atol=1e-5)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("claim", [39, 41, 2000000000, -1])
def test_gifti_that_claims_another_size(messages, tmp_path, encoding, claim):
    path = tmp_path / "a.gii"
    write_gifti(path, MESH, encoding)
    path.write_text(path.read_text().replace('Dim0="40"', f'Dim0="{claim}"'))
    assert output_of(simple.CortexReader(FileName=str(path))).GetNumberOfPoints() == 0
    messages.take_one("ERROR", path)


def test_curvature_is_not_taken_for_quads(messages, tmp_path):
    fs.write_morph_data(tmp_path / "lh.curv", POINTS[:, 0])
    output_of(simple.CortexReader(FileName=str(tmp_path / "lh.curv")))
    messages.take_one("lh.curv", "not a surface")


@pytest.mark.parametrize("name", ["lh.pial", "lh.curv", "lh.aparc.annot", "lh.white.gii",
                                  "lh.inflated.gii.gz", "lh.sulc.gii"])
def test_damage_gives_a_valid_surface_or_a_message(messages, tmp_path, name):
    fs.write_geometry(tmp_path / "lh.pial", POINTS, TRIANGLES, "made")
    fs.write_morph_data(tmp_path / "lh.curv", POINTS[:, 0])
    (tmp_path / "lh.aparc.annot").write_bytes(annot_bytes(np.arange(40) % 3, 2))
    write_gifti(tmp_path / "lh.white.gii", MESH)
    write_gifti(tmp_path / "lh.sulc.gii", {"SHAPE": POINTS[:, 1]}, "Base64Binary")
    (tmp_path / "lh.inflated.gii.gz").write_bytes(
        gzip.compress((tmp_path / "lh.white.gii").read_bytes(), mtime=0))
    reader = simple.CortexReader(FileName=str(tmp_path / "lh.pial")).GetClientSideObject()
    path = tmp_path / name
    whole = path.read_bytes()
    random = np.random.default_rng(1)
    for trial in range(300):
        data = bytearray(whole[:random.integers(len(whole))] if trial % 2 else whole)
        for place in random.integers(len(whole), size=0 if trial % 2 else 2):
            data[place] = random.choice([0, 127, 255, 57, random.integers(256)])
        path.unlink()
        path.write_bytes(data)
        reader.Modified()
        reader.Update()
        said = messages.take()
        assert len(said) in ((1,) if trial % 2 else (0, 1)) and all(name in text for text in said)
        output = reader.GetOutputDataObject(0)
        assert output.GetNumberOfPoints() == (0 if said and name == "lh.pial" else 40)
        if output.GetNumberOfPoints():
            assert np.isfinite(output.GetBounds()).all()
            assert output.GetPolys().GetConnectivityArray().GetRange()[1] < 40


def test_sparse_gifti_leaves_other_vertices_without_a_value(messages, tmp_path):
    listed = np.int32([30, 2, 7])
    write_gifti(tmp_path / "lh.pial.gii", MESH)
    write_gifti(tmp_path / "lh.curv.gii", {"NODE_INDEX": listed, "SHAPE": np.float32([1, 2, 3])})
    write_gifti(tmp_path / "lh.aparc.label.gii", {"NODE_INDEX": listed, "LABEL": listed},
                labels='<Label Key="0">a</Label><Label Key="7">b</Label>')
    write_gifti(tmp_path / "lh.sulc.gii", {"NODE_INDEX": listed + 10, "SHAPE": listed})
    arrays = read(tmp_path / "lh.pial.gii").arrays
    messages.take_one("lh.sulc.gii", "not among the surface's 40")
    assert_array_equal(arrays["Curvature"][listed], [1, 2, 3])
    assert np.isnan(np.delete(arrays["Curvature"], listed)).all()
    assert_array_equal(arrays["Parcel"], np.where(np.arange(40) == 7, 1, -1))


@pytest.mark.parametrize("encoding, old", zip(ENCODINGS, ["ASCII", "B64BIN", "B64GZ", "EXTBIN"]))
def test_gifti_with_the_words_of_early_writers(tmp_path, encoding, old):
    path = tmp_path / "a.gii"
    write_gifti(path, MESH, encoding, "Column", "Big")
    path.write_text(path.read_text().replace(f'"{encoding}"', f'"GIFTI_ENCODING_{old}"').replace(
        "BigEndian", "GIFTI_ENDIAN_BIG").replace("ColumnMajorOrder", "GIFTI_IND_ORD_COL_MAJOR"))
    assert_array_equal(read(path).points, POINTS)


@pytest.mark.parametrize("declared, encoding, name", [
    ("UTF-8", "utf-8-sig", "région"), ("UTF-16", "utf-16", "région"), ("UTF-8", "utf-16", "région"),
    ("ISO-8859-1", "latin-1", "région"), ("UTF-8", "latin-1", "r\ufffdgion")])
def test_gifti_text_in_any_encoding(tmp_path, declared, encoding, name):
    write_gifti(tmp_path / "lh.pial.gii", MESH)
    write_gifti(tmp_path / "lh.aparc.label.gii", {"LABEL": np.ones(40, np.int32)},
                labels='<Label Key="1">région</Label>')
    for path in tmp_path.iterdir():
        text = path.read_text().replace("?>", f' encoding="{declared}"?>')
        path.write_bytes(text.encode(encoding))
    assert read(tmp_path / "lh.pial.gii").names == [name]


def test_a_stray_byte_in_an_annotation_costs_one_character(tmp_path):
    fs.write_geometry(tmp_path / "lh.pial", POINTS, TRIANGLES)
    (tmp_path / "lh.aparc.annot").write_bytes(
        annot_bytes(np.arange(40) % 3, 1).replace(b"front", b"fr\xf6nt"))
    assert read(tmp_path / "lh.pial").names == ["fr\ufffdnt", *NAMES[1:]]


def test_a_surface_is_held_across_a_change_of_folder(tmp_path, monkeypatch):
    for name, points in (("first", POINTS), ("second", 2 * POINTS)):
        (tmp_path / name).mkdir()
        fs.write_geometry(tmp_path / name / "lh.pial", points, TRIANGLES)
        fs.write_morph_data(tmp_path / name / "lh.curv", points[:, 0])
    monkeypatch.chdir(tmp_path / "first")
    reader = simple.CortexReader(FileName="lh.pial")
    monkeypatch.chdir(tmp_path / "second")
    assert_array_equal(Surface(reader).points, POINTS)
    assert_array_equal(Surface(reader).arrays["Curvature"], POINTS[:, 0])
    fields = output_of(reader).GetFieldData()
    assert fields.GetAbstractArray("Unit").GetValue(0) == "millimeter"
    assert fields.GetAbstractArray("Space").GetValue(0) == "RAS"


def test_every_public_surface_opens_as_it_is(sample_data):
    folder = sample_data / "brain"
    paths = [path for pattern in ("*/?h.pial", "*/?h.white", "*/?h.inflated", "*/*.surf.gii",
                                  "gifti/[piw]*.gii") for path in folder.glob(pattern)]
    assert len(paths) >= 14
    for path in paths:
        points = (nibabel.load(path).agg_data("pointset") if path.suffix == ".gii"
                  else fs.read_geometry(path)[0])
        assert_allclose(Surface(simple.OpenDataFile(str(path))).points, points, atol=1e-3)
