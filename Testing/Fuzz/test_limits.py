"""Small files that claim or expand to a huge size cost little time and memory."""

import base64
import gzip
import json
import os
import resource
import struct
import subprocess
import sys
import zlib

import nibabel
import numpy as np
import pydicom
import pytest
import tifffile

import seeds
from seeds import dicom, headers, put, stores, surface_files

MIB = 1 << 20
ZEROS = gzip.compress(bytes(16 * MIB))
#: A gzip file may have many members. These hold 16 GiB in 16 MiB.
BOMB = ZEROS * 1024
#: Also 1 GiB, which would fit under the cap.
SMALL_BOMB = ZEROS * 64
CASES = {}


def case(cause):
    """The function writes a file, and returns its path."""
    return lambda writer: CASES.setdefault(writer.__name__, (writer, cause))


def first(target, folder):
    return next(seeds.TARGETS[target](folder))


def patch(path, offset, layout, *values):
    content = bytearray(path.read_bytes())
    struct.pack_into(layout, content, offset, *values)
    return put(path, content)


def replace(path, old, new):
    assert old in path.read_bytes()
    return put(path, path.read_bytes().replace(old, new))


@case("should start at byte")
def tck_offset(folder):
    return replace(first("tck", folder), b". 112", b". 99999999999999")


@case("4 MiB")
def tck_endless_header(folder):
    return put(folder / "a.tck", b"mrtrix tracks\n" + b"a:b\n" * (2 * MIB))


@case("truncated")
def trk_points(folder):
    return patch(first("trk", folder), 1000, "<i", 40_000_000)


@case("is the limit")
def trk_bomb_of_empty_fibers(folder):
    header = bytearray(first("trk", folder).read_bytes()[:1000])
    header[36:38], header[238:240], header[988:992] = bytes(2), bytes(2), bytes(4)
    header[38:238], header[240:440] = bytes(200), bytes(200)
    return put(folder / "a.trk.gz", gzip.compress(header) + SMALL_BOMB)


@case("bytes, not")
def trx_points(folder):
    """Whole positions would show that the count is only stale."""
    header = first("trx", folder)
    (folder / "positions.3.float32").write_bytes(bytes(100))
    return replace(header, b'"NB_VERTICES": 9', b'"NB_VERTICES": 1e15')


@case("is the limit")
def trx_bomb(folder):
    header = dict(NB_STREAMLINES=20 * MIB, NB_VERTICES=0)
    return seeds.write_zip(folder / "a.trx", {"header.json": json.dumps(header),
                                              "offsets.uint32": bytes(80 * MIB)})


@case("levels deep")
def trx_nested(folder):
    return seeds.write_zip(folder / "a.trx", {"header.json": "[" * MIB + "]" * MIB})


@case("damaged")
def fbl_blocks(folder):
    path = first("fbl", folder)
    return patch(path, path.stat().st_size - 16, "<Q", 1 << 40)


@case("truncated")
def nifti_size(folder):
    return patch(first("nifti", folder), 42, "<3h", 32767, 32767, 32767)


@case("fewer voxels")
def nifti_size_in_gzip(folder):
    content = patch(first("nifti", folder), 42, "<3h", 20000, 20000, 1).read_bytes()
    return put(folder / "a.nii.gz", gzip.compress(content + bytes(MIB), 0))


@case("is the limit")
def nifti_bomb_after_voxels(folder):
    return put(folder / "a.nii.gz", gzip.compress(first("nifti", folder).read_bytes()) + SMALL_BOMB)


@case("is the limit")
def nifti_bomb_before_voxels(folder):
    content = patch(first("nifti", folder), 108, "<f", 1e10).read_bytes()
    return put(folder / "a.nii.gz", gzip.compress(content) + BOMB)


@case("truncated")
def mgh_size(folder):
    return patch(first("mgh", folder), 4, ">3i", 99999, 99999, 99999)


@case("truncated")
def nrrd_size(folder):
    return headers.nrrd(folder / "a.nrrd", sizes="99999 99999 99999")


@case("GB of memory")
def nrrd_bomb_of_one_slice(folder):
    return headers.nrrd(folder / "a.nrrd", BOMB, sizes="131072 65536 1", encoding="gzip")


@case("missing")
def nrrd_list_of_files(folder):
    return headers.nrrd(folder / "a.nhdr", b"", data_file="s%d.raw 1 2000000000 1")


@case("truncated")
def metaimage_size(folder):
    return headers.meta(folder / "a.mha", DimSize="99999 99999 99999", CompressedData=True)


@case("420")
def vgi_size(folder):
    return replace(first("vol", folder), b"7 6 5", b"99999 99999 99999")


@case("bytes")
def raw_size(folder):
    return put(folder / "a_99999x99999x99999_uint8.raw", b"a")


def tiff_claiming(folder, tags, **options):
    path = folder / "a.tif"
    tifffile.imwrite(path, np.zeros((16, 16), "u2"), compression="zlib", **options)
    with tifffile.TiffFile(path) as file:
        offsets = [file.pages[0].tags[tag].valueoffset for tag in tags]
    for offset in offsets:
        patch(path, offset, "<I", 24000)
    return path


@case("is the limit")
def tiff_size(folder):
    return tiff_claiming(folder, ["ImageWidth", "ImageLength", "RowsPerStrip"])


@case("is the limit")
def tiff_tile_size(folder):
    return tiff_claiming(folder, ["TileWidth", "TileLength"], tile=(16, 16))


@case("1000000000 images")
def tiff_pages(folder):
    tifffile.imwrite(folder / "a.tif", np.zeros((2, 2), "u2"), metadata=None,
                     description="ImageJ=1\nimages=1000000000\n")
    return folder / "a.tif"


@case("calls for")
def dicom_size(folder):
    return dicom.save(folder / "a.dcm", seeds.SMALL[0], Rows=65535, Columns=65535)


@case("is the limit")
def dicom_compressed_size(folder):
    picture = pydicom.dcmread(dicom.save(folder / "a.dcm", seeds.SMALL[0]))
    picture.compress(pydicom.uid.RLELossless, encoding_plugin="pydicom")
    picture.Rows = picture.Columns = 13000
    picture.save_as(folder / "a.dcm")
    return folder / "a.dcm"


@case("sequence")
def dicom_nested(folder):
    level = struct.pack("<2HI2HI", 8, 0x1140, 2**32 - 1, 0xFFFE, 0xE000, 2**32 - 1)
    return put(folder / "a.dcm", bytes(128) + b"DICM" + level * 100_000)


@case("or a sequence")
def dicom_long_value(folder):
    return replace(dicom.save(folder / "a.dcm", seeds.SMALL[0]), b"\x08\0\x60\0CS\2\0",
                   b"\x08\0\x60\0UN\0\0\xf0\xff\xff\xff")


@case("truncated")
def dicom_deflated_bomb(folder):
    content = dicom.save(folder / "a.dcm", seeds.SMALL[0],
                         pydicom.uid.DeflatedExplicitVRLittleEndian).read_bytes()
    packer = zlib.compressobj(wbits=-15)
    start = packer.compress(struct.pack("<2H2s2xI", 8, 5, b"UN", 1 << 30))
    start += packer.flush(zlib.Z_FULL_FLUSH)
    zeros = packer.compress(bytes(16 * MIB)) + packer.flush(zlib.Z_FULL_FLUSH)
    meta_end = 144 + struct.unpack_from("<I", content, 140)[0]
    return put(folder / "a.dcm", content[:meta_end] + start + zeros * 64)


@case("not a position for each")
def dicom_frames(folder):
    return dicom.save(folder / "a.dcm", np.zeros((1, 1, 1 << 20), "u2"), NumberOfFrames=1 << 20,
                      SpacingBetweenSlices=1)


def store_with(folder, **changes):
    path = first("zarr", folder)
    stores.edit_json(folder / "0/.zarray", lambda array: array.update(changes))
    return path


@case("is the limit")
def zarr_size(folder):
    return store_with(folder, shape=[1] + [2_000_000_000] * 3)


@case("is the limit")
def zarr_chunk_size(folder):
    return store_with(folder, chunks=[1, 2000, 2000, 2000])


@case("does not decompress")
def zarr_bomb(folder):
    path = store_with(folder, compressor=dict(id="gzip"))
    put(folder / "0/0.0.0.0", ZEROS * 3)
    return path


@case("is the limit")
def zarr_statistics(folder):
    values, plain = np.zeros((1, 1, 1, 1)), [dict(name="bytes")]
    stores.write_group3(folder, multiscales=stores.multiscales())
    stores.edit_json(folder / "zarr.json", lambda group: group["attributes"].update(tomotract=dict(
        version=1, statistics=True, directions=dict(zip("xyz", np.eye(3).tolist())))))
    seeds.array3(folder / "0", values[0], plain, bytes(8), shape=[256] * 3)
    shape = [256, 256, 256, 3]
    seeds.array3(folder / "statistics/ranges0", values, plain, b"a", shape=shape,
                 chunk_grid=dict(name="regular", configuration=dict(chunk_shape=shape)))
    return folder / "zarr.json"


@case("levels deep")
def zarr_nested(folder):
    return put(folder / "zarr.json", '{"a":' * MIB + "1" + "}" * MIB)


@case("no room")
def freesurfer_size(folder):
    return put(folder / "lh.pial", b"\xff\xff\xfe\n\n" + struct.pack(">2i", 2**31 - 1, 2**31 - 1))


@case("is the limit")
def gifti_bomb(folder):
    return put(folder / "a.gii.gz", gzip.compress(b"<GIFTI>") + SMALL_BOMB)


@case("is the limit")
def gifti_array_bomb(folder):
    points = np.zeros((1, 3), "u1")
    surface_files.write_gifti(folder / "a.gii", dict(POINTSET=points, TRIANGLE=points))
    replace(folder / "a.gii", b'Dim0="1"', b'Dim0="20000000"')
    return replace(folder / "a.gii", *(base64.b64encode(zlib.compress(bytes(3 * count)))
                                       for count in (1, 20_000_000)))


@case("nested too deeply")
def gifti_nested(folder):
    return put(folder / "a.gii", "<GIFTI>" + "<a>" * MIB)


@case("is the limit")
def gifti_elements(folder):
    return put(folder / "a.gii.gz", gzip.compress(b"<GIFTI>" + b"<a/>" * (4 * MIB) + b"</GIFTI>"))


@case("amplification")
def gifti_entities(folder):
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
    return put(folder / "a.gii",
               f'<!DOCTYPE GIFTI [<!ENTITY e0 "ha">{entities}]><GIFTI>&e10;</GIFTI>')


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (4096 * MIB,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def run_capped(folder, *command):
    """The exit status, the messages, and the most resident memory."""
    peak = folder / "peak"
    result = subprocess.run(["/usr/bin/time", "-q", "-f%M", "-o", peak, *command], preexec_fn=cap,
                            capture_output=True, text=True, env=os.environ | dict(
                                OPENBLAS_NUM_THREADS="1", MALLOC_ARENA_MAX="2"))
    return result.returncode, result.stderr, 1024 * int(peak.read_text())


READ_SURFACE = """import sys
from paraview import simple
simple.CortexReader(FileName=sys.argv[1]).UpdatePipeline()"""


@pytest.mark.parametrize("name", CASES)
def test_it_is_refused_quickly(tmp_path, name):
    writer, cause = CASES[name]
    path = writer(tmp_path)
    is_surface = name.startswith(("gifti", "freesurfer"))
    command = [sys.executable, "-c", READ_SURFACE] if is_surface else ["tomotract", "info"]
    status, message, peak = run_capped(tmp_path, *command, path)
    assert status == (0 if is_surface else 1), message
    assert str(tmp_path) in message and cause in message
    assert peak < (600 if is_surface else 200) * MIB


def test_a_store_of_countless_absent_chunks_opens_quickly(tmp_path):
    path = store_with(tmp_path, shape=[1, 250, 250, 250], chunks=[1] * 4, dimension_separator="/")
    status, message, peak = run_capped(tmp_path, "tomotract", "info", path)
    assert status == 0 and peak < 200 * MIB, message


def test_a_mask_may_shrink_as_far_as_deflate_can(tmp_path):
    values = np.zeros((512, 512, 300), "u1")
    values[-1, -1, -1] = 7
    nibabel.Nifti1Image(values, np.eye(4)).to_filename(tmp_path / "a.nii")
    path = put(tmp_path / "a.nii.gz", gzip.compress((tmp_path / "a.nii").read_bytes()))
    assert stores.describe(path)["range"] == [0, 7]
