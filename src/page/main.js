// Reads the data in the page, and draws a run's or a study's report from them.
import {cellViewerOf} from './cell_viewer.js';
import {checksOf} from './checks.js';
import {ContactViewer} from './contact_viewer.js';
import {button, html} from './dom.js';
import {showFaces} from './faces.js';
import {holeRowsOf, worstHoleOf} from './holes.js';
import {holeText} from './places.js';
import {plotsOf} from './plots.js';
import {jointTable, rootOf} from './root.js';
import {studyOf} from './study.js';
import {unitSwitch} from './units.js';
import {placesTable, verdictOf} from './verdict.js';
import {drawingSurface, Viewer} from './viewer.js';
import {regionsOf} from './zones.js';

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * A section that is drawn again when the units change, or one of the other choices.
 * @param {() => import('./dom.js').Child[]} draw @param {HTMLSelectElement[]} choices
 */
function section(draw, choices = []) {
  const made = html('section');
  const redraw = () => made.replaceChildren(html('div', {}, ...draw()));
  for (const choice of [unitSwitch, ...choices]) choice.addEventListener('change', redraw);
  redraw();
  return made;
}

/** @param {PackedModel} model @param {(body: PackedBody) => boolean} holds */
function bodyThat({bodies = []}, holds) {
  const index = bodies.findIndex(holds);
  return index < 0 ? undefined : index;
}

/** The worst places, and then those of the regions. @param {Run} run @returns {Marked[]} */
function markedPlaces({summary: {life}, model}) {
  const all = [
    ...(life?.places ?? []).map((place, i) => ({
      place,
      label: String(i + 1),
      title: `place ${i + 1}`,
      body: bodyThat(model, body => body.places.includes(i)),
    })),
    ...Object.entries(life?.regions ?? {}).map(([name, place], i) => ({
      place,
      label: `R${i + 1}`,
      title: name,
      body: bodyThat(model, body => body.regions.includes(name)),
    })),
  ];
  return all.flatMap(({place, label, title, body}) =>
    place.location_m
      ? [{place, label, title: place.hole ? `${title}: ${holeText(place.hole)}` : title, at: place.location_m, body}]
      : [],
  );
}

/** @param {Run} run @param {Viewer | null} blade */
function showHoles(run, blade) {
  const label = (/** @type {HoleLife} */ hole) => {
    const {index, location_m: at} = hole;
    const body = bodyThat(run.model, own => own.holes.includes(run.summary.life?.holes?.indexOf(hole) ?? -1));
    return blade && at ? button(String(index), () => blade.visitPoint(at, body)) : String(index);
  };
  const viewer = cellViewerOf(run);
  byId('main').append(section(() => [...holeRowsOf(run, label), ...worstHoleOf(run, Boolean(viewer))]));
  if (!viewer) return;
  byId('main').append(viewer.element);
  viewer.start();
  unitSwitch.addEventListener('change', () => viewer.relabel());
}

/** Choosing a point in either list chooses it in the other, if that has it. @param {HTMLSelectElement[]} lists */
function linkPoints(...lists) {
  lists.forEach((from, i) => {
    const to = lists[1 - i];
    from.addEventListener('change', () => {
      const index = [...to.options].findIndex(option => option.textContent === from.selectedOptions[0].textContent);
      if (index < 0 || index === to.selectedIndex) return;
      to.selectedIndex = index;
      to.dispatchEvent(new Event('change'));
    });
  });
}

/** @param {Run} run @param {Viewer | null} viewer */
function showRoot(run, viewer) {
  const {points, joints = []} = run.summary;
  const choice = html('select', {id: 'root-point'}, ...points.map(point => html('option', {}, point.name)));
  const shownPoint = () => viewer?.point.selectedOptions[0].textContent;
  choice.selectedIndex = Math.max(
    points.findIndex(point => point.name === shownPoint()),
    0,
  );
  if (viewer) linkPoints(choice, viewer.point);
  const draw = () => {
    const canGo = viewer instanceof ContactViewer && shownPoint() === points[choice.selectedIndex].name;
    return rootOf(run, choice.selectedIndex, canGo ? place => viewer.visitContact(place) : null);
  };
  byId('main').append(
    html('h2', {}, 'The root and its joints'),
    section(() => [jointTable(joints)]),
    html('div', {class: 'controls'}, html('label', {}, 'Point ', choice)),
    section(draw, viewer ? [choice, viewer.point] : [choice]),
  );
}

/** @param {Run} run */
function showRun(run) {
  const life = run.summary.life,
    places = (life?.places ?? []).filter(place => place.location_m),
    marked = markedPlaces(run);
  const surface = drawingSurface(),
    viewer =
      surface && new (run.model.contacts ? ContactViewer : Viewer)(run.model, marked, life?.holes ?? [], surface);
  const label = (/** @type {Place | undefined} */ place) => {
    const i = marked.findIndex(own => own.place === place);
    if (i < 0) return '';
    return viewer ? button(marked[i].label, () => viewer.visit(i)) : marked[i].label;
  };
  byId('main').append(
    section(() => verdictOf(run)),
    html('h2', {}, 'The blade'),
    viewer?.element ?? html('p', {}, 'This browser has no WebGL, so there is no 3-D view. ParaView opens results.pvd.'),
    section(() => regionsOf(life, name => label(life?.regions?.[name]))),
    section(() =>
      places.length ? [html('h3', {}, 'The worst places'), placesTable(places, i => label(places[i]))] : [],
    ),
  );
  if (run.summary.joints) showRoot(run, viewer);
  if (run.model.bores) showHoles(run, viewer);
  byId('main').append(
    section(() => plotsOf(run)),
    section(() => checksOf(run)),
  );
  viewer?.start();
  unitSwitch.addEventListener('change', () => viewer?.relabel());
}

/** @param {{name: string, program_version: string}} about */
function entitle(about) {
  document.title = byId('name').textContent = about.name;
  byId('version').textContent = `bladelife ${about.program_version}`;
}

/** @type {Run | {study: Study, diagnostics: Diagnostic[]} | {faces: Faces, model: PackedFaces}} */
const data = JSON.parse(byId('data').textContent ?? '');
if ('study' in data) {
  entitle(data.study);
  byId('main').append(section(() => studyOf(data.study, data.diagnostics)));
} else if ('faces' in data) {
  entitle(data.faces);
  showFaces(byId('main'), data.faces, data.model);
} else {
  entitle(data.summary);
  showRun(data);
}
