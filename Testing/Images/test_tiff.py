"""TIFF files and stacks, written by tifffile and Pillow."""

import numpy as np
import pytest
import tifffile
from paraview import servermanager, simple
from PIL import Image, ImageOps

from scans import (SCANNER_TYPES, assert_refused, assert_scan, assert_volume, full_range, read,
                   space_of, voxels_of)

pytestmark = pytest.mark.usefixtures("messages")

SHAPE = (5, 37, 41)
LAYOUTS = [{}, dict(rowsperstrip=8), dict(tile=(16, 32)), dict(bigtiff=True),
           dict(compression="zlib", rowsperstrip=10), dict(compression="lzma", tile=(32, 16))]


def opened(path):
    return simple.OpenDataFile(str(path))


def write(path, values, **options):
    tifffile.imwrite(path, values, photometric="minisblack", **options)
    return path


def write_stack(folder, values, pattern="slice_{}.tif", first=8, **options):
    return [write(folder / pattern.format(first + index), plane, **options)
            for index, plane in enumerate(values)]


@pytest.mark.parametrize("dtype", SCANNER_TYPES)
def test_pages_of_every_type_and_layout(tmp_path, dtype):
    values = full_range(dtype, SHAPE)
    for options in LAYOUTS:
        assert_volume(opened(write(tmp_path / "a.TIFF", values, **options)), values)


@pytest.mark.parametrize("compression, tags", [
    ("tiff_lzw", {}), ("tiff_lzw", {317: 2}), ("packbits", {}), ("tiff_adobe_deflate", {317: 2})])
def test_other_compressions(tmp_path, compression, tags):
    values = full_range("<u2", SHAPE)
    for index, plane in enumerate(values):
        Image.fromarray(plane).save(tmp_path / f"{index}.tif", compression=compression,
                                    tiffinfo=tags)
    assert_volume(opened(tmp_path), values)


@pytest.mark.parametrize("pattern", ["slice_{}.tif", "{:04}.TIF", "Gehäuse 2_{:03}_16bit.tiff"])
def test_a_stack_opens_by_folder_slice_or_list(tmp_path, pattern):
    values = full_range(">u2", SHAPE)
    paths = write_stack(tmp_path, values, pattern)
    for name in ("thumbnail.tif", "slice_spr.tif", "preview_1.tif"):
        write(tmp_path / name, np.zeros((3, 3), "u1"))
    for name in ("slice_13.log", "Thumbs.db", "._" + paths[0].name):
        (tmp_path / name).write_text("not a slice")
    for path in (tmp_path, f"{tmp_path}/", paths[0], paths[3]):
        assert_volume(opened(path), values)
    assert_volume(simple.OpenDataFile(sorted(map(str, paths[1:4]))), values[1:4])


def test_several_stacks_in_a_folder(tmp_path, messages):
    values = full_range("u1", SHAPE)
    small = write_stack(tmp_path, values[:3] // 2, "scan1_{}.tif")
    write_stack(tmp_path, values, "scan2_{}.tif")
    assert_volume(opened(small[1]), values[:3] // 2)
    assert_volume(opened(tmp_path), values)
    messages.take_one("Warning", "several stacks", "scan1_8.tif")


def test_numbered_volumes_are_not_slices(tmp_path, messages):
    values = full_range("u1", (2, *SHAPE))
    paths = write_stack(tmp_path, values)
    assert_volume(opened(paths[1]), values[1])
    assert_refused(tmp_path, messages, paths[0], "several pages")


@pytest.mark.parametrize("pattern", ["s{}.tif", "s{:04}.tif"])
def test_a_missing_slice_is_named(tmp_path, messages, pattern):
    paths = write_stack(tmp_path, full_range("u1", SHAPE), pattern)
    paths[2].unlink()
    for path in (tmp_path, paths[0]):
        assert_refused(path, messages, f"{paths[2]}: is missing")


@pytest.mark.parametrize("index", [0, 3])
def test_an_odd_slice_is_named(tmp_path, messages, index):
    values = full_range("<u2", SHAPE)
    paths = write_stack(tmp_path, values)
    write(paths[index], values[0, 1:])
    assert_refused(tmp_path, messages, f"{paths[index]}: has 41 x 36", "41 x 37")
    write(paths[index], values[0].astype("i2"))
    assert_refused(tmp_path, messages, paths[index], "of int16")
    paths[index].write_bytes(paths[1].read_bytes()[:-9])
    assert_refused(tmp_path, messages, paths[index], "truncated")
    paths[index].write_bytes(b"")
    assert_refused(tmp_path, messages, paths[index], "not a TIFF")


def test_doubtful_stacks(tmp_path, messages):
    values = full_range("u1", SHAPE)
    paths = write_stack(tmp_path, values)
    assert_volume(simple.ScanReader(FileName=[str(path) for path in paths[::2]]), values[::2])
    assert all("steps of 2" in message for message in messages.take() or [""])
    (tmp_path / "slice.xtekct").write_text("[XTekCT]\n")
    assert_volume(opened(tmp_path), values)
    messages.take_one("Warning", "projections")
    write(tmp_path / "slice_09.tif", values[0])
    assert_refused(tmp_path, messages, "slice_09.tif", "same slice number")


def test_thumbnails_are_passed_over_and_an_odd_page_is_named(tmp_path, messages):
    values = full_range("u1", SHAPE)
    for name, kind in (("a.tif", 1), ("b.tif", 0)):
        with tifffile.TiffWriter(tmp_path / name) as writer:
            for index, plane in enumerate(values):
                if index in (0, 2):
                    writer.write(plane[::4, ::4], subfiletype=kind, metadata=None)
                writer.write(plane, metadata=None)
    assert_volume(opened(tmp_path / "a.tif"), values)
    assert_refused(tmp_path / "b.tif", messages, "b.tif", "page 1", "11 x 10")


@pytest.mark.parametrize("truncate", [False, True])
def test_imagej_spacing_and_contiguous_pixels(tmp_path, messages, truncate):
    values = full_range(">u2", SHAPE)
    path = write(tmp_path / "a.tif", values, imagej=True, truncate=truncate, resolution=(8, 5),
                 metadata=dict(axes="ZYX", spacing=0.3, unit="mm", xorigin=4))
    assert_volume(opened(path), values, (0.125, 0.2, 0.3), (-0.5, 0, 0))
    assert_volume(simple.ScanReader(FileName=str(path), Spacing=[0, 0, 2]), values,
                  (0.125, 0.2, 2), (-0.5, 0, 0))
    path.write_bytes(path.read_bytes()[:10000])
    assert_refused(path, messages, path, "truncated")


def test_imagej_beyond_4_gb(tmp_path):
    path = tmp_path / "a.tif"
    mapped = tifffile.memmap(path, shape=(1100, 2000, 1000), dtype="<u2", imagej=True,
                             truncate=True, metadata=dict(axes="ZYX"))
    mapped[-5:, -6:, -7:] = full_range(">u2")
    mapped.flush()
    algorithm = opened(path).GetClientSideObject()
    algorithm.UpdateExtent((993, 999, 1994, 1999, 1095, 1099))
    actual = voxels_of(algorithm.GetOutputDataObject(0))[0]
    np.testing.assert_array_equal(actual[..., 0].T, full_range(">u2"))
    path.unlink()


def test_imagej_hyperstacks_and_signed_values(tmp_path):
    values = full_range("<u2", (2, 5, 3, 6, 7))
    path = write(tmp_path / "a.tif", values, imagej=True, metadata=dict(axes="TZCYX"))
    assert_volume(opened(path), values.transpose(1, 3, 4, 0, 2).reshape(5, 6, 7, 6))
    write(path, values[0, :, 0], imagej=True, metadata=dict(cf=0, c0=-32768.0, c1=1.0))
    assert_volume(opened(path), (values[0, :, 0].astype(int) - 32768).astype("i2"))


def test_other_sources_of_spacing(tmp_path):
    values = full_range("u1", SHAPE)
    path = tmp_path / "a.tif"
    assert_volume(opened(write(path, values, resolution=(72, 72))), values)
    write(path, values, resolution=(500, 500), resolutionunit="CENTIMETER")
    assert_volume(opened(path), values, [0.02] * 3)
    sizes = dict(PhysicalSizeX=2, PhysicalSizeY=3, PhysicalSizeZ=4)
    write(path, values, ome=True, metadata=dict(axes="ZYX", **sizes))
    assert_volume(opened(path), values, (2, 3, 4))
    assert space_of(read(path)) == ("micrometer", None)
    write_stack(tmp_path, values, imagej=True, resolution=(4, 4), metadata=dict(unit="um"))
    assert_volume(opened(tmp_path), values, [0.25] * 3)


@pytest.mark.parametrize("options", [
    dict(ome=True, metadata=dict(axes="ZYX", PhysicalSizeX=500, PhysicalSizeXUnit="nm",
                                 PhysicalSizeY=0.25, PhysicalSizeZ=0.002, PhysicalSizeZUnit="mm")),
    dict(imagej=True, resolution=(0.002, 4),
         metadata=dict(axes="ZYX", unit="nm", yunit="\\u00B5m", zunit="micron", spacing=2)),
    dict(resolution=(0.002, 0.004), metadata=dict(unit="nm", zunit="um", spacing=2))], ids=range(3))
def test_a_unit_for_each_axis(tmp_path, options):
    values = full_range("u1", SHAPE)
    path = write(tmp_path / "a.tif", values, **options)
    assert_volume(opened(path), values, (500, 250, 2000))
    assert space_of(read(path)) == ("nanometer", None)


@pytest.mark.parametrize("axes, options", [
    *[(axes, dict(ome=ome)) for axes in ("TZYX", "ZCYX", "TZCYX", "CTZYX", "TYX", "CYX")
      for ome in (False, True)],
    ("TZYX", dict(metadata={})), ("TZYX", dict(truncate=True)),
    ("TZYX", dict(metadata=None, description="shape=(2,5,6,7)")), ("XYZ", {}), ("YTZX", {}),
    ("TYX", dict(imagej=True, metadata=dict(axes="TYX", finterval=2)))])
def test_times_and_channels_are_never_stacked_along_z(tmp_path, axes, options):
    values = full_range("<u2", [dict(T=2, C=3, Z=5, Y=6, X=7)[axis] for axis in axes])
    path = write(tmp_path / "a.tif", values, **dict(metadata=dict(axes=axes)) | options)
    if "Z" not in axes:
        axes, values = "Z" + axes, values[None]
    expected = np.moveaxis(values, [axes.index(axis) for axis in "ZYX"], range(3))
    assert_volume(opened(path), expected.reshape(*expected.shape[:3], -1))


def test_frames_without_a_time_are_slices_and_say_so(tmp_path, messages):
    values = full_range("u1", SHAPE)
    assert_volume(opened(write(tmp_path / "a.tif", values, imagej=True, metadata=dict(axes="TYX"))),
                  values)
    messages.take_one("Warning", "taken for slices")


def test_ome_says_where_its_planes_are(tmp_path, messages):
    values = full_range("u1", SHAPE)
    order = [3, 0, 4, 1, 2]

    def describe(planes):
        runs = "".join(f'<TiffData IFD="{page}" FirstZ="{z}"/>' for page, z in enumerate(planes))
        return write(tmp_path / "a.tif", values[order], metadata=None, description=(
            f'<OME><Image><Pixels DimensionOrder="XYZCT" SizeZ="5">{runs}</Pixels></Image></OME>'))

    assert_volume(opened(describe(order)), values)
    assert_refused(describe(order[1:]), messages, "4 of its 5")
    with tifffile.TiffWriter(tmp_path / "b.tif", ome=True) as writer:
        for image in (values, values[:, ::2]):
            writer.write(image, metadata=dict(axes="ZYX"))
    assert_volume(opened(tmp_path / "b.tif"), values)
    messages.take_one("Warning", "2 images")


@pytest.mark.parametrize("options", [{}, dict(rowsperstrip=8), dict(tile=(16, 32))])
def test_booleans(tmp_path, options):
    values = full_range("u1", SHAPE) % 3 == 0
    tifffile.imwrite(tmp_path / "a.tif", values, **options)
    assert_volume(opened(tmp_path / "a.tif"), values.astype("u1"))


def test_a_stack_of_one_bit_in_the_code_of_faxes(tmp_path):
    values = full_range("u1", SHAPE) % 3 == 0
    for index, plane in enumerate(values):
        Image.fromarray(plane).save(tmp_path / f"{index}.tif", compression="group4")
    assert_volume(opened(tmp_path), values.astype("u1"))


@pytest.mark.parametrize("bits", [2, 4, 12])
def test_packed_pixels(tmp_path, bits):
    values = full_range("<u2", SHAPE) >> (16 - bits)
    digits = (values[..., None] >> np.arange(bits)[::-1] & 1).reshape(*SHAPE[:2], -1)
    path = write(tmp_path / "a.tif", np.packbits(digits, axis=2), metadata=None)
    with tifffile.TiffFile(path, mode="r+b") as file:
        for page in file.pages:
            page.tags["ImageWidth"].overwrite(SHAPE[2])
            page.tags["BitsPerSample"].overwrite(bits)
    assert_volume(opened(path), values.astype("u2" if bits > 8 else "u1"))


@pytest.mark.parametrize("orientation", range(1, 9))
def test_the_orientation_tag(tmp_path, orientation):
    values = full_range("u1", SHAPE)
    path = write(tmp_path / "a.tif", values, extratags=[(274, "H", 1, orientation)])
    pictures = [Image.fromarray(plane) for plane in values]
    for picture in pictures:
        picture.getexif()[274] = orientation
    upright = np.array([np.array(ImageOps.exif_transpose(picture)) for picture in pictures])
    assert_scan(read(path), upright.T, np.eye(4))


def test_pictures_stay_with_the_stock_reader(tmp_path, messages):
    gray = full_range("u1", SHAPE)[:1]
    write(tmp_path / "alone.tif", gray[0])
    for name in ("photo1.tif", "photo2.tif"):
        tifffile.imwrite(tmp_path / name, np.zeros((8, 8, 3), "u1"))
    for path in tmp_path.iterdir():
        # Not opened, since ParaView 6's own choice crashes on a picture that is no map.
        readers = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        readers.UpdateAvailableReaders()
        assert readers.CanReadFile(str(path), servermanager.ActiveConnection.Session)
        assert readers.GetReaderName() != "ScanReader"
    assert_volume(simple.ScanReader(FileName=str(tmp_path / "alone.tif")), gray)
    assert_refused(tmp_path / "photo1.tif", messages, "photo1.tif", "3 colors")
    assert_refused(write(tmp_path / "half.tif", gray.astype("f2")), messages, "float16")


def test_damaged_pixels_and_unknown_codecs_are_named(tmp_path, messages):
    path = write(tmp_path / "a.tif", full_range("u1", SHAPE) // 16, compression="zlib")
    with tifffile.TiffFile(path) as file:
        pixels, codec = file.pages[2].dataoffsets[0], file.pages[0].tags[259].valueoffset
    whole = path.read_bytes()
    path.write_bytes(whole[:pixels + 200] + bytes(3) + whole[pixels + 203:])
    assert_refused(path, messages, path, "damaged", "page 3")
    path.write_bytes(whole[:codec] + (12345).to_bytes(2, "little") + whole[codec + 2:])
    assert_refused(path, messages, path, "compression 12345")


@pytest.mark.parametrize("options", [{}, dict(bigtiff=True), LAYOUTS[-1]])
def test_a_cut_file_is_never_a_smaller_scan_and_no_damage_crashes(tmp_path, messages, options):
    values = full_range("<u2", (3, 2, 2))
    whole = write(tmp_path / "a.tif", values, **options).read_bytes()
    path = tmp_path / "b.tif"
    path.write_bytes(whole)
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

    for size in range(len(whole)):
        actual = reread(whole[:size])
        assert actual is None or np.array_equal(actual, values), size
    random = np.random.default_rng(1)
    for _ in range(300):
        content = bytearray(whole)
        content[random.integers(260)] = random.integers(256)
        reread(content)


def test_a_real_scan(sample_data):
    path = sample_data / "ct/fiberform_100.tif"
    assert_volume(opened(path), tifffile.imread(path))


def test_a_volume_in_one_page_is_not_called_damaged(tmp_path, messages):
    tifffile.imwrite(tmp_path / "a.tif", np.ones((16,) * 3, "u1"), tile=(16,) * 3, volumetric=True)
    assert_refused(tmp_path / "a.tif", messages, "several slices in one page")
