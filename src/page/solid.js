// The mesh in the view's own axes (x along the rotor, z along the span, the centroid at 0), and sections through it.
import {floatsOf, integersOf} from './packing.js';

/** The eight tetrahedra in one of ten nodes. */
const EIGHTHS = [
  [0, 4, 6, 7],
  [4, 1, 5, 8],
  [6, 5, 2, 9],
  [7, 8, 9, 3],
  [4, 6, 7, 8],
  [4, 6, 5, 8],
  [6, 7, 8, 9],
  [6, 5, 8, 9],
].flat();

/** The entries, `size` for each, of the cells that pass. @param {Uint32Array} entries @param {number} size @param {Uint8Array} passes */
function keptCells(entries, size, passes) {
  return entries.filter((_, i) => passes[Math.floor(i / size)]);
}

/** Whether all of each cell's vertices are shown. @param {Uint32Array} cells @param {number} size @param {Uint8Array} shown */
function wholeCells(cells, size, shown) {
  const whole = new Uint8Array(cells.length / size).fill(1);
  cells.forEach((vertex, i) => (whole[Math.floor(i / size)] &= shown[vertex]));
  return whole;
}

export class Solid {
  /** @param {PackedModel} model */
  constructor(model) {
    const up = new THREE.Vector3(...model.up),
      axis = new THREE.Vector3(...model.axis);
    this.toModel = new THREE.Matrix4().makeBasis(axis, up.clone().cross(axis), up).setPosition(...model.centre);
    this.fromModel = new THREE.Matrix4().getInverse(this.toModel);
    const position = new THREE.BufferAttribute(floatsOf(model.positions), 3);
    new THREE.Matrix4().extractRotation(this.fromModel).applyToBufferAttribute(position);
    this.position = /** @type {Float32Array} */ (position.array);
    this.box = new THREE.Box3().setFromArray(this.position);
    this.triangles = integersOf(model.triangles);
    this.faces = integersOf(model.faces);
    const plain = integersOf(model.tetrahedra),
      curved = integersOf(model.curved);
    this.tetrahedra = new Uint32Array(plain.length + (curved.length / 10) * EIGHTHS.length);
    this.tetrahedra.set(plain);
    for (let from = 0, to = plain.length; from < curved.length; from += 10) {
      for (const node of EIGHTHS) this.tetrahedra[to++] = curved[from + node];
    }
    this.whole = {triangles: this.triangles, faces: this.faces, tetrahedra: this.tetrahedra};
    /** @type {Uint8Array | null} of each vertex; null if all are */
    this.shown = null;
  }

  /** @param {Vec} at in the model's axes */
  inView(at) {
    return new THREE.Vector3(...at).applyMatrix4(this.fromModel);
  }

  /** @param {Uint32Array} vertices */
  boxOf(vertices) {
    const box = new THREE.Box3(),
      point = new THREE.Vector3();
    for (const vertex of vertices) box.expandByPoint(point.fromArray(this.position, 3 * vertex));
    return box;
  }

  /** Surfaces and sections are then of these bodies alone. @param {Uint32Array[] | null} bodies their vertices; null for all */
  keep(bodies) {
    Object.assign(this, this.whole, {shown: null});
    if (!bodies) return;
    const shown = new Uint8Array(this.position.length / 3);
    for (const vertices of bodies) for (const vertex of vertices) shown[vertex] = 1;
    const drawn = wholeCells(this.triangles, 3, shown);
    this.shown = shown;
    this.triangles = keptCells(this.triangles, 3, drawn);
    this.faces = keptCells(this.faces, 1, drawn);
    this.tetrahedra = keptCells(this.tetrahedra, 4, wholeCells(this.tetrahedra, 4, shown));
  }

  /** Those of the bodies that are kept. @param {Float32Array} values @param {boolean} ofFaces */
  keptValues(values, ofFaces) {
    if (ofFaces) return Float32Array.from(this.faces, face => values[face]);
    return values.filter((_, vertex) => this.shown?.[vertex] ?? true);
  }

  /**
   * Each triangle's three corners, with their values.
   * @param {Float32Array} values @param {boolean} ofFaces @param {Set<number> | null} only the faces that get a value
   */
  surface(values, ofFaces, only) {
    const position = new Float32Array(3 * this.triangles.length),
      value = new Float32Array(this.triangles.length);
    this.triangles.forEach((vertex, i) => {
      for (let k = 0; k < 3; k++) position[3 * i + k] = this.position[3 * vertex + k];
      const face = this.faces[Math.floor(i / 3)];
      value[i] = values[ofFaces ? face : vertex];
      if (only && !only.has(face)) value[i] = NaN;
    });
    return {position, value};
  }

  /** The ends of the lines where a cut meets the surface. @param {number} height */
  outline(height) {
    const p = this.position;
    /** @type {number[]} */ const ends = [];
    this.triangles.forEach((a, i) => {
      const b = this.triangles[i % 3 === 2 ? i - 2 : i + 1];
      if (p[3 * a + 2] > height !== p[3 * b + 2] > height) ends.push(...this.crossing(a, b, height).at);
    });
    return new Float32Array(ends);
  }

  /** @param {number} a @param {number} b @param {number} height */
  crossing(a, b, height) {
    const p = this.position,
      share = (height - p[3 * a + 2]) / (p[3 * b + 2] - p[3 * a + 2]);
    return {share, at: [0, 1, 2].map(k => p[3 * a + k] + share * (p[3 * b + k] - p[3 * a + k]))};
  }

  /** The triangles of the cut at a height. @param {number} height @param {Float32Array | null} values */
  section(height, values) {
    const p = this.position,
      cells = this.tetrahedra;
    /** @type {number[]} */ const position = [];
    /** @type {number[]} */ const value = [];
    const cross = (/** @type {number} */ a, /** @type {number} */ b) => {
      const {share, at} = this.crossing(a, b, height);
      position.push(...at);
      value.push(values ? values[a] + share * (values[b] - values[a]) : NaN);
    };
    for (let i = 0; i < cells.length; i += 4) {
      let count = 0;
      for (let k = 0; k < 4; k++) count += Number(p[3 * cells[i + k] + 2] > height);
      if (count % 4 === 0) continue;
      const corners = [...cells.subarray(i, i + 4)];
      const above = corners.filter(v => p[3 * v + 2] > height),
        below = corners.filter(v => !above.includes(v));
      const edges = above.flatMap(a => below.map(b => [a, b]));
      for (const k of count === 2 ? [0, 1, 2, 1, 2, 3] : [0, 1, 2]) cross(edges[k][0], edges[k][1]);
    }
    return {position: new Float32Array(position), value: new Float32Array(value)};
  }
}
