// Writes takeoff.csv, the illustrative gas-side loads (see README.md):  gmsh -parse_and_exit make-loads.geo
Include "section.geo";
fillet = 1.5;
gas = 1396 + 273.15;    // K, at the hottest radius
coolant = 628 + 273.15; // K
total = 1.55e6;         // Pa, relative total pressure: an estimate

// Against the distance s from the nose in mm, negative on the pressure side.
// The coefficient and the Mach number follow the E3 blade's at mid-span; the film effectiveness is assumed.
ss[] =   { -50,  -36,  -30,  -20,  -10,   -3,    0,    5,   10,   20,   25,   30,   40,   50,   70};
htc[] =  {8000, 8000, 8500, 7400, 5600, 7000, 9500, 7000, 6200, 5400, 5200, 5000, 4800, 4600, 4600};
mach[] = {0.82, 0.78, 0.62, 0.40, 0.20, 0.06, 0.00, 0.35, 0.65, 0.95, 1.08, 1.05, 0.95, 0.82, 0.82};
film[] = {0.42, 0.40, 0.36, 0.27, 0.24, 0.30, 0.31, 0.30, 0.26, 0.21, 0.20, 0.20, 0.24, 0.34, 0.42};

// In: u and span. Out: a point of the ruled surface between hub and tip, as blade.geo builds it.
Macro OnBlade
  height = span;
  span = 0; Call Outline;
  hx = px; hy = py;
  span = 1; Call Outline;
  span = height;
  px = hx + span * (px - hx);
  py = hy + span * (py - hy);
Return

// In: s, the point (px, py, z) and span.
Macro WriteRow
  i = 0;
  For j In {1 : #ss[] - 2}
    i = (s > ss[j]) ? j : i;
  EndFor
  w = (s - ss[i]) / (ss[i + 1] - ss[i]);
  m = mach[i] + w * (mach[i + 1] - mach[i]);
  hot = gas - 260 * ((span - 0.55) / 0.55)^2; // the combustor's radial profile
  Printf("%.3f,%.3f,%.2f,%.0f,%.1f,%.0f", px, py, z, htc[i] + w * (htc[i + 1] - htc[i]),
         hot - (film[i] + w * (film[i + 1] - film[i])) * (hot - coolant),
         total * (1 + 0.15 * m^2)^(-1.3 / 0.3) / 1000) >> "takeoff.csv";
Return

Printf("# Illustrative take-off loads, written by make-loads.geo. Not from CFD or a test.") > "takeoff.csv";
Printf("x [mm],y [mm],z [mm],htc [W/(m2 K)],temperature [K],pressure [kPa]") >> "takeoff.csv";
For row In {-2 : 10}
  span = Max(row, 0) / 10;
  // Two rows lie on the fillet, at its foot and half-way round.
  flare = (row == -2) ? fillet : ((row == -1) ? fillet * (1 - Sqrt(0.5)) : 0);
  z = hub + span * (tip - hub) - ((row == -2) ? fillet : ((row == -1) ? fillet * Sqrt(0.5) : 0));
  For side In {-1 : 1 : 2}
    s = 0; u = 0; Call OnBlade;
    lastX = px; lastY = py;
    For k In {(side < 0) : 40 + 3 * (side > 0)}
      at = (k > 40) ? 1 + (k - 40) / 4 : side * k / 40;
      u = (at == -1) ? 1.999 : at - 0.001; Call OnBlade;
      ax = px; ay = py;
      u = at + 0.001; Call OnBlade;
      ex = px - ax; ey = py - ay;
      u = at; Call OnBlade;
      s += side * Hypot(px - lastX, py - lastY);
      lastX = px; lastY = py;
      px -= flare * ey / Hypot(ex, ey);
      py += flare * ex / Hypot(ex, ey);
      Call WriteRow;
    EndFor
  EndFor
EndFor
