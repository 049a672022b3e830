// Writes the tutorial's stand-ins for a user's files:  gmsh -parse_and_exit make-files.geo
// The shape and the loads are made up. They come from no engine and no CFD run.
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 250, 12, 4};
Disk(2) = {-4.6, 0, 250, 3.8, 2};
Disk(3) = {4.6, 0, 250, 3.8, 2};
BooleanDifference(4) = {Surface{1}; Delete;}{Surface{2, 3}; Delete;};
made[] = Extrude {0, 0, 40} { Surface{4}; Layers{10}; Recombine; };
Physical Volume("BLADE") = {made[1]};
Physical Surface("ROOT") = {4};
Physical Surface("GAS") = {made[2]};
Physical Surface("COOLING") = {made[3], made[4]};
Mesh.MeshSizeMax = 1.8;
Mesh.MeshSizeFromCurvature = 10;
Mesh.MshFileVersion = 2.2;
Mesh 3;
Save "blade.msh";

// In the layout of a Fluent ASCII export, which has no units.
Printf("nodenumber,x-coordinate,y-coordinate,z-coordinate,absolute-pressure,heat-flux,wall-temperature") > "takeoff.txt";
For i In {0 : 64 * 9 - 1}
  angle = 2 * Pi * (i % 64) / 64;
  span = Floor(i / 64) / 8;
  htc = 2600 + 1600 * ((1 - Cos(angle)) / 2)^6;
  Printf("%g,%.6f,%.6f,%.4f,%.0f,%.0f,1150", i + 1, 0.012 * Cos(angle), 0.004 * Sin(angle), 0.25 + 0.04 * span,
         1e6 - 2e4 * Sin(angle), htc * (1 - 0.6 * (span - 0.55)^2) * (1500 - 1150)) >> "takeoff.txt";
EndFor
