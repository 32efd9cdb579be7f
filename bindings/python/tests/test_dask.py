"""The example on Dask, on a cluster of two worker processes on the loopback address."""

import os
import runpy
import signal
from pathlib import Path

import pytest

import cylindra

distributed = pytest.importorskip("distributed")
PARTS = 16


def test_the_parts_add_up_though_a_worker_is_killed() -> None:
    example = runpy.run_path(str(Path(__file__).parents[1] / "examples" / "spread.py"))
    inputs, loopback = example["SPHERES"], {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            2, threads_per_worker=1, worker_dashboard_address="127.0.0.1:0", **loopback
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        processes = client.run(os.getpid)
        futures = example["spread"](client, inputs, "x y z", PARTS)
        completed = distributed.as_completed(futures)
        done = [next(completed) for _ in range(PARTS // 2)]
        # The results that this worker holds are lost with it, so they too are computed again.
        (victim,) = client.who_has(done[:1])[done[0].key]
        os.kill(processes[victim], signal.SIGKILL)
        total = sum(client.gather(futures))
        assert victim not in client.who_has(done[:1])[done[0].key]
    assert total == cylindra.decompose(inputs, "x y z").summary()
