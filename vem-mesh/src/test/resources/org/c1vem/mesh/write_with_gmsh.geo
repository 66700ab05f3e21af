// Has Gmsh write the box [0,2]x[0,1]x[0,1.5] in many ways, beside this file.
Point(1) = {0, 0, 0, 2};
line[] = Extrude {1, 0, 0} { Point{1}; Layers{1}; };
square[] = Extrude {0, 1, 0} { Line{line[1]}; Layers{1}; Recombine; };
hexahedra[] = Extrude {0, 0, 0.75} { Surface{square[1]}; Layers{1}; Recombine; };
// Free tetrahedra on a quadrilateral need a pyramid.
free[] = Extrude {0, 0, 0.75} { Surface{hexahedra[0]}; };
Point(100) = {1, 0, 0, 2};
Point(101) = {2, 0, 0, 2};
Line(100) = {100, 101};
triangles[] = Extrude {0, 1, 0} { Line{100}; Layers{1}; };
prisms[] = Extrude {0, 0, 0.75} { Surface{triangles[1]}; Layers{1}; Recombine; };
Extrude {0, 0, 0.75} { Surface{prisms[0]}; }
Physical Volume("all of it") = Volume{:};
Physical Volume("again") = {hexahedra[1], prisms[1]};
Physical Surface("floor") = {square[1]};
Mesh 3;
Save "linear.vtk";

Macro SaveAll
  For binary In {0:1}
    Mesh.Binary = binary;
    Mesh.MshFileVersion = 2.2;
    Save StrCat(name, Sprintf("-22-%g.msh", binary));
    Mesh.MshFileVersion = 4.1;
    Save StrCat(name, Sprintf("-41-%g.msh", binary));
  EndFor
Return

Macro SaveOrders
  For order In {2:4}
    SetOrder order;
    name = Sprintf("order%g-%g", order, Mesh.SecondOrderIncomplete);
    Call SaveAll;
  EndFor
Return

name = "linear";
Call SaveAll;
Mesh.SaveParametric = 1;
SetOrder 2;
name = "parametric";
Call SaveAll;
Mesh.SaveParametric = 0;
Save "quadratic.vtk";
Mesh.SecondOrderIncomplete = 0;
Call SaveOrders;

// Gmsh cannot make incomplete pyramids of higher order, so hexahedra take that place.
Delete Meshes;
Delete Physicals;
Delete { Volume{free[1]}; }
Recursive Delete { Surface{free[0], free[2], free[3], free[4], free[5]}; }
Extrude {0, 0, 0.75} { Surface{hexahedra[0]}; Layers{1}; Recombine; }
Mesh 3;
Mesh.SecondOrderIncomplete = 1;
Call SaveOrders;

Delete Meshes;
Mesh 3;
Mesh.PartitionCreateGhostCells = 1;
PartitionMesh 3;
name = "partitioned";
Call SaveAll;
