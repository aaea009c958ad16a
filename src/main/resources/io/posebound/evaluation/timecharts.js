// The charts over time. They share one time axis, and a cursor at the chosen moment.

const STATUSES = ['starting', 'ok', 'degraded', 'fault'];

const timeAxis = (title = '') => new Axis(title, ...timeSpan);
const spansOf = (run, test) => stretches(run, test).map(stretch => [stretch[0].t, stretch.at(-1).until]);
const seriesOf = (run, value) => stretches(run, moment => value(moment) != null)
  .map(stretch => stretch.map(moment => [moment.t, value(moment)]));

/** A linear axis cuts off rare peaks of the radius, as the domains after a start can be kilometres wide. */
function boundsAxis(run, logarithmic) {
  const sizesOf = moments => moments.flatMap(moment => [moment.radius, moment.free, moment.error]);
  const all = greatest(sizesOf(run.moments));
  if (logarithmic) {
    const least = run.moments.some(moment => moment.radius < 1) ? 0.01 : 0.1;
    return new Axis('Metres', least, 1.5 * Math.max(all, 1), { logarithmic });
  }
  const settled = greatest(sizesOf(run.moments.filter(moment => moment.t >= run.settledS)));
  const usual = Math.max(3 * run.score.radius_p95_m, 1.5 * run.score.free_radius_median_m, run.score.error_max_m);
  return new Axis('Metres', 0, 1.1 * (Math.min(settled, usual) || all || 1));
}

function drawBounds(run, logarithmic) {
  const plot = new Plot(byId('bounds'), timeAxis(), boundsAxis(run, logarithmic));
  const radii = seriesOf(run, moment => moment.radius);
  plot.bands([[timeSpan[0], run.settledS ?? 0]], '--warm-up', 0.7);
  plot.areas(radii, '--run', 0.16);
  plot.bands(spansOf(run, isMiss), '--miss', 0.3);
  plot.lines(seriesOf(run, moment => moment.free), '--free', 1.5, [1, 4]);
  plot.lines(radii, '--run');
  plot.lines(seriesOf(run, moment => moment.error), '--truth', 1.25);
  if (radii.length === 0) {
    plot.message('No record has a domain');
  }
  return plot;
}

function drawSatellites(run) {
  const most = greatest(run.moments.flatMap(moment => [moment.satellites, moment.faulty?.length]));
  const plot = new Plot(byId('satellites'), timeAxis(), new Axis('Satellites', 0, most + 1, { leastStep: 1 }));
  const stepsOf = value => stretches(run, hasDomain)
    .map(stretch => stretch.flatMap(moment => [[moment.t, value(moment)], [moment.until, value(moment)]]));
  if (most === 0) {
    plot.message('The records name no satellites');
    return plot;
  }
  const used = stepsOf(moment => moment.satellites);
  plot.areas(used, '--run', 0.12);
  plot.lines(used, '--run', 1.25);
  if (run.moments.some(moment => moment.faulty?.length > 0)) {
    plot.lines(stepsOf(moment => moment.faulty.length), '--miss', 1);
  }
  return plot;
}

function drawStatus(run) {
  const plot = new Plot(byId('status'), timeAxis('Seconds from the start'), new Axis('', 0, 1, { ticks: false }));
  for (const status of STATUSES) {
    plot.bands(spansOf(run, moment => moment.status === status), `--${status}`);
  }
  return plot;
}

function drawCorrections(run) {
  const plot = new Plot(byId('corrections'), timeAxis(), new Axis('', 0, 1, { ticks: false }));
  for (const kind of ['code', 'carrier']) {
    plot.bands(spansOf(run, moment => moment.corrections === kind), `--${kind}`);
  }
  return plot;
}

/** Draws the charts, and returns a function that moves their cursor. `seek` gets the time that is dragged to. */
function drawTimeCharts(run, logarithmic, seek) {
  const plots = [drawBounds(run, logarithmic), drawSatellites(run), drawCorrections(run), drawStatus(run)];
  const charts = plots.map(plot => {
    const { canvas } = plot.context;
    canvas.onpointerdown = canvas.onpointermove = event => {
      if (event.buttons === 1) {
        seek(plot.valueAt(event.offsetX));
      }
    };
    return { plot, restore: snapshot(plot.context) };
  });
  return t => charts.forEach(({ plot, restore }) => {
    restore();
    plot.bands([[t, t]], '--text');
  });
}
