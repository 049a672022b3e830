// Drives report.html in headless Chromium. The argument is the program.
import assert from 'node:assert/strict';
import {execFileSync, spawnSync} from 'node:child_process';
import {mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {after, test} from 'node:test';
import {fileURLToPath, pathToFileURL} from 'node:url';
import {chromium} from 'playwright-core';

const program = resolve(process.argv[2]);
const examples = fileURLToPath(new URL('../../examples', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'bladelife-report-'));
const NASTY = '</script><img src=x onerror=alert(1)><!--';
const browser = await chromium.launch({
  executablePath: execFileSync('sh', ['-c', 'command -v chromium'], {encoding: 'utf8'}).trim(),
  args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-background-networking'],
});
after(async () => {
  await browser.close();
  rmSync(folder, {recursive: true});
});

function bladelife(status, ...words) {
  const done = spawnSync(program, words, {
    cwd: folder,
    encoding: 'utf8',
    env: {...process.env, BLADELIFE_CACHE: join(folder, 'cache')},
  });
  assert.equal(done.status, status, done.stderr);
}

/** Runs `use` on the page, and then requires that nothing went wrong and nothing was fetched. */
async function visit(out, use, prepare) {
  const page = await browser.newPage({viewport: {width: 1366, height: 1400}}),
    faults = [];
  page.on('console', message => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', error => faults.push(error.stack));
  page.on('dialog', dialog => faults.push(dialog.message()));
  page.on('request', request => /^(file:.*report\.html|data:)/.test(request.url()) || faults.push(request.url()));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(pathToFileURL(join(folder, out, 'report.html')).href);
  assert.deepEqual(faults, []);
  await use(page);
  assert.deepEqual(faults, []);
  await page.close();
}

const numbers = text =>
  text
    .replace(/(\d),(\d)/g, '$1$2')
    .match(/-?\d+\.?\d*(e-?\d+)?/g)
    .map(Number);
const near = (got, expected, within) => assert.ok(Math.abs(got - expected) <= within, `${got} is not ${expected}`);
const summaryOf = out => JSON.parse(readFileSync(join(folder, out, 'summary.json'), 'utf8'));

/** The value and the place under the pointer, so far from the view's middle. */
async function pick(page, right = 0, down = 0) {
  await page.locator('canvas').scrollIntoViewIfNeeded();
  const box = await page.locator('canvas').boundingBox();
  await page.mouse.move(box.x + box.width / 2 + right, box.y + box.height / 2 + down);
  return [
    numbers(await page.textContent('#readout strong'))[0],
    ...numbers(await page.textContent('#readout')).slice(-3),
  ];
}

// A bar from z = 300 to 350 mm whose temperature is linear along it.
function putBar(cells, life) {
  writeFileSync(
    join(folder, 'bar.geo'),
    readFileSync(join(examples, 'spinning-bar/bar.geo'), 'utf8')
      .replaceAll('Layers{1}', `Layers{${cells}}`)
      .replace('Layers{20}', `Layers{${10 * cells}}`) + 'Physical Surface("tip") = {bar[0]};\n',
  );
  writeFileSync(
    join(folder, 'alloy.xml'),
    readFileSync(join(examples, 'spinning-bar/alloy.xml'), 'utf8').replace(
      '</material>',
      '<conductivity>temperature [K], conductivity [W/mK]\n300, 20</conductivity></material>',
    ),
  );
  const name = NASTY.replaceAll('<', '&lt;');
  writeFileSync(
    join(folder, 'bar.xml'),
    `<case version="1" name="${name}"><parameter name="rpm" value="12000"/>
    <mesh file="bar.geo" unit="mm"/><material card="alloy.xml"/>
    <point name="${name}"><temperature on="root" value="700 C"/><temperature on="tip" value="900 C"/></point>
    <point name="cool" ${life ? 'speed="${rpm} rpm"' : ''}><temperature on="root" value="600 C"/><temperature on="tip" value="500 C"/></point>
    ${
      life
        ? `<rotor axis="1 0 0" origin="0 0 0 mm"/><support on="root" fix="z"/><support fix="rigid"/>
    <mission><segment point="cool" duration="1 h"/></mission><life creep="elastic"/>`
        : ''
    }</case>`,
  );
}

test('picked values follow the field, the point, the section and the units', async () => {
  putBar(2, true);
  bladelife(0, 'run', 'bar.xml', '-o', 'bar');
  await visit('bar', async page => {
    assert.equal(await page.textContent('h1'), NASTY);
    assert.equal(await page.locator('img').count(), 0);
    near(numbers(await page.textContent('#life'))[0] / summaryOf('bar').life.missions, 1, 0.005);
    const [hot, , , z] = await pick(page, 3, -90);
    near(hot, 700 + 4 * (z - 300), 0.6);
    await page.selectOption('#point', 'cool');
    await page.getByRole('button', {name: 'Top'}).click();
    await page.fill('#section', '600');
    const [cut, , , height] = await pick(page, 9, 9);
    assert.deepEqual([cut, height], [540, 330]);
    await page.selectOption('#field', 'von_mises_Pa');
    const spin = (8700 * (400 * Math.PI) ** 2 * (0.35 ** 2 - 0.33 ** 2)) / 2e6;
    near((await pick(page, 8, 8))[0], spin, 1);
    await page.selectOption('#units', 'us');
    near((await pick(page, 7, 7))[0], spin / 6.895, 0.15);
    await page.fill('#high', '60');
    await page.press('#high', 'Enter');
    assert.equal(await page.locator('.ticks div').first().textContent(), '60');
  });
});

test('total strain shows on a section, and a named surface alone', async () => {
  await visit('bar', async page => {
    await page.selectOption('#field', 'spanwise_total_strain');
    await page.getByRole('button', {name: 'Top'}).click();
    await page.selectOption('#surface', 'root');
    await page.locator('canvas').hover();
    assert.match(await page.textContent('#readout'), /no value/);
    await page.selectOption('#surface', 'tip');
    near((await pick(page, 5, 5))[0], 100 * 15e-6 * (900 - 20), 0.01);
    await page.fill('#section', '600');
    near((await pick(page, 9, 9))[0], 100 * 15e-6 * (820 - 20), 0.01);
    await page.check('#alone');
    near(Number(await page.inputValue('#high')), 100 * 15e-6 * (820 - 20), 0.02);
    near((await pick(page, 4, 4))[3], 330, 0.01);
  });
});

test('warnings are explained, in the units of the page, and places have the numbers of the file', async () => {
  execFileSync('gmsh', ['-3', 'bar.geo', '-o', 'bar.msh'], {cwd: folder});
  writeFileSync(
    join(folder, 'slow.xml'),
    readFileSync(join(folder, 'bar.xml'), 'utf8')
      .replace('bar.geo', 'bar.msh')
      .replace(/[56]00 C/g, '1800 C'),
  );
  bladelife(3, 'run', 'slow.xml', '-o', 'slow', '--set', 'rpm=1000', '--fail-on', 'warning');
  const {life} = summaryOf('slow');
  await visit('slow', async page => {
    assert.match(await page.textContent('main'), new RegExp(`element ${life.element}\\)`));
    const entry = page.locator('.diagnostic', {hasText: 'metal-molten'});
    assert.match(await page.locator('.diagnostic summary').first().textContent(), /^Stops sign-off/);
    assert.match(await entry.textContent(), /reaches 1,800\s°C/);
    await page.selectOption('#units', 'us');
    assert.match(await entry.textContent(), /reaches 3,272\s°F/);
    assert.match(await page.textContent('.warnings'), /from 1.45 to 145\sksi/);
    await entry.locator('summary').click();
    assert.ok(await entry.getByText('What to do').isVisible());
  });
});

test('requirements come first, and a region has its marker, its metal and its line of convergence', async () => {
  writeFileSync(
    join(folder, 'zones.xml'),
    readFileSync(join(folder, 'slow.xml'), 'utf8')
      .replace(/1800 C/g, '850 C')
      .replace('unit="mm"/>', 'unit="mm"><adapt life="5%" max-nodes="4000"/></mesh>')
      .replace('<life', '<region name="&lt;b>top" span="50 100 %"/><require region="&lt;b>top" missions="1e12"/><life'),
  );
  bladelife(3, 'run', 'zones.xml', '-o', 'zones', '--fail-on', 'requirement-missed');
  await visit('zones', async page => {
    assert.match(await page.textContent('main'), /^Requirements.*<b>top.*Not met.*Not assessed.*Verdict/s);
    assert.match(await page.textContent('.plots'), /Life as the mesh is refined.*whole part.*<b>top/s);
    await page.getByRole('cell').getByRole('button', {name: 'R1'}).click();
    await page.selectOption('#zone', '<b>top');
    near(Number(await page.inputValue('#low')) / summaryOf('zones').life.regions['<b>top'].missions, 1, 0.002);
    assert.doesNotMatch(await page.textContent('main'), /NaN|undefined/);
  });
});

test('a blade has its markers and plots, and is small enough to mail', async () => {
  bladelife(0, 'run', join(examples, 'cooling-design/case.xml'), '-o', 'blade', '--set', 'size=2.5');
  assert.ok(statSync(join(folder, 'blade/report.html')).size < 10e6);
  await visit('blade', async page => {
    const titles = await page.locator('figure h3').allTextContents();
    for (const title of [
      'Rotor speed',
      'by segment',
      'Rainflow',
      'rupture',
      'Strain-life',
      'relaxation',
      'Tip growth',
      'span',
      'Coolant',
    ]) {
      assert.ok(
        titles.some(text => text.includes(title)),
        title,
      );
    }
    const before = await page.locator('canvas').first().screenshot(),
      place = summaryOf('blade').life.places[0];
    await page.locator('.marker').first().click();
    assert.notDeepEqual(await page.locator('canvas').first().screenshot(), before);
    near(numbers(await page.inputValue('#low'))[0] / place.missions, 1, 0.001);
    const [stage, marker] = [
      await page.locator('canvas').first().boundingBox(),
      await page.locator('.marker').first().boundingBox(),
    ];
    near(marker.x, stage.x + stage.width / 2, 2);
    const fields = await page.locator('#field option').count();
    assert.ok(fields >= 17);
    for (let index = 0; index < fields; index++) await page.selectOption('#field', {index});
    assert.doesNotMatch(await page.textContent('main'), /NaN|undefined/);
  });
});

test('without WebGL the rest is there', () =>
  visit(
    'blade',
    async page => {
      assert.match(await page.textContent('main'), /no WebGL.*The worst places.*Damage by segment.*XXH128/s);
    },
    'HTMLCanvasElement.prototype.getContext = () => null',
  ));

test('a study sorts, and links to its designs', async () => {
  writeFileSync(join(folder, 'designs.csv'), `design,rpm\n"${NASTY}",11000\nfast,13000\nburst,90000\nbad,oops\n`);
  writeFileSync(join(folder, 'study.xml'), '<study version="1" case="bar.xml"><designs file="designs.csv"/></study>');
  bladelife(2, 'batch', 'study.xml', '-o', 'study');
  await visit('study', async page => {
    const names = () => page.locator('tbody td:nth-child(2)').allTextContents();
    assert.deepEqual(await names(), [NASTY, 'fast', 'burst', 'bad']);
    await page.getByRole('button', {name: 'Missions'}).click();
    assert.deepEqual(await names(), ['burst', 'fast', NASTY, 'bad']);
    await page.getByRole('link', {name: NASTY}).last().click();
    await page.waitForSelector('canvas');
    assert.match(await page.textContent('main'), /parameter rpm11000/);
  });
});

test('a study’s verdict is a median, a limit that all break, or a failure', async () => {
  const verdict = async (status, body) => {
    let text;
    writeFileSync(join(folder, 'study.xml'), `<study version="1">${body}</study>`);
    bladelife(status, 'batch', 'study.xml', '-o', 'verdicts');
    await visit('verdicts', async page => (text = await page.textContent('main')));
    return text;
  };
  const bar = '<case file="bar.xml"/>';
  writeFileSync(join(folder, 'twin.xml'), readFileSync(join(folder, 'bar.xml')));
  const sample = '<sample count="3" seed="1"><uniform name="rpm" from="10000" to="14000"/></sample>';
  const sampled = await verdict(0, `${bar}<case file="twin.xml"/>${sample}`);
  const lives = JSON.parse(readFileSync(join(folder, 'verdicts/results.json'), 'utf8')).scatter[0].missions;
  near(numbers(sampled)[0], lives[1], 0.006 * lives[1]);
  const hot = await verdict(0, `${bar}<vary name="rpm" values="11000 12000"/><limits metal-temperature="100 C"/>`);
  assert.match(hot, /No design meets the limits.*limit is 100\s°C/);
  assert.match(await verdict(2, `${bar}<vary name="rpm" values="a b"/>`), /Every design failed/);
});

test('a large model is thinned, and keeps its extremes', async () => {
  putBar(12, false);
  bladelife(0, 'run', 'bar.xml', '-o', 'large');
  await visit('large', async page => {
    assert.match(await page.textContent('main'), /no mission.*thinned for display/s);
    assert.deepEqual([await page.inputValue('#low'), await page.inputValue('#high')], ['700', '900']);
    const [value, , , z] = await pick(page);
    near(value, 700 + 4 * (z - 300), 3);
  });
});

// A spinning wall 1 mm thick, with a row of slanted holes and one of square ones.
function putWall(life) {
  writeFileSync(
    join(folder, 'wall.geo'),
    readFileSync(join(examples, 'spinning-bar/bar.geo'), 'utf8')
      .replace('{-2, -2, 300}', '{0, -8, 300}')
      .replace('{4, 0, 0}', '{1, 0, 0}')
      .replace('{0, 4, 0} { Curve{edge[1]}; Layers{1}', '{0, 16, 0} { Curve{edge[1]}; Layers{4}') +
      'Physical Surface("front") = Surface In BoundingBox {0.9, -9, 299, 1.1, 9, 351};\n',
  );
  writeFileSync(join(folder, 'wall-alloy.xml'), readFileSync(join(examples, 'spinning-bar/alloy.xml')));
  const row = NASTY.replaceAll('<', '&lt;');
  writeFileSync(
    join(folder, 'wall.xml'),
    `<case version="1" name="wall"><mesh file="wall.geo" unit="mm"/><material card="wall-alloy.xml"/>
    <holes name="${row}" on="front" from="1 -3 310 mm" to="1 -3 340 mm" count="7" diameter="0.5 mm" direction="-1 1 0"/>
    <holes name="square" on="front" from="1 4 320 mm" to="1 4 340 mm" count="3" diameter="0.4 mm" direction="-1 0 0"/>
    <point name="full" ${life ? 'speed="12000 rpm"' : ''}><temperature value="1100 K"/></point>
    ${
      life
        ? `<rotor axis="1 0 0" origin="0 0 0 mm"/><support on="root" fix="z"/><support fix="rigid"/>
    <mission><segment point="full" duration="1 h"/></mission><life creep="elastic" sensitivity="no"/>
    <region name="top" span="55 100 %"/><ignore span="0 35 %"/>`
        : ''
    }</case>`,
  );
}

/** Points at a spot of the wall, seen along the rotor. Gives the colour there, and the readout. */
async function spotOfWall(page, y, z) {
  const canvas = page.locator('canvas').first();
  await page.getByRole('button', {name: 'Rear'}).click();
  await canvas.scrollIntoViewIfNeeded();
  const box = await canvas.boundingBox(),
    scale = box.height / (0.92 * Math.hypot(1, 16, 50));
  const at = [0.5 + (scale * y) / box.width, 0.5 + (scale * (z - 325)) / box.height];
  await page.mouse.move(box.x + at[0] * box.width, box.y + (1 - at[1]) * box.height);
  const colour = await canvas.evaluate((own, [right, up]) => {
    const gl = own.getContext('webgl'),
      pixel = new Uint8Array(4);
    gl.readPixels(right * own.width, up * own.height, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return [...pixel.slice(0, 3)];
  }, at);
  return {colour, readout: await page.textContent('#readout')};
}

const WHITE = [255, 255, 255],
  WORST_BAND = [0xfd, 0xe7, 0x25];

test('holes are named where they govern, listed by row, and coloured by life', async () => {
  putWall(true);
  bladelife(0, 'run', 'wall.xml', '-o', 'wall');
  const {life} = summaryOf('wall'),
    named = ({hole}) => `hole ${hole.index} of '${hole.name}'`;
  await visit('wall', async page => {
    assert.equal(await page.locator('img').count(), 0);
    assert.ok((await page.locator('p', {hasText: 'Governed by'}).textContent()).includes(named(life)));
    assert.ok((await page.locator('tr', {hasText: 'R1'}).textContent()).includes(named(life.regions.top)));
    const rows = page.locator('table', {hasText: 'Range of lives'}).locator('tbody tr');
    const [name, count, , worst, missions, mode, range, , ignored] = await rows.first().locator('td').allTextContents();
    assert.deepEqual([name, count, worst, mode, ignored], [NASTY, '7', '3', life.governed_by, '1–2']);
    near(numbers(missions)[0] / life.missions, 1, 0.005);
    near(numbers(range)[1] / life.holes[6].missions, 1, 0.005);
    await rows.first().getByRole('button').click();
    near(Number(await page.inputValue('#low')) / life.holes[0].missions, 1, 0.002);
    await page.selectOption('#zone', 'what may set the life');
    near(Number(await page.inputValue('#low')) / life.missions, 1, 0.002);
    await page.fill('#section', '1000');
    assert.deepEqual((await spotOfWall(page, -3, 320)).colour, WORST_BAND);
    assert.deepEqual((await spotOfWall(page, -3, 310)).colour, WHITE);
    assert.match((await spotOfWall(page, 4, 340)).readout, /^hole 3 of 'square': .* missions/);
    await page.selectOption('#field', 'temperature_K');
    assert.deepEqual((await spotOfWall(page, -3, 320)).colour, WHITE);
    assert.doesNotMatch(await page.textContent('main'), /NaN|undefined/);
  });
});

test('the worst hole’s cell has its peak', async () => {
  const {life} = summaryOf('wall');
  await visit('wall', async page => {
    near(Number(await page.inputValue('#cell-low')) / life.missions, 1, 0.002);
    await page.selectOption('#cell-field', 'von_mises_Pa');
    near(Number(await page.inputValue('#cell-high')) / (life.von_mises_Pa / 1e6), 1, 0.01);
    assert.equal(await page.getAttribute('#cell .marker', 'class'), 'marker'); // it is not hidden
    await page.click('#cell .marker');
    const box = await page.locator('#cell canvas').boundingBox();
    await page.mouse.move(box.x + box.width / 2 + 3, box.y + box.height / 2 + 3);
    const [stress, ...at] = numbers(await page.textContent('#cell-readout'));
    near(stress / (life.von_mises_Pa / 1e6), 1, 0.1);
    at.forEach((mm, k) => near(mm, 1e3 * life.location_m[k], 0.02));
    await page.selectOption('#units', 'us');
    near(Number(await page.inputValue('#cell-high')) / (life.von_mises_Pa / 6.895e6), 1, 0.01);
  });
  await visit(
    'wall',
    async page => assert.match(await page.textContent('main'), /Range of lives.*The worst hole.*worst-hole\.vtu/s),
    'HTMLCanvasElement.prototype.getContext = () => null',
  );
});

test('holes with no life are white, and have no cell', async () => {
  putWall(false);
  bladelife(0, 'run', 'wall.xml', '-o', 'unjudged');
  await visit('unjudged', async page => {
    assert.match(await page.textContent('main'), /square30\.4.*The run has no life/s);
    assert.equal(await page.locator('canvas').count(), 1);
    assert.deepEqual(await spotOfWall(page, 4, 330), {colour: WHITE, readout: "hole 2 of 'square'"});
    await page.uncheck('#holes');
    assert.notDeepEqual((await spotOfWall(page, 4, 330)).colour, WHITE);
  });
});

// A block 4 mm square and 10 high, pressed at 50 MPa onto a post that is ten times as long. Nothing spins.
function putBlock(name, missions) {
  writeFileSync(
    join(folder, 'block.geo'),
    `Geometry.AutoCoherence = 0;
    For i In {0:1}
      p = newp; Point(p) = {-2, -2, 200 + 100 * i};
      edge[] = Extrude {4, 0, 0} { Point{p}; Layers{2}; };
      face[] = Extrude {0, 4, 0} { Curve{edge[1]}; Layers{2}; Recombine; };
      solid[] = Extrude {0, 0, 100 - 90 * i} { Surface{face[1]}; Layers{10}; Recombine; };
      low[i] = face[1]; high[i] = solid[0]; body[i] = solid[1];
    EndFor
    Physical Volume("post") = {body[0]}; Physical Volume("<b>block") = {body[1]};
    Physical Surface("foot") = {low[0]}; Physical Surface("seat") = {high[0]};
    Physical Surface("sole") = {low[1]}; Physical Surface("top") = {high[1]};\n`,
  );
  const nasty = NASTY.replaceAll('<', '&lt;');
  writeFileSync(
    join(folder, `${name}.xml`),
    `<case version="1"><mesh file="block.geo" unit="mm"/><material card="in718"/>
    <rotor axis="1 0 0" origin="0 0 0 mm"/><probe name="edge" at="1.9 0 300.1 mm"/>
    <contact name="${nasty}" on="seat" to="sole" friction="0.3" conductance="10 kW/(m2 K)"/>
    <support name="${nasty}" on="foot" fix="x y z"/>
    <point name="pressed"><pressure on="top" value="50 MPa"/>
      <convection on="top" htc="50000 W/(m2 K)" temperature="500 C"/>
      <convection on="foot" htc="50000 W/(m2 K)" temperature="20 C"/></point>
    <point name="pushed" like="pressed"><force on="top" value="100 0 0 N"/></point>
    ${missions}</case>`,
  );
}

const cellsOf = (page, table) => page.locator(`${table} tbody tr`).first().locator('td').allTextContents();
const cellNumbers = cells => cells.map(cell => Number(cell.replaceAll(',', '')));
const tick = (page, body) => page.locator('#bodies').getByLabel(body, {exact: true});

const STEADY = `<mission name="steady" weight="1"><segment point="pushed" duration="1 h"/>
  <segment point="pressed" duration="1 h"/></mission>`;
const LIFE = '<life creep="elastic" sensitivity="no"/>';

test('a body is hidden with its markers, its section and its range', async () => {
  putBlock('block', `${STEADY}${LIFE}<region name="below" on="post"/><region name="above" on="top"/>`);
  bladelife(0, 'run', 'block.xml', '-o', 'block');
  await visit('block', async page => {
    const marker = label => page.locator('.marker', {hasText: label});
    assert.ok((await pick(page, 0, 200))[3] > 290); // the first view is of the block
    await page.getByRole('button', {name: 'Top'}).click();
    near((await pick(page, -9, 9))[3], 310, 0.01);
    const hottest = Number(await page.inputValue('#high'));
    await tick(page, '<b>block').uncheck();
    near((await pick(page, -8, 8))[3], 300, 0.01);
    assert.ok(Number(await page.inputValue('#high')) < hottest - 20);
    assert.deepEqual(
      [await marker('R1').getAttribute('hidden'), await marker('R2').getAttribute('hidden')],
      [null, ''],
    );
    await page.fill('#section', '900');
    near((await pick(page, -7, 7))[3], 300, 0.01);
    await page.getByRole('cell').getByRole('button', {name: 'R2'}).click();
    assert.ok(await tick(page, '<b>block').isChecked());
    await page.uncheck('#close-up');
    await page.fill('#section', '500');
    await page.getByRole('button', {name: 'Top'}).click();
    near((await pick(page, -3, 3))[3], 255, 0.01);
    for (const body of ['post', '<b>block']) await tick(page, body).uncheck();
    await page.locator('canvas').hover();
    assert.equal(await page.textContent('#readout'), '');
  });
});

test('a contact’s fields are on its faces alone, and a lobe’s button goes there', async () => {
  await visit('block', async page => {
    await page.selectOption('#field', 'contact_pressure_Pa');
    assert.deepEqual([await tick(page, 'post').isChecked(), await page.inputValue('#low')], [false, '0']);
    await page.getByRole('button', {name: 'Top'}).click();
    await page.locator('canvas').hover();
    assert.match(await page.textContent('#readout'), /no value/);
    await page.getByRole('button', {name: 'L1'}).click();
    const [pressure, , , z] = await pick(page, -5, 5);
    near(pressure, 50, 25);
    near(z, 300, 0.01);
    await page.selectOption('#root-point', 'pushed');
    assert.equal(await page.inputValue('#point'), 'pushed');
    await page.locator('#contacts button').click();
    const fretting = summaryOf('block').points[1].contacts[NASTY].fretting_indicator_Pa2_m;
    near(Number(await page.inputValue('#high')) / (fretting / 1e9), 1, 0.002);
    assert.match(await page.textContent('.legend'), /a ranking, and no life \[MPa² mm\]/);
    assert.ok(await page.locator('#spot').isVisible());
  });
});

test('the root’s tables follow the point and the units', async () => {
  const check = async page => {
    await page.selectOption('#root-point', 'pushed');
    const [name, ...forces] = await cellsOf(page, '#contacts');
    assert.deepEqual([name, forces[0]], [NASTY, '800']);
    near(Number(forces[1]), 100, 0.5);
    assert.deepEqual(cellNumbers((await cellsOf(page, '.lobes')).slice(2, 4)), [100, 50]);
    const [support, on, ...force] = await cellsOf(page, '#supports');
    assert.deepEqual([support, on], [NASTY, 'foot']);
    [-100, 0, 800, 806].forEach((expected, k) => near(Number(force[k]), expected, 0.5));
    await page.selectOption('#units', 'us');
    assert.equal((await cellsOf(page, '#contacts'))[1], '180');
    assert.equal((await cellsOf(page, '.lobes'))[3], '7.25');
    assert.equal(await page.locator('img, b').count(), 0);
    assert.doesNotMatch(await page.textContent('main'), /NaN|undefined|hoop/);
  };
  await visit('block', check);
  await visit('block', check, 'HTMLCanvasElement.prototype.getContext = () => null');
  await visit('bar', async page => assert.equal(await page.locator('#root-point, #bodies').count(), 0));
});

test('the states that friction leaves are no transient, and a transient passes through them', () => {
  const read = (out, file) => readFileSync(join(folder, out, file), 'utf8');
  const {solver} = summaryOf('block');
  assert.deepEqual([solver.instants, solver.visits > 0], [0, true]);
  assert.doesNotMatch(readdirSync(join(folder, 'block')).join(), /instant|history/);
  assert.deepEqual(read('block', 'results.pvd').match(/[\w-]+\.vtu/g), ['point-1-pressed.vtu', 'point-2-pushed.vtu']);

  const slow = STEADY.replace('name="steady"', 'name="slow" transient="yes"').replaceAll('"1 h"', '"9 h" ramp="1 h"');
  putBlock('mixed', `${STEADY}${slow}${LIFE}`);
  bladelife(0, 'run', 'mixed.xml', '-o', 'mixed', '--fields', 'all');
  const series = read('mixed', 'results.pvd').match(/[\w-]+\.vtu/g);
  assert.match(series.at(-1), /^visit-\d+-pressed\.vtu$/);
  for (const file of series) assert.match(read('mixed', file), /UnstructuredGrid/);
});

test('a sector has its hoop stress, and its cut faces balance a pull and a force', async () => {
  writeFileSync(
    join(folder, 'ring.geo'),
    `Point(1) = {0, 100 * Sin(Pi / 60), 100 * Cos(Pi / 60)};
    edge[] = Extrude {0, 10 * Sin(Pi / 60), 10 * Cos(Pi / 60)} { Point{1}; Layers{2}; };
    face[] = Extrude {5, 0, 0} { Curve{edge[1]}; Layers{1}; Recombine; };
    ring[] = Extrude {{1, 0, 0}, {0, 0, 0}, Pi / 30} { Surface{face[1]}; Layers{2}; Recombine; };
    Physical Volume("ring") = {ring[1]}; Physical Surface("rim") = {ring[3]};
    Physical Surface("low") = {face[1]}; Physical Surface("high") = {ring[0]};\n`,
  );
  writeFileSync(
    join(folder, 'ring.xml'),
    `<case version="1"><mesh file="ring.geo" unit="mm"/><material card="in718"/><rotor axis="1 0 0" origin="0 0 0 mm"/>
    <cyclic on="low" to="high" sectors="60"/><support fix="rigid"/><pull on="rim" mass="10 g" radius="120 mm"/>
    <point name="full" speed="1000 rad/s"><temperature value="20 C"/><force on="rim" value="0 0 300 N"/></point></case>`,
  );
  bladelife(0, 'run', 'ring.xml', '-o', 'ring');
  const spin = (8190 * 1e6 * 0.005 * (0.11 ** 3 - 0.1 ** 3) * Math.PI) / 90,
    load = spin + 1200 + 300;
  await visit('ring', async page => {
    near(numbers(await page.textContent('#hoop strong'))[0], load / (Math.PI / 30) / 50, 2);
    const [applied, onCuts, unbalanced] = cellNumbers(await cellsOf(page, 'table:has-text("Unbalanced")')).filter(
      (_, i) => i > 5,
    );
    near(applied, load, 10);
    near(onCuts, load, 10);
    near(unbalanced, 0, 0.1);
  });
});
