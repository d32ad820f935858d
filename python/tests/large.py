"""Packages that only `LARGE=1 scripts/test-python` installs. Without one, its tests are skipped."""

import pytest


def pyvista():
    return pytest.importorskip("pyvista", reason="it needs `LARGE=1 scripts/test-python`")
