// Drawing helpers. Colours are the style sheet's variables, so the plots follow the light and dark themes.

const byId = id => document.getElementById(id);
const colour = variable => getComputedStyle(document.documentElement).getPropertyValue(variable).trim();

/** Clears a canvas and sizes it for the screen. Its context then draws in CSS pixels. */
function prepare(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  canvas.width = Math.max(1, Math.round(width * devicePixelRatio));
  canvas.height = Math.max(1, Math.round(height * devicePixelRatio));
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = '12px system-ui, sans-serif';
  context.lineJoin = context.lineCap = 'round';
  return { context, width, height };
}

/** Copies what a canvas shows, and returns a function that puts it back. */
function snapshot({ canvas }) {
  const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  copy.getContext('2d').drawImage(canvas, 0, 0);
  return () => {
    const context = canvas.getContext('2d');
    context.save();
    context.resetTransform();
    context.clearRect(0, 0, copy.width, copy.height);
    context.drawImage(copy, 0, 0);
    context.restore();
  };
}

/** One path through each list of points. A lone point shows as a dot. */
function polylines(lists) {
  const path = new Path2D();
  for (const points of lists.filter(list => list.length > 0)) {
    path.moveTo(...points[0]);
    points.forEach(point => path.lineTo(...point));
  }
  return path;
}

function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, Math.max(0, radius), 0, 2 * Math.PI);
  return path;
}

function rectangle(x, y, width, height) {
  const path = new Path2D();
  path.rect(x, y, width, height);
  return path;
}

function stroke(context, path, variable, width, dashes = []) {
  context.strokeStyle = colour(variable);
  context.lineWidth = width;
  context.setLineDash(dashes);
  context.stroke(path);
}

function fill(context, path, variable, alpha = 1) {
  context.fillStyle = colour(variable);
  context.globalAlpha = alpha;
  context.fill(path);
  context.globalAlpha = 1;
}

function label(context, text, x, y, align, variable = '--muted') {
  context.fillStyle = colour(variable);
  context.textAlign = align;
  context.textBaseline = 'middle';
  context.fillText(text, x, y);
}

/** The least of 1, 2 or 5 times a power of ten that is at least `value`. */
function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= value) ?? power;
}

const shortNumber = value => String(Number(value.toPrecision(10)));
