// The two maps: the whole drive, which pans and zooms, and the close-up, which follows the domain.

const TILE_M = 200;
const LEAST_CLOSE_UP_M = 0.25;
const referencePoints = pointsOf(report.reference);
const roadCorners = pointsOf(report.roads);
const referencePath = polylines([referencePoints]);

function extentOf(points) {
  return points.reduce(
    ([west, south, east, north], [e, n]) =>
      [Math.min(west, e), Math.min(south, n), Math.max(east, e), Math.max(north, n)],
    [Infinity, Infinity, -Infinity, -Infinity]);
}

/** The facets in tiles, each one path with its extent, so that a view fills only what it shows. */
const roadTiles = (() => {
  const tiles = new Map();
  for (let i = 0; i < roadCorners.length; i += 3) {
    const key = roadCorners[i].map(metres => Math.floor(metres / TILE_M)).join();
    if (!tiles.has(key)) {
      tiles.set(key, []);
    }
    tiles.get(key).push(roadCorners.slice(i, i + 3));
  }
  return [...tiles.values()].map(facets => ({ path: polylines(facets), extent: extentOf(facets.flat()) }));
})();

/** The facets of the roads that poses name, by id. */
const namedRoads = new Map(Object.entries(report.facetsByRoad ?? {})
  .map(([id, facets]) => [id, polylines(facets.map(i => roadCorners.slice(3 * i, 3 * i + 3)))]));

const tracks = new Map(report.runs.map(run => {
  const pathOf = test => polylines(stretches(run, test).map(stretch => stretch.map(positionOf)));
  return [run, { estimate: pathOf(hasDomain), misses: pathOf(isMiss) }];
}));

/** A view of the plane: its centre in metres, and its scale in pixels a metre. */
class MapView {
  constructor(canvas) {
    Object.assign(this, { canvas, centre: [0, 0], scale: 1 });
  }

  fit([west, south, east, north]) {
    const { clientWidth, clientHeight } = this.canvas;
    this.centre = [(west + east) / 2, (south + north) / 2];
    this.scale = 0.88 * Math.min(clientWidth / (east - west), clientHeight / (north - south));
  }

  metresAt(x, y) {
    const { clientWidth, clientHeight } = this.canvas;
    return [this.centre[0] + (x - clientWidth / 2) / this.scale, this.centre[1] - (y - clientHeight / 2) / this.scale];
  }

  /** Centres on a place if it is out of sight. */
  reveal(place) {
    const halves = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
    if (place.some((metres, axis) => Math.abs(metres - this.centre[axis]) * this.scale > halves[axis])) {
      this.centre = place;
    }
  }

  pan(right, down) {
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
  }

  /** The place under the given pixel stays there. */
  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const before = this.metresAt(x, y);
    this.scale = Math.min(2000, Math.max(1e-5, this.scale * factor));
    const after = this.metresAt(x, y);
    this.centre = this.centre.map((metres, axis) => metres + before[axis] - after[axis]);
  }

  /** Roads and tracks are drawn again only when the view or the run has changed. */
  draw(run, moment) {
    const { context, width, height } = prepare(this.canvas);
    const key = [this.centre, this.scale, width, height, run.name, colour('--road'), devicePixelRatio].join();
    if (key === this.backgroundKey) {
      this.restoreBackground();
    } else {
      this.inMetres(context, () => this.drawBackground(context, run));
      this.restoreBackground = snapshot(context);
      this.backgroundKey = key;
    }
    if (hasDomain(moment)) {
      this.inMetres(context, () => this.drawDomain(context, moment));
    }
    this.drawScale(context, width, height);
  }

  /** For a time at which there is nothing to follow. */
  drawMessage(text) {
    const { context, width, height } = prepare(this.canvas);
    label(context, text, width / 2, height / 2, 'center');
  }

  inMetres(context, draw) {
    context.save();
    context.translate(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2);
    context.scale(this.scale, -this.scale);
    context.translate(-this.centre[0], -this.centre[1]);
    draw();
    context.restore();
  }

  drawBackground(context, chosen) {
    const pixel = 1 / this.scale;
    const [west, north] = this.metresAt(0, 0);
    const [east, south] = this.metresAt(this.canvas.clientWidth, this.canvas.clientHeight);
    const roads = new Path2D();
    for (const { path, extent } of roadTiles) {
      if (extent[0] < east && extent[1] < north && extent[2] > west && extent[3] > south) {
        roads.addPath(path);
      }
    }
    fill(context, roads, '--road');
    stroke(context, referencePath, '--truth', pixel);
    stroke(context, tracks.get(chosen).estimate, '--run', 1.5 * pixel);
    stroke(context, tracks.get(chosen).misses, '--miss', 4 * pixel);
  }

  drawDomain(context, moment) {
    const pixel = 1 / this.scale;
    const shade = isMiss(moment) ? '--miss' : '--run';
    const touched = new Path2D();
    moment.roads.filter(id => namedRoads.has(id)).forEach(id => touched.addPath(namedRoads.get(id)));
    fill(context, touched, '--touched', 0.2);
    context.translate(...positionOf(moment));
    context.rotate(moment.turn);
    const boxes = new Path2D();
    for (let i = 0; i < moment.boxes.length; i += 4) {
      boxes.rect(...moment.boxes.slice(i, i + 4).map(cm => cm / 100));
    }
    fill(context, boxes, shade, 0.2);
    stroke(context, boxes, shade, 0.75 * pixel);
    if (moment.free != null) {
      stroke(context, circle(0, 0, moment.free), '--free', 1.5 * pixel, [pixel, 4 * pixel]);
    }
    stroke(context, circle(0, 0, moment.radius), shade, 1.25 * pixel, [5 * pixel, 5 * pixel]);
    if (moment.headingBound < 180) {
      const yaw = moment.yaw - moment.turn;
      const half = moment.headingBound * Math.PI / 180;
      const fan = polylines([[[0, 0]]]);
      fan.arc(0, 0, 36 * pixel, yaw - half, yaw + half);
      fan.closePath();
      fill(context, fan, shade, 0.5);
      stroke(context, fan, shade, pixel);
    }
    fill(context, circle(0, 0, 6 * pixel), '--card');
    fill(context, circle(0, 0, 4.5 * pixel), shade);
    if (moment.truth) {
      const [e, n] = moment.truth.map(cm => cm / 100);
      const arm = 4 * pixel;
      const cross = polylines([[[e - arm, n - arm], [e + arm, n + arm]], [[e - arm, n + arm], [e + arm, n - arm]]]);
      stroke(context, cross, '--truth', 2 * pixel);
    }
  }

  drawScale(context, width, height) {
    const metres = roundStep(40 / this.scale);
    const [left, right, y] = [12, 12 + metres * this.scale, height - 12];
    stroke(context, polylines([[[left, y - 4], [left, y], [right, y], [right, y - 4]]]), '--muted', 1);
    label(context, metres < 1000 ? `${shortNumber(metres)} m` : `${metres / 1000} km`, right + 6, y - 3, 'left');
    label(context, 'N ↑', width - 10, 14, 'right');
  }
}

/** The extent of the reference, or without one of the estimates. Null if there is neither. */
function driveExtent() {
  const estimates = report.runs.flatMap(run => run.moments.filter(hasDomain).map(positionOf));
  const points = hasReference ? referencePoints : estimates;
  if (points.length === 0) {
    return null;
  }
  const margin = Math.max(10, ...report.runs.map(run => run.score.radius_median_m ?? 0));
  return extentOf(points).map((metres, side) => side < 2 ? metres - margin : metres + margin);
}

/** A square around the domain, the truth and a free radius of like size. It grows in steps, so as not to pump. */
function closeUpExtent(moment) {
  const free = Math.min(moment.free ?? 0, 3 * moment.radius);
  const widest = Math.max(moment.radius, free, moment.error ?? 0, LEAST_CLOSE_UP_M);
  const reach = 1.5 ** Math.ceil(Math.log(widest) / Math.log(1.5));
  const [east, north] = positionOf(moment);
  return [east - reach, north - reach, east + reach, north + reach];
}

/** Wires panning and zooming. `picked` gets the place of a click, in metres. */
function steerMap(view, changed, picked) {
  let travel = 0;
  view.canvas.onpointerdown = event => {
    travel = 0;
    view.canvas.setPointerCapture(event.pointerId);
  };
  view.canvas.onpointermove = event => {
    if (view.canvas.hasPointerCapture(event.pointerId)) {
      travel += Math.hypot(event.movementX, event.movementY);
      view.pan(event.movementX, event.movementY);
      changed();
    }
  };
  view.canvas.onpointerup = event => {
    if (travel < 4) {
      picked(view.metresAt(event.offsetX, event.offsetY));
    }
  };
  view.canvas.addEventListener('wheel', event => {
    event.preventDefault();
    view.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, event.offsetX, event.offsetY);
    changed();
  }, { passive: false });
}
