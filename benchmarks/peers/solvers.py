#!/usr/bin/python3
"""Solve one linear system with our solver and with its peers, each in a process of its own.

    solvers.py 2/grid:512 3/voronoi:4000       example 2 at order 2, as DIMENSION/MESH[/ORDER]
    solvers.py matrix.mtx --solver mumps       a file from `vem solve --export-matrix`

From Python, `measure("mumps", system("2/grid:512"))` returns the figures of one run.

Seconds cover ordering, factorisation and solve, but not reading. Memory is the peak resident size
of the whole process. Peers get the matrix already scaled, in their own format, and OpenBLAS on all
cores. Needs Linux, Debian's python3-scipy and python3-petsc4py-real, and `mvn package`.
"""

import argparse
import glob
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import io, sparse

TARGET = Path(__file__).resolve().parents[1] / "target"
CASES = ["2/grid:512", "3/grid:32", "2/voronoi:100000", "3/voronoi:4000"]
SOLVERS = ["multilevel", "multifrontal", "mumps", "umfpack", "superlu"]

# The orderings or settings of each peer, as in `mumps:pord`. The first is the default. Which is fastest
# depends on the case, so RUNS tries three for MUMPS, the fastest peer.
ORDERINGS = {
    "mumps": ["amf", "pord", "scotch", "amd"],
    "umfpack": ["metis", "amd"],
    "superlu": ["MMD_AT_PLUS_A", "COLAMD"],
    "boomeramg": ["ilu", "sweeps"],
    "gamg": ["w", "v"],
}
RUNS = ["multilevel", "multifrontal", "mumps:amf", "mumps:pord", "mumps:scotch", "umfpack", "superlu"]
LAUNCHER_FLAGS = ["-XX:+UseParallelGC", "-XX:MaxRecursiveInlineLevel=0", "-XX:+UseTransparentHugePages"]
MUMPS_ORDERINGS = {"amd": 0, "amf": 2, "scotch": 3, "pord": 4}

# This tolerance leaves a backward error a little under the limit of measure().
GMRES = "-ksp_type gmres -ksp_gmres_restart 200 -ksp_rtol 5e-10 -ksp_max_it 5000"
HYPRE = "-pc_hypre_boomeramg_"
BOOMERAMG = f"-pc_type hypre {HYPRE}coarsen_type HMIS {HYPRE}interp_type ext+i {HYPRE}P_max 4 {HYPRE}no_CF"
# BoomerAMG needs incomplete factors as its smoother in 2D, and is faster without them in 3D.
MULTIGRID = {
    "boomeramg:ilu": f"{BOOMERAMG} {HYPRE}smooth_type Euclid {HYPRE}eu_level 1 {HYPRE}smooth_num_levels 1",
    "boomeramg:sweeps": f"{BOOMERAMG} {HYPRE}strong_threshold 0.1",
    "gamg:w": "-pc_type gamg -pc_mg_cycle_type w -mg_levels_ksp_type richardson -mg_levels_pc_type sor",
    "gamg:v": "-pc_type gamg",
}
SOLVERS += ["boomeramg", "gamg"]
RUNS += MULTIGRID.keys()


def java(*arguments, main="SolverComparison"):
    """Returns the command that runs our side."""
    class_path = os.environ.get("VEM_CLASS_PATH", str(TARGET / "benchmarks.jar"))
    options = [*LAUNCHER_FLAGS, *shlex.split(os.environ.get("JAVA_OPTS", ""))]
    return ["java", *options, "-cp", class_path, f"org.c1vem.benchmarks.{main}", *map(str, arguments)]


def system(case, cache=TARGET / "systems"):
    """Returns the file of a case or of a Matrix Market file, and writes it if need be."""
    Path(cache).mkdir(parents=True, exist_ok=True)
    path = Path(cache) / (re.sub(r"\W+", "-", str(case)).strip("-") + ".bin")
    if Path(case).is_file():
        convert(case, path)
    elif not path.exists():
        parts = re.fullmatch(r"([23])/([^/]+)(?:/(\d+))?", str(case))
        if not parts:
            raise ValueError(f"'{case}' is neither a file nor DIMENSION/MESH[/ORDER]")
        subprocess.run(java("write", parts[1], parts[2], parts[3] or 2, path), check=True)
        path.with_suffix(".case").write_text(f"{parts[1]} {parts[2]} {parts[3] or 2}")
    return path


def convert(source, path):
    """Stores a Matrix Market matrix with a right-hand side of ones, and without coordinates."""
    matrix = sparse.csc_matrix(io.mmread(source))
    matrix.sort_indices()
    n = matrix.shape[0]
    rows = np.split(matrix.indices, matrix.indptr[1:-1])
    blocks = [0, *(j for j in range(1, n) if not np.array_equal(rows[j], rows[j - 1])), n]
    with open(path, "wb") as out:
        for ints in ([n, matrix.nnz, len(blocks) - 1, 0], matrix.indptr, matrix.indices, blocks):
            np.asarray(ints, "<i4").tofile(out)
        for doubles in (matrix.data, np.ones(n)):
            np.asarray(doubles, "<f8").tofile(out)


def read_scaled(path):
    """Returns SAS and Sb, and S: powers of two that bring the diagonal close to 1."""
    with open(path, "rb") as source:
        n, entries, count, _ = np.fromfile(source, "<i4", 4)
        columns, rows, _ = (np.fromfile(source, "<i4", k) for k in (n + 1, entries, count + 1))
        values, rhs = (np.fromfile(source, "<f8", k) for k in (entries, n))
    matrix = sparse.csc_matrix((values, rows, columns), shape=(n, n))
    scale = np.ldexp(1.0, -(np.frexp(matrix.diagonal())[1] // 2))
    matrix.data *= scale[rows]
    matrix.data *= np.repeat(scale, np.diff(columns))
    return matrix, scale * rhs, scale


def superlu(path, ordering):
    from scipy.sparse.linalg import splu

    matrix, rhs, scale = read_scaled(path)
    start = time.perf_counter()
    symmetric = {"diag_pivot_thresh": 0.001, "options": {"SymmetricMode": True}}
    x = splu(matrix, ordering, **(symmetric if ordering != "COLAMD" else {})).solve(rhs)
    return time.perf_counter() - start, scale * x


def load_petsc():
    # Debian keeps petsc4py outside the usual path.
    sys.path += sorted(glob.glob("/usr/lib/petscdir/*/*-real/lib/python3/dist-packages"))
    from petsc4py import PETSc

    return PETSc


def petsc(path, package, ordering):
    PETSc = load_petsc()
    matrix, rhs, scale = read_scaled(path)
    matrix = matrix.tocsr()
    arrays = (matrix.indptr, matrix.indices, matrix.data)
    solver = PETSc.PC().create(PETSc.COMM_SELF)
    solver.setOperators(PETSc.Mat().createAIJWithArrays(matrix.shape, arrays, comm=PETSc.COMM_SELF))
    solver.setType("lu")
    solver.setFactorSolverType(package)
    options = PETSc.Options()
    if package == "mumps":
        options["mat_mumps_icntl_7"] = MUMPS_ORDERINGS[ordering]
        options["mat_mumps_icntl_6"] = options["mat_mumps_icntl_8"] = 0  # It is scaled already.
    else:
        options["mat_umfpack_ordering"] = ordering.upper()
        options["mat_umfpack_strategy"] = "SYMMETRIC"
    x = np.zeros_like(rhs)
    start = time.perf_counter()
    solver.setUp()
    solver.apply(*(PETSc.Vec().createWithArray(v, comm=PETSc.COMM_SELF) for v in (rhs, x)))
    return time.perf_counter() - start, scale * x


def affine_functions(path):
    """Returns their unknowns, as columns, at the blocks that hold a vertex's value and gradient."""
    with open(path, "rb") as source:
        n, entries, count, d = map(int, np.fromfile(source, "<i4", 4))
        starts = np.fromfile(source, "<i4", count + 1, offset=4 * (n + 1 + entries))
        points = np.fromfile(source, "<f8", count * d, offset=8 * (entries + n)).reshape(count, d)
    vertices = np.diff(starts) == d + 1
    values = starts[:-1][vertices]
    functions = np.zeros((n, d + 1))
    functions[values, 0] = 1
    for axis in range(d):
        functions[values, 1 + axis] = points[vertices, axis]
        functions[values + 1 + axis, 1 + axis] = 1
    return functions


def multigrid(path, peer):
    PETSc = load_petsc()
    matrix, rhs, scale = read_scaled(path)
    matrix = matrix.tocsr()
    arrays = (matrix.indptr, matrix.indices, matrix.data)
    operator = PETSc.Mat().createAIJWithArrays(matrix.shape, arrays, comm=PETSc.COMM_SELF)
    if peer.startswith("gamg"):
        basis = np.linalg.qr(affine_functions(path) / scale[:, None])[0].T.copy()
        vectors = [PETSc.Vec().createWithArray(v, comm=PETSc.COMM_SELF) for v in basis]
        operator.setNearNullSpace(PETSc.NullSpace().create(vectors=vectors, comm=PETSc.COMM_SELF))
    PETSc.Options().insertString(f"{GMRES} {MULTIGRID[peer]}")
    solver = PETSc.KSP().create(PETSc.COMM_SELF)
    solver.setOperators(operator)
    solver.setFromOptions()
    x = np.zeros_like(rhs)
    start = time.perf_counter()
    solver.solve(*(PETSc.Vec().createWithArray(v, comm=PETSc.COMM_SELF) for v in (rhs, x)))
    if solver.getConvergedReason() <= 0:
        sys.exit(f"no convergence in {solver.getIterationNumber()} iterations")
    return time.perf_counter() - start, scale * x


def run_peer(solver, path, solution):
    """Is the whole of a peer's process."""
    name, ordering = solver.split(":")
    if solver in MULTIGRID:
        seconds, x = multigrid(path, solver)
    else:
        seconds, x = superlu(path, ordering) if name == "superlu" else petsc(path, name, ordering)
    peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    libraries = set(re.findall(r"/\S*/lib\w*blas\S*", Path("/proc/self/maps").read_text()))
    if not libraries or not all("openblas" in library for library in libraries):
        sys.exit(f"the comparison is fair only on OpenBLAS, but the peer loaded {libraries}")
    x.tofile(solution)
    print(json.dumps({"seconds": round(seconds, 3), "peak_bytes": peak, "method": ordering}))


def backward_error(path, solution):
    """Returns |b - Ax| / (|A||x| + |b|) of the scaled system, in the maximum norm."""
    matrix, rhs, scale = read_scaled(path)
    x = np.fromfile(solution) / scale
    size = abs(matrix).sum(axis=1).max() * abs(x).max() + abs(rhs).max()
    return float(abs(rhs - matrix @ x).max() / size)


def measure(solver, path, limit=300):
    """Runs `name` or `name:variant` on a file from system(), for at most `limit` seconds.

    The result has `solver` and either `failure`, or `seconds`, `peak_bytes`, `backward_error` and
    `method`. Ours adds the seconds of each phase, `gflops`, `dgemm_gflops` and `dgemm_share`,
    which can exceed 1 where the factorisation is in single precision.
    """
    name, _, variant = solver.partition(":")
    if name not in SOLVERS or (name in ORDERINGS and variant not in ["", *ORDERINGS[name]]):
        raise ValueError(f"unknown solver '{solver}'; valid: {SOLVERS}, with orderings {ORDERINGS}")
    with tempfile.TemporaryDirectory() as folder:
        solution = Path(folder) / "solution"
        if name == "multilevel":
            if not path.with_suffix(".case").exists():
                return {"solver": solver, "failure": "it needs the mesh, which a matrix file lacks"}
            command = java("multilevel", *path.with_suffix(".case").read_text().split(), solution)
        elif name == "multifrontal":
            command = java("solve", path, solution, *filter(None, variant.split(",")))
        else:
            peer = f"{name}:{variant or ORDERINGS[name][0]}"
            command = [sys.executable, __file__, "--child", peer, path, solution]
        try:
            run = subprocess.run(command, capture_output=True, text=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return {"solver": solver, "failure": f"stopped after {limit:g} s"}
        if run.returncode:
            reason = " ".join(run.stderr.split())[-300:]
            return {"solver": solver, "failure": f"exit status {run.returncode}: {reason}"}
        result = {"solver": solver, **json.loads(run.stdout.splitlines()[-1])}
        result["backward_error"] = backward_error(path, solution)
    if not result["backward_error"] < 1e-10:
        return {"solver": solver, "failure": f"backward error {result['backward_error']:.1e}"}
    if "gflops" in result:
        result["dgemm_share"] = result["gflops"] / result["dgemm_gflops"]
    return result


def describe(result):
    """Returns one line for a result of measure()."""
    if "failure" in result:
        return f"{result['solver']:22} {result['failure']}"
    line = "{solver:22} {seconds:7.2f} s {0:6.2f} GB  backward error {backward_error:.1e}  {method}"
    if "gflops" in result:
        line += "; {gflops:.0f} GFlop/s, {dgemm_share:.0%} of dgemm"
    return line.format(result["peak_bytes"] / 1e9, **result)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cases", nargs="*", default=CASES)
    parser.add_argument("--solver", action="append", help="NAME or NAME:ORDERING; repeatable")
    parser.add_argument("--limit", type=float, default=300, help="seconds for one run")
    parser.add_argument("--cache", default=TARGET / "systems", help="the folder for the systems")
    parser.add_argument("--json", action="store_true", help="print one JSON object per run")
    parser.add_argument("--child", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.child:
        return run_peer(*arguments.child)
    try:
        for case in arguments.cases:
            path = system(case, arguments.cache)
            for solver in arguments.solver or RUNS:
                result = {"case": case, **measure(solver, path, arguments.limit)}
                print(json.dumps(result) if arguments.json else f"{case:18} {describe(result)}", flush=True)
    except (ValueError, subprocess.CalledProcessError) as fault:
        parser.error(str(fault))


if __name__ == "__main__":
    main()
