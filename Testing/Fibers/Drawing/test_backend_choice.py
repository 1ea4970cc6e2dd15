import os

import numpy as np
import pytest
from paraview import simple

from pictures import information, make_view, picture

pytestmark = pytest.mark.usefixtures("messages")
os.environ["MESA_EXTENSION_OVERRIDE"] = "-GL_EXT_mesh_shader"


def test_a_back_end_that_the_driver_lacks_gives_one_warning(messages):
    view = make_view()
    display = simple.Show(simple.FiberPhantom(NumberOfFibers=50), view)
    assert (display.Representation, display.FiberBackend) == ("Fiblets", "Automatic")
    automatic = picture(view)
    display.FiberBackend = "Mesh Shader"
    for _ in range(3):
        np.testing.assert_array_equal(picture(view), automatic)
    messages.take_one("Warning", "no mesh shaders")
    assert information(display, "FiberBackendInUse") == "CPU"
