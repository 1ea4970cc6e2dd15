import gzip

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, restore_state
from tensor_volumes import (AFFINES, SHAPE, TURN, assert_refused, assert_tensors, mrtrix, pack,
                            save, tissue, turned, unpack, values_on, voxel_axes)

pytestmark = pytest.mark.usefixtures("messages")
TENSORS = tissue()
OBLIQUE = AFFINES["oblique"]


def stored_as(layout, affine=OBLIQUE, tensors=TENSORS):
    axes = voxel_axes(affine, layout == "FSL") if layout in ("FSL", "DIPY") else np.eye(3)
    return pack(axes.T @ tensors @ axes, layout)


def assert_chosen(reader, layout):
    assert output_of(reader).GetFieldData().GetAbstractArray("TensorLayout").GetValue(0) == layout
    reader.UpdatePipelineInformation()
    assert reader.GetPropertyValue("ChosenLayout") == layout


def nrrd(path, values, kind, space="RAS", frame=None, tensors_last=False):
    signs = {"RAS": (1, 1, 1), "LAS": (-1, 1, 1), "LPS": (-1, -1, 1)}[space]
    placement = np.diag(signs) @ OBLIQUE[:3]

    def vectors(matrix):
        return ["({},{},{})".format(*column) for column in matrix.T]

    def per_axis(own, spatial):
        return " ".join(map(str, [*spatial, own] if tensors_last else [own, *spatial]))

    lines = ["NRRD0005", "type: double", "dimension: 4", f"space: {space}", "endian: little",
             "encoding: raw", "sizes: " + per_axis(values.shape[3], values.shape[:3]),
             "kinds: " + per_axis(kind, ["space"] * 3),
             "space directions: " + per_axis("none", vectors(placement)[:3]),
             "space origin: " + vectors(placement)[3]]
    if frame is not None:
        text = frame if isinstance(frame, str) else " ".join(vectors(np.diag(signs) @ frame))
        lines.append("measurement frame: " + text)
    voxels = values.T if tensors_last else values.transpose(2, 1, 0, 3)
    path.write_bytes("\n".join([*lines, "", ""]).encode() + voxels.astype("<f8").tobytes())
    return str(path)


@pytest.mark.parametrize("pose", AFFINES)
@pytest.mark.parametrize("layout", ["FSL", "MRtrix", "DIPY", "VTK"])
def test_each_layout_is_found_and_gives_world_axes(tmp_path, layout, pose):
    path = save(tmp_path / "a.nii.gz", stored_as(layout, AFFINES[pose]), AFFINES[pose])
    for given in ("Automatic", layout):
        reader = simple.TensorReader(FileName=path, Layout=given)
        assert_tensors(reader, TENSORS, AFFINES[pose])
        assert_chosen(reader, layout)


def test_the_symmetric_matrix_intent_settles_what_the_values_cannot(tmp_path, messages):
    tensors = np.broadcast_to([[3, 1, 2], [1, 3, 1], [2, 1, 3.0]], (*SHAPE, 3, 3))
    values, affine = pack(tensors, "DIPY")[:, :, :, None], AFFINES["plain"]
    reader = simple.TensorReader(FileName=save(tmp_path / "a.nii", values, affine, intent=1005))
    assert_tensors(reader, tensors, affine)
    assert_chosen(reader, "DIPY")

    reader = simple.TensorReader(FileName=save(tmp_path / "b.nii", values, affine))
    assert_refused(reader, messages, "b.nii", "Set Layout", "100% as FSL", "100% as DIPY")
    reader.Layout = "ANTs"
    assert_tensors(reader, tensors, affine)


def test_weak_anisotropy_in_the_order_of_vtk_is_not_taken_for_mrtrix(tmp_path, messages):
    tensors = turned(np.broadcast_to([1.2e-3, 0.8e-3, 0.8e-3], (*SHAPE, 3)))
    assert_tensors(
        simple.TensorReader(FileName=save(tmp_path / "a.nii", pack(tensors, "MRtrix"))), tensors)
    assert_refused(simple.TensorReader(FileName=save(tmp_path / "b.nii", pack(tensors, "VTK"))),
                   messages, "Set Layout")


def test_a_layout_that_the_values_contradict_gets_a_warning(tmp_path, messages):
    values = stored_as("FSL")
    reader = simple.TensorReader(FileName=save(tmp_path / "a.nii", values), Layout="MRtrix")
    assert_tensors(reader, unpack(values, "MRtrix"))
    messages.take_one("Warning", "a.nii", "100% as FSL")


def test_axes_other_than_those_of_the_layout(tmp_path):
    for name, axes in (("FSL", voxel_axes(OBLIQUE, True)), ("World", np.eye(3))):
        path = save(tmp_path / f"{name}.nii", pack(axes.T @ TENSORS @ axes, "DIPY"))
        assert_tensors(simple.TensorReader(FileName=path, Axes=name), TENSORS)


@pytest.mark.parametrize("space", ["RAS", "LAS", "LPS"])
@pytest.mark.parametrize("kind, order", [
    ("3D-symmetric-matrix", "NRRD"), ("3D-masked-symmetric-matrix", "NRRD"), ("list", "NRRD"),
    ("3D-matrix", "matrix"), ("3D-masked-matrix", "matrix"), ("list", "matrix")])
def test_nrrd_with_a_measurement_frame(tmp_path, kind, order, space):
    frame = TURN.T @ [[0, 1, 0], [0, 0, -1], [1, 0, 0]]
    values, expected = pack(frame.T @ TENSORS @ frame, order), TENSORS.copy()
    if "masked" in kind:
        confidence = np.random.default_rng(1).uniform(size=(*SHAPE, 1))
        values = np.concatenate([confidence, values], axis=-1)
        expected[confidence[..., 0] < 0.5] = 0
    reader = simple.TensorReader(
        FileName=nrrd(tmp_path / "a.nrrd", values, kind, space, frame, space == "LAS"))
    assert_tensors(reader, expected)
    assert_chosen(reader, "NRRD")
    if "masked" in kind:
        np.testing.assert_allclose(
            values_on(reader, OBLIQUE, name="Confidence"), confidence[..., 0], rtol=1e-6)


def test_nrrd_with_no_frame_is_in_the_axes_of_its_space(tmp_path):
    lps = np.diag([-1, -1, 1])
    values = pack(lps @ TENSORS @ lps, "NRRD")
    path = nrrd(tmp_path / "a.nrrd", values, "3D-symmetric-matrix", "LPS")
    assert_tensors(simple.TensorReader(FileName=path), TENSORS)


@pytest.mark.parametrize("frame", ["(1,0,0) (0,1,0)", "(1,0,0) (1,0,0) (0,0,1)", "none none none",
                                   "(1,0,0) (0,x,0) (0,0,1)", ""])
def test_a_bad_frame_stops_only_the_tensor_reader(tmp_path, messages, frame):
    path = nrrd(tmp_path / "a.nrrd", pack(TENSORS, "NRRD"), "3D-symmetric-matrix", frame=frame)
    assert_refused(simple.TensorReader(FileName=path), messages, "a.nrrd", "measurement frame")
    reader = simple.OpenDataFile(path)
    assert type(reader).__name__ == "ScanReader"
    assert output_of(reader).GetNumberOfPoints() == np.prod(SHAPE)


def test_what_stock_paraview_saves(tmp_path):
    affine = AFFINES["plain"]
    reader = simple.TensorReader(FileName=save(tmp_path / "a.nii", pack(TENSORS, "MRtrix"), affine))
    simple.SaveData(str(tmp_path / "b.mhd"), reader)
    saved = simple.TensorReader(FileName=str(tmp_path / "b.mhd"))
    assert_chosen(saved, "VTK")
    assert np.array_equal(*(arrays_of(output_of(one).GetPointData())["Tensors"]
                            for one in (reader, saved)))


def test_nan_and_an_empty_background(tmp_path):
    values, expected = stored_as("FSL"), TENSORS.copy()
    values[:2], values[2:4], values[4, 0, 0, 3] = np.nan, 0, np.inf
    expected[:4] = expected[4, 0, 0] = 0
    assert_tensors(simple.TensorReader(FileName=save(tmp_path / "a.nii", values)), expected)


@pytest.mark.parametrize("count, words", [(1, "has 1 value"), (21, "Fit Tensors"), (7, "Layout"),
                                          (6, "Set Layout"), (9, "no symmetric matrix")])
def test_what_is_no_tensor(tmp_path, messages, count, words):
    values = np.random.default_rng(1).normal(size=(*SHAPE, count))
    assert_refused(simple.TensorReader(FileName=save(tmp_path / "a.nii", values)), messages,
                   "a.nii", words)


def test_damaged_headers_give_tensors_or_one_error(tmp_path, messages):
    path = tmp_path / "a.nrrd"
    nrrd(path, pack(TENSORS, "matrix"), "3D-matrix", frame=TURN)
    whole = path.read_bytes()
    random = np.random.default_rng(1)
    for _ in range(100):
        damaged = bytearray(whole)
        damaged[random.integers(whole.index(b"\n\n"))] = random.choice(list(b"0179(),-e \n"))
        path.write_bytes(damaged)
        image = output_of(simple.TensorReader(FileName=str(path)))
        errors = [message for message in messages.take() if message.startswith("ERROR")]
        assert len(errors) == (image.GetNumberOfPoints() == 0)
        assert errors or np.isfinite(arrays_of(image.GetPointData())["Tensors"]).all()


def test_a_part_and_a_state(tmp_path):
    reader = simple.TensorReader(FileName=save(tmp_path / "a.nii", stored_as("FSL")))
    whole = arrays_of(output_of(reader).GetPointData())["Tensors"].reshape(7, 6, 5, 6).copy()
    restore_state(tmp_path / "a.pvsm", True)
    (reader,) = simple.GetSources().values()
    algorithm = reader.GetClientSideObject()
    algorithm.Modified()
    algorithm.UpdateExtent((1, 3, 2, 5, 4, 6))
    part = arrays_of(algorithm.GetOutput().GetPointData())["Tensors"]
    assert np.array_equal(part, whole[4:7, 2:6, 1:4].reshape(-1, 6))


def test_a_brain_in_each_layout_with_and_without_its_mask(sample_data, tmp_path):
    folder = sample_data / "diffusion"
    mrtrix("dwi2tensor", folder / "dwi.nii.gz", tmp_path / "all.nii", "-ols", "-iter", 0,
           "-fslgrad", folder / "dwi.bvec", folder / "dwi.bval")
    for path in (folder / "derived/dwi_tensor.nii.gz", tmp_path / "all.nii"):
        image = nibabel.load(path)
        tensors = np.nan_to_num(unpack(image.get_fdata(), "MRtrix"))
        reader = simple.TensorReader(FileName=str(path))
        assert_tensors(reader, tensors, image.affine)
        assert_chosen(reader, "MRtrix")
        for layout in ("FSL", "DIPY"):
            values = stored_as(layout, image.affine, tensors)
            assert_chosen(simple.TensorReader(
                FileName=save(tmp_path / f"{layout}.nii", values, image.affine)), layout)


def test_the_directions_of_the_helix_follow_it(sample_data):
    reader = simple.TensorReader(FileName=str(sample_data / "diffusion/helix-DTI.nhdr"))
    assert_chosen(reader, "NRRD")
    image = output_of(simple.TensorMeasures(Input=reader))
    arrays = arrays_of(image.GetPointData())
    raw = gzip.decompress((sample_data / "diffusion/helix-DTI.raw.gz").read_bytes())
    np.testing.assert_allclose(
        unpack(arrays["Tensors"]), np.frombuffer(raw, "<f4").reshape(-1, 3, 3), atol=1e-9)

    core = np.flatnonzero(arrays["FA"] > 0.5)
    x, y, z = np.transpose([image.GetPoint(index) for index in core])
    # It winds to the right, with a radius of 50 and a pitch of 100.
    turn = 2 * np.pi / 100
    assert len(core) > 300 and abs(np.exp(1j * (np.arctan2(y, x) - turn * z)).mean()) > 0.95
    tangents = np.column_stack([-y * turn, x * turn, np.ones(len(core))])
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    cosines = np.sum(tangents * arrays["Direction"][core], axis=1)
    # The file's tensors climb about 15 degrees more steeply than its helix. Mirrored, they would
    # miss it by 50.
    assert np.degrees(np.arccos(np.abs(cosines))).max() < 30
