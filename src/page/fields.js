// The fields that the view can show, and their legend.
import {html} from './dom.js';
import {BANDS} from './scene.js';
import {bare, fromSI, headed, rounded, toSI} from './units.js';

/**
 * Values of a logarithmic field are held as their logarithms.
 * @typedef {{label: string, quantity: Quantity, ofFaces?: boolean, log?: boolean, lowIsBad?: boolean}} Field
 * @type {Dictionary<Field>}
 */
export const FIELDS = {
  htc: {label: 'Applied coefficient', quantity: 'htc', ofFaces: true},
  film: {label: 'Film or coolant temperature', quantity: 'temperature', ofFaces: true},
  temperature: {label: 'Metal temperature', quantity: 'temperature'},
  stress: {label: 'Elastic von Mises stress', quantity: 'stress'},
  range: {label: 'Largest strain range', quantity: 'percent'},
  creep: {label: 'Creep damage a mission', quantity: 'number', log: true},
  fatigue: {label: 'Fatigue damage a mission', quantity: 'number', log: true},
  life: {label: 'Life in missions', quantity: 'number', log: true, lowIsBad: true},
};
const DECADES = 3;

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

/** A logarithmic field starts with its worst three decades. @param {Field} field @param {PackedField} packed */
export function firstRange(field, {low, high}) {
  if (field.log) return field.lowIsBad ? [low, low + DECADES] : [high - DECADES, high];
  return high > low ? [low, high] : [low - 1, high + 1];
}

/** The worst is always the brightest, and at the top. @param {Field} field @param {string} point @param {number[]} ends */
export function legendOf(field, point, [best, worst]) {
  const ticks = [6, 5, 4, 3, 2, 1, 0].map(k => html('div', {}, valueText(field, best + ((worst - best) * k) / 6)));
  return [
    html('strong', {}, headed(field.label, field.quantity)),
    html('div', {}, point),
    html(
      'div',
      {class: 'scale'},
      html('div', {class: 'bands'}, ...[...BANDS].reverse().map(ink => html('div', {style: `background: ${ink}`}))),
      html('div', {class: 'ticks'}, ...ticks),
    ),
  ];
}
