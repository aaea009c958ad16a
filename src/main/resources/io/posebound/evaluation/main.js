// The state of the page (which run, which moment), and the controls that change it.

const PLAY_SECONDS = 60;
const PICK_PIXELS = 20;
const overview = new MapView(byId('map'));
const closeUp = new MapView(byId('detail'));
const wholeDrive = driveExtent();
const slider = byId('slider');
let run = report.runs[0];
let moveCursor;
let playback = null;

const currentMoment = () => run.moments[slider.valueAsNumber];

function drawOverview() {
  if (wholeDrive) {
    overview.draw(run, currentMoment());
  } else {
    overview.drawMessage('No position to show');
  }
}

function goTo(index) {
  slider.value = index;
  const moment = currentMoment();
  if (hasDomain(moment)) {
    overview.reveal(positionOf(moment));
    closeUp.fit(closeUpExtent(moment));
    closeUp.draw(run, moment);
  } else {
    closeUp.drawMessage('No domain at this time');
  }
  drawOverview();
  if (moment) {
    moveCursor(moment.t);
    showMoment(moment);
  } else {
    ['state', 'reason', 'clock', 'readout'].forEach(id => byId(id).replaceChildren());
    byId('state').className = '';
  }
}

/** Goes where the user points, unless that is nowhere. */
function jump(index) {
  if (index >= 0) {
    setPlaying(false);
    goTo(index);
  }
}

function drawAll() {
  moveCursor = drawTimeCharts(run, byId('logarithmic').checked, t => jump(indexNear(run, t)));
  drawDistribution(run);
  if (hasReference) {
    drawIntegrity(run);
  }
  goTo(slider.valueAsNumber);
}

function choose(chosen, t) {
  run = chosen;
  document.documentElement.style.setProperty('--run', `var(${runColour(run)})`);
  [...byId('runs').children].forEach((button, i) => button.setAttribute('aria-pressed', report.runs[i] === run));
  slider.max = Math.max(0, run.moments.length - 1);
  slider.value = indexNear(run, t);
  byId('next-miss').disabled = !run.moments.some(isMiss);
  byId('worst').disabled = run.errors.length === 0;
  showRun(run);
  drawAll();
}

/** Plays the whole drive in about a minute, and never slower than it was driven. */
function setPlaying(playing) {
  cancelAnimationFrame(playback);
  playback = null;
  byId('play').textContent = playing ? 'Pause' : 'Play';
  if (!playing) {
    return;
  }
  const speed = Math.max(1, (timeSpan[1] - timeSpan[0]) / PLAY_SECONDS);
  const from = currentMoment() === run.moments.at(-1) ? run.moments[0].t : currentMoment().t;
  const startedMs = performance.now();
  const step = () => {
    goTo(indexNear(run, from + speed * (performance.now() - startedMs) / 1000));
    if (currentMoment()?.t === run.moments.at(-1)?.t) {
      setPlaying(false);
    } else {
      playback = requestAnimationFrame(step);
    }
  };
  step();
}

/** The start of the next row of misses; after the last, of the first. */
function nextMiss() {
  const startsRow = (moment, i) => isMiss(moment) && !isMiss(run.moments[i - 1]);
  const later = run.moments.findIndex((moment, i) => i > slider.valueAsNumber && startsRow(moment, i));
  return later >= 0 ? later : run.moments.findIndex(isMiss);
}

const largestError = () => indexOfLeast(run.moments, moment => moment.t >= run.settledS ? -moment.error : NaN);

function momentAt([east, north]) {
  return indexOfLeast(run.moments, moment => {
    const [e, n] = hasDomain(moment) ? positionOf(moment) : [NaN, NaN];
    const pixels = Math.hypot(e - east, n - north) * overview.scale;
    return pixels < PICK_PIXELS ? pixels : NaN;
  });
}

function fitOverview() {
  if (wholeDrive) {
    overview.fit(wholeDrive);
  }
}

function wireControls() {
  for (const other of report.runs) {
    const button = byId('runs').appendChild(runKey('button', other));
    button.onclick = () => choose(other, currentMoment()?.t ?? 0);
  }
  const changeOverview = change => () => {
    change();
    drawOverview();
  };
  byId('zoom-in').onclick = changeOverview(() => overview.zoom(2));
  byId('zoom-out').onclick = changeOverview(() => overview.zoom(0.5));
  byId('whole').onclick = changeOverview(fitOverview);
  steerMap(overview, drawOverview, place => jump(momentAt(place)));
  slider.oninput = () => jump(slider.valueAsNumber);
  byId('play').onclick = () => setPlaying(playback === null && run.moments.length > 0);
  byId('next-miss').onclick = () => jump(nextMiss());
  byId('worst').onclick = () => jump(largestError());
  byId('logarithmic').onchange = drawAll;
  matchMedia('(prefers-color-scheme: dark)').onchange = drawAll;
  addEventListener('resize', drawAll);
}

showOverview();
wireControls();
fitOverview();
choose(run, (timeSpan[0] + timeSpan[1]) / 2);
