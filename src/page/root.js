// What the joints and the supports carry at one operating point.
import {button, html, table} from './dom.js';
import {bare, headed, positionText, rounded, withUnit} from './units.js';

const NEGLIGIBLE = 1e-6; // of the largest support's force
const JOINT_NAMES = {tie: 'Tie', cyclic: 'Cyclic pair', contact: 'Contact'};

/** @typedef {((place: ContactPlace) => void) | null} GoToContact  null where the view cannot show the point */

/** @param {string} text @param {GoToContact} go @param {ContactPlace | undefined} place */
function contactLink(text, go, place) {
  return go && place ? button(text, () => go(place)) : text;
}

/** @param {Joint[]} joints */
export function jointTable(joints) {
  const rows = joints.map(joint => [
    JOINT_NAMES[joint.kind],
    joint.name,
    joint.on.join(', '),
    joint.to.join(', '),
    bare(joint.area_m2, 'area'),
    rounded(joint.friction),
  ]);
  return table(['Joint', 'Name', 'On', 'To', headed('Area', 'area'), 'Friction coefficient'], rows, [4, 5]);
}

/** @param {Lobe[]} lobes @param {Vec} at */
function nearestLobe(lobes, at) {
  const distances = lobes.map(lobe => Math.hypot(...lobe.location_m.map((v, k) => v - at[k])));
  return distances.indexOf(Math.min(...distances));
}

/** @param {ContactLoad} load @param {PackedContact} packed @param {number} p @returns {ContactPlace | undefined} */
function frettingPlace({fretting_location_m: at, lobes}, packed, p) {
  if (!at || !lobes.length) return undefined;
  const l = nearestLobe(lobes, at);
  const body = packed.fretted[p] ?? undefined;
  return {label: 'F', field: 'fretting_indicator_Pa2_m', at, area: lobes[l].area_m2, lobe: packed.lobes[l], body};
}

/** @param {ShownContact[]} contacts @param {number} p @param {GoToContact} go */
function contactTable(contacts, p, go) {
  const heads = [
    'Contact',
    headed('Normal force', 'force'),
    headed('Friction force', 'force'),
    headed('Peak pressure', 'stress'),
    headed('Largest slip', 'slip'),
    headed('Open', 'percent'),
    headed('Sliding', 'percent'),
    headed('Fretting ranking', 'fretting'),
    'Fretting peaks at',
  ];
  const rows = contacts.map(({load, packed}) => [
    packed.name,
    bare(load.normal_force_N, 'force'),
    bare(load.friction_force_N, 'force'),
    bare(load.pressure_max_Pa, 'stress'),
    bare(load.slip_max_m, 'slip'),
    bare(load.open_fraction, 'percent'),
    bare(load.sliding_fraction, 'percent'),
    bare(load.fretting_indicator_Pa2_m, 'fretting'),
    load.fretting_location_m
      ? html(
          'span',
          {class: 'position'},
          contactLink(positionText(load.fretting_location_m), go, frettingPlace(load, packed, p)),
        )
      : '–',
  ]);
  return html(
    'div',
    {id: 'contacts'},
    html('h3', {}, 'Contacts'),
    table(heads, rows, [1, 2, 3, 4, 5, 6, 7]),
    html(
      'p',
      {},
      html('strong', {}, 'Fretting is a ranking, and no life. '),
      'It is Ruiz’s indicator: the tension along the slip, times the shear traction, times the slip.',
    ),
    html(
      'p',
      {class: 'quiet'},
      'The forces are vector sums, so those of opposite flanks partly cancel. Open and sliding are shares of the ' +
        'area. At the edge of a contact, the peak pressure and the fretting depend on the mesh.',
    ),
  );
}

/** @param {ShownContact} contact @param {GoToContact} go */
function lobeTable({joint, load, packed}, go) {
  const sides = [joint.on.join(', '), joint.to.join(', ')];
  const ofSides = (/** @type {string} */ label) =>
    sides.map(side => html('span', {}, headed(label, 'stress'), html('br'), side));
  const heads = [
    'Lobe',
    'Where',
    headed('Load share', 'percent'),
    headed('Bearing stress', 'stress'),
    ...ofSides('Neck tension'),
    ...ofSides('Lobe shear'),
  ];
  const rows = load.lobes.map((lobe, l) => {
    const label = `L${l + 1}`;
    const place = {label, field: 'contact_pressure_Pa', at: lobe.location_m, area: lobe.area_m2, lobe: packed.lobes[l]};
    return [
      contactLink(label, go, place),
      html('span', {class: 'position'}, positionText(lobe.location_m)),
      bare(lobe.load_share, 'percent'),
      bare(lobe.bearing_stress_Pa, 'stress'),
      ...[lobe.on, lobe.to].map(side => bare(side.neck_tension_Pa, 'stress')),
      ...[lobe.on, lobe.to].map(side => bare(side.shear_stress_Pa, 'stress')),
    ];
  });
  return html(
    'div',
    {class: 'lobes'},
    html('h3', {}, `Lobes of “${packed.name}”`),
    table(heads, rows, [2, 3, 4, 5, 6, 7]),
    html(
      'p',
      {class: 'quiet'},
      'Each stress is a force over a section, in the body of the surface that is named. The share is of the load ' +
        'along the span. A dash is a section that was not found, or a lobe that carries nothing along the span.',
    ),
  );
}

/** @param {SupportLoad[]} supports */
function supportTable(supports) {
  const largest = Math.max(...supports.map(support => Math.hypot(...support.force_N)));
  const forceText = (/** @type {number} */ force) => bare(Math.abs(force) > NEGLIGIBLE * largest ? force : 0, 'force');
  const rows = supports.map(({name, line, on, force_N: force}) => [
    name ?? `on line ${line}`,
    on.join(', ') || 'a node',
    ...[...force, Math.hypot(...force)].map(forceText),
  ]);
  const heads = ['Support', 'On', ...['x', 'y', 'z', 'Force on the body'].map(label => headed(label, 'force'))];
  return html('div', {id: 'supports'}, html('h3', {}, 'Supports'), table(heads, rows, [2, 3, 4, 5]));
}

/** @param {Run} run @param {Point} point @returns {ShownContact[]} */
function contactsAt({summary, model}, point) {
  const joints = (summary.joints ?? []).filter(joint => joint.kind === 'contact');
  return (model.contacts?.list ?? []).flatMap((packed, i) => {
    const load = point.contacts?.[packed.name];
    return load ? [{joint: joints[i], load, packed}] : [];
  });
}

/** @param {Run} run @param {number} p the point @param {GoToContact} go */
export function rootOf(run, p, go) {
  const point = run.summary.points[p];
  const contacts = contactsAt(run, point);
  const hoop = point.hoop_stress_Pa;
  return [
    point.supports && html('p', {}, `At “${point.name}”${contacts.length ? ', reached from rest' : ''}:`),
    contacts.length > 0 && contactTable(contacts, p, go),
    ...contacts.map(contact => lobeTable(contact, go)),
    hoop !== undefined &&
      html(
        'div',
        {id: 'hoop'},
        html('h3', {}, 'The sector'),
        html('p', {}, 'The mean hoop stress is ', html('strong', {}, withUnit(hoop, 'stress')), '.'),
      ),
    point.supports && point.supports.length > 0 && supportTable(point.supports),
  ];
}
