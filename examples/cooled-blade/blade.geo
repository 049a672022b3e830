// A twisted, hollow first-stage blade on a platform and a root block. The cavities run from the base to an open tip.
Include "section.geo";
DefineConstant[
  size = 1.5,  // of the elements
  fillet = 1.5 // between aerofoil and platform
];
platform = hub - fillet; // so that the fillet ends at the hub radius
neck = platform - 4;
base = neck - 3;

// In: ring[], the points of a closed outline, and steps, how many of them make one curve.
// Out: curves[], and joints[] where each starts.
Macro CloseRing
  curves[] = {};
  joints[] = {};
  For j In {0 : #ring[] - 1 : steps}
    through[] = {ring[{j : j + steps - 1}], ring[(j + steps) % #ring[]]};
    curves[] += newl;
    Spline(newl) = through[];
    joints[] += ring[j];
  EndFor
Return

// In: low[] and high[], two rings of curves, and rails[] from the joints of one to those of the other.
// Out: band[], the surfaces between them.
Macro Band
  band[] = {};
  For j In {0 : #low[] - 1}
    loop = newll;
    Curve Loop(loop) = {low[j], rails[(j + 1) % #low[]], -high[j], -rails[j]};
    band[] += news;
    Surface(news) = {loop};
  EndFor
Return

// In: lowJoints[] and joints[]. Out: straight rails[] between them.
Macro StraightRails
  rails[] = {};
  For j In {0 : #joints[] - 1}
    rails[] += newl;
    Line(newl) = {lowJoints[j], joints[j]};
  EndFor
Return

// ---- The aerofoil and its fillet ----
breaks[] = {-1, -0.85, -0.6, -0.25, 0, 0.25, 0.5, 0.65, 0.85, 1, 1.5, 2};

// In: u, span, flare (outwards) and z. Out: the new point p.
Macro OutlinePoint
  centre = u;
  u = (centre == -1) ? 1.999 : centre - 0.001; Call Outline;
  ax = px; ay = py;
  u = centre + 0.001; Call Outline;
  ex = px - ax; ey = py - ay;
  u = centre; Call Outline;
  p = newp;
  Point(p) = {px - flare * ey / Hypot(ex, ey), py + flare * ex / Hypot(ex, ey), z, size};
Return

Macro OutlineRing
  steps = 8;
  ring[] = {};
  For i In {0 : #breaks[] - 2}
    For k In {0 : steps - 1}
      u = breaks[i] + (breaks[i + 1] - breaks[i]) * k / steps;
      Call OutlinePoint;
      ring[] += p;
    EndFor
  EndFor
  Call CloseRing;
Return

span = 0; flare = fillet; z = platform; Call OutlineRing;
foot[] = curves[]; footJoints[] = joints[];
flare = 0; z = hub; Call OutlineRing;
rails[] = {};
For i In {0 : #joints[] - 1}
  u = breaks[i]; flare = fillet; Call OutlinePoint;
  rails[] += newl;
  Circle(newl) = {footJoints[i], p, joints[i]};
EndFor
low[] = foot[]; high[] = curves[]; Call Band;
gas[] = band[];
low[] = curves[]; lowJoints[] = joints[];
span = 1; flare = 0; z = tip; Call OutlineRing;
high[] = curves[]; Call StraightRails;
Call Band;
gas[] += band[];
tipLoops[] = {newll};
Curve Loop(newll) = curves[];

// ---- The cavities: the nose, three passes, and two slots in the trailing edge ----
fronts[] = {0.045, 0.225, 0.405, 0.570, 0.712, 0.842};
backs[] = {0.185, 0.365, 0.535, 0.685, 0.822, 0.945};

// In: t and span. Out: the cavity's half width; the wall thins where the aerofoil does.
Macro HalfWidth
  Call Camber;
  width = half - Min(wall, 0.64 * half);
Return

// In: cavity, span and z. Four sides and four corner fillets, anticlockwise.
Macro CavityRing
  steps = 4;
  ring[] = {};
  ts[] = {0 : 8 * steps - 1};
  vs[] = ts[];
  For corner In {0 : 3}
    sx = (corner == 0 || corner == 3) ? 1 : -1;
    sy = (corner < 2) ? 1 : -1;
    t = (sx > 0) ? backs[cavity] : fronts[cavity];
    end = t;
    Call HalfWidth;
    radius = Min(1.1, 0.55 * width);
    For k In {0 : steps}
      angle = (corner + k / steps) * Pi / 2;
      ts[corner * 2 * steps + k] = end + radius * (Cos(angle) - sx) / stretch;
      vs[corner * 2 * steps + k] = sy + radius * (Sin(angle) - sy) / width;
    EndFor
  EndFor
  For i In {0 : 8 * steps - 1}
    k = i % (2 * steps) - steps;
    from = (k > 0) ? i - k : i;
    to = (from + steps) % (8 * steps);
    share = Max(k, 0) / steps;
    t = (1 - share) * ts[from] + share * ts[to];
    v = (1 - share) * vs[from] + share * vs[to];
    Call HalfWidth;
    ring[] += newp;
    Point(newp) = {cx - v * width * ty, cy + v * width * tx, z, size};
  EndFor
  Call CloseRing;
Return

baseLoops[] = {};
For cavity In {0 : #fronts[] - 1}
  span = (base - hub) / (tip - hub); z = base; Call CavityRing;
  baseLoops[] += newll;
  Curve Loop(newll) = curves[];
  low[] = curves[]; lowJoints[] = joints[];
  span = 1; z = tip; Call CavityRing;
  tipLoops[] += newll;
  Curve Loop(newll) = curves[];
  high[] = curves[]; Call StraightRails;
  Call Band;
  walls~{cavity}[] = band[];
EndFor

// ---- The platform and the root, one pitch of 76 blades wide ----
Macro BlockRing
  steps = 1;
  ring[] = {};
  For i In {0 : 3}
    x = (i == 1 || i == 2) ? 19.5 : -16.5;
    ring[] += newp;
    Point(newp) = {x, -1.5 - 0.55 * x + ((i < 2) ? -1 : 1) * Pi * hub / 76, z, 1.8 * size};
  EndFor
  Call CloseRing;
Return

z = base; Call BlockRing;
loop = newll; Curve Loop(loop) = curves[];
bottom = news; Plane Surface(bottom) = {loop, baseLoops[]};
low[] = curves[]; lowJoints[] = joints[];
z = neck; Call BlockRing;
high[] = curves[]; Call StraightRails;
Call Band;
root[] = band[];
low[] = curves[]; lowJoints[] = joints[];
z = platform; Call BlockRing;
high[] = curves[]; Call StraightRails;
Call Band;
rim[] = band[];
loop = newll; Curve Loop(loop) = curves[];
hole = newll; Curve Loop(hole) = foot[];
deck = news; Plane Surface(deck) = {loop, hole};
top = news; Plane Surface(top) = tipLoops[];

Surface Loop(1) = Surface{:};
Volume(1) = {1};

Physical Volume("blade") = {1};
Physical Surface("gas") = gas[];
Physical Surface("tip") = {top};
Physical Surface("platform") = {deck};
Physical Surface("nose") = walls~{0}[];
Physical Surface("passes") = {walls~{1}[], walls~{2}[], walls~{3}[]};
Physical Surface("pass-1") = walls~{1}[];
Physical Surface("pass-2") = walls~{2}[];
Physical Surface("pass-3") = walls~{3}[];
Physical Surface("ribbed") = {walls~{1}[{1, 5}], walls~{2}[{1, 5}], walls~{3}[{1, 5}]}; // behind the two flanks
Physical Surface("slots") = {walls~{4}[], walls~{5}[]};
Physical Surface("shank") = {root[], rim[]};
Physical Surface("base") = {bottom};
Physical Surface("root-side") = {root[0]};
Physical Surface("root-back") = {root[1]};

Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeMax = 1.8 * size;
Field[1] = Box;
Field[1].VIn = size;
Field[1].VOut = 1.8 * size;
Field[1].XMin = -50; Field[1].XMax = 50;
Field[1].YMin = -50; Field[1].YMax = 50;
Field[1].ZMin = platform + 0.01; Field[1].ZMax = tip + 1;
// The trailing edge's foot has the sharpest curvature and the highest stress.
u = 1.5; span = 0; Call Outline;
Field[2] = Ball;
Field[2].XCenter = px; Field[2].YCenter = py + 1; Field[2].ZCenter = hub;
Field[2].Radius = 3; Field[2].Thickness = 6;
Field[2].VIn = 0.25 * size;
Field[2].VOut = 1.8 * size;
Field[3] = Min;
Field[3].FieldsList = {1, 2};
Background Field = 3;
