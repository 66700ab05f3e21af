// The insulation round a pipe, for docs/boundaries.md.
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 1};
Circle(2) = {0, 0, 0, 2};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {2, 1};
Physical Curve("pipe") = {1};
Physical Curve("air") = {2};
Physical Surface("insulation") = {1};
MeshSize{:} = 0.3;
