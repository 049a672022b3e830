// What a checker needs.
import {diagnosticList} from './diagnostics.js';
import {html, table} from './dom.js';
import {bare, headed, rounded, unitOf, withUnit} from './units.js';

/** @type {Dictionary<Quantity>} */
const MAPPED = {htc: 'htc', 'heat-flux': 'flux', 'second-heat-flux': 'flux', thickness: 'length', x: 'length'};

/** @param {string} title @param {Node} content */
function titled(title, content) {
  return html('div', {}, html('h3', {}, title), content);
}

/** @param {Run} run */
function balances({summary, details}) {
  const cooled = summary.points.some(point => point.coolant_flow_kg_s !== undefined);
  const isSector = details.checks.on_cuts.length > 0;
  const heads = [
    'Point',
    headed('Speed', 'speed'),
    headed('Hottest', 'temperature'),
    headed('Heat in', 'heat'),
    headed('Heat out', 'heat'),
    headed('Peak stress', 'stress'),
    headed('Applied force', 'force'),
    ...(isSector ? [headed('On the cut faces', 'force')] : []),
    headed('Unbalanced', 'force'),
    ...(cooled ? [headed('Coolant', 'flow'), headed('Back-flow margin', 'percent')] : []),
  ];
  const rows = summary.points.map((point, p) => {
    const applied = details.checks.applied[p],
      onCuts = details.checks.on_cuts[p] ?? [0, 0, 0],
      reaction = point.reaction_N;
    return [
      point.name,
      bare(point.speed_rad_s, 'speed'),
      bare(point.temperature_max_K, 'temperature'),
      bare(point.heat_in_W, 'heat'),
      bare(point.heat_out_W, 'heat'),
      bare(point.von_mises_max_Pa, 'stress'),
      bare(applied && Math.hypot(...applied), 'force'),
      ...(isSector ? [bare(Math.hypot(...onCuts), 'force')] : []),
      bare(reaction && Math.hypot(...reaction.map((v, i) => v + applied[i] + onCuts[i])), 'force'),
      ...(cooled ? [bare(point.coolant_flow_kg_s, 'flow'), bare(point.back_flow_margin, 'percent')] : []),
    ];
  });
  return titled('Heat and force balance', table(heads, rows, heads.map((_, i) => i).slice(1)));
}

/** @param {Point[]} points */
function probeTable(points) {
  const rows = points.flatMap(point =>
    Object.entries(point.probes).map(([name, probe]) => [
      name,
      point.name,
      bare(probe.temperature_K, 'temperature'),
      bare(probe.von_mises_Pa, 'stress'),
    ]),
  );
  const heads = ['Probe', 'Point', headed('Metal', 'temperature'), headed('Elastic von Mises', 'stress')];
  return rows.length > 0 && titled('Probes', table(heads, rows, [2, 3]));
}

/** @param {string} field @param {number[]} range */
function rangeText(field, range) {
  const quantity = /temperature|surroundings/.test(field)
    ? 'temperature'
    : /pressure/.test(field)
      ? 'pressure'
      : (MAPPED[field] ?? 'number');
  return `${bare(range[0], quantity)} to ${bare(range[1], quantity)} ${unitOf(quantity).name}`;
}

/** @param {Mapping[]} mappings */
function mappingAudit(mappings) {
  const heads = ['Table', 'On', 'Field', 'In the table', 'On the mesh', 'Covered', headed('Largest gap', 'length')];
  return (
    mappings.length > 0 &&
    titled(
      'Mapping',
      table(
        heads,
        mappings.flatMap(mapping =>
          Object.entries(mapping.fields).map(([field, {source, mapped}]) => [
            mapping.file.split('/').pop(),
            mapping.on.join(', '),
            field,
            rangeText(field, source),
            rangeText(field, mapped),
            withUnit(mapping.covered, 'percent'),
            bare(mapping.largest_gap_m, 'length'),
          ]),
        ),
        [3, 4, 5, 6],
      ),
    )
  );
}

/** @param {Run} run */
function meshAndOptions({summary, details: {checks}}) {
  const error = summary.life?.mesh_error,
    relaxation = summary.life?.relaxation;
  const mesh = [
    ['Elements', `${rounded(summary.mesh.elements, 9)} ${checks.order === 2 ? 'quadratic' : 'linear'}`],
    ['Nodes', rounded(summary.mesh.nodes, 9)],
    ['Least Jacobian ratio', rounded(checks.jacobian, 2)],
    ['Largest aspect ratio', rounded(checks.aspect)],
    ...(error
      ? [
          [
            'Stress error at the governing place',
            withUnit(error.stress, 'percent') + (error.sharp_corner ? ', at a sharp corner' : ''),
          ],
        ]
      : []),
    ...Object.entries({Conduction: summary.solver.conduction, Elasticity: summary.solver.elasticity}).flatMap(
      ([name, solve]) =>
        solve && summary.solver.points_solved ? [[name, `${solve.method}, ${solve.iterations} iterations`]] : [],
    ),
    ['Points solved, and not taken from the cache', String(summary.solver.points_solved)],
    ...(relaxation ? [['Creep', `${relaxation.steps} steps within ${withUnit(relaxation.tolerance, 'percent')}`]] : []),
  ];
  const options = [
    ...Object.entries(summary.life?.options ?? {}).map(([key, value]) => [key.replace('_', ' '), value]),
    ...Object.entries(summary.parameters).map(([name, value]) => [`parameter ${name}`, value]),
  ];
  return html(
    'div',
    {class: 'columns'},
    titled('Mesh and solver', table([], mesh, [1])),
    options.length > 0 && titled('Options', table([], options, [1])),
  );
}

/** @param {string} text */
function marked(text) {
  return html('span', {class: /^(borrowed|estimated|recalled|assumed|unstated|no)$/.test(text) ? 'weak' : ''}, text);
}

/** @param {Card} card */
function provenance(card) {
  const rows = Object.entries(card.properties).map(([name, {basis, source, temperatures_K: range}]) => [
    name,
    marked(basis),
    range ? range.map(v => bare(v, 'temperature')).join(' to ') : 'constant',
    source,
  ]);
  return titled(
    `Material data: ${card.name}`,
    table(['Property', 'Basis', headed('Data', 'temperature'), 'Source'], rows, [2]),
  );
}

/** @param {Run} run */
export function checksOf(run) {
  const {summary} = run;
  return [
    html('h2', {}, 'Checks'),
    balances(run),
    probeTable(summary.points),
    mappingAudit(summary.mappings),
    meshAndOptions(run),
    ...summary.materials.map(provenance),
    summary.correlations &&
      titled(
        'Correlations',
        table(
          ['Name', 'Basis', 'Within its range', 'Source'],
          summary.correlations.map(c => [c.name, marked(c.mark), marked(c.within_range ? 'yes' : 'no'), c.source]),
        ),
      ),
    diagnosticList(
      'Warnings, with their lines',
      run.diagnostics.filter(d => d.severity === 'warning'),
    ),
    diagnosticList(
      'Notes',
      run.diagnostics.filter(d => d.severity === 'note'),
    ),
    titled(
      'Inputs',
      table(
        ['File', 'XXH128'],
        summary.inputs.map(input => [
          html('code', {}, input.file),
          html('code', {}, input.xxh128 ?? 'reads files that cannot be told'),
        ]),
      ),
    ),
  ];
}
