// The plots that rest on every pose after the warm-up.

const NOTHING_SETTLED = 'No domain after the warm-up';

/** The cumulative distribution of each run's error; without a reference, of its radius. */
function drawDistribution(chosen) {
  const quantilesOf = run => hasReference ? run.errors : run.radii;
  // The axis reaches the greatest value, unless a few outliers would squeeze the curves.
  const widest = greatest(report.runs.map(quantilesOf).filter(all => all.length > 0)
    .map(all => Math.min(all.at(-1), 3 * all[Math.floor(0.95 * all.length)])));
  const plot = new Plot(
    byId('distribution'),
    new Axis(hasReference ? 'Horizontal error (m)' : 'Radius (m)', 0, 1.05 * (widest || 1)),
    new Axis('Poses within it (%)', 0, 101));
  plot.lines([[[0, 95], [plot.xAxis.hi, 95]]], '--muted', 1, [4, 4]);
  label(plot.context, '95 %', plot.left + 6, plot.y(95) + 10, 'left');
  for (const run of report.runs) {
    const points = quantilesOf(run).map((metres, i, all) => [metres, 100 * i / (all.length - 1)]);
    plot.lines([points], runColour(run), run === chosen ? 2.5 : 1.5);
  }
  if (report.runs.every(run => quantilesOf(run).length === 0)) {
    plot.message(NOTHING_SETTLED);
  }
}

function drawIntegrity(run) {
  const { cellM, size, cells } = run.integrity ?? { cellM: 1, size: 1, cells: [] };
  const limit = cellM * size;
  const axis = title => new Axis(title, 0, limit);
  const plot = new Plot(byId('integrity'), axis('Horizontal error (m)'), axis('Radius (m)'));
  const diagonal = [[[0, 0], [limit, limit]]];
  plot.areas(diagonal, '--miss', 0.06);
  plot.lines(diagonal, '--muted', 1);
  label(plot.context, 'Error beyond the radius', plot.x(limit) - 8, plot.y(0) - 14, 'right', '--miss');
  const most = greatest(cells.map(([, , count]) => count));
  for (const [column, row, count] of cells) {
    const dot = circle(plot.x((column + 0.5) * cellM), plot.y((row + 0.5) * cellM), 2.2);
    fill(plot.context, dot, column > row ? '--miss' : '--run', 0.25 + 0.75 * Math.log1p(count) / Math.log1p(most));
  }
  if (cells.length === 0) {
    plot.message(NOTHING_SETTLED);
  }
}
