// Requirements, regions, and whether their lives settle as the mesh is refined.
import {html, table} from './dom.js';
import {missionsText, placeText, whereText} from './places.js';
import {drawPlot} from './plot.js';
import {rounded} from './units.js';

const WHOLE_PART = 'whole part';

/** @param {ZoneLife} life */
function causeText({set_at: setAt, singularity}) {
  if (setAt === 'singularity' && singularity) {
    return `It is set at ${singularity.description}, so a finer mesh only shortens it: ${singularity.remedy}.`;
  }
  if (setAt === 'support-layer') {
    return (
      'It is set beside the elements that are left out at a support, so it moves with the mesh: ' +
      'leave out a distance, with <ignore>.'
    );
  }
  if (singularity) {
    return (
      `It is set on the border of the metal that is left out round ${singularity.description}, so it depends on ` +
      `that distance: ${singularity.remedy}.`
    );
  }
  return 'It is set on the border of metal that is left out, so it depends on that distance.';
}

/** @param {ZoneLife} life @param {string} [name] of a region */
export function settlingNotice(life, name) {
  if (!life.set_at) return null;
  const borders = life.set_at === 'left-out-border';
  const best = borders ? 'The worst peak that stands clear of it lasts' : 'The shortest life that can converge is';
  return html(
    'p',
    {class: life.converges ? 'notice' : 'notice grave'},
    name && html('strong', {}, `${name}: `),
    `${causeText(life)} `,
    life.convergent && html('strong', {}, `${best} ${placeText(life.convergent)}.`),
    life.convergent && borders ? ' That says nothing of the metal in between.' : null,
  );
}

/** @param {Requirement} requirement @param {RunLife} life */
function outcomeOf({region, met, sure, caveat}, life) {
  const zone = region === null ? life : life.regions?.[region];
  let text = met ? 'Met' : 'Not met';
  if (life.overload) text += ': overload';
  else if (caveat) text += `, ${caveat.description}`;
  else if (!zone?.converges) text += ', on a life that cannot converge';
  if (zone?.projected) text += '; projected';
  if (!met) return html('strong', {class: 'bearing-0'}, text);
  return html('strong', {class: sure ? '' : 'bearing-1'}, text);
}

/** @param {Requirement} requirement @param {RunLife} life */
function requirementRow(requirement, life) {
  const {region, factor, missions, hours, ratio} = requirement;
  return [
    region ?? WHOLE_PART,
    `${rounded(requirement.required_missions, 6)} (${rounded(requirement.required_hours, 6)} h)`,
    rounded(factor, 6),
    missions === null ? 'no end' : `${rounded(missions)} (${rounded(hours)} h)`,
    ratio === null ? '–' : (requirement.met ? ratio : Math.min(ratio, 0.99)).toFixed(2), // a miss never reads 1.00
    outcomeOf(requirement, life),
  ];
}

/** @param {RunLife | undefined} life */
export function requirementsOf(life) {
  if (!life?.requirements.length) return [];
  const rows = life.requirements.map(requirement => requirementRow(requirement, life));
  return [
    html('h2', {}, 'Requirements'),
    table(['Of', 'Missions required', 'Factor', 'Predicted', 'Ratio', 'Outcome'], rows, [1, 2, 3, 4]),
    html(
      'p',
      {id: 'not-assessed'},
      html('strong', {}, 'Not assessed: '),
      `${life.not_assessed.map(omission => omission.description).join('; ')}.`,
    ),
  ];
}

/** @param {ZoneLife} life */
function meshText({converges, mesh_error: error, settled}) {
  if (!converges) return 'cannot converge';
  const factor = `a factor of ${rounded(error?.life_factor)}`;
  return settled === undefined ? factor : `${factor}, ${settled ? 'settled' : 'not settled'}`;
}

/** @param {RunLife | undefined} life @param {(name: string) => Node | string} label */
export function regionsOf(life, label) {
  const regions = Object.entries(life?.regions ?? {});
  if (!regions.length) return [];
  const rows = regions.map(([name, own]) => [
    label(name),
    name,
    missionsText(own),
    own.governed_by,
    whereText(own),
    own.missions !== null && meshText(own),
  ]);
  return [
    html('h3', {}, 'Regions'),
    table(['Marker', 'Region', 'Missions', 'Mode', 'Where', 'Mesh error'], rows, [2]),
    ...regions.map(([name, own]) => settlingNotice(own, name)),
  ];
}

/** @param {RunLife} life */
export function convergencePlots({convergence, refinement}) {
  if (!refinement || !convergence.length) return [];
  const lines = [
    {name: WHOLE_PART, lives: convergence.map(mesh => mesh.missions ?? NaN)},
    ...Object.keys(convergence[0].regions).map(name => ({
      name,
      lives: convergence.map(mesh => mesh.regions[name].missions ?? NaN),
    })),
  ];
  const seriesOf = (/** @type {(missions: number, last: number) => number} */ shown) =>
    lines.flatMap(({name, lives}, colour) => {
      const points = lives.map((missions, i) => [convergence[i].nodes, shown(missions, lives[lives.length - 1])]);
      return [
        {name, points, colour, dashed: colour > 0}, // a region that governs lies on the part's line
        {points, colour, dots: true, labels: points.map(() => name)},
      ];
    });
  /** @type {Axis} */
  const x = {label: 'nodes', quantity: 'number', log: true};
  return [
    drawPlot({
      title: 'Life as the mesh is refined',
      x,
      y: {label: 'missions', quantity: 'number', log: true},
      series: seriesOf(missions => missions),
      caption: refinement.description,
    }),
    convergence.length > 1 &&
      drawPlot({
        title: 'Each life against its last',
        x,
        y: {label: 'difference', quantity: 'percent'},
        band: [-refinement.tolerance, refinement.tolerance],
        series: seriesOf((missions, last) => missions / last - 1),
        caption: `The tolerance of ${rounded(100 * refinement.tolerance)}% is shaded.`,
      }),
  ];
}
