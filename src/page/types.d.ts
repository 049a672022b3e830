// The data that bladelife puts into the page, in SI. The summary's keys are in docs/reference/results.md.
declare const THREE: typeof import('three');

type Vec = [number, number, number];
type Maybe = number | null;
type Dictionary<T> = {[name: string]: T};

interface Life {
  missions: Maybe;
  hours: Maybe;
}
interface Segment {
  point: string;
  mission: string;
  creep_damage: number;
  fatigue_damage: number;
}
interface HoleName {
  /** of its row */
  name: string;
  /** from 1 */
  index: number;
}
interface Place extends Life {
  hole?: HoleName | null;
  governed_by: string | null;
  location_m: Vec | null;
  node: Maybe;
  element: Maybe;
  instance: string | null;
  material?: string;
  concentration?: string | null;
  creep_damage: Maybe;
  fatigue_damage: Maybe;
  temperature_K: number;
  von_mises_Pa: number;
  relaxed_von_mises_Pa?: number;
  projected?: boolean;
  segments?: Segment[];
}
interface HoleLife extends Place, HoleName {
  followed: boolean;
  ignored: boolean;
}
/** Of the part or of a region. An overload has none of these keys. */
interface ZoneLife extends Place {
  mesh_error?: {stress: Maybe; life_factor: Maybe; sharp_corner: boolean};
  converges?: boolean;
  set_at?: 'singularity' | 'support-layer' | 'left-out-border' | null;
  singularity?: {description: string; remedy: string} | null;
  convergent?: Place | null;
  settled?: boolean;
}
interface Requirement extends Life {
  region: string | null;
  required_missions: number;
  required_hours: number;
  factor: number;
  ratio: Maybe;
  met: boolean;
  sure: boolean;
  caveat: {name: string; description: string} | null;
}
interface Marked {
  place: Place;
  label: string;
  title: string;
  at: Vec;
  /** among the model's bodies, if it has several */
  body?: number;
}
interface DrawingSurface {
  canvas: HTMLCanvasElement;
  gl: WebGLRenderingContext;
}
interface MixPart {
  name: string;
  weight: number;
  share: Maybe;
  severity: Maybe;
}
interface RunLife extends ZoneLife {
  regions?: Dictionary<ZoneLife>;
  ignored?: Place | null;
  at_singularities?: Place | null;
  requirements: Requirement[];
  not_assessed: {name: string; description: string}[];
  convergence: {nodes: number; missions: Maybe; regions: Dictionary<{missions: Maybe}>}[];
  refinement: {description: string; tolerance: number} | null;
  mission: string;
  options: Dictionary<string>;
  places?: Place[];
  /** in the order of the model's bores */
  holes?: HoleLife[];
  mix?: MixPart[];
  overload?: {point: string; stress_Pa: number; yield_Pa: number};
  rupture?: Life;
  creep_strain?: Life & {limit: number};
  clearance?: Life & {limit_m: number};
  elastic?: Place | null;
  section_average?: Life;
  tip_growth_m?: number;
  oxidation?: (Life & {material: string; basis: string})[];
  sensitivity?: Dictionary<{ratio: Maybe} | null>;
  relaxation?: {point: string; missions: number; steps: number; tolerance: number};
}
interface Joint {
  kind: 'tie' | 'cyclic' | 'contact';
  name: string | null;
  on: string[];
  to: string[];
  area_m2: number;
  friction?: number;
}
interface LobeSide {
  neck_tension_Pa: Maybe;
  shear_stress_Pa: Maybe;
}
interface Lobe {
  location_m: Vec;
  area_m2: number;
  load_share: Maybe;
  bearing_stress_Pa: Maybe;
  on: LobeSide;
  to: LobeSide;
}
interface ContactLoad {
  normal_force_N: number;
  friction_force_N: number;
  pressure_max_Pa: number;
  slip_max_m: number;
  open_fraction: Maybe;
  sliding_fraction: Maybe;
  fretting_indicator_Pa2_m: number;
  fretting_location_m: Vec | null;
  lobes: Lobe[];
}
interface SupportLoad {
  name: string | null;
  line: number;
  on: string[];
  force_N: Vec;
}
/** A contact at one point. */
interface ShownContact {
  joint: Joint;
  load: ContactLoad;
  packed: PackedContact;
}
/** A place on a contact that the view can go to. */
interface ContactPlace {
  label: string;
  field: string;
  at: Vec;
  /** of the lobe */
  area: number;
  lobe: PackedLobe;
  /** to see it on, if it is on one side alone */
  body?: number;
}
interface Point {
  name: string;
  speed_rad_s: number;
  temperature_max_K: number;
  heat_in_W: number;
  heat_out_W: number;
  von_mises_max_Pa?: number;
  reaction_N?: Vec;
  supports?: SupportLoad[];
  contacts?: Dictionary<ContactLoad>;
  hoop_stress_Pa?: Maybe;
  coolant_flow_kg_s?: number;
  back_flow_margin?: Maybe;
  probes: Dictionary<{temperature_K: number; von_mises_Pa?: number}>;
}
interface Mapping {
  file: string;
  on: string[];
  covered: number;
  largest_gap_m: number;
  fields: Dictionary<{column: string; source: number[]; mapped: number[]}>;
}
interface Card {
  name: string;
  deviations: number;
  properties: Dictionary<{basis: string; source: string | null; temperatures_K: number[] | null}>;
}
interface Solve {
  method: string;
  iterations: number;
  error: Maybe;
}
interface Summary {
  name: string;
  program_version: string;
  parameters: Dictionary<string>;
  inputs: {file: string; xxh128: string | null}[];
  mesh: {nodes: number; elements: number};
  materials: Card[];
  mappings: Mapping[];
  joints?: Joint[];
  temperature_max_K: number;
  interface_margin_K: Maybe;
  points: Point[];
  life?: RunLife;
  correlations?: {name: string; source: string; mark: string; within_range: boolean}[];
  solver: {points_solved: number; conduction: Solve | null; elasticity: Solve | null};
}

/** A missing number in a row is null, which the plots pass over. */
type Rows = number[][];
interface HotSpotHistory {
  /** time or turn, speed, temperature, von Mises stress, spanwise stress */
  timeline: Rows;
  turns: Rows;
  /** parameter, stress */
  rupture: {constant: number; data: number[]; curve: Rows; points: Rows};
  /** The curve is cycles, range. A cycle is range, temperature, count, damage. */
  fatigue: {temperature: number; data: number[]; curve: Rows; cycles: Rows} | null;
  /** missions, stress, tip growth */
  relaxation: Rows;
}
interface Details {
  hot_spot: HotSpotHistory | null;
  span: {fraction: number; temperature: number[]; stress: number[]; life: number[]}[];
  /** distance, temperature, pressure, coefficient, flow */
  coolant: {point: string; passages: {name: string; rows: Rows}[]} | null;
  checks: {order: number; jacobian: number; aspect: number; applied: Vec[]; on_cuts: Vec[]};
}

/** A row of the table in src/output/fields. Values of a logarithmic field are held as their logarithms. */
interface Field {
  label: string;
  quantity: Quantity;
  ofFaces: boolean;
  ofContacts: boolean;
  log: boolean;
  lowIsBad: boolean;
}
/** Arrays are as packing.js reads them. Level 1 is `low`, 1 + `steps` is `high`, and 0 is no value. */
interface PackedField {
  low: number;
  high: number;
  steps: number;
  levels: string;
}
interface Bore extends HoleName {
  mouth: Vec;
  far_end: Vec;
  diameter: number;
}
interface PackedBody {
  name: string;
  blade: boolean;
  vertices: string;
  /** Those that are in it, among the model's bores and the life's places and regions. */
  holes: number[];
  places: number[];
  regions: string[];
}
interface PackedLobe {
  /** of `on` and of `to` */
  bodies: [number, number];
  /** out of the first */
  normal: Vec;
}
interface PackedContact {
  name: string;
  /** in the summary's order */
  lobes: PackedLobe[];
  /** the body in which the fretting peaks, at each of the summary's points */
  fretted: Maybe[];
}
interface PackedModel {
  thinned: boolean;
  centre: Vec;
  up: Vec;
  axis: Vec;
  positions: string;
  triangles: string;
  faces: string;
  tetrahedra: string;
  curved: string;
  surfaces: {name: string; faces: string}[];
  zones: {name: string; vertices: string; holes?: number[]}[];
  bores?: Bore[];
  bodies?: PackedBody[];
  contacts?: {faces: string; list: PackedContact[]};
  kinds: Dictionary<Field>;
  points: {name: string; fields: Dictionary<PackedField | null>}[];
  fields: Dictionary<PackedField | null>;
}
/** The local model of the worst hole, in the blade's coordinates. Its centre is on the bore's axis. */
interface Cell {
  /** among the model's bores */
  hole: number;
  model: Omit<PackedModel, 'surfaces' | 'zones' | 'kinds'>;
}
interface SaidQuantity {
  quantity: Quantity;
  /** a number, or a position */
  value: Maybe | Vec;
  has_unit: boolean;
  /** as the message has it */
  text: string;
}
interface Diagnostic {
  code: string;
  /** from 0, which bears most on the life */
  bearing: number;
  severity: 'warning' | 'note';
  label: string;
  meaning: string;
  remedy: string;
  parts: (string | SaidQuantity)[];
}
interface Run {
  diagnostics: Diagnostic[];
  summary: Summary;
  details: Details;
  model: PackedModel;
  cell?: Cell | null;
}

interface Design extends Life {
  design: string;
  folder: string;
  parameters: Dictionary<string>;
  status: string;
  message: string | null;
  without_end: boolean;
  governed_by: string | null;
  temperature_max_K: Maybe;
  coolant_flow_kg_s: Maybe;
  limits_broken: string[];
  pareto: boolean;
  warnings: number;
  convergence: string | null;
  mesh_factor: Maybe;
  regions: Dictionary<{missions: Maybe; without_end: boolean; convergence: string | null}>;
}
interface Scatter {
  design: string;
  samples: number;
  missions: number[];
  percentiles: {percent: number; missions: Maybe; low: Maybe; high: Maybe}[];
}
interface Study {
  name: string;
  program_version: string;
  parameters: string[];
  designs: Design[];
  explained: Maybe;
  influences: {parameter: string; life_factor: number; trend: string | null; best: string; share: number}[];
  scattered: boolean;
  scatter: Scatter[];
  regions: string[];
  limits: {
    metal_temperature_K: Maybe;
    back_flow_margin: number;
    regions: {region: string; missions: Maybe; hours: Maybe}[];
  };
  notes: string[];
}

type Quantity =
  | 'temperature'
  | 'difference'
  | 'stress'
  | 'pressure'
  | 'length'
  | 'area'
  | 'slip'
  | 'fretting'
  | 'htc'
  | 'heat'
  | 'flux'
  | 'force'
  | 'flow'
  | 'speed'
  | 'percent'
  | 'minutes'
  | 'parameter'
  | 'number';
interface Axis {
  label: string;
  quantity: Quantity;
  log?: boolean;
  zero?: boolean;
}
interface Series {
  name?: string;
  points: Rows;
  dots?: boolean;
  hollow?: boolean;
  dashed?: boolean;
  colour?: number;
  labels?: string[];
}
interface Plot {
  title: string;
  caption?: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** a range of y to shade */
  band?: number[];
  /** a value of x to mark */
  rule?: {at: number; name: string};
}
