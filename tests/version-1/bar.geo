// A 4 x 4 mm bar from radius 300 to 350 mm, along z, in twenty bricks.
Point(1) = {-2, -2, 300};
edge[] = Extrude {4, 0, 0} { Point{1}; Layers{1}; };
root[] = Extrude {0, 4, 0} { Curve{edge[1]}; Layers{1}; Recombine; };
bar[] = Extrude {0, 0, 50} { Surface{root[1]}; Layers{20}; Recombine; };
Physical Surface("root") = {root[1]};
Physical Volume("bar") = {bar[1]};
