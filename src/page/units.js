// SI values as they are shown.

/** @typedef {{name: string, size: number, zero?: number}} Unit  SI value = zero + size x shown value */

const PERCENT = {name: '%', size: 0.01},
  RPM = {name: 'rpm', size: Math.PI / 30};
const MINUTE = {name: 'min', size: 60},
  ONE = {name: '', size: 1};

/** @type {Record<Quantity, [Unit, Unit]>} */
const UNITS = {
  temperature: [
    {name: '°C', size: 1, zero: 273.15},
    {name: '°F', size: 5 / 9, zero: (459.67 * 5) / 9},
  ],
  difference: [
    {name: 'K', size: 1},
    {name: '°F', size: 5 / 9},
  ],
  stress: [
    {name: 'MPa', size: 1e6},
    {name: 'ksi', size: 6894757.293},
  ],
  pressure: [
    {name: 'kPa', size: 1e3},
    {name: 'psi', size: 6894.757293},
  ],
  length: [
    {name: 'mm', size: 1e-3},
    {name: 'in', size: 0.0254},
  ],
  area: [
    {name: 'mm²', size: 1e-6},
    {name: 'in²', size: 0.0254 ** 2},
  ],
  slip: [
    {name: 'µm', size: 1e-6},
    {name: 'mil', size: 25.4e-6},
  ],
  fretting: [
    {name: 'MPa² mm', size: 1e9},
    {name: 'ksi² in', size: 6894757.293 ** 2 * 0.0254},
  ],
  htc: [
    {name: 'W/(m² K)', size: 1},
    {name: 'Btu/(h ft² °F)', size: 5.678263},
  ],
  heat: [
    {name: 'W', size: 1},
    {name: 'Btu/h', size: 0.29307107},
  ],
  flux: [
    {name: 'kW/m²', size: 1e3},
    {name: 'Btu/(h ft²)', size: 3.154591},
  ],
  force: [
    {name: 'N', size: 1},
    {name: 'lbf', size: 4.448222},
  ],
  flow: [
    {name: 'g/s', size: 1e-3},
    {name: 'lb/s', size: 0.45359237},
  ],
  parameter: [
    {name: '1000 K', size: 1e3},
    {name: '1000 °R', size: (1e3 * 5) / 9},
  ],
  speed: [RPM, RPM],
  percent: [PERCENT, PERCENT],
  minutes: [MINUTE, MINUTE],
  number: [ONE, ONE],
};

export const unitSwitch = /** @type {HTMLSelectElement} */ (document.getElementById('units'));

/** @param {Quantity} quantity */
export function unitOf(quantity) {
  return UNITS[quantity][unitSwitch.selectedIndex];
}

/** @param {number} value @param {Quantity} quantity */
export function fromSI(value, quantity) {
  return (value - (unitOf(quantity).zero ?? 0)) / unitOf(quantity).size;
}

/** @param {number} value @param {Quantity} quantity */
export function toSI(value, quantity) {
  return value * unitOf(quantity).size + (unitOf(quantity).zero ?? 0);
}

/** @param {Maybe | undefined} value @param {number} figures */
export function rounded(value, figures = 3) {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  if (value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e8)) {
    return Number(value.toPrecision(figures)).toExponential().replace('e+', 'e');
  }
  return value.toLocaleString('en-US', {maximumSignificantDigits: figures});
}

/** Without its unit. @param {Maybe | undefined} value @param {Quantity} quantity */
export function bare(value, quantity) {
  if (value === null || value === undefined) return '–';
  if (quantity === 'temperature' || quantity === 'speed') return rounded(Math.round(fromSI(value, quantity)) + 0, 6);
  return rounded(fromSI(value, quantity), quantity === 'length' || quantity === 'heat' ? 4 : 3);
}

/** @param {Maybe | undefined} value @param {Quantity} quantity */
export function withUnit(value, quantity) {
  return `${bare(value, quantity)}${quantity === 'percent' ? '' : '\u00A0'}${unitOf(quantity).name}`.trim();
}

/** @param {string} label @param {Quantity} quantity */
export function headed(label, quantity) {
  return unitOf(quantity).name ? `${label} [${unitOf(quantity).name}]` : label;
}

/** @param {Vec} position */
export function positionText(position) {
  const decimals = 2 + unitSwitch.selectedIndex;
  const text = (/** @type {number} */ v) =>
    fromSI(v, 'length')
      .toFixed(decimals)
      .replace(/^-(?=[0.]+$)/, '');
  return `(${position.map(text).join(', ')})\u00A0${unitOf('length').name}`;
}
