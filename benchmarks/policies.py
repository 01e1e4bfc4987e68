"""Times the event engine beside SimPy, and every built-in policy at ten times the tasks, the servers and the rounds.

Usage: python3 benchmarks/policies.py [speed] [growth]. It exits 1 if a figure misses its goal. A speed is by the CPU time that a
longer run takes beyond a shorter one, on one core, and is the median of three turns.
"""

import sys
from collections.abc import Callable

import measure
from rounds import TURNS, judged, round_seconds

STAGE = "benchmarks/policies"
STREAM: dict[str, object] = {"servers": 100, "batch": 1, "trials": 1, "interval": "{type=exponential, mean=12.5ms}"}
POLICIES = [
    *("fixed", "queue", "random", "round-robin", "least-loaded", "tied", "speculate"),
    "{type=hedge, after=p90, learn=true}",
    "{type=retry, timeout=3s, base=queue}",
    "{type=mend, after=1s}",
]


def speed() -> bool:
    stages, streams = [], []
    for _ in range(TURNS):
        stage = round_seconds(STAGE, {}, 2000, 8000)
        stages.append(1 / measure.peer("dispatch", "pull", 150).rate / stage)
        request = round_seconds(STAGE, STREAM | {"policy": "{type=least-loaded, choices=2}"}, 1_000_000, 4_000_000, "rounds")
        streams.append(1 / measure.peer("dispatch", "choices", 100_000).rate / request)
        print(f"A task of the queue takes {1e9 * stage / 2000:.0f} ns, and a request with two choices {1e9 * request:.0f} ns.", flush=True)
    return all([judged("A queue, times SimPy", stages, least=5), judged("Two choices, times SimPy", streams, least=5)])


def growth() -> bool:
    """Whole runs less the JVM's start, so compiling is in both. The rounds overload the servers, so the queues grow with them."""
    met = True
    for policy in POLICIES:
        job = {"policy": policy, "schemes": "[{type=letcc, tasks=K}]" if "mend" in policy else "[uncoded]"}

        def seconds(settings: dict[str, object], job: dict[str, str] = job) -> float:
            small = {"servers": 50, "batch": 40 if "mend" in job["policy"] else 2000, "rounds": 1, "trials": 200}
            return measure.run(small | job | settings, measure.ONE, ["--threads=1"], measure.ROOT / f"{STAGE}.conf").seconds

        start, base = seconds({"trials": 1}), seconds({})
        larger: dict[str, dict[str, object]] = {
            "tasks": {"batch": 400 if "mend" in policy else 20_000},
            "servers": {"servers": 500},
            "rounds": {"rounds": 10, "interval": "30s"},
        }
        for what, settings in larger.items():
            met &= judged(f"{policy}, ten times the {what}, times as long", [(seconds(settings) - start) / (base - start)], most=15)
    return met


if __name__ == "__main__":
    parts: dict[str, Callable[[], bool]] = {"speed": speed, "growth": growth}
    results = [parts[name]() for name in sys.argv[1:] or parts]
    sys.exit(not all(results))
