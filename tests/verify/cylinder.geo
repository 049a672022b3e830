// A slice of a cylinder on a block, for line contact in plane strain. The line lies along x, and the load acts along z.
SetFactory("OpenCASCADE");
DefineConstant[
  radius = 50,
  overlap = 0, // of the two bodies, before they deform
  size = 0.0125 // of the elements where they touch
];
near = 0.75;  // half the width that may touch
far = 20;     // half the width of each body, and its depth
slice = 0.1;

// In: first, the number of the first point and curve; up, 1 for the cylinder and -1 for the block; and h, the size.
Macro Body
  ys[] = {-far, -near, near, far};
  For i In {0 : 3}
    rise = (up > 0) ? radius - Sqrt(radius^2 - ys[i]^2) - overlap : 0;
    Point(first + i) = {0, ys[i], rise, (i == 1 || i == 2) ? h : far / 4};
  EndFor
  Point(first + 4) = {0, far, up * far, far / 4};
  Point(first + 5) = {0, -far, up * far, far / 4};
  Point(first + 6) = {0, 0, radius - overlap};
  For i In {0 : 5}
    If (up > 0 && i < 3)
      Circle(first + i) = {first + i, first + 6, first + i + 1};
    Else
      Line(first + i) = {first + i, first + (i + 1) % 6};
    EndIf
  EndFor
  Curve Loop(first) = {first : first + 5};
  Plane Surface(first) = {first};
Return

first = 1; up = 1; h = size; Call Body;
first = 11; up = -1; h = 1.3 * size; Call Body;
cylinder[] = Extrude {slice, 0, 0} { Surface{1}; Layers{1}; Recombine; };
block[] = Extrude {slice, 0, 0} { Surface{11}; Layers{1}; Recombine; };
Physical Volume("both") = {cylinder[1], block[1]};
Physical Surface("sides") = {1, 11, cylinder[0], block[0]};
Physical Surface("crown") = {cylinder[3]};
Physical Surface("top") = {cylinder[6]};
Physical Surface("flat") = {block[3]};
Physical Surface("base") = {block[6]};
Mesh.ElementOrder = 2;
Mesh.SecondOrderIncomplete = 1;
