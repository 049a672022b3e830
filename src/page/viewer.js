// The 3-D view's controls, markers and readout.
import {Bodies, diagonalOf} from './bodies.js';
import {Bores} from './bores.js';
import {button, html} from './dom.js';
import {firstRange, heldValue, legendOf, rangeOf, shownValue, titleOf, valueText} from './fields.js';
import {integersOf, valuesOf} from './packing.js';
import {holeText, missionsText} from './places.js';
import {Scene} from './scene.js';
import {Solid} from './solid.js';
import {positionText, unitOf} from './units.js';

/** Azimuth and elevation, in degrees. */
const VIEWS = {Oblique: [-35, 30], Front: [-90, 0], Side: [0, 0], 'Other side': [180, 0], Rear: [90, 0], Top: [0, 90]};
const STEPS = 1000; // of the section's slider

/** @param {string} text @param {...Node} controls */
function labelled(text, ...controls) {
  return html('label', {}, `${text} `, ...controls);
}

/** @param {HoleLife | undefined} life */
function lifeNote(life) {
  if (!life) return '';
  const notes = [!life.followed && 'estimated', life.ignored && 'ignored'];
  return [`: ${missionsText(life)}${life.missions === null ? '' : ' missions'}`, ...notes].filter(Boolean).join(', ');
}

/** Null if the browser has no WebGL. */
export function drawingSurface() {
  const canvas = html('canvas'),
    gl = canvas.getContext('webgl', {preserveDrawingBuffer: true, antialias: true});
  return gl && {canvas, gl};
}

export class Viewer {
  /**
   * @param {PackedModel} model @param {Marked[]} places @param {HoleLife[]} holes
   * @param {DrawingSurface} surface
   */
  constructor(model, places, holes, {canvas, gl}) {
    this.model = model;
    this.solid = new Solid(model);
    this.scene = new Scene(canvas, gl, this.solid.box);
    this.bodies = new Bodies(model.bodies ?? [], this.solid);
    this.bores = model.bores && new Bores(this.scene, this.solid.fromModel, model.bores, holes);
    this.places = places.map(place => this.solid.inView(place.at));
    this.placeBodies = places.map(place => place.body);
    this.markers = places.map(({label, title}, i) => button(label, () => this.visit(i), {class: 'marker', title}));
    this.values = new Float32Array();
    this.range = [0, 1];
    const names = Object.keys(model.kinds).filter(name => model.fields[name] || model.points.some(p => p.fields[name]));
    this.field = html(
      'select',
      {id: 'field'},
      ...names.map(value => html('option', {value}, titleOf(model.kinds[value]))),
    );
    this.point = html('select', {id: 'point'}, ...model.points.map(point => html('option', {}, point.name)));
    const surfaces = ['all', ...model.surfaces.map(surface => surface.name)];
    this.surface = html('select', {id: 'surface'}, ...surfaces.map(name => html('option', {}, name)));
    const zones = ['all', ...model.zones.map(zone => zone.name)];
    this.zone = html('select', {id: 'zone'}, ...zones.map(name => html('option', {}, name)));
    this.ends = ['low', 'high'].map(id => html('input', {id, type: 'number', step: 'any', 'aria-label': id}));
    this.slider = html('input', {id: 'section', type: 'range', min: 1, max: STEPS, step: 'any', value: STEPS});
    this.alone = html('input', {id: 'alone', type: 'checkbox'});
    this.drilled = html('input', {id: 'holes', type: 'checkbox', checked: ''});
    this.height = html('span');
    this.legend = html('div', {class: 'legend'});
    this.readout = html('div', {class: 'readout', id: 'readout'});
    const peaks = model.points.map(point => point.fields.temperature_K?.high ?? 0);
    this.point.selectedIndex = peaks.indexOf(Math.max(...peaks));
    this.field.value = 'temperature_K';
    this.element = this.layOut();
    this.listen();
  }

  viewButtons() {
    return Object.entries(VIEWS).map(([name, angles]) => button(name, () => this.look(angles)));
  }

  layOut() {
    const views = this.viewButtons();
    return html(
      'div',
      {},
      html(
        'div',
        {class: 'controls'},
        labelled('Field', this.field),
        labelled('Point', this.point),
        this.model.surfaces.length > 0 && labelled('Surface', this.surface),
        this.model.zones.length > 0 && labelled('Metal', this.zone),
        html('span', {}, 'Range ', this.ends[0], ' to ', this.ends[1]),
      ),
      html(
        'div',
        {class: 'controls'},
        html('span', {}, ...views.flatMap(view => [view, ' '])),
        labelled('Section', this.slider),
        this.height,
        labelled('Section alone', this.alone),
        this.bores && labelled('Holes', this.drilled),
      ),
      this.bodies.controls(),
      html(
        'div',
        {class: 'stage'},
        this.scene.canvas,
        html('div', {class: 'markers'}, ...this.markers),
        this.legend,
        this.readout,
      ),
      html(
        'p',
        {class: 'quiet screen'},
        'Drag to turn, shift-drag to move, and scroll to zoom. A numbered marker takes ' +
          'the view to that place; a dotted one is hidden inside or behind.',
        this.bores &&
          ' Holes are ringed dots: coloured by their lives when the field is the life, and otherwise white.',
      ),
      this.model.thinned &&
        html(
          'p',
          {class: 'quiet'},
          'This large model is thinned for display: each vertex shows the ' +
            'worst value near it. The VTU files have every node.',
        ),
    );
  }

  listen() {
    const canvas = this.scene.canvas,
      view = this.scene.view;
    for (const select of [this.field, this.point, this.surface, this.zone])
      select.addEventListener('change', () => this.choose());
    for (const end of this.ends) end.addEventListener('change', () => this.takeRange());
    this.alone.addEventListener('change', () => this.isolate());
    this.drilled.addEventListener('change', () => this.choose());
    for (const {tick} of this.bodies.list) tick.addEventListener('change', () => this.choose());
    this.bodies.closeUp.addEventListener('change', () => this.reframe());
    this.slider.addEventListener('input', () => this.slice());
    canvas.addEventListener('pointerdown', event => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener('pointerup', () => this.draw());
    canvas.addEventListener('pointermove', event => {
      if (!event.buttons) return this.read(event);
      if (event.shiftKey || event.buttons > 1) {
        this.scene.pan(-event.movementX / canvas.clientHeight, event.movementY / canvas.clientHeight);
      } else {
        view.azimuth -= 0.01 * event.movementX;
        view.elevation = Math.min(Math.max(view.elevation + 0.01 * event.movementY, -Math.PI / 2), Math.PI / 2);
      }
      this.draw(false);
    });
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      view.zoom = Math.min(Math.max(view.zoom * 1.15 ** -Math.sign(event.deltaY), 0.3), 200 * this.fit);
      this.draw(false);
    });
    window.addEventListener('resize', () => this.draw(false));
  }

  /** Once the element is on the page. */
  start() {
    [this.scene.view.azimuth, this.scene.view.elevation] = VIEWS.Oblique.map(THREE.Math.degToRad);
    this.fillWithFrame();
    this.choose();
  }

  /** The zoom at which the frame fills the view. */
  get fit() {
    return this.scene.size / diagonalOf(this.bodies.frame);
  }

  fillWithFrame() {
    this.scene.view.zoom = this.fit;
    this.bodies.frame.getCenter(this.scene.view.target);
  }

  /** Into the close-up or out of it, with the cut where it was. */
  reframe() {
    this.setSection(this.scene.cut.value);
    this.fillWithFrame();
    this.slice();
  }

  get kind() {
    return this.model.kinds[this.field.value];
  }

  choose() {
    const name = this.field.value,
      packed = this.model.fields[name] ?? this.model.points[this.point.selectedIndex].fields[name];
    this.point.disabled = Boolean(this.model.fields[name]);
    this.values = packed ? valuesOf(packed) : new Float32Array(this.solid.position.length).fill(NaN);
    this.range = packed ? firstRange(this.kind, packed) : [0, 1];
    this.keepZone();
    this.keepBodies();
    this.colourHoles();
    this.scene.show('skin', this.solid.surface(this.values, this.kind.ofFaces, this.colouredFaces()));
    this.slice();
  }

  /** Those of the chosen surface, and for a field of the contacts only theirs. Null for all. */
  colouredFaces() {
    const surface = this.model.surfaces[this.surface.selectedIndex - 1],
      chosen = surface ? new Set(integersOf(surface.faces)) : null;
    if (!this.kind.ofContacts || !this.model.contacts) return chosen;
    return new Set(integersOf(this.model.contacts.faces).filter(face => chosen?.has(face) ?? true));
  }

  /** The colours take the range of the bodies that are shown. */
  keepBodies() {
    this.bodies.apply();
    if (this.bores) this.bores.hidden = new Set(this.bodies.hidden.flatMap(body => body.holes));
    if (!this.bodies.hidden.length) return;
    this.range = rangeOf(this.kind, this.solid.keptValues(this.values, this.kind.ofFaces)) ?? this.range;
  }

  /** The metal outside the chosen zone gets no value, and the colours take the range of the rest. */
  keepZone() {
    const zone = this.model.zones[this.zone.selectedIndex - 1];
    this.zone.disabled = this.kind.ofFaces;
    if (!zone || this.zone.disabled) return;
    const kept = new Float32Array(this.values.length).fill(NaN);
    for (const vertex of integersOf(zone.vertices)) kept[vertex] = this.values[vertex];
    this.values = kept;
    this.range = rangeOf(this.kind, kept) ?? this.range;
  }

  /** The range of lives starts at the shortest, be that a hole's. */
  colourHoles() {
    if (!this.bores) return;
    const zone = this.model.zones[this.zone.selectedIndex - 1];
    this.bores.mesh.visible = this.drilled.checked;
    this.bores.colour(this.drilled.checked && this.field.value === 'missions', zone?.holes);
    this.reachDown(this.bores.values);
  }

  /** @param {Float32Array} lives */
  reachDown(lives) {
    const range = rangeOf(this.kind, lives);
    if (range && range[0] < this.range[0]) this.range = range;
  }

  takeRange() {
    const [low, high] = this.ends.map(end => heldValue(this.kind, end.valueAsNumber));
    if (Number.isFinite(low) && Number.isFinite(high) && low < high) this.range = [low, high];
    this.relabel();
  }

  slice() {
    const {min, max} = this.bodies.scope,
      share = this.slider.valueAsNumber / STEPS,
      cuts = share < 1;
    this.scene.cut.value = cuts ? min.z + share * (max.z - min.z) : 1e30;
    const hasInside = !this.kind.ofFaces && !this.kind.ofContacts;
    const section = this.solid.section(this.scene.cut.value, hasInside ? this.values : null);
    this.scene.show('cap', section);
    this.scene.skin.visible = !this.isolated && this.solid.triangles.length > 0;
    if (this.isolated) this.range = rangeOf(this.kind, section.value) ?? this.range;
    this.bores?.cut(this.scene.cut.value, this.isolated);
    if (this.isolated && this.bores) this.reachDown(this.bores.drawnValues);
    this.scene.outline(this.solid.outline(this.scene.cut.value));
    this.height.textContent = cuts ? this.cutText() : 'none';
    this.relabel();
  }

  cutText() {
    const {min, max} = this.solid.box;
    return `at ${((100 * (this.scene.cut.value - min.z)) / (max.z - min.z)).toFixed(1)}% of the height`;
  }

  get isolated() {
    return this.alone.checked && this.scene.cap.visible;
  }

  /** Shows the section from above, with nothing behind it and a range of its own; or the whole again. */
  isolate() {
    if (this.alone.checked && this.slider.valueAsNumber === STEPS) this.slider.valueAsNumber = STEPS / 2;
    this.choose();
    this.look(this.isolated ? VIEWS.Top : VIEWS.Oblique);
  }

  /** After a change of range or of units. */
  relabel() {
    const ends = this.kind.lowIsBad ? [...this.range].reverse() : this.range;
    [this.scene.shared.low.value, this.scene.shared.high.value] = ends;
    this.ends.forEach((end, i) => {
      end.valueAsNumber = Number(shownValue(this.kind, this.range[i]).toPrecision(4));
    });
    const point = this.point.disabled ? '' : this.model.points[this.point.selectedIndex].name;
    this.legend.replaceChildren(...legendOf(this.kind, point, ends));
    this.readout.textContent = '';
    this.draw();
  }

  /** @param {number[]} angles */
  look(angles) {
    const [azimuth, elevation] = angles.map(THREE.Math.degToRad);
    this.fillWithFrame();
    Object.assign(this.scene.view, {azimuth, elevation, zoom: this.fit * (elevation > 1.5 ? 1.5 : 1)});
    if (this.isolated) this.scene.fillWithCap();
    this.draw();
  }

  /** @param {number} index of a marker */
  visit(index) {
    this.goTo(this.places[index], this.placeBodies[index]);
  }

  /** @param {Vec} at in the model's axes @param {number} [body] that it is in */
  visitPoint(at, body) {
    this.goTo(this.solid.inView(at), body);
  }

  /** @param {number} height */
  setSection(height) {
    const {min, max} = this.bodies.scope;
    this.slider.valueAsNumber = Math.min((STEPS * (height - min.z)) / (max.z - min.z), STEPS);
  }

  /** Cuts through a place, and looks down on it. @param {import('three').Vector3} place @param {number} [body] */
  goTo(place, body) {
    this.bodies.show(body);
    this.bodies.reach(place);
    this.setSection(place.z);
    Object.assign(this.scene.view, {elevation: 1.1, zoom: 3 * this.fit});
    this.scene.view.target.copy(place);
    this.field.value = 'missions';
    this.choose();
    this.element.scrollIntoView({block: 'nearest'});
  }

  /** Finding which markers are hidden takes too long while the view moves. @param {boolean} atRest */
  draw(atRest = true) {
    this.scene.draw();
    this.places.forEach((place, i) => this.putMarker(this.markers[i], place, this.placeBodies[i], atRest));
  }

  /** @param {HTMLElement} marker @param {import('three').Vector3} place @param {number | undefined} body @param {boolean} atRest */
  putMarker(marker, place, body, atRest) {
    const near = 0.004 * diagonalOf(this.bodies.scope);
    const {x, y} = place.clone().project(this.scene.camera);
    const above = place.z - this.scene.cut.value;
    marker.hidden = this.bodies.hides(body) || (this.isolated ? Math.abs(above) : above) > near;
    Object.assign(marker.style, {left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%`});
    if (atRest) marker.classList.toggle('behind', this.gapTo(place, this.scene.pick(x, y)?.point) > near);
  }

  /** From what is seen in front of a place. @param {import('three').Vector3} place @param {import('three').Vector3} [seen] */
  gapTo(place, seen) {
    return seen?.distanceTo(place) ?? 0;
  }

  /** @param {PointerEvent} event */
  read(event) {
    const {clientWidth, clientHeight} = this.scene.canvas;
    const across = (2 * event.offsetX) / clientWidth - 1,
      up = 1 - (2 * event.offsetY) / clientHeight;
    const hit = this.scene.pick(across, up),
      hole = this.bores?.pick(this.scene.sight(across, up).ray, hit?.distance ?? Infinity);
    if (hole) return this.readout.replaceChildren(html('strong', {}, holeText(hole.bore)), lifeNote(hole.life));
    if (!hit) return this.readout.replaceChildren();
    const {x, y, z} = hit.point.applyMatrix4(this.solid.toModel);
    const value = Number.isNaN(hit.value)
      ? 'no value'
      : `${valueText(this.kind, hit.value)} ${unitOf(this.kind.quantity).name}`;
    this.readout.replaceChildren(html('strong', {}, value), ` at ${positionText([x, y, z])}`);
  }
}
