"""Batches: their chunks, their bad curves, their threads, and stopping them."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

from homotope import CurveError, Surface
from shapes import LOOPS, random_words, torus

GENUS_2 = Surface.named("genus-2")


def test_many_chunks_agree_with_single_questions():
    letters, offsets = random_words(400_000)
    words = np.split(letters, offsets[1:-1])
    classes = GENUS_2.classify(letters, offsets=offsets, threads=1)
    assert np.array_equal(classes, GENUS_2.classify(letters, offsets=offsets, threads=3))
    assert np.array_equal(classes, GENUS_2.classify([word.tolist() for word in words], threads=1))
    forms = {(classes[i], GENUS_2.homotopy_class(words[i])) for i in range(0, len(words), 37)}
    assert len(forms) == len({number for number, _ in forms}) == len({form for _, form in forms}) > 500
    trivial = classes[np.diff(offsets) == 0][0]
    assert np.array_equal(GENUS_2.is_contractible_batch(letters, offsets=offsets), classes == trivial)


def test_pairs_stay_in_step_when_one_side_is_far_longer():
    short = [[2 * (i % 3)] for i in range(40)]
    padded = [np.concatenate([np.tile([4, 5], 50_000), [0]])] * 40
    expected = [i % 3 == 0 for i in range(40)]
    assert GENUS_2.are_homotopic_batch(short, padded, threads=1).tolist() == expected
    assert GENUS_2.are_homotopic_batch(padded, np.array(short), threads=1).tolist() == expected


@pytest.mark.parametrize("is_flat", [False, True])
def test_a_curve_that_is_an_iterator_is_read_once(is_flat):
    padded = [[2 * (i % 2), *[4, 5] * 1000] for i in range(600)]
    others = np.array(padded) if is_flat else padded
    expected = [i % 2 == 0 for i in range(600)]
    assert GENUS_2.are_homotopic_batch([iter([0]) for _ in padded], others, threads=1).tolist() == expected
    assert GENUS_2.are_homotopic_batch(others, [iter([0]) for _ in padded], threads=1).tolist() == expected


def test_a_bad_curve_is_named_by_its_place_in_the_whole_batch():
    letters = np.zeros(1_200_000, np.int32)
    letters[[800_001, 1_000_000]] = 8, -1
    with pytest.raises(CurveError, match="^curve 400000: step 1 is letter 8") as refusal:
        GENUS_2.classify(letters.reshape(-1, 2), threads=1)
    assert refusal.value.index == 400_000
    errors = []
    classes = GENUS_2.classify(letters.reshape(-1, 2), threads=1, on_error=errors.append)
    assert [error.index for error in errors] == np.flatnonzero(classes.mask).tolist() == [400_000, 500_000]
    assert classes.max() == 0


def test_the_others_are_answered_on_request():
    surface, curves, errors = torus(), [LOOPS[0], [0, 2], LOOPS[3], [0.5]], []
    assert surface.classify(curves, on_error=errors.append).tolist() == [0, None, 1, None]
    assert surface.is_contractible_batch(curves, on_error=errors.append).tolist() == [False, None, True, None]
    assert surface.are_homotopic_batch(LOOPS, curves, on_error=errors.append).tolist() == [
        True,
        None,
        False,
        None,
    ]
    assert surface.homotopy_class_batch(curves, on_error=errors.append)[1::2] == [None, None]
    assert [error.index for error in errors] == [1, 3] * 4
    assert surface.classify([]).shape == surface.classify([], offsets=[0]).shape == (0,)


def test_other_threads_run_during_a_batch():
    """With forced switches turned off, the main thread resumes early only if the worker lets go."""
    words, finished = np.tile([0, 2, 4, 7], (8, 500_000)), []
    GENUS_2.classify(words[:1, :4])
    worker = threading.Thread(target=lambda: finished.append(GENUS_2.classify(words)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        was_running = not finished
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert was_running and finished[0].tolist() == [0] * 8


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_stops_a_batch_that_would_take_hours():
    # The first curve's error goes to a function with no Python code, which shows that the batch has begun.
    script = """if True:
        import functools, signal, numpy, homotope
        signal.signal(signal.SIGINT, signal.default_int_handler)
        curves = ["z"] + [numpy.tile([0, 2, 4, 7], 250_000)] * 3_000_000
        homotope.Surface.named("genus-2").classify(curves, on_error=functools.partial(print, flush=True))
    """
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        try:
            assert child.stdout.readline().startswith(b"curve 0")
            child.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in child.communicate(timeout=120)[1]
        finally:
            child.kill()


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_gets_threads_of_its_own():
    words = ["a b", "b a", "c"]
    assert GENUS_2.classify(words).tolist() == [0, 0, 1]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(GENUS_2.classify, [words]).get(timeout=120).tolist() == [0, 0, 1]
