"""Prints what meshio finds in each file: its cell types, its cells, and faults of the fields."""
import sys

import meshio
import numpy

for name in sys.argv[1:]:
    mesh = meshio.read(name)
    faults = 0
    for block, means in zip(mesh.cells, mesh.cell_data["mean"]):
        for cell, mean in zip(block.data, means):
            corners = mesh.points[numpy.unique(numpy.hstack(cell))]
            faults += not numpy.allclose(corners.mean(axis=0), mean, rtol=0, atol=1e-13)
    types = sorted({block.type.rstrip("0123456789") for block in mesh.cells})
    print("+".join(types), sum(len(block) for block in mesh.cells), faults)
