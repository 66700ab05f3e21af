"""Has VTK write the box [0,2]x[0,1]x[0,1.5], or a rectangle of the same measure, into a folder."""
import itertools
import sys

from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersCore import vtkStripper, vtkTriangleFilter
from vtkmodules.vtkFiltersSources import vtkCellTypeSource, vtkPlaneSource
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkIdList, vtkStringArray
from vtkmodules.vtkIOLegacy import vtkPolyDataWriter, vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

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
