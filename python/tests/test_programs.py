"""The command and the worked examples, run as their users run them."""

import json
import os
import select
import shutil
import signal
import subprocess
import sys
import sysconfig

import pytest

import homotope
from shapes import GENUS2, ROOT

COMMANDS = [
    [shutil.which("homotope", path=sysconfig.get_path("scripts"))],
    [sys.executable, "-m", "homotope"],
]


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=600)


def example(name, *arguments):
    result = run(sys.executable, "-W", "error", ROOT / "examples" / name, *arguments)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.splitlines()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_command_answers_as_the_package_does(command):
    result = run(*command, "canonical", "genus-2", "-c", "a b", "-c", "z", "--json")
    answer, refusal = map(json.loads, result.stdout.splitlines())
    assert answer["key"] == homotope.Surface.named("genus-2").homotopy_class("b a").key
    assert result.returncode == 1 and "error" in refusal
    assert run(*command, "--version").stdout == f"homotope {homotope.__version__}\n"
    assert run(*command, "info", "nowhere.off").returncode == 2


@pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")
@pytest.mark.parametrize("command", COMMANDS)
def test_ctrl_c_stops_the_command(command, tmp_path):
    os.mkfifo(tmp_path / "curves")
    arguments = [*command, "classify", "torus", tmp_path / "curves"]
    # A shell's background job would inherit a deaf ear for the signal.
    with subprocess.Popen(
        arguments, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as child:
        try:
            # This returns once the command has opened the other end, where it then waits for curves.
            with open(tmp_path / "curves", "w"):
                child.send_signal(signal.SIGINT)
                assert child.wait(timeout=120) == -signal.SIGINT
        finally:
            child.kill()


def test_importing_needs_no_extra():
    extras = "{'dask', 'meshio', 'plotly', 'pyvista', 'trimesh'}"
    assert (
        run(sys.executable, "-c", f"import sys, homotope; print({extras} & set(sys.modules))").stdout
        == "set()\n"
    )


def test_find_handles():
    before, hole, bridge, after, _ = example("find_handles.py")
    assert "genus 3" in before and "genus 1" in after
    assert "a hole at [5.5 6.5 2. ]" in hole and "a bridge at [13.5 10.   2.5]" in bridge
    assert "genus 0" in example("find_handles.py", GENUS2, "99")[5]


def test_group_paths():
    assert example("group_paths.py") == [
        "class 0, at best 97.5 long: boat 1, boat 6, boat 8, boat 9",
        "class 1, at best 99.6 long: boat 2, boat 10",
        "class 2, at best 97.7 long: boat 3, boat 4, boat 7",
        "class 3, at best 101.8 long: boat 5, boat 11, boat 12",
        "the shortest way that no boat took is 102.3 long",
    ]


def test_decide_conjugacy():
    equal, conjugate, other, root, counts = example("decide_conjugacy.py")
    assert equal.endswith("True") and conjugate.endswith("checked: True") and other.endswith("not conjugate")
    assert "power 1000 of" in root
    # The group's growth series begins 1, 8, 56, 392, 2736.
    assert "3193 elements" in counts


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="there are no pseudo-terminals")
def test_long_work_shows_progress_on_a_terminal_only():
    command = [*COMMANDS[1], "contractible", "torus", "-"]
    screen, terminal = os.openpty()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "env": {**os.environ, "TERM": "xterm"}}
    # Both wait for their input, which comes only once the later one has shown progress.
    with (
        subprocess.Popen(command, stderr=subprocess.PIPE, **pipes) as piped,
        subprocess.Popen(command, stderr=terminal, **pipes) as watched,
    ):
        shown = b""
        while shown.count(b"working") < 5 and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        assert watched.communicate(b"a\n")[0] == b"curve 0: not contractible\n"
        assert piped.communicate(b"a\n") == (b"curve 0: not contractible\n", b"")
    os.close(screen)
    os.close(terminal)
    assert shown.count(b"working") >= 5


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="there are no pseudo-terminals")
def test_a_long_search_shows_how_far_it_has_come():
    screen, terminal = os.openpty()
    command = [*COMMANDS[1], "shortest", "genus-2", "--up-to", "50", "--threads", "1"]
    with subprocess.Popen(command, stderr=terminal, env={**os.environ, "TERM": "xterm"}) as child:
        shown = b""
        while b"vertices searched" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        child.kill()
    os.close(screen)
    os.close(terminal)
    assert b"vertices searched" in shown
