// The 3-D view of a model with contacts, whose faces can be seen only when the body on one side is hidden.
import {diagonalOf} from './bodies.js';
import {html} from './dom.js';
import {Viewer} from './viewer.js';

const LOBE_VIEW = 6; // the height of the view of a lobe, in square roots of its area

export class ContactViewer extends Viewer {
  /** @param {PackedModel} model @param {Marked[]} places @param {HoleLife[]} holes @param {DrawingSurface} surface */
  constructor(model, places, holes, surface) {
    super(model, places, holes, surface);
    /** @type {{at: import('three').Vector3, body: number} | null} the last place of a contact that was visited */
    this.spot = null;
    this.spotMarker = html('span', {class: 'marker spot', id: 'spot', hidden: ''});
    this.element.querySelector('.markers')?.append(this.spotMarker);
    this.field.addEventListener('change', () => this.uncover());
    for (const {tick} of this.bodies.list) tick.addEventListener('change', () => this.tilt());
  }

  get firstLobe() {
    return this.model.contacts?.list.flatMap(contact => contact.lobes).at(0);
  }

  /** The side that is shown alone; else the blade's, or that of `on`. @param {PackedLobe} lobe */
  sideOf({bodies: [on, to]}) {
    const {list} = this.bodies;
    if (this.bodies.hides(on) !== this.bodies.hides(to)) return this.bodies.hides(on) ? to : on;
    return list[to]?.blade && !list[on].blade ? to : on;
  }

  /** The field of a contact would show nothing with every body in place. */
  uncover() {
    const lobe = this.firstLobe;
    if (!lobe || !this.kind.ofContacts || this.bodies.hidden.length) return;
    this.bodies.showAlone(this.sideOf(lobe));
    this.choose();
    this.tilt();
  }

  /** Looks from below at flanks that face inwards, and from above at those that face outwards. */
  tilt() {
    const lobe = this.firstLobe;
    if (!lobe || !this.kind.ofContacts || !this.bodies.hidden.length || !this.bodies.shown.length) return;
    const rise = this.normalOf(lobe, this.sideOf(lobe)).z;
    if (rise * this.scene.view.elevation < 0) this.scene.view.elevation *= -1;
    this.draw();
  }

  /** Out of the body, in the view's axes. @param {PackedLobe} lobe @param {number} body */
  normalOf(lobe, body) {
    const normal = new THREE.Vector3(...lobe.normal).transformDirection(this.solid.fromModel);
    return body === lobe.bodies[0] ? normal : normal.negate();
  }

  /** Faces a place of a contact, with the other side hidden. @param {ContactPlace} place */
  visitContact({label, field, at, area, lobe, body = this.sideOf(lobe)}) {
    const place = this.solid.inView(at);
    this.bodies.showAlone(body);
    this.bodies.reach(place);
    this.field.value = field;
    this.surface.selectedIndex = this.zone.selectedIndex = 0;
    this.alone.checked = false;
    this.setSection(Infinity);
    this.choose();
    const height = Math.min(LOBE_VIEW * Math.sqrt(area), diagonalOf(this.bodies.frame));
    this.scene.face(place, this.normalOf(lobe, body), height);
    this.spot = {at: place, body};
    this.spotMarker.textContent = label;
    this.draw();
    this.element.scrollIntoView({block: 'nearest'});
  }

  choose() {
    this.spot = null; // the fretting's peak is that of one point
    super.choose();
  }

  /** @param {boolean} atRest */
  draw(atRest = true) {
    super.draw(atRest);
    if (this.spot) this.putMarker(this.spotMarker, this.spot.at, this.spot.body, false);
    else this.spotMarker.hidden = true;
  }
}
