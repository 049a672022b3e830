// Drawing the solid with three.js: contours, the cut, the camera, and what lies under a point of the screen.

// Twelve steps of viridis, which rises evenly in lightness, so that it reads in grey and to colour-blind eyes.
export const BANDS = [
  '#440154',
  '#482173',
  '#433e85',
  '#38588c',
  '#2d708e',
  '#25858e',
  '#1e9b8a',
  '#2ab07f',
  '#52c569',
  '#86d549',
  '#c2df23',
  '#fde725',
];
export const NO_VALUE = -1e30;
const VIEW_STEP = 20; // degrees between the lines of sight that are tried
const GRAZING = 0.15; // the cosine beyond which a face cannot be read

const VERTEX_SHADER = `
  attribute float value;
  varying float level, height, light;
  void main() {
    level = value;
    height = position.z;
    light = 0.62 + 0.38 * abs(dot(normalize(normalMatrix * normal), normalize(vec3(0.25, 0.35, 1.0))));
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;
const FRAGMENT_SHADER = `
  uniform sampler2D bands;
  uniform float low, high, cut, shaded;
  varying float level, height, light;
  void main() {
    if (height > cut) discard;
    vec3 colour = level < -1e29 ? vec3(0.8) : texture2D(bands, vec2((level - low) / (high - low), 0.5)).rgb;
    gl_FragColor = vec4(colour * mix(1.0, light, shaded), 1.0);
  }`;

function bandTexture() {
  const bytes = Uint8Array.from(
    BANDS.flatMap(hex => [1, 3, 5].map(i => parseInt(hex.slice(i, i + 2), 16)).concat(255)),
  );
  const texture = new THREE.DataTexture(bytes, BANDS.length, 1, THREE.RGBAFormat);
  texture.needsUpdate = true;
  return texture;
}

/** A triangle that lacks a value at any corner has none at all, or a fringe would show the colour of an extreme.
 * @param {Float32Array} corners */
function markMissing(corners) {
  return corners.map((value, i) => {
    const first = i - (i % 3);
    return Number.isNaN(corners[first] + corners[first + 1] + corners[first + 2]) ? NO_VALUE : value;
  });
}

/** Towards the eye. @param {{azimuth: number, elevation: number}} angles */
function eyeDirection({azimuth, elevation}) {
  const level = Math.cos(elevation);
  return new THREE.Vector3(level * Math.sin(azimuth), -level * Math.cos(azimuth), Math.sin(elevation));
}

/** The angles that a face can be seen from, the squarest first. @param {import('three').Vector3} normal */
function viewsOfFace(normal) {
  const views = [];
  for (let up = -80; up <= 80; up += VIEW_STEP) {
    for (let round = VIEW_STEP / 4; round < 360; round += VIEW_STEP) {
      const angles = {azimuth: THREE.Math.degToRad(round), elevation: THREE.Math.degToRad(up)};
      views.push({angles, squareness: eyeDirection(angles).dot(normal)});
    }
  }
  views.sort((a, b) => b.squareness - a.squareness);
  return views.filter((view, i) => i === 0 || view.squareness > GRAZING).map(view => view.angles);
}

export class Scene {
  /** @param {HTMLCanvasElement} canvas @param {WebGLRenderingContext} context @param {import('three').Box3} box */
  constructor(canvas, context, box) {
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({canvas, context, alpha: true});
    this.box = box;
    this.size = box.getSize(new THREE.Vector3()).length();
    this.camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0, 4 * this.size);
    this.view = {azimuth: 0, elevation: 0, zoom: 1, target: box.getCenter(new THREE.Vector3())};
    this.shared = {bands: {value: bandTexture()}, low: {value: 0}, high: {value: 1}};
    this.cut = {value: 1e30};
    const mesh = (/** @type {{value: number}} */ cut, /** @type {number} */ shaded) =>
      new THREE.Mesh(
        new THREE.BufferGeometry(),
        new THREE.ShaderMaterial({
          vertexShader: VERTEX_SHADER,
          fragmentShader: FRAGMENT_SHADER,
          side: THREE.DoubleSide,
          uniforms: {...this.shared, cut, shaded: {value: shaded}},
        }),
      );
    this.skin = mesh(this.cut, 1);
    this.cap = mesh({value: 1e30}, 0);
    this.rim = new THREE.LineSegments(new THREE.BufferGeometry(), new THREE.LineBasicMaterial({color: 'white'}));
    this.rim.position.z = 2e-4 * this.size;
    this.world = new THREE.Scene().add(this.skin, this.cap, this.rim);
  }

  /** @param {'skin' | 'cap'} part @param {{position: Float32Array, value: Float32Array}} triangles */
  show(part, {position, value}) {
    const geometry = new THREE.BufferGeometry();
    geometry.setAttribute('position', new THREE.BufferAttribute(position, 3));
    geometry.setAttribute('value', new THREE.BufferAttribute(markMissing(value), 1));
    geometry.computeVertexNormals();
    this[part].geometry.dispose();
    this[part].geometry = geometry;
    this[part].visible = position.length > 0;
  }

  /** @param {Float32Array} ends */
  outline(ends) {
    this.rim.geometry.dispose();
    this.rim.geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(ends, 3));
    this.rim.visible = ends.length > 0;
  }

  fillWithCap() {
    const box = new THREE.Box3().setFromObject(this.cap);
    box.getCenter(this.view.target);
    this.view.zoom = (0.9 * this.size) / box.getSize(new THREE.Vector3()).length();
  }

  /**
   * Looks at a place on the surface, as squarely as the metal round it allows.
   * @param {import('three').Vector3} place @param {import('three').Vector3} normal @param {number} height of the view
   */
  face(place, normal, height) {
    const start = place.clone().addScaledVector(normal, 0.005 * height);
    const views = viewsOfFace(normal);
    const clear = views.find(
      angles => !new THREE.Raycaster(start, eyeDirection(angles)).intersectObject(this.skin).length,
    );
    Object.assign(this.view, clear ?? views[0], {zoom: this.size / height});
    this.view.target.copy(place);
  }

  /** Moves the target across the screen, by fractions of its height. @param {number} right @param {number} up */
  pan(right, up) {
    const step = new THREE.Vector3(right, up, 0).multiplyScalar(this.size / this.view.zoom);
    this.view.target.add(step.applyQuaternion(this.camera.quaternion));
  }

  draw() {
    const {azimuth, elevation, zoom, target} = this.view,
      {clientWidth: width, clientHeight: height} = this.canvas;
    const half = (0.46 * this.size) / zoom,
      wide = (half * width) / height;
    Object.assign(this.camera, {left: -wide, right: wide, top: half, bottom: -half});
    this.camera.rotation.set(Math.PI / 2 - elevation, 0, azimuth, 'ZXY');
    this.camera.position
      .set(0, 0, 2 * this.size)
      .applyEuler(this.camera.rotation)
      .add(target);
    this.camera.updateProjectionMatrix();
    const sharpness = Math.max(window.devicePixelRatio, 1.5);
    if (this.canvas.width !== Math.floor(width * sharpness))
      this.renderer.setSize(width * sharpness, height * sharpness, false);
    this.renderer.render(this.world, this.camera);
  }

  /** The height of a pixel of the page, in the model. */
  get pixel() {
    return (this.camera.top - this.camera.bottom) / this.canvas.clientHeight;
  }

  /** The line of sight at x and y, each from -1 to 1. @param {number} x @param {number} y */
  sight(x, y) {
    const caster = new THREE.Raycaster();
    caster.setFromCamera({x, y}, this.camera);
    return caster;
  }

  /** What is seen there. @param {number} x @param {number} y */
  pick(x, y) {
    const hit = this.sight(x, y)
      .intersectObjects([this.skin, this.cap])
      .find(h => h.object === this.cap || h.point.z <= this.cut.value);
    if (!hit?.face) return null;
    const {attributes} = /** @type {import('three').BufferGeometry} */ (
      this[hit.object === this.cap ? 'cap' : 'skin'].geometry
    );
    const corners = [hit.face.a, hit.face.b, hit.face.c];
    const [a, b, c] = corners.map(i =>
      new THREE.Vector3().fromArray([0, 1, 2].map(k => attributes.position.array[3 * i + k])),
    );
    const weights = THREE.Triangle.getBarycoord(hit.point, a, b, c, new THREE.Vector3()).toArray();
    const value = corners.reduce((sum, corner, i) => sum + weights[i] * attributes.value.array[corner], 0);
    return {point: hit.point, distance: hit.distance, value: value < NO_VALUE / 10 ? NaN : value};
  }
}
