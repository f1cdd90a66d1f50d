const MOST_POINTS = 400;

/** Adds a point to a chart's series. A long series loses every other point, but never its first or its last. */
export function addPoint<Point>(series: Point[], point: Point): void {
  if (series.length >= MOST_POINTS) series.splice(0, series.length, ...series.filter((_, at) => at % 2 === 0));
  series.push(point);
}
