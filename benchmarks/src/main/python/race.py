"""Runs one system in heyoka, for HeyokaSuite.

Usage: race.py SYSTEM ORDER SUMMATION PURPOSE UNTIL READINGS [MASS...], with one start on each line of the input.

To "check", it prints the state of every orbit at READINGS equally spaced times, one state on each line. To "time", it
prints the nanoseconds of compiling and the median nanoseconds of a run.
"""

import math
import statistics
import sys
import time

import heyoka as hy
import numpy as np


def planets(masses):
    """Each body has three positions and then three velocities. The masses include the constant of gravity."""
    return hy.model.nbody(len(masses), masses=masses)


def kepler(_):
    x, y, u, v = hy.make_vars("x", "y", "u", "v")
    pull = -((x**2 + y**2) ** -1.5)
    return [(x, u), (y, v), (u, pull * x), (v, pull * y)]


def galactic(_):
    u, v, w, x, y, z = hy.make_vars("u", "v", "w", "x", "y", "z")
    omega, by_x, by_z = 0.25, 1 / 1.25**2, 1 / 0.75**2
    pull = 2.0 / (1.0 + by_x * x**2 + y**2 + by_z * z**2)
    return [
        (u, omega * v - by_x * (pull * x)),
        (v, -omega * u - pull * y),
        (w, -by_z * (pull * z)),
        (x, u + omega * y),
        (y, v - omega * x),
        (z, w),
    ]


def henon_heiles(_):
    x, y, u, v = hy.make_vars("x", "y", "u", "v")
    return [(x, u), (y, v), (u, -x - 2.0 * (x * y)), (v, y**2 - y - x**2)]


def run(integrator, starts, times):
    """Returns the states at the times, orbit by orbit, or batch by batch with one column for each orbit."""
    states = []
    for start in starts:
        integrator.state[:] = start
        if start.ndim == 1:
            integrator.time = 0.0
        else:
            integrator.set_time(0.0)
        for until in times:
            integrator.propagate_until(until)
            states.append(integrator.state.copy())
    return states


def main(system, order, summation, purpose, until, readings, *masses):
    systems = {"PLANETS": planets, "KEPLER": kepler, "GALACTIC": galactic, "HENON_HEILES": henon_heiles}
    equations = systems[system]([float(mass) for mass in masses])
    starts = np.loadtxt(sys.stdin, ndmin=2)
    make = hy.taylor_adaptive
    if len(starts) > 1:
        make = hy.taylor_adaptive_batch
        starts = starts.reshape(-1, hy.recommended_simd_size(), starts.shape[1]).transpose(0, 2, 1)

    began = time.perf_counter_ns()
    # The tolerance acts only through the order, which is 1 - log(tolerance) / 2, rounded up.
    integrator = make(
        equations,
        starts[0].copy(),
        tol=math.exp(3 - 2 * int(order)),
        high_accuracy=summation == "compensated",
    )
    compiling = time.perf_counter_ns() - began

    if purpose == "check":
        times = [float(until) * (k + 1) / int(readings) for k in range(int(readings))]
        states = [state.T for state in run(integrator, starts, times)]
        np.savetxt(sys.stdout, np.vstack(states), fmt="%.17g")
        return
    runs = []
    for _ in range(5):
        began = time.perf_counter_ns()
        run(integrator, starts, [float(until)])
        runs.append(time.perf_counter_ns() - began)
    print(compiling, statistics.median(runs))


main(*sys.argv[1:])
