// Half a dovetail and half its post, in a 4 mm slice of a disc with 76 blades. The axis is x. The bodies share no nodes.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.25 ]; // of the elements at the fillet and the flank
half = Pi / 76;
y = -7.5 + 2.5 * Cos(Pi / 4); // where the fillet ends and the flank begins
z = 312.5 - 2.5 * Sin(Pi / 4);
coarse = 6 * size;

Point(1) = {0, -5, 323, coarse};
Point(2) = {0, -5, 312.5, size};
Point(3) = {0, -7.5, 312.5};
Point(4) = {0, y, z, size};
Point(5) = {0, y - 3, z - 3, size};
Point(6) = {0, y - 3, 304, coarse};
Point(7) = {0, 0, 304, coarse};
Point(8) = {0, 0, 323, coarse};
Line(1) = {1, 2};
Circle(2) = {2, 3, 4};
For i In {3 : 6}
  Line(i) = {i + 1, i + 2};
EndFor
Line(7) = {8, 1};
Curve Loop(1) = {1 : 7};
Plane Surface(1) = {1};

Point(11) = {0, y - 3, z - 3, 1.3 * size};
Point(12) = {0, y, z, 1.3 * size};
Point(13) = {0, -7, 311, 2 * size};
Point(14) = {0, -7, 314, coarse};
Point(15) = {0, -314 * Tan(half), 314, coarse};
Point(16) = {0, -250 * Tan(half), 250, 4 * coarse};
Point(17) = {0, 0, 250, 4 * coarse};
Point(18) = {0, 0, 302, coarse};
Point(19) = {0, -7, 302, 3 * size};
Point(20) = {0, -7, 305};
Point(21) = {0, -10, 305, 3 * size};
For i In {11 : 18}
  Line(i) = {i, i + 1};
EndFor
Circle(19) = {19, 20, 21};
Line(20) = {21, 11};
Curve Loop(2) = {11 : 20};
Plane Surface(2) = {2};

blade[] = Extrude {4, 0, 0} { Surface{1}; Layers{3}; Recombine; };
post[] = Extrude {4, 0, 0} { Surface{2}; Layers{3}; Recombine; };
Physical Volume("blade") = {blade[1]};
Physical Volume("post") = {post[1]};
Physical Surface("fillet") = {blade[3]};
Physical Surface("blade-flank") = {blade[4]};
Physical Surface("top") = {blade[8]};
Physical Surface("post-flank") = {post[2]};
Physical Surface("cut") = {post[6]};
Physical Surface("base") = {post[7]};
Physical Surface("middle") = {blade[7], post[8]};
Mesh.ElementOrder = 2;
Mesh.SecondOrderIncomplete = 1;
