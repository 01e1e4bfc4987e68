#!/usr/bin/env python3
"""Measures Laggard against its peers, in turn and in one run, and prints the ratios.

usage: compare.py [speed] [threads] [network] [startup] [scale] [trace] [cluster]      all of them by default

It needs two cores, and a Python with NumPy, SciPy, mpmath and SimPy. docs/performance.md has the method.
"""

import random
import sys
from pathlib import Path
from statistics import median

sys.dont_write_bytecode = True
from measure import LAGGARD, ONE, ROOT, SCRATCH, TWO, java, nodes, peer, run, steady, timed

TURNS = 3
SIZES = {  # N: the trials of Laggard, NumPy and SimPy, and then the floors against each peer
    100: (1_200_000, 30_000, 4_000, 5, 50),
    1_000: (160_000, 10_000, 300, 2, 80),
    10_000: (18_000, 2_000, 20, 1.2, 100),
    100_000: (1_600, 150, 2, 1.2, 100),
}
LENET = {"function": "lenet5", "inputs": "digits", "servers": 512, "latency": "{type=bernoulli,p=0.1}"}
INFERENCES = 2 * 512 * 0.9 + 20  # in each trial of LENET: two schemes' timely tasks, and the true outputs


def turns(*measures):
    """Takes the measures in turn, three times. Gives each one's median, and the median ratio of the first to it."""
    results = [[measure() for measure in measures] for _ in range(TURNS)]
    return [(median(turn[i] for turn in results), median(turn[0] / turn[i] for turn in results)) for i in range(len(measures))]


def speed():
    for servers, (ours, numpy, simpy, numpy_floor, simpy_floor) in SIZES.items():
        (rate, _), against_numpy, against_simpy = turns(
            lambda: steady({"servers": servers, "trials": ours}, ONE).rate,
            lambda: peer("numpy", servers, numpy).rate,
            lambda: peer("simpy", servers, simpy).rate,
        )
        print(f"N = {servers:,}: {rate:,.0f} trials/s, {against_numpy[1]:.1f}x NumPy (floor {numpy_floor}),"
              f" {against_simpy[1]:.0f}x SimPy (floor {simpy_floor})")


def threads():
    _, (_, ratio) = turns(
        lambda: steady({"servers": 1000, "trials": 300_000}, TWO).rate,
        lambda: steady({"servers": 1000, "trials": 160_000}, ONE).rate,
    )
    print(f"Two threads on two cores: {ratio:.2f}x one on one (floor 1.7)")


def network():
    (ours, _), (_, ratio) = turns(
        lambda: steady(LENET | {"trials": 1400}, ONE).rate * INFERENCES,
        lambda: float(java("BareOnnx", ONE).output),
    )
    print(f"LeNet5: {ours:,.0f} images/s, {ratio:.0%} of ONNX Runtime's bare rate (floor 70%)")
    few, many = (run(LENET | {"trials": round(count / INFERENCES)}, TWO).megabytes for count in (400_000, 1_600_000))
    print(f"LeNet5: {many:.0f} MB resident after 1,600,000 inferences, {many / few:.2f}x that after 400,000")


def startup():
    (ours, _), (akka, ratio) = turns(
        lambda: run({}, TWO, scenario=ROOT / "simulations/quickstart.conf").seconds,
        lambda: java("BareAkka", TWO).seconds,
    )
    print(f"The quickstart: {ours:.2f} s, {ratio:.2f}x an empty actor system's {akka:.2f} s")
    for cores in (ONE, TWO):
        for trials in (1000 * 2**doubling for doubling in range(8)):
            (ours, _), (numpy, ratio) = turns(
                lambda: run({"servers": 1000, "trials": trials}, cores).seconds, lambda: peer("numpy", 1000, trials).seconds
            )
            if trials == 1000 or ratio < 1:
                print(f"Whole process on {len(cores)} core(s), {trials:,} trials of N = 1,000: {ours:.2f} s against NumPy's {numpy:.2f} s")
            if ratio < 1:
                break


def scale():
    ours, simpy = run({"servers": 1_000_000, "trials": 1}, ONE), peer("simpy", 1_000_000, 1)
    print(f"A million servers: {ours.seconds:.1f} s, {ours.seconds / simpy.seconds:.2f} of SimPy's time (limit 0.5),"
          f" in {ours.megabytes:,.0f} MB (limit 3,072)")
    few, many = (run({"trials": trials}, TWO, java_opts="-Xmx256m").megabytes for trials in (300_000, 3_000_000))
    print(f"Three million trials with -Xmx256m: {many:.0f} MB resident, {many / few:.2f}x that of a tenth as many")


def trace():
    seconds, draw = [], random.Random(1).expovariate
    for lines in (1_000_000, 10_000_000):
        file = Path(SCRATCH.name, "trace.csv")
        with file.open("w") as out:
            out.writelines(f"{draw(0.1):.3f}\n" for _ in range(lines))
        settings = {"trials": 1, "latency": f'{{type=trace,unit=ms,file="{file}"}}'}
        seconds.append(run(settings, TWO, java_opts="-Xmx1g").seconds)
    print(f"A trace of ten million lines with -Xmx1g: {seconds[1]:.1f} s, {seconds[1] / seconds[0]:.1f}x one million")


def cluster():
    def on(count, settings):
        with nodes(count) as flags:
            return steady(settings, TWO, flags)

    _, (one, ratio) = turns(
        lambda: on(2, {"servers": 1000, "trials": 1_800_000}).rate, lambda: on(1, {"servers": 1000, "trials": 1_000_000}).rate
    )
    print(f"Two one-thread nodes: {ratio:.2f}x one (floor 1.6)")
    absorbed = on(1, {"servers": 4, "batch": 2, "trials": 8_000_000}).cpu_rate
    print(f"The submitter absorbs {absorbed:,.0f} trials for each second of its CPU: {absorbed / one:.0f} node threads at N = 1,000")


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    parts = {part.__name__: part for part in (speed, threads, network, startup, scale, trace, cluster)}
    if not set(sys.argv[1:]) <= parts.keys():
        sys.exit(__doc__)
    timed([LAGGARD, "run", ROOT / "simulations/quickstart.conf", "--out", Path(SCRATCH.name, "first")], TWO)
    for name in sys.argv[1:] or parts:
        parts[name]()
