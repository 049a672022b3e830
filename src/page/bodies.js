// The switches that hide the bodies of a model, and the close-up of a blade in a much larger disc.
import {html} from './dom.js';
import {integersOf} from './packing.js';

const MARGIN = 0.15; // round the blade in the close-up, of its diagonal
const MUCH_LARGER = 1.5;

/** @param {import('three').Box3} box */
export function diagonalOf(box) {
  return box.getSize(new THREE.Vector3()).length();
}

/** @param {import('three').Box3[]} boxes */
function unionOf(boxes) {
  return boxes.reduce((all, box) => all.union(box), new THREE.Box3());
}

export class Bodies {
  /** @param {PackedBody[]} list empty for a model of one body @param {import('./solid.js').Solid} solid */
  constructor(list, solid) {
    this.solid = solid;
    this.list = list.map(body => {
      const vertices = integersOf(body.vertices);
      return {...body, vertices, box: solid.boxOf(vertices), tick: html('input', {type: 'checkbox', checked: ''})};
    });
    this.bladeBox = this.findBladeBox();
    this.closeUp = html('input', {id: 'close-up', type: 'checkbox'});
    this.closeUp.checked = Boolean(this.bladeBox);
  }

  /** Null unless the rest is much larger. */
  findBladeBox() {
    const box = unionOf(this.list.filter(body => body.blade).map(body => body.box));
    if (box.isEmpty()) return null;
    box.expandByScalar(MARGIN * diagonalOf(box)).intersect(this.solid.box);
    return diagonalOf(this.solid.box) > MUCH_LARGER * diagonalOf(box) ? box : null;
  }

  controls() {
    return (
      this.list.length > 0 &&
      html(
        'div',
        {class: 'controls', id: 'bodies'},
        'Bodies',
        ...this.list.map(({name, tick}) => html('label', {}, tick, ` ${name}`)),
        this.bladeBox && html('label', {}, this.closeUp, ' Close up on the blade'),
      )
    );
  }

  get shown() {
    return this.list.filter(body => body.tick.checked);
  }

  get hidden() {
    return this.list.filter(body => !body.tick.checked);
  }

  /** What the section's slider spans. */
  get scope() {
    return this.closeUp.checked && this.bladeBox ? this.bladeBox : this.solid.box;
  }

  /** What a view is fitted to: as much of that as is shown. */
  get frame() {
    const box = unionOf(this.shown.map(body => body.box)).intersect(this.scope);
    return box.isEmpty() ? this.scope : box;
  }

  /** Whether a body that is hidden has a place. @param {number | undefined} body */
  hides(body) {
    return body !== undefined && this.list[body]?.tick.checked === false;
  }

  /** @param {number | undefined} body */
  show(body) {
    if (body !== undefined && this.list[body]) this.list[body].tick.checked = true;
  }

  /** A blade of several bodies stays whole. @param {number} body */
  showAlone(body) {
    this.list.forEach((own, i) => {
      own.tick.checked = i === body || (own.blade && this.list[body].blade);
    });
  }

  /** Leaves the close-up for a place beyond it. @param {import('three').Vector3} place */
  reach(place) {
    const slack = 1e-4 * diagonalOf(this.scope);
    if (this.scope.distanceToPoint(place) > slack) this.closeUp.checked = false;
  }

  /** Makes the solid follow the switches. */
  apply() {
    const shown = this.shown.map(body => body.vertices);
    this.solid.keep(this.hidden.length ? shown : null);
  }
}
