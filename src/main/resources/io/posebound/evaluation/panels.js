// The parts that are text. All of it enters the page as text nodes, never as markup.

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const fixed = (value, decimals, unit) => value == null ? '–' : `${value.toFixed(decimals)} ${unit}`;
const percent = (share, decimals) => fixed(share == null ? null : 100 * share, decimals, '%');
const utcOf = t => new Date(report.start.utcMs + 1000 * t).toISOString().replace('T', ' ');
const badge = status => element('span', `badge ${status}`, status);
const tableRow = (tag, cells) => element('tr', '', ...cells.map(cell => element(tag, '', cell)));

/** An element with the run's name, after a line in its colour. */
function runKey(tag, run) {
  const key = element(tag, 'key line', run.name);
  key.style.setProperty('--swatch', `var(${runColour(run)})`);
  return key;
}

/** What does not depend on the chosen run. */
function showOverview() {
  document.title = `${report.title} – posebound report`;
  document.body.classList.toggle('no-reference', !hasReference);
  byId('title').textContent = report.title;
  const parts = ['posebound report'];
  if (report.start) {
    parts.push(`${utcOf(0).slice(0, 19)} UTC (GPS week ${report.start.week}, ${report.start.tow} s)`);
    parts.push(`${Math.round(timeSpan[1])} s long`);
  }
  byId('subtitle').textContent = parts.join(' · ');
  const notes = [...report.notes, ...report.roadsCut ? ['The map is large: only the nearest roads are drawn.'] : []];
  byId('notes').append(...notes.map(note => element('li', '', note)));
  byId('figures').append(...report.table.map((cells, i) => tableRow(i === 0 ? 'th' : 'td', cells)));
  const warmUp = `a warm-up of ${report.warmUpS} s`;
  byId('method').textContent = hasReference
    ? 'HPE is the horizontal position error. A miss is a domain that the reference lies outside by more than its own '
      + 'error. The free radius and the height bound have miss rates of their own; the maps and charts mark all three. '
      + `Misses count from the first pose, the other figures after ${warmUp}.`
    : `The figures count after ${warmUp}.`;
  byId('distribution-title').textContent = hasReference ? 'Error distribution' : 'Radius distribution';
  byId('distribution-legend').append(...report.runs.map(run => runKey('span', run)));
}

function showRun(run) {
  const { score } = run;
  const card = (title, value, bad) =>
    element('div', '', element('dt', '', title), element('dd', bad ? 'bad' : '', value));
  const judged = [
    card('Miss rate', percent(score.miss_rate, 3), score.misses > 0),
    card('Median error', fixed(score.error_median_m, 2, 'm')),
    card('95 % error', fixed(score.error_p95_m, 2, 'm')),
  ];
  byId('headline').replaceChildren(
    ...hasReference ? judged : [],
    card('Median radius', fixed(score.radius_median_m, 2, 'm')),
    card('95 % radius', fixed(score.radius_p95_m, 2, 'm')),
    ...score.free_radius_median_m == null
      ? []
      : [card('Median free radius', fixed(score.free_radius_median_m, 2, 'm'), score.free_radius_miss_rate > 0)],
    card('Availability', percent(score.availability, 2)));
  document.body.classList.toggle('no-corrections', !run.moments.some(isCorrected));
  byId('statuses').replaceChildren(
    tableRow('th', ['Status', 'Reason', 'First at', 'Records', 'Share']),
    ...run.statuses.map(({ status, reason, firstS, records }) => tableRow('td', [
      badge(status), report.reasons[reason], fixed(firstS, 1, 's'),
      String(records), percent(records / score.records, 1),
    ])));
  byId('thinning').textContent = run.stride === 1
    ? ''
    : `The maps and these charts show the worst of every ${run.stride} records: a miss, else a status other than ok, `
      + 'else the largest error or radius. The figures rest on all records.';
}

function domainRows(moment) {
  const error = isMiss(moment)
    ? element('span', 'bad', `${fixed(moment.error, 2, 'm')}; missed: ${moment.broken.join(', ')}`)
    : fixed(moment.error, 2, 'm');
  const faulty = moment.faulty.length > 0 ? `; faulty: ${moment.faulty.join(' ')}` : '';
  const fix = `${moment.satellites}, ${fixed(moment.fixAge, 1, 's')} ago${faulty}`;
  const sides = `along ${moment.along.toFixed(2)}, across ${moment.across.toFixed(2)}`;
  const heading = `${moment.heading.toFixed(2)}° ± ${moment.headingBound.toFixed(2)}°`;
  const heightBound = moment.heightBound == null ? '' : ` ± ${fixed(moment.heightBound, 2, 'm')}`;
  return [
    ['Position', `${moment.lat.toFixed(8)}, ${moment.lon.toFixed(8)}`],
    ...hasReference ? [['Error', error]] : [],
    ['Radius', `${fixed(moment.radius, 2, 'm')} (${sides})`],
    ['Free radius', fixed(moment.free, 2, 'm')],
    ['Height', fixed(moment.height, 2, 'm') + heightBound],
    ['Heading', moment.headingBound < 180 ? heading : 'unknown'],
    ['Speed', fixed(moment.speed, 1, 'm/s')],
    ['Boxes', `${moment.boxes.length / 4}${moment.places > 1 ? ` in ${moment.places} places` : ''}`],
    ['Roads', moment.roads.join(', ') || '–'],
    ['Corrections', moment.corrections],
    ['Satellites', moment.fixAge == null ? '–' : fix],
  ];
}

function showMoment(moment) {
  byId('state').className = `badge ${moment.status}`;
  byId('state').textContent = moment.status;
  byId('reason').textContent = report.reasons[moment.reason];
  byId('clock').textContent = fixed(moment.t, 2, 's');
  byId('slider').setAttribute('aria-valuetext', fixed(moment.t, 2, 'seconds'));
  const rows = [['Time', `${utcOf(moment.t).slice(11, 23)} UTC`], ...hasDomain(moment) ? domainRows(moment) : []];
  byId('readout').replaceChildren(
    ...rows.flatMap(([title, value]) => [element('dt', '', title), element('dd', '', value)]));
}
