/** An axis from `lo` to `hi`, linear or logarithmic. */
class Axis {
  constructor(title, lo, hi, { logarithmic = false, leastStep = 0, ticks = true } = {}) {
    Object.assign(this, { title, lo, hi, logarithmic, leastStep, hasTicks: ticks });
  }

  /** How far along the axis a value lies, from 0 to 1. */
  share(value) {
    return this.logarithmic
      ? Math.log(Math.max(value, this.lo) / this.lo) / Math.log(this.hi / this.lo)
      : (value - this.lo) / (this.hi - this.lo);
  }

  /** Round values, about `count` at most. */
  ticks(count) {
    const values = [];
    if (this.logarithmic) {
      for (let value = this.lo; value <= this.hi; value *= 10) {
        values.push(value);
      }
    } else if (this.hasTicks) {
      const step = Math.max(this.leastStep, roundStep((this.hi - this.lo) / Math.max(1, count)));
      for (let k = Math.ceil(this.lo / step); k * step <= this.hi; k++) {
        values.push(k * step);
      }
    }
    return values;
  }
}

/** A canvas with two axes. Its methods take values, not pixels, and draw inside the axes only. */
class Plot {
  constructor(canvas, xAxis, yAxis) {
    const { context, width, height } = prepare(canvas);
    Object.assign(this, { context, xAxis, yAxis, left: 56, top: 8 });
    this.width = width - this.left - 16;
    this.height = height - this.top - (xAxis.title ? 40 : 22);
    this.drawAxes();
    context.clip(rectangle(this.left, this.top, this.width, this.height));
  }

  x(value) {
    return this.left + this.width * this.xAxis.share(value);
  }

  /** Values far outside are held near the edge, where a canvas still draws exactly. */
  y(value) {
    return this.top + this.height * (1 - Math.min(this.yAxis.share(value), 100));
  }

  valueAt(pixel) {
    return this.xAxis.lo + (this.xAxis.hi - this.xAxis.lo) * (pixel - this.left) / this.width;
  }

  drawAxes() {
    const { context, left, top, width, height } = this;
    for (const value of this.xAxis.ticks(width / 70)) {
      stroke(context, polylines([[[this.x(value), top], [this.x(value), top + height]]]), '--grid', 1);
      label(context, shortNumber(value), this.x(value), top + height + 12, 'center');
    }
    for (const value of this.yAxis.ticks(height / 26)) {
      stroke(context, polylines([[[left, this.y(value)], [left + width, this.y(value)]]]), '--grid', 1);
      label(context, shortNumber(value), left - 6, this.y(value), 'right');
    }
    label(context, this.xAxis.title, left + width / 2, top + height + 31, 'center');
    context.save();
    context.rotate(-Math.PI / 2);
    label(context, this.yAxis.title, -top - height / 2, 8, 'center');
    context.restore();
  }

  path(lists) {
    return polylines(lists.map(points => points.map(([x, y]) => [this.x(x), this.y(y)])));
  }

  lines(lists, variable, width = 1.5, dashes = []) {
    stroke(this.context, this.path(lists), variable, width, dashes);
  }

  /** Fills between each line and the horizontal axis. */
  areas(lists, variable, alpha) {
    const closed = lists.map(points => [[points[0][0], 0], ...points, [points.at(-1)[0], 0]]);
    fill(this.context, this.path(closed), variable, alpha);
  }

  /** Fills the whole height over each [from, to], at least a pixel wide. */
  bands(spans, variable, alpha = 1) {
    const path = new Path2D();
    for (const [from, to] of spans) {
      path.rect(this.x(from), this.top, Math.max(1, this.x(to) - this.x(from)), this.height);
    }
    fill(this.context, path, variable, alpha);
  }

  message(text) {
    label(this.context, text, this.left + this.width / 2, this.top + this.height / 2, 'center');
  }
}
