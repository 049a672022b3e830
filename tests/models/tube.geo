// A round tube with a bore of 4 mm that widens to 6, and 10 mm outside.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 20, 5};
Cone(2) = {0, 0, 0, 0, 0, 20, 2, 3};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
bore[] = Surface In BoundingBox{-3.5, -3.5, -1, 3.5, 3.5, 21};
outside[] = Surface{:};
outside[] -= {bore[], Surface In BoundingBox{-9, -9, -1, 9, 9, 1}, Surface In BoundingBox{-9, -9, 19, 9, 9, 21}};
Physical Volume("tube") = {3};
Physical Surface("bore") = bore[];
Physical Surface("outside") = outside[];
Mesh.MeshSizeMax = 1.5;
