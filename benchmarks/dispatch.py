"""What an engineer would write in place of a policy, in SimPy.

Usage: dispatch.py pull TRIALS | choices ROUNDS. It prints how many of those it does in a second.
"""

import random
import sys
import time
from collections.abc import Generator

import simpy

Process = Generator[simpy.Event, object, None]


def pull(trials: int) -> float:
    """The mean time in which 50 servers empty one queue of 2,000 tasks."""

    def work(env: simpy.Environment, tasks: simpy.Store) -> Process:
        while tasks.items:
            yield tasks.get()
            yield env.timeout(random.expovariate(1))

    total = 0.0
    for _ in range(trials):
        env = simpy.Environment()
        tasks = simpy.Store(env)
        tasks.items += range(2000)
        for _ in range(50):
            env.process(work(env, tasks))
        env.run()
        total += env.now
    return total / trials


def choices(rounds: int) -> float:
    """The mean latency of requests that each join the shorter of two of 100 queues, at a load of 80%."""
    env = simpy.Environment()
    servers = [simpy.Resource(env) for _ in range(100)]
    latencies: list[float] = []

    def request() -> Process:
        came = env.now
        server = min(random.sample(servers, 2), key=lambda each: each.count + len(each.queue))
        with server.request() as turn:
            yield turn
            yield env.timeout(random.expovariate(1))
        latencies.append(env.now - came)

    def arrivals() -> Process:
        for _ in range(rounds):
            env.process(request())
            yield env.timeout(random.expovariate(80))

    env.process(arrivals())
    env.run()
    return sum(latencies) / rounds


if __name__ == "__main__":
    count, began = int(sys.argv[2]), time.process_time()
    mean = {"pull": pull, "choices": choices}[sys.argv[1]](count)
    print(count / (time.process_time() - began), "a second, with a mean of", mean)
