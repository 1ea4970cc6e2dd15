"""Stacks of PNG and BMP files, written by Pillow, and Bruker's logs."""

import numpy as np
import pytest
from paraview import simple
from PIL import Image

from scans import assert_refused, assert_volume, full_range, read, space_of, voxels_of

pytestmark = pytest.mark.usefixtures("messages")

VALUES = full_range("u1", (4, 6, 7))
LOG = """[System]
Scanner=SkyScan1272
Camera Pixel Size (um)=7.4
[User]
User Name=Müller
[Acquisition]
Filename Prefix=bone1_
Image Pixel Size (um)=4.25
[Reconstruction]
First Section=455
Section to Section Step=1
Sections Count=4
Result File Type=PNG
Result Image Width (pixels)=7
Result Image Height (pixels)=6
Pixel Size (um)=8.5
[File name convention]
Filename Prefix=bone1__rec
"""


def opened(path):
    return simple.OpenDataFile(str(path))


def write_stack(folder, ending, values=VALUES, prefix="bone1__rec", step=1, change=lambda it: it):
    paths = [folder / f"{prefix}{455 + step * index:08}.{ending}" for index in range(len(values))]
    for path, plane in zip(paths, values):
        change(Image.fromarray(plane)).save(path)
    return paths


def write_log(folder, text=LOG, encoding="latin-1", name="bone1__rec.log"):
    (folder / name).write_text(text, encoding, newline="\r\n")
    return folder / name


@pytest.mark.parametrize("ending", ["png", "bmp", "tif"])
def test_a_stack_opens_by_folder_log_slice_or_list(tmp_path, ending):
    paths = write_stack(tmp_path, ending)
    log = write_log(tmp_path, LOG.replace("PNG", ending.upper()))
    write_log(tmp_path, LOG.replace("8.5", "17"), name="bone1_.log")
    write_stack(tmp_path, "tif", np.zeros((9, 3, 7), "u2"), "bone1_")
    Image.new("RGB", (3, 3)).save(tmp_path / "bone1__rec_spr.bmp")
    for path in (tmp_path, log, paths[2]):
        assert_volume(opened(path), VALUES, [0.0085] * 3)
    assert_volume(simple.OpenDataFile(list(map(str, paths[1:]))), VALUES[1:], [0.0085] * 3)
    assert space_of(read(log)) == ("millimeter", None)


@pytest.mark.parametrize("text, encoding", [
    (LOG, "utf-16"), (LOG, "utf-8-sig"), (LOG.replace("8.5", "  8,5"), "latin-1"),
    (LOG.replace("(um)", "(µm)"), "latin-1"), (LOG.replace("bone1", "old"), "latin-1")],
    ids=range(5))
@pytest.mark.parametrize("name", ["bone1__rec.log", "renamed.LOG"])
def test_logs_as_they_are_found(tmp_path, text, encoding, name):
    write_stack(tmp_path, "png")
    write_log(tmp_path, text, encoding, name)
    assert_volume(opened(tmp_path), VALUES, [0.0085] * 3)


@pytest.mark.parametrize("in_log, in_names", [(3, 3), (1, 3), (3, 1)])
def test_skipped_sections_are_deeper(tmp_path, in_log, in_names):
    write_stack(tmp_path, "png", step=in_names)
    write_log(tmp_path, LOG.replace("Step=1", f"Step={in_log}"))
    assert_volume(opened(tmp_path), VALUES, (0.0085, 0.0085, 0.0255))


def test_what_the_log_contradicts_is_named(tmp_path, messages):
    log = write_log(tmp_path)
    for path in (log, tmp_path):
        assert_refused(path, messages, log, "bone1__rec")
    projections = write_stack(tmp_path, "tif", prefix="bone1_")
    assert_volume(opened(projections[0]), VALUES)
    messages.take_one("Warning", "projections")
    write_stack(tmp_path, "png", VALUES[:, :3])
    assert_volume(opened(log), VALUES[:, :3], [0.0085] * 3)
    messages.take_one("Warning", "another size")
    paths = write_stack(tmp_path, "png")
    paths[3].unlink()
    assert_volume(opened(log), VALUES[:3], [0.0085] * 3)
    messages.take_one("Warning", "lists 4 slices", paths[2].name)
    write_stack(tmp_path, "png")[1].unlink()
    assert_refused(log, messages, f"{paths[1]}: is missing")
    write_stack(tmp_path, "png")
    for text, key in ((LOG.replace("8.5", "-1"), "Pixel Size"), ("", "Pixel Size"),
                      (LOG.replace("Step=1", "Step=two"), "Section to Section Step")):
        assert_refused(write_log(tmp_path, text), messages, log, key)


def with_palette(colors):
    def change(picture):
        picture = picture.convert("P")
        picture.putpalette(np.uint8(colors).tobytes())
        return picture
    return change


@pytest.mark.parametrize("ending", ["png", "bmp"])
@pytest.mark.parametrize("change, expected", [
    (lambda picture: picture.convert("RGB"), VALUES),
    (lambda picture: picture.convert("RGBA"), VALUES),
    (with_palette([[255 - level] * 3 for level in range(256)]), 255 - VALUES),
    (with_palette([[level, 0, 9] for level in range(256)]), VALUES)], ids=range(4))
def test_grays_in_color_and_palettes(tmp_path, ending, change, expected):
    write_stack(tmp_path, ending, change=change)
    assert_volume(opened(tmp_path), expected)


@pytest.mark.parametrize("ending, values, expected", [
    ("png", full_range("<u2"), full_range("<u2")), ("png", VALUES > 99, np.uint8(VALUES > 99)),
    ("bmp", VALUES > 99, 255 * np.uint8(VALUES > 99))], ids=range(3))
def test_other_depths(tmp_path, ending, values, expected):
    write_stack(tmp_path, ending, values)
    assert_volume(opened(tmp_path), expected)


def test_bmp_that_starts_at_the_top(tmp_path):
    for path in write_stack(tmp_path, "bmp"):
        whole = path.read_bytes()
        path.write_bytes(whole[:22] + np.int32(-6).tobytes() + whole[26:])
    assert_volume(opened(tmp_path), VALUES[:, ::-1])


@pytest.mark.parametrize("ending", ["png", "bmp"])
def test_odd_slices_are_named(tmp_path, messages, ending):
    paths = write_stack(tmp_path, ending)
    Image.fromarray(VALUES[0, 1:]).save(paths[0])
    assert_refused(tmp_path, messages, f"{paths[0]}: has 7 x 5")
    Image.new("RGB", (7, 6), "red").save(paths[0])
    assert_refused(tmp_path, messages, paths[0], "color")


def test_pictures_without_a_log_stay_with_the_stock_reader(tmp_path):
    paths = write_stack(tmp_path, "png")
    (tmp_path / "render.log").write_text("[frames]\ncount=4\n")
    assert type(opened(paths[0])).__name__ != "ScanReader"
    assert_volume(simple.ScanReader(FileName=str(paths[0])), VALUES)
    write_log(tmp_path)
    frames = write_stack(tmp_path, "png", prefix="film")
    assert type(opened(frames[0])).__name__ != "ScanReader"


@pytest.mark.parametrize("ending", ["png", "bmp"])
def test_a_cut_file_is_never_a_slice_and_no_damage_crashes(tmp_path, messages, capfd, ending):
    (path,) = write_stack(tmp_path, ending, VALUES[:1])
    whole = path.read_bytes()
    algorithm = simple.ScanReader(FileName=str(path)).GetClientSideObject()

    def reread(content):
        path.write_bytes(content)
        algorithm.Modified()
        algorithm.UpdateWholeExtent()
        image = algorithm.GetOutputDataObject(0)
        if image.GetNumberOfPoints() == 0:
            messages.take_one("ERROR", path)
            return None
        return voxels_of(image)[0][..., 0].T

    assert all(reread(whole[:size]) is None for size in range(0, len(whole), len(whole) // 100))
    random = np.random.default_rng(1)
    for _ in range(200):
        content = bytearray(whole)
        content[random.integers(100)] = random.integers(256)
        actual = reread(content)
        assert actual is None or ending == "bmp" or np.array_equal(actual, VALUES[:1])
    assert "libpng" not in capfd.readouterr().err


def test_a_real_log(sample_data, tmp_path, messages):
    log = sample_data / "ct/Tooth001_rec.log"
    assert_refused(log, messages, log, "no PNG, BMP or TIFF slices")
    (tmp_path / log.name).symlink_to(log)
    values = np.zeros((2, 1632, 1632), "u1")
    write_stack(tmp_path, "png", values, "Tooth001_rec")
    assert_volume(opened(tmp_path), values, [0.00855949] * 3)
    messages.take_one("Warning", "2028 slices")


@pytest.mark.parametrize("old, new, words", [
    ("Sections Count=4", "Last Section=459", "lists 5 slices, but only 4"),
    ("Sections Count=4", "Sections Count=3", "another reconstruction"),
    ("Sections Count=4", "Last Section=458", None)])
def test_a_log_tells_where_its_stack_ends(tmp_path, old, new, words, messages):
    write_stack(tmp_path, "png")
    assert_volume(opened(write_log(tmp_path, LOG.replace(old, new))), VALUES, [0.0085] * 3)
    if words:
        messages.take_one("Warning", words)
