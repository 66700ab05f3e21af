"""Prints what VTK finds in each file: cells, measure, smallest cell, and faults of the fields."""
import sys

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader, vtkXMLUnstructuredGridReader


def loop(cell):
    return [cell.GetPoints().GetPoint(k) for k in range(cell.GetNumberOfPoints())]


def determinant(a, b, c):
    return sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))


def signed_measure(cell):
    """The divergence theorem: right for non-convex cells, and only if faces point outwards."""
    if cell.GetCellDimension() == 2:
        p = loop(cell)
        return sum(determinant(p[k - 1], p[k], (0, 0, 1)) for k in range(len(p))) / 2
    faces = [loop(cell.GetFace(f)) for f in range(cell.GetNumberOfFaces())]
    return sum(determinant(p[0], p[k - 1], p[k]) for p in faces for k in range(2, len(p))) / 6


for name in sys.argv[1:]:
    parallel = name.endswith(".pvtu")
    reader = vtkXMLPUnstructuredGridReader() if parallel else vtkXMLUnstructuredGridReader()
    reader.SetFileName(name)
    reader.Update()
    grid = reader.GetOutput()
    points, cells = grid.GetPointData(), grid.GetCellData()
    measures = [signed_measure(grid.GetCell(c)) for c in range(grid.GetNumberOfCells())]
    faults = 0
    for v in range(grid.GetNumberOfPoints()):
        faults += points.GetArray("position").GetTuple(v) != grid.GetPoint(v)
        faults += points.GetArray("x/3 <&μ>").GetValue(v) != grid.GetPoint(v)[0] / 3
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    volumes = sizes.GetOutput().GetCellData().GetArray("Volume")
    for c, measure in enumerate(measures):
        if grid.GetCellType(c) in (10, 12, 13, 14):  # signed, from the order of the corners
            faults += abs(volumes.GetValue(c) - measure) > 1e-13
        faults += abs(cells.GetArray("measure").GetValue(c) - measure) > 1e-13
        faults += cells.GetArray("tensor").GetTuple(c)[:2] != (0, 1)
        faults += cells.GetArray("tensor").GetTuple(c)[3:5] != (10, 11)
        faults += cells.GetArray("pair").GetTuple(c) != (7, 8)
    print(len(measures), sum(measures), min(measures), faults)
