// The embedded data, and questions about it. The scripts are joined into one module, this one first.

const report = JSON.parse(document.getElementById('data').textContent);
const hasReference = report.reference.length > 0;
const RUN_COLOURS = 6;

/** Points [east, north] in metres, from a flat list of steps in centimetres. */
function pointsOf(steps) {
  const points = [];
  for (let i = 0, east = 0, north = 0; i < steps.length; i += 2) {
    east += steps[i];
    north += steps[i + 1];
    points.push([east / 100, north / 100]);
  }
  return points;
}

const hasDomain = moment => moment?.boxes !== undefined;
const isMiss = moment => moment?.broken?.length > 0;
const isCorrected = moment => hasDomain(moment) && moment.corrections !== 'none';
const positionOf = moment => moment.at.map(cm => cm / 100);
const runColour = run => `--run-${report.runs.indexOf(run) % RUN_COLOURS}`;

/** The index of the item for which `cost` is least, or -1 if it is a number for none. */
function indexOfLeast(items, cost) {
  let best = -1;
  let least = Infinity;
  items.forEach((item, i) => {
    if (cost(item) < least) {
      [best, least] = [i, cost(item)];
    }
  });
  return best;
}

const greatest = values => values.reduce((most, value) => Math.max(most, value ?? 0), 0);
const indexNear = (run, t) => Math.max(0, indexOfLeast(run.moments, moment => Math.abs(moment.t - t)));

// A moment lasts until the next. Where that is several usual steps away, the records have a gap.
for (const run of report.runs) {
  const steps = run.moments.slice(1).map((moment, i) => moment.t - run.moments[i].t).sort((a, b) => a - b);
  const usual = steps[steps.length >> 1] || 1;
  run.moments.forEach((moment, i) => {
    const step = (run.moments[i + 1]?.t ?? Infinity) - moment.t;
    moment.beforeGap = step > Math.max(4 * usual, 1.5);
    moment.until = moment.t + (moment.beforeGap ? usual : step);
  });
}

/** The rows of moments that pass the test and have no gap between them. */
function stretches(run, test) {
  const all = [[]];
  for (const moment of run.moments) {
    if (test(moment)) {
      all.at(-1).push(moment);
    }
    if (!test(moment) || moment.beforeGap) {
      all.push([]);
    }
  }
  return all.filter(stretch => stretch.length > 0);
}

/** The seconds that the reference and all runs cover. */
const timeSpan = (() => {
  const ends = report.runs.flatMap(run => run.moments.length ? [run.moments[0].t, run.moments.at(-1).t] : []);
  return [Math.min(0, ...ends), Math.max(1, report.referenceEndS ?? 0, ...ends)];
})();
