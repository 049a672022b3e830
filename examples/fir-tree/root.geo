// A three-lobe fir tree with its shank, in one sector of a disc. The rotor's axis is x, and the blade stands along z.
// The two bodies share no nodes, and are meshed unlike. All dimensions are illustrative, in mm.
DefineConstant[
  size = 0.6,  // of the elements on the flanks. Those in the fillets are 0.6 of it, and all others follow it
  skew = 8,    // degrees between the slot and the rotor's axis
  fillet = 1.4 // radius between lobes
];
blades = 76;
length = 34;     // along the axis
top = 323;       // where the platform and the aerofoil are cut away
rim = 316.3;
lobes = 3;
slope = 40 * Pi / 180; // of the loaded flanks, from the tangent; the unloaded faces are square to them
neck = 4.8;      // half the width of the shank
first = 312.3;   // the height at which the first flank's plane meets the shank
taper = 1;       // by which each lobe stands nearer to the middle than the last
bearing = 1.3;   // the width of a flank that touches
land = 0.5;      // the flat between a fillet and the edge of contact
nose = 1.2;      // radius of a lobe's tip
relief = 1;      // by which the slot's last fillet, which also carries the disc's hoop stress, is larger

half = Pi / blades;
lean = Tan(skew * Pi / 180);
front = -length / 2;
flank = fillet + land + bearing + nose;    // between the corners, before they are rounded
clearance = fillet + land - nose;          // on the unloaded faces: the slot is the root, moved so far down the flank
pitch = flank * Sin(slope) + (flank * Cos(slope) + taper) / Tan(slope);
sole = first - (lobes - 1) * pitch - flank * Sin(slope) - 2.2;
floor = sole - 2.4;                        // of the slot
posts = first + 1.5;                       // the rim is swept in layers from here down to `under`
under = floor - 8;
coarse = 5 * size;

// ---- Outlines on the front face. Each is drawn downwards on the side that `side` names, 1 or -1. ----

// In: y, z and h, the size there. Out: the new point p.
Macro FrontPoint
  p = newp;
  Point(p) = {front, side * y + front * lean, z + lift, h};
Return

// Goes on from the point `last` to (y, z). Out: the new curve c, which is added to outline[].
Macro LineTo
  Call FrontPoint;
  c = newl;
  Line(c) = {last, p};
  outline[] += c;
  last = p;
Return

// Rounds the corner (cy, cz) from `reach` before it to `reach` after it. The outline stands at the first of those,
// and its heading turns from `from` to `to`, as angles below the direction of y.
Macro RoundTo
  radius = reach / Tan((to - from) / 2);
  y = cy - reach * Cos(from) - radius * Sin(from);
  z = cz + reach * Sin(from) - radius * Cos(from);
  Call FrontPoint;
  centre = p;
  y = cy + reach * Cos(to);
  z = cz - reach * Sin(to);
  Call FrontPoint;
  c = newl;
  Circle(c) = {last, centre, p};
  outline[] += c;
  last = p;
Return

// A straight line towards the corner, and then round it.
Macro Corner
  y = cy - reach * Cos(from);
  z = cz + reach * Sin(from);
  Call LineTo;
  Call RoundTo;
Return

// Goes on to `along` down the flank of lobe k.
Macro AlongFlank
  y = neck - k * taper + along * Cos(slope);
  z = first - k * pitch - along * Sin(slope);
  Call LineTo;
Return

// The lobes of the root or, with inDisc = 1, of the slot; then the corner into the level `bottom`.
// Adds to flanks[], fillets[] and floors[].
Macro Lobes
  back = slope + Pi / 2;
  For k In {0 : lobes - 1}
    cy = neck - k * taper + inDisc * clearance * Cos(slope);
    cz = first - k * pitch - inDisc * clearance * Sin(slope);
    from = k ? back : Pi / 2; to = slope; reach = inDisc ? nose : fillet; h = fine;
    Call Corner;
    If (!inDisc)
      fillets[] += c;
      along = fillet + land; Call AlongFlank;
    EndIf
    along = fillet + land + bearing; Call AlongFlank;
    flanks[] += c;
    If (inDisc)
      along += land; Call AlongFlank;
    EndIf
    more = (inDisc && k == lobes - 1) ? relief : 0;
    cy += (flank + more) * Cos(slope);
    cz -= (flank + more) * Sin(slope);
    from = slope; to = back; reach = inDisc ? fillet + more : nose; h = inDisc ? fine : 2 * fine;
    Call RoundTo;
    If (inDisc)
      fillets[] += c;
    EndIf
  EndFor
  reach = (cz - bottom) / Cos(slope) - reach;
  cy -= (cz - bottom) * Tan(slope);
  cz = bottom;
  from = back; to = Pi; h = 2 * fine;
  Call RoundTo;
  If (inDisc)
    floors[] += c;
  EndIf
Return

// Sweeps loop[] along the slot in `layers` that are thinner towards the ends, where the skew raises the stress.
// Out: solid, ends[], and swept~{c} for each curve c.
Macro Sweep
  Curve Loop(newll) = loop[];
  section = news;
  Plane Surface(section) = {newll - 1};
  ones[] = {};
  shares[] = {};
  For i In {1 : layers}
    ones[] += 1;
    shares[] += i / layers - 0.9 * Sin(2 * Pi * i / layers) / (2 * Pi);
  EndFor
  made[] = Extrude {length, length * lean, 0} { Surface{section}; Layers{ones[], shares[]}; Recombine; };
  solid = made[1];
  ends[] = {section, made[0]};
  For i In {0 : #loop[] - 1}
    swept~{Abs(loop[i])} = made[2 + i];
  EndFor
Return

// In: curves[]. Out: faces[], which they were swept into.
Macro SweptFaces
  faces[] = {};
  For i In {0 : #curves[] - 1}
    faces[] += swept~{Abs(curves[i])};
  EndFor
Return

// Adds the outline to loop[]: downwards on the first side, and upwards on the second.
Macro JoinOutline
  If (side == 1)
    loop[] = outline[];
    foot = last;
  Else
    sill = newl;
    Line(sill) = {foot, last};
    loop[] += {sill, -outline[{#outline[] - 1 : 0 : -1}]};
  EndIf
Return

// ---- The blade. It is drawn clear of the disc, or Gmsh would merge their flanks. ----
lift = 100;
inDisc = 0; fine = size; bottom = sole;
flanks[] = {}; fillets[] = {}; shank[] = {}; heads[] = {};
For side In {1 : -1 : -2}
  y = neck; z = top; h = coarse; Call FrontPoint;
  last = p;
  heads[] += p;
  outline[] = {};
  Call Lobes;
  shank[] += outline[0];
  Call JoinOutline;
EndFor
cut = newl;
Line(cut) = {heads[1], heads[0]};
loop[] += cut;
layers = Round(4.8 / size);
Call Sweep;
blade = solid;
Physical Volume("blade") = {blade};
Physical Surface("top") = {swept~{cut}};
Physical Surface("blade-ends") = ends[];
curves[] = shank[]; Call SweptFaces;
Physical Surface("shank") = faces[];
curves[] = flanks[]; Call SweptFaces;
Physical Surface("blade-flanks") = faces[];
curves[] = fillets[]; Call SweptFaces;
Physical Surface("blade-fillets") = faces[];
bladeFillets[] = fillets[];

// ---- The rim of the disc, round the slot ----
lift = 0;
inDisc = 1; fine = 0.85 * size; bottom = floor;
mouth = neck + clearance * Cos(slope);
flanks[] = {}; fillets[] = {}; floors[] = {}; tops[] = {}; cuts[] = {}; feet[] = {};
For side In {1 : -1 : -2}
  y = mouth; z = posts; h = 3 * fine; Call FrontPoint;
  last = p;
  y = posts * Tan(half); h = coarse; Call FrontPoint;
  tops[] += newl;
  Line(newl) = {last, p};
  y = under * Tan(half); z = under; Call FrontPoint;
  cuts[] += newl;
  Line(newl) = {p - 1, p};
  feet[] += p;
  outline[] = {};
  Call Lobes;
  Call JoinOutline;
EndFor
base = newl;
Line(base) = {feet[1], feet[0]};
loop[] += {tops[1], cuts[1], base, -cuts[0], -tops[0]};
layers += 2;
Call Sweep;
disc[] = {solid};
rimEnds[] = ends[];
high[] = {swept~{cuts[0]}};
low[] = {swept~{cuts[1]}};
curves[] = flanks[]; Call SweptFaces;
Physical Surface("disc-flanks") = faces[];
curves[] = fillets[]; Call SweptFaces;
Physical Surface("disc-fillets") = faces[];
curves[] = {floors[], sill}; Call SweptFaces;
Physical Surface("slot-bottom") = faces[];

// ---- The rest of the disc. Its cut faces are planes along the skewed slot, and each is the other turned by a sector.
// A straight sweep cannot make their edges match, so tetrahedra fill the tops of the posts, the web and the hub. ----

// In: x, r, side and h. Out: the new point p, on that side's cut face.
Macro CutPoint
  across = x * lean * Cos(half);
  out = Sqrt(r^2 - across^2);
  p = newp;
  Point(p) = {x, side * out * Sin(half) + across * Cos(half), out * Cos(half) - side * across * Sin(half), h};
Return

// In: curves[], in any order and sense. Out: the new surface s, which is a plane if `flat`.
Macro Face
  s = news;
  Curve Loop(s) = curves[];
  If (flat)
    Plane Surface(s) = {s};
  Else
    Surface(s) = {s};
  EndIf
  shell[] += s;
Return

Macro Fill
  s = news;
  Surface Loop(s) = shell[];
  Volume(s) = {s};
  disc[] += s;
Return

// In: c, a swept line. Out: shell[], with its face; the face's edges[] in turn, c first; and its corners[] in turn.
Macro StartShell
  shell[] = {swept~{c}};
  edges[] = Boundary{ Surface{swept~{c}}; };
  If (edges[0] != c)
    edges[] = {-edges[0], -edges[3], -edges[2], -edges[1]};
  EndIf
  corners[] = {};
  For i In {0 : 3}
    pair[] = Boundary{ Curve{Abs(edges[i])}; };
    corners[] += Abs(pair[edges[i] < 0]);
  EndFor
Return

crown[] = {};
For n In {0 : 1}
  side = 1 - 2 * n; h = coarse; r = rim;
  c = tops[n]; Call StartShell;
  above[] = {};
  For i In {0 : 3}
    x = (i < 2) ? front : -front;
    If (i == 1 || i == 2)
      Call CutPoint;
    Else
      p = newp;
      y = side * mouth + x * lean;
      Point(p) = {x, y, Sqrt(rim^2 - y^2), h};
    EndIf
    above[] += p;
  EndFor
  up = newl;
  For i In {0 : 3}
    Line(up + i) = {corners[i], above[i]};
    Line(up + 4 + i) = {above[i], above[(i + 1) % 4]};
  EndFor
  flat = 1;
  For i In {0 : 3}
    curves[] = {edges[i], up + (i + 1) % 4, -(up + 4 + i), -(up + i)}; Call Face;
  EndFor
  flat = 0; curves[] = {up + 4 : up + 7}; Call Face;
  Call Fill;
  crown[] += shell[5];
  rimEnds[] += {shell[1], shell[3]};
  If (side == 1)
    high[] += shell[2];
  Else
    low[] += shell[2];
  EndIf
EndFor

// The disc's section, from the front of the rim round the bore to the back.
xs[] = {front, -14.5, -11.5, -11.5, -26, -60, -60, 0, 60, 60, 26, 11.5, 11.5, 14.5, -front};
rs[] = {under - 4, under - 13, under - 20, 245, 190, 125, 70, 70, 70, 125, 190, 245, under - 20, under - 13, under - 4};
c = base; Call StartShell;
onLow = corners[0]; onHigh = corners[1]; rung = base;
lowEdges[] = {}; highEdges[] = {};
For i In {0 : #xs[]}
  If (i < #xs[])
    x = xs[i]; r = rs[i];
    h = (r < 100) ? Min(coarse, 3) : (r > 250) ? 1.6 * coarse : 3.5 * coarse; // the sector is narrow at the bore
    side = -1; Call CutPoint;
    nextLow = p;
    side = 1; Call CutPoint;
    nextHigh = p;
    Point(p + 1) = {x, 0, 0};
    nextRung = newl;
    Circle(nextRung) = {nextLow, p + 1, nextHigh};
  Else
    nextLow = corners[3]; nextHigh = corners[2]; nextRung = -edges[2];
  EndIf
  lowEdges[] += newl; Line(newl) = {onLow, nextLow};
  highEdges[] += newl; Line(newl) = {onHigh, nextHigh};
  flat = (i == 0 || i == #xs[]);
  curves[] = {rung, highEdges[i], -nextRung, -lowEdges[i]}; Call Face;
  onLow = nextLow; onHigh = nextHigh; rung = nextRung;
EndFor
flat = 1;
curves[] = {lowEdges[], edges[3]}; Call Face;
low[] += s;
curves[] = {highEdges[], -edges[1]}; Call Face;
high[] += s;
Call Fill;

Physical Volume("disc") = disc[];
Physical Surface("low") = low[];
Physical Surface("high") = high[];
Physical Surface("rim") = crown[];
Physical Surface("rim-ends") = {rimEnds[], shell[{1, 16}]};
Physical Surface("web") = shell[{2 : 6, 11 : 15}];
Physical Surface("hub") = shell[{7 : 10}];

Geometry.AutoCoherence = 0;
Translate {0, 0, -100} { Volume{blade}; }

// Elements grow with the distance from the fillets on the front face, and so along the whole slot.
Field[1] = Distance;
Field[1].CurvesList = {bladeFillets[], fillets[]};
Field[2] = MathEval;
Field[2].F = Sprintf("%g * (0.6 + 1.2 * F1)", size);
Background Field = 2;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeMax = 4 * coarse;
Mesh.ElementOrder = 2;
Mesh.SecondOrderIncomplete = 1;
