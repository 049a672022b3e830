// The holes that are not meshed, drawn on the blade: a dot at each end, and a stroke where a section meets one.
import {NO_VALUE} from './scene.js';

const LEAST_RADIUS = 5; // in pixels, so that the smallest hole shows
const LIFT = 1.5; // towards the eye, in radii, to clear a surface that slopes
const ENDLESS = 1e15; // missions, as the blade's field has them

/** Of the two triangles round a stroke: along it, and across it. */
const STROKE_CORNERS = [-1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1];

const STROKE_VERTEX_SHADER = `
  uniform float pixel;
  attribute vec3 end;
  attribute vec2 corner;
  attribute float radius, value;
  varying vec2 at;
  varying float level, reach, pixels;
  void main() {
    vec4 a = modelViewMatrix * vec4(position, 1.0), b = modelViewMatrix * vec4(end, 1.0);
    float r = max(radius, ${LEAST_RADIUS.toFixed(1)} * pixel), span = distance(a.xy, b.xy);
    vec2 along = span > 1e-3 * r ? (b.xy - a.xy) / span : vec2(1.0, 0.0);
    vec3 offset = vec3(corner.x * along + corner.y * vec2(-along.y, along.x), ${LIFT.toFixed(1)});
    level = value;
    reach = 0.5 * span / r;
    pixels = r / pixel;
    at = corner * vec2(reach + 1.0, 1.0);
    gl_Position = projectionMatrix * ((corner.x < 0.0 ? a : b) + vec4(r * offset, 0.0));
  }`;
const STROKE_FRAGMENT_SHADER = `
  uniform sampler2D bands;
  uniform float low, high;
  varying vec2 at;
  varying float level, reach, pixels;
  void main() {
    float inside = pixels * (1.0 - length(vec2(max(abs(at.x) - reach, 0.0), at.y)));
    if (inside < 0.0) discard;
    vec3 colour = level < -1e29 ? vec3(1.0) : texture2D(bands, vec2((level - low) / (high - low), 0.5)).rgb;
    vec3 rim = vec3(1.0 - smoothstep(0.5, 1.1, inside)); // white and then black, to show on any colour
    gl_FragColor = vec4(mix(rim, colour, smoothstep(1.5, 2.1, inside)), 1.0);
  }`;

/** @typedef {{hole: number, from: import('three').Vector3, to: import('three').Vector3}} Stroke */

/** The part of an axis within `near` of a height, laid on it. @param {Stroke} axis @param {number} height @param {number} near */
function strokeOnCut({hole, from, to}, height, near) {
  if (Math.min(from.z, to.z) > height + near || Math.max(from.z, to.z) < height - near) return [];
  const rise = to.z - from.z,
    shares = rise ? [-near, near].map(off => THREE.Math.clamp((height + off - from.z) / rise, 0, 1)) : [0, 1];
  const [a, b] = shares.map(share => from.clone().lerp(to, share).setZ(height));
  return [{hole, from: a, to: b}];
}

export class Bores {
  /**
   * @param {import('./scene.js').Scene} scene @param {import('three').Matrix4} fromModel
   * @param {Bore[]} bores @param {HoleLife[]} lives of each, or none
   */
  constructor(scene, fromModel, bores, lives) {
    const inView = (/** @type {Vec} */ at) => new THREE.Vector3(...at).applyMatrix4(fromModel);
    this.scene = scene;
    this.bores = bores;
    this.lives = lives;
    this.axes = bores.map((bore, hole) => ({hole, from: inView(bore.mouth), to: inView(bore.far_end)}));
    this.values = new Float32Array(bores.length).fill(NaN);
    /** @type {Set<number>} the holes of bodies that are hidden */
    this.hidden = new Set();
    /** @type {Stroke[]} */
    this.strokes = [];
    const pixel = {value: 0};
    this.mesh = new THREE.Mesh(
      new THREE.BufferGeometry(),
      new THREE.ShaderMaterial({
        vertexShader: STROKE_VERTEX_SHADER,
        fragmentShader: STROKE_FRAGMENT_SHADER,
        uniforms: {...scene.shared, pixel},
      }),
    );
    this.mesh.frustumCulled = false;
    this.mesh.onBeforeRender = () => (pixel.value = scene.pixel);
    scene.world.add(this.mesh);
  }

  /** Takes effect at the next cut. @param {boolean} byLife @param {number[]} [only] the holes that get a value */
  colour(byLife, only) {
    this.values.fill(NaN);
    if (!byLife || !this.lives.length) return;
    for (const hole of only ?? this.lives.keys()) this.values[hole] = Math.log10(this.lives[hole].missions ?? ENDLESS);
    for (const hole of this.hidden) this.values[hole] = NaN;
  }

  get drawnValues() {
    return Float32Array.from(this.strokes, ({hole}) => this.values[hole]);
  }

  /** @param {number} height @param {boolean} alone with nothing below the section */
  cut(height, alone) {
    this.strokes = this.axes.flatMap(axis => {
      if (this.hidden.has(axis.hole)) return [];
      const met = strokeOnCut(axis, height, 0.6 * this.bores[axis.hole].diameter); // a peak on the bore is within this
      const ends = alone ? [] : [axis.from, axis.to].filter(end => end.z <= height);
      return [...met, ...ends.map(end => ({hole: axis.hole, from: end, to: end}))];
    });
    const geometry = new THREE.BufferGeometry();
    /** @param {string} name @param {number} size @param {(stroke: Stroke) => number[]} of one corner, or all six */
    const set = (name, size, of) => {
      const each = 6 * size,
        array = new Float32Array(each * this.strokes.length);
      this.strokes.map(of).forEach((own, i) => {
        for (let k = 0; k < each; k += own.length) array.set(own, each * i + k);
      });
      geometry.setAttribute(name, new THREE.BufferAttribute(array, size));
    };
    set('position', 3, ({from}) => from.toArray());
    set('end', 3, ({to}) => to.toArray());
    set('corner', 2, () => STROKE_CORNERS);
    set('radius', 1, ({hole}) => [this.bores[hole].diameter / 2]);
    set('value', 1, ({hole}) => [Number.isNaN(this.values[hole]) ? NO_VALUE : this.values[hole]]);
    this.mesh.geometry.dispose();
    this.mesh.geometry = geometry;
  }

  /** The hole that is seen along a ray. @param {import('three').Ray} ray @param {number} depth of the metal on it */
  pick(ray, depth) {
    const onRay = new THREE.Vector3();
    let seen = -1;
    for (const {hole, from, to} of this.mesh.visible ? this.strokes : []) {
      const radius = Math.max(this.bores[hole].diameter / 2, LEAST_RADIUS * this.scene.pixel);
      if (ray.distanceSqToSegment(from, to, onRay) > radius ** 2) continue;
      const own = onRay.distanceTo(ray.origin) - LIFT * radius;
      if (own < depth) [seen, depth] = [hole, own];
    }
    return seen < 0 ? null : {bore: this.bores[seen], life: this.lives.at(seen)};
  }
}
