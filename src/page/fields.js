// The values of the field that is in view, and their legend.
import {html} from './dom.js';
import {BANDS} from './scene.js';
import {bare, fromSI, headed, rounded, toSI} from './units.js';

const DECADES = 3;

/** @param {Field} field */
export function titleOf(field) {
  return field.label.replace(/^./, first => first.toUpperCase());
}

/** @param {Field} field @param {number} held */
export function shownValue(field, held) {
  return field.log ? 10 ** held : fromSI(held, field.quantity);
}

/** @param {Field} field @param {number} shown */
export function heldValue(field, shown) {
  return field.log ? Math.log10(shown) : toSI(shown, field.quantity);
}

/** @param {Field} field @param {number} held */
export function valueText(field, held) {
  return field.log ? rounded(10 ** held) : bare(held, field.quantity);
}

/** A logarithmic field starts with its worst three decades. @param {Field} field @param {{low: number, high: number}} ends */
export function firstRange(field, {low, high}) {
  if (field.log) return field.lowIsBad ? [low, low + DECADES] : [high - DECADES, high];
  if (field.ofContacts) return [0, high || toSI(1, field.quantity)];
  const margin = 0.01 * Math.abs(low) || 1; // round a uniform field
  return high - low > 1e-4 * margin ? [low, high] : [low - margin, high + margin];
}

/** Likewise for some of its values; null if they have none. @param {Field} field @param {Float32Array} values */
export function rangeOf(field, values) {
  const known = values.filter(value => !Number.isNaN(value)).sort();
  return known.length ? firstRange(field, {low: known[0], high: known[known.length - 1]}) : null;
}

/** The worst is always the brightest, and at the top. @param {Field} field @param {string} point @param {number[]} ends */
export function legendOf(field, point, [best, worst]) {
  const ticks = [6, 5, 4, 3, 2, 1, 0].map(k => html('div', {}, valueText(field, best + ((worst - best) * k) / 6)));
  return [
    html('strong', {}, headed(titleOf(field), field.quantity)),
    html('div', {}, point),
    html(
      'div',
      {class: 'scale'},
      html('div', {class: 'bands'}, ...[...BANDS].reverse().map(ink => html('div', {style: `background: ${ink}`}))),
      html('div', {class: 'ticks'}, ...ticks),
    ),
  ];
}
