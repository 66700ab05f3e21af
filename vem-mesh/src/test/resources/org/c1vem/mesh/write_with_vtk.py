"""Has VTK write the box [0,2]x[0,1]x[0,1.5], or a rectangle of the same measure, into a folder."""
import itertools
import os
import sys

from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkStripper, vtkTriangleFilter
from vtkmodules.vtkFiltersParallel import vtkExtractPolyDataPiece, vtkExtractUnstructuredGridPiece
from vtkmodules.vtkFiltersSources import vtkCellTypeSource, vtkPlaneSource
from vtkmodules.vtkCommonCore import vtkBitArray, vtkDoubleArray, vtkIdList, vtkStringArray
from vtkmodules.vtkIOLegacy import vtkPolyDataWriter, vtkUnstructuredGridWriter
from vtkmodules.vtkIOParallelXML import vtkXMLPPolyDataWriter, vtkXMLPUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter, vtkXMLUnstructuredGridWriter

folder = sys.argv[1]
FLAT = "TRIANGLE QUAD QUADRATIC_TRIANGLE QUADRATIC_QUAD LAGRANGE_TRIANGLE LAGRANGE_QUADRILATERAL"
FLAT += " BEZIER_TRIANGLE BEZIER_QUADRILATERAL"
SOLID = "TETRA HEXAHEDRON WEDGE PYRAMID PENTAGONAL_PRISM HEXAGONAL_PRISM QUADRATIC_TETRA"
SOLID += " QUADRATIC_HEXAHEDRON QUADRATIC_WEDGE QUADRATIC_PYRAMID LAGRANGE_TETRAHEDRON"
SOLID += " LAGRANGE_HEXAHEDRON LAGRANGE_WEDGE BEZIER_TETRAHEDRON BEZIER_HEXAHEDRON BEZIER_WEDGE"


def block(name, solid):
    source = vtkCellTypeSource()
    source.SetCellType(getattr(model, "VTK_" + name))
    source.SetBlocksDimensions(2, 1, 1)
    source.SetOutputPrecision(1)
    source.Update()
    grid = source.GetOutput()
    for i in range(grid.GetNumberOfPoints()):
        x, y, z = grid.GetPoint(i)
        grid.GetPoints().SetPoint(i, (x, y, 1.5 * z) if solid else (x, 1.5 * y, z))
    return grid


def mixed():
    """A hexahedron, then a polyhedron, behind field data that a reader has to pass."""
    hexahedra = block("HEXAHEDRON", True)
    grid = model.vtkUnstructuredGrid()
    grid.SetPoints(hexahedra.GetPoints())
    grid.InsertNextCell(model.VTK_HEXAHEDRON, hexahedra.GetCell(0).GetPointIds())
    stream = vtkIdList()
    stream.InsertNextId(6)
    for f in range(6):
        face = hexahedra.GetCell(1).GetFace(f)
        for number in [4] + [face.GetPointId(k) for k in range(4)]:
            stream.InsertNextId(number)
    grid.InsertNextCell(model.VTK_POLYHEDRON, stream)
    for array, value in (vtkDoubleArray(), 0.5), (vtkStringArray(), "POINTS of view " * 6):
        array.SetName(array.GetClassName())
        array.InsertNextValue(value)
        grid.GetFieldData().AddArray(array)
    bits = vtkBitArray()
    bits.SetName("bits")
    for bit in range(3000):
        bits.InsertNextValue(bit % 3 == 0)
    grid.GetFieldData().AddArray(bits)
    for array in grid.GetPoints().GetData(), grid.GetFieldData().GetArray(0):
        array.SetComponentName(0, "")
    grid.GetPoints().GetData().SetComponentName(2, "height")
    grid.GetPoints().GetData().GetRange(-1)  # Leaves metadata on the points.
    return grid


def save(writer, data, name):
    writer.SetInputData(data)
    writer.SetFileName(f"{folder}/{name}")
    assert writer.Write() == 1


def save_legacy(kind, data, name):
    for version, binary in itertools.product((42, 51), (0, 1)):
        writer = kind()
        writer.SetFileVersion(version)
        writer.SetFileType(1 + binary)
        save(writer, data, f"{name}-{version}-{'binary' if binary else 'text'}.vtk")


for names, solid in (FLAT, False), (SOLID, True):
    for name in names.split():
        save(vtkXMLUnstructuredGridWriter(), block(name, solid), name.lower() + ".vtu")

modes = {"text": (0, 0), "inline": (1, 0), "raw": (2, 0), "base64": (2, 1)}
for mode, header, big, zlib in itertools.product(modes, (32, 64), (0, 1), (0, 1)):
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetDataMode(modes[mode][0])
    writer.SetEncodeAppendedData(modes[mode][1])
    writer.SetHeaderType(header)
    writer.SetIdType(header)
    writer.SetByteOrder(1 - big)
    writer.SetCompressorType(zlib)
    writer.SetBlockSize(96)
    save(writer, mixed(), f"mixed-{mode}-{header}-{'big' if big else 'little'}-{zlib}.vtu")
save_legacy(vtkUnstructuredGridWriter, mixed(), "mixed")

plane = vtkPlaneSource()
plane.SetOrigin(0, 0, 0)
plane.SetPoint1(2, 0, 0)
plane.SetPoint2(0, 1.5, 0)
plane.SetResolution(4, 2)
triangles = vtkTriangleFilter()
triangles.SetInputConnection(plane.GetOutputPort())
strips = vtkStripper()
strips.SetInputConnection(triangles.GetOutputPort())
strips.Update()
save_legacy(vtkPolyDataWriter, plane.GetOutput(), "polygons")
save_legacy(vtkPolyDataWriter, strips.GetOutput(), "strips")
save(vtkXMLPolyDataWriter(), plane.GetOutput(), "polygons.vtp")
save(vtkXMLPolyDataWriter(), strips.GetOutput(), "strips.vtp")

# A third column of cells belongs to another piece. The plane is x = 0.
wider = vtkPlaneSource()
wider.SetOrigin(0, 0, 0)
wider.SetPoint1(0, 3, 0)
wider.SetPoint2(0, 0, 1.5)
wider.SetResolution(3, 2)
wider.Update()
ghosts = wider.GetOutput().AllocateCellGhostArray()
for cell, mark in (1, 16), (2, 1), (5, 32):  # 16 only marks a cell as exterior.
    ghosts.SetValue(cell, mark)
as_grid = vtkAppendFilter()
as_grid.SetInputData(wider.GetOutput())
as_grid.Update()
save_legacy(vtkPolyDataWriter, wider.GetOutput(), "ghost-polygons")
save_legacy(vtkUnstructuredGridWriter, as_grid.GetOutput(), "ghosts")
save(vtkXMLPolyDataWriter(), wider.GetOutput(), "ghosts.vtp")
save(vtkXMLUnstructuredGridWriter(), as_grid.GetOutput(), "ghosts.vtu")

os.mkdir(folder + "/parallel")
for splitter, writer, data, name in (
    (vtkExtractPolyDataPiece(), vtkXMLPPolyDataWriter(), plane.GetOutput(), "a.pvtp"),
    (vtkExtractUnstructuredGridPiece(), vtkXMLPUnstructuredGridWriter(), block("TETRA", True), "b.pvtu"),
):
    splitter.SetInputData(data)
    writer.SetInputConnection(splitter.GetOutputPort())
    writer.SetNumberOfPieces(3)
    writer.SetEndPiece(2)
    writer.SetGhostLevel(1)
    writer.SetFileName(f"{folder}/parallel/{name}")
    assert writer.Write() == 1
