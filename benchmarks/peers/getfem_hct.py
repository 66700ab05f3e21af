#!/usr/bin/python3
"""GetFEM's C¹ triangles on the form that we use: the integral of (γA:∇²u) Δv.

    getfem_hct.py assemble MESH.off    seconds for the matrix of the reduced Hsieh-Clough-Tocher element
    getfem_hct.py argyris MESH.off     the same for the Argyris element
    getfem_hct.py solve N              example 1 with the full HCT element, on 2N² triangles

Each prints one JSON object. Needs Debian's python3-getfem and python3-scipy.
"""

import json
import sys
import time

import getfem as gf
import numpy as np

GAMMA_A = "(0.4*[[2, sign(X(1)*X(2))], [sign(X(1)*X(2)), 2]])"
FORM = f"({GAMMA_A}:Hess_u)*Trace(Hess_Test_u)"


def factor(axis, derivative):
    """Example 1's solution is p(x) p(y), with p(t) = t exp(1 - |t|) - t."""
    t = f"X({axis})"
    decay = f"exp(1-abs({t}))"
    return [f"({t}*{decay}-{t})", f"((1-abs({t}))*{decay}-1)", f"(({t}-2*sign({t}))*{decay})"][derivative]


MIXED = f"{factor(1, 1)}*{factor(2, 1)}"
HESSIAN = f"[[{factor(1, 2)}*{factor(2, 0)}, {MIXED}], [{MIXED}, {factor(1, 0)}*{factor(2, 2)}]]"


def rule(mesh, degree):
    return gf.MeshIm(mesh, gf.Integ(f"IM_HCT_COMPOSITE(IM_TRIANGLE({degree}))"))


def space(mesh, element):
    fem = gf.MeshFem(mesh, 1)
    fem.set_fem(gf.Fem(element))
    return fem


def matrix(mesh, fem):
    # Hessians are linear on each third of a triangle, so degree 2 is the least that is exact.
    return gf.asm_generic(rule(mesh, 2), 2, FORM, -1, "u", 1, fem, np.zeros(fem.nbdof()))


def argyris_matrix(mesh, fem):
    # Hessians are cubic, so degree 6 is the least that is exact.
    integration = gf.MeshIm(mesh, gf.Integ("IM_TRIANGLE(6)"))
    return gf.asm_generic(integration, 2, FORM, -1, "u", 1, fem, np.zeros(fem.nbdof()))


def argyris(path):
    return assemble(path, "FEM_ARGYRIS", argyris_matrix)


def assemble(path, element="FEM_REDUCED_HCT_TRIANGLE", build=matrix):
    lines = [line.split() for line in open(path) if line.strip() and not line.startswith("#")]
    count = int(lines[1][0])
    points = np.array(lines[2 : 2 + count], float)[:, :2]
    triangles = np.array(lines[2 + count :], int)[:, 1:]
    mesh = gf.Mesh("pt2D", points.T, triangles.T)
    times = []
    for _ in range(5):
        fem = space(mesh, element)
        start = time.perf_counter()
        build(mesh, fem)
        times.append(time.perf_counter() - start)
    return {"cells": len(triangles), "dofs": fem.nbdof(), "seconds": float(np.median(times))}


def free_dofs(fem):
    """A vertex has u, u_x and u_y in a row; an edge has its normal derivative, which stays free."""
    nodes = fem.basic_dof_nodes().T
    same = np.all(np.abs(nodes[2:] - nodes[:-2]) < 1e-12, axis=1)
    values = np.flatnonzero(same)
    vertical, horizontal = (values[np.abs(nodes[values, axis]) > 1 - 1e-12] for axis in (0, 1))
    fixed = np.concatenate([vertical, horizontal, vertical + 2, horizontal + 1])
    return np.setdiff1d(np.arange(fem.nbdof()), fixed)


def solve(n):
    ticks = np.linspace(-1, 1, int(n) + 1)
    mesh = gf.Mesh("regular simplices", ticks, ticks)
    fem = space(mesh, "FEM_HCT_TRIANGLE")
    u = np.zeros(fem.nbdof())
    load = gf.asm_generic(rule(mesh, 2), 1, f"({GAMMA_A}:{HESSIAN})*Trace(Hess_Test_u)", -1, "u", 1, fem, u)
    free = free_dofs(fem)
    # A penalty fixes the trace, since GetFEM takes quadratic time to extract a submatrix.
    penalty = np.full(fem.nbdof(), 1e30)
    penalty[free] = 0
    u = gf.linsolve_mumps(gf.Spmat("add", matrix(mesh, fem), gf.Spmat("diag", penalty)), load).ravel()
    solved = time.time()
    square = gf.asm_generic(rule(mesh, 5), 0, f"Norm_sqr(Hess_u-{HESSIAN})", -1, "u", 0, fem, u)
    return {"unknowns": len(free), "solved_at": solved, "h2": float(np.sqrt(square))}


if __name__ == "__main__":
    gf.util_trace_level(0)
    gf.util_warning_level(0)
    print(json.dumps({"assemble": assemble, "argyris": argyris, "solve": solve}[sys.argv[1]](sys.argv[2])))
