// The aerofoil's shape, shared by blade.geo and make-loads.geo. Millimetres: x is axial, y tangential, z radial.
// Hub and tip radii and the axial chord are those of the NASA/GE E3 stage-1 blade; the shape is our own.
// Gmsh runs a macro only when it reaches the end of the line, so nothing may follow a Call.
DefineConstant[
  wall = 1.3,  // thickness of the outer wall
  twist = 10,  // degrees from hub to tip
  lean = 1,    // of the tip towards the suction side, so that spin offsets the gas bending
  taper = 0.84 // thickness at the tip over that at the hub
];
hub = 323.3;
tip = 366.0;

// In: t (0 at the nose, 1 at the trailing edge) and span (0 at the hub, 1 at the tip).
// Out: the camber point (cx, cy), its unit tangent (tx, ty), ds/dt and the half thickness.
Macro Camber
  bx = (1 - t)^2 * 0.5 + 2 * t * (1 - t) * 15 + t^2 * 28.3 - 13.6; // a parabola, from the stacking line
  by = (1 - t)^2 * 2 + 2 * t * (1 - t) * 14 - t^2 * 19.7 + 0.3;
  dx = 2 * (1 - t) * 14.5 + 2 * t * 13.3;
  dy = 2 * (1 - t) * 12 - 2 * t * 33.7;
  stretch = Hypot(dx, dy);
  turn = (0.5 - span) * twist * Pi / 180;
  cx = bx * Cos(turn) - by * Sin(turn);
  cy = bx * Sin(turn) + by * Cos(turn) + lean * span;
  tx = (dx * Cos(turn) - dy * Sin(turn)) / stretch;
  ty = (dx * Sin(turn) + dy * Cos(turn)) / stretch;
  half = 13.6 * Sqrt(t) * (1 - t)^1.4 * (1 + (taper - 1) * span) + 0.6 * t;
Return

// In: u and span. u runs round the outline: -1 to 0 along the pressure side to the nose, 0 to 1 along the suction
// side, and 1 to 2 round the trailing edge. Out: the point (px, py).
Macro Outline
  t = Min(u^2, 1);
  Call Camber;
  across = (u > 1) ? Cos(Pi * (u - 1)) : ((u < 0) ? -1 : 1);
  along = (u > 1) ? Sin(Pi * (u - 1)) : 0;
  px = cx + half * (along * tx - across * ty);
  py = cy + half * (along * ty + across * tx);
Return
