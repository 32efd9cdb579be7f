"""Counts the cells of a decomposition on a Dask cluster: python spread.py [the scheduler's address].

Every process builds the tree for itself, which is cheap, and lifts only its parts. A part is the same wherever it is
computed, so Dask may run one again when its worker is lost. Should a worker with another release or processor build
another tree, its summaries have another fingerprint, and `sum` refuses them.
"""

import sys

from distributed import Client, Future

import cylindra

SPHERES = [f"(x - {i}/3)^2 + (y - {i * i}/5)^2 + (z - {i % 2}/2)^2 - 2" for i in range(4)]


def count_part(inputs: list[str], variables: str, number: int, parts: int) -> cylindra.Summary:
    return cylindra.decompose(inputs, variables).summary(part=(number, parts))


def spread(client: Client, inputs: list[str], variables: str, parts: int) -> list[Future]:
    """A future summary for each part. Many more parts than workers even out the load."""
    return [client.submit(count_part, inputs, variables, number, parts) for number in range(1, parts + 1)]


if __name__ == "__main__":
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(sys.argv[1]) if len(sys.argv) > 1 else Client(**local) as client:
        first, *others = client.gather(spread(client, SPHERES, "x y z", 64))
    total = sum(others, first)
    print(f"{total.cell_count} cells with {len(total.conditions)} sign conditions, in tree {total.fingerprint:016x}")
