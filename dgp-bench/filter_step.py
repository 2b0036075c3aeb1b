#!/usr/bin/env python3
"""Microseconds for one Kalman update and prediction in NumPy and, if it is installed, statsmodels.

The transition is dense, the observation matrix changes at every step, and BLAS has one thread.
dgp-bench/run calls this script. Without arguments it prints the table that `run --python FILE` reads.
"""
import argparse
import ctypes
import os
import platform
import statistics
import sys
import time

SIZES = [(31, 5), (62, 3), (101, 5), (400, 50), (1024, 50)]


def parse():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--avx2", action="store_true", help="use no wider vectors than AVX2's")
    parser.add_argument("--describe", action="store_true", help="print the filters' names, and then the versions")
    parser.add_argument("--size", type=int, nargs=2, metavar=("STATES", "READINGS"), help="print each timing of one size")
    parser.add_argument("--timings", type=int, default=4, help="how many timings to make of each filter")
    parser.add_argument("--seconds", type=float, default=0.13, help="the least length of a timing")
    return parser.parse_args()


def numpy_internals():
    return sys.modules.get("numpy._core._multiarray_umath") or sys.modules["numpy.core._multiarray_umath"]


def load_numpy(avx2):
    """The libraries read these variables as they load."""
    for library in ("OPENBLAS", "MKL", "OMP", "BLIS"):
        os.environ[library + "_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    if avx2:
        os.environ.update(OPENBLAS_CORETYPE="Haswell", MKL_ENABLE_INSTRUCTIONS="AVX2")
    try:
        import numpy
    except ImportError:
        sys.exit("it has no NumPy")
    if avx2:
        # The features' names depend on NumPy's version, so ask for them and start again.
        core = numpy_internals()
        usable = [name for name in getattr(core, "__cpu_dispatch__", []) if core.__cpu_features__.get(name)]
        wide = " ".join(name for name in usable if name.startswith("AVX512") or name == "X86_V4")
        disabled = os.environ.get("NPY_DISABLE_CPU_FEATURES", "")
        if wide not in disabled:
            os.environ["NPY_DISABLE_CPU_FEATURES"] = (disabled + " " + wide).strip()
            os.execv(sys.executable, [sys.executable] + sys.argv)
    return numpy


def numpy_filter(A, designs, values):
    n, p = len(A), values.shape[1]
    Q, W = np.eye(n), np.eye(p)

    def run():
        z, P = np.zeros(n), np.eye(n)
        for C, y in zip(designs, values):
            CP = C @ P
            gain = np.linalg.solve(CP @ C.T + W, CP)
            z, P = A @ (z + (y - C @ z) @ gain), A @ (P - CP.T @ gain) @ A.T + Q

    return run


def statsmodels_filter(A, designs, values):
    from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

    n, p = len(A), values.shape[1]
    kf = KalmanFilter(p, n, n)
    kf.bind(values)
    kf["design"], kf["obs_cov"] = np.asfortranarray(designs.transpose(1, 2, 0)), np.eye(p)
    kf["transition"], kf["selection"], kf["state_cov"] = A, np.eye(n), np.eye(n)
    kf.initialize_known(np.zeros(n), np.eye(n))
    return kf.loglike


def filters():
    try:
        import statsmodels.tsa.statespace.kalman_filter  # noqa: F401
    except (ImportError, ValueError):  # The second is how a build for another NumPy fails.
        return {"numpy": numpy_filter}
    return {"numpy": numpy_filter, "statsmodels": statsmodels_filter}


def timings(make, n, p, count, seconds):
    """Each is the mean over whole runs that last at least `seconds`. A first run warms up."""
    steps = max(8, min(3000, int(5e9 / (n + p) ** 3)))
    rng = np.random.default_rng(0)
    # A shrinking rotation is dense, and damps the asymmetry that round-off leaves in a textbook filter.
    A = 0.5 * np.linalg.qr(rng.standard_normal((n, n)))[0]
    run = make(A, rng.standard_normal((steps, p, n)), rng.standard_normal((steps, p)))
    run()
    for _ in range(count):
        start, runs = time.perf_counter(), 0
        while runs == 0 or time.perf_counter() - start < seconds:
            run()
            runs += 1
        yield (time.perf_counter() - start) / (runs * steps) * 1e6


def blas():
    """Asks NumPy's OpenBLAS for its version and its choice of kernel. Wheels rename its functions."""
    library = ctypes.CDLL(numpy_internals().__file__)
    libraries = [library]
    if os.path.exists("/proc/self/maps"):
        with open("/proc/self/maps") as maps:
            paths = {line.split(None, 5)[-1].strip() for line in maps if "openblas" in line}
        libraries += [ctypes.CDLL(path) for path in sorted(paths)]
    for library in libraries:
        for pattern in ("openblas_get_%s", "openblas_get_%s64_", "scipy_openblas_get_%s64_"):
            if hasattr(library, pattern % "config"):
                config, core = (getattr(library, pattern % what) for what in ("config", "corename"))
                config.restype = core.restype = ctypes.c_char_p
                return "%s with its %s kernels" % (" ".join(config().decode().split()[:2]), core().decode())
    return "a BLAS that was not identified"


def describe():
    versions = ["Python " + platform.python_version(), "NumPy " + np.__version__]
    if "statsmodels" in filters():
        versions.append("statsmodels " + sys.modules["statsmodels"].__version__)
    print(*filters())
    print(", ".join(versions) + ", on one thread of " + blas())


if __name__ == "__main__":
    given = parse()
    np = load_numpy(given.avx2)
    if given.describe:
        describe()
    elif given.size:
        for name, make in filters().items():
            print(name, *timings(make, *given.size, given.timings, given.seconds))
    else:
        print("coefficients,readings,numpy_us,statsmodels_us")
        for n, p in SIZES:
            means = {
                name: "%.1f" % statistics.mean(timings(make, n, p, given.timings, given.seconds))
                for name, make in filters().items()
            }
            print(n, p, means["numpy"], means.get("statsmodels", ""), sep=",")
