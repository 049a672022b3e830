// A quarter of a ring about z, in tetrahedra.
DefineConstant[ inner = 10, outer = 20, height = 2, size = 1 ];
Point(1) = {0, 0, 0};
Point(2) = {inner, 0, 0, size}; Point(3) = {outer, 0, 0, size * Sqrt(outer / inner)};
Point(4) = {0, outer, 0, size * Sqrt(outer / inner)}; Point(5) = {0, inner, 0, size};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1 : 4}; Plane Surface(1) = {1};
up[] = Extrude {0, 0, height} { Surface{1}; };
Physical Volume("ring") = {up[1]};
Physical Surface("z0") = {1};
Physical Surface("z1") = {up[0]};
Physical Surface("y0") = {up[2]};
Physical Surface("rim") = {up[3]};
Physical Surface("x0") = {up[4]};
Physical Surface("bore") = {up[5]};
