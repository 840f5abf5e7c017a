import type { Instant } from '../../core/clock.ts';
import type { Stamp } from '../../core/files/dates.ts';
import { instantsOfWallClock } from '../../core/time.ts';

/** Readings as three columns: 17 bytes each, where an object would take ten times that. */
export interface Points {
  times: Float64Array;
  values: Float64Array;
  kinds: Uint8Array;
}

/** A stable merge sort of positions. The built-in sort would copy them into two arrays of twice the size. */
function orderOf(times: Float64Array): Uint32Array {
  const { length } = times;
  let order = new Uint32Array(length).map((_, index) => index);
  let merged = new Uint32Array(length);
  const timeAt = (position: number): number => times[order[position] as number] as number;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(length, start + width);
      const end = Math.min(length, middle + width);
      let left = start;
      let right = middle;
      for (let next = start; next < end; next++) {
        const takesLeft = left < middle && (right === end || timeAt(left) <= timeAt(right));
        merged[next] = order[takesLeft ? left++ : right++] as number;
      }
    }
    [order, merged] = [merged, order];
  }
  return order;
}

/** In place, by following each cycle of the order, so that no second copy of the columns is needed. */
function sortByTime(points: Points): void {
  const order = orderOf(points.times);
  const columns = [points.times, points.values, points.kinds];
  for (let start = 0; start < order.length; start++) {
    let here = start;
    for (let from = order[here] as number; from !== start; from = order[here] as number) {
      for (const column of columns) [column[here], column[from]] = [column[from] as number, column[here] as number];
      order[here] = here;
      here = from;
    }
    order[here] = here;
  }
}

export class PointsBuilder {
  hasLocalTimes = false;
  private readonly room: Points;
  private count = 0;
  /** The rows that fall in the hour that repeats in autumn, with the later of their two instants. */
  private readonly repeated: [index: number, later: Instant][] = [];

  /** Room that is never written to costs no memory. */
  constructor(
    most: number,
    private readonly zone: string,
  ) {
    this.room = { times: new Float64Array(most), values: new Float64Array(most), kinds: new Uint8Array(most) };
  }

  add({ wallClock, offset }: Stamp, value: number, kind: number): void {
    const [time = wallClock, later] =
      offset === undefined ? instantsOfWallClock(wallClock, this.zone) : [wallClock - offset];
    if (later !== undefined) this.repeated.push([this.count, later]);
    this.hasLocalTimes ||= offset === undefined;
    this.room.times[this.count] = time;
    this.room.values[this.count] = value;
    this.room.kinds[this.count] = kind;
    this.count += 1;
  }

  /** Oldest first. In the hour that repeats, the file's own order tells which is which. */
  finish(): Points {
    const { room, count } = this;
    const points = {
      times: room.times.subarray(0, count),
      values: room.values.subarray(0, count),
      kinds: room.kinds.subarray(0, count),
    };
    const { times } = points;
    const newestFirst = (times[0] ?? 0) > (times[count - 1] ?? 0);
    for (const [index, later] of newestFirst ? this.repeated.toReversed() : this.repeated) {
      const before = times[newestFirst ? index + 1 : index - 1] ?? Number.NEGATIVE_INFINITY;
      if ((times[index] ?? 0) <= before && later > before) times[index] = later;
    }
    if (newestFirst) for (const column of Object.values(points)) column.reverse();
    if (times.some((time, index) => time < (times[index - 1] ?? time))) sortByTime(points);
    return points;
  }
}
