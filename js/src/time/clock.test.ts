import assert from "node:assert/strict";
import { test } from "node:test";
import { clockInfo } from "../testing";
import { Clock } from "./clock";

const HOUR = 3600;

/** Returns a clock in seconds, from midnight in Paris on a day when the clocks changed at 01:00 UTC. */
function parisClock(day: string, hoursBefore: number, hoursAfter: number) {
  const midnightUtc = Date.parse(`${day}T00:00Z`);
  return new Clock(
    clockInfo({
      origin: String(midnightUtc / 1000 - hoursBefore * HOUR),
      last: 48 * HOUR,
      step: 20,
      millisPerUnit: 1000,
      zone: "Europe/Paris",
      shifts: [
        [0, hoursBefore * HOUR * 1000],
        [midnightUtc + HOUR * 1000, hoursAfter * HOUR * 1000],
      ],
    }),
  );
}

const spring = parisClock("2021-03-28", 1, 2);
const autumn = parisClock("2021-10-31", 2, 1);

test("a moment is in the data's zone, on both sides of a change of the clocks", () => {
  assert.equal(spring.moment(HOUR), "Sun 28 Mar 2021, 01:00");
  assert.equal(spring.moment(2 * HOUR), "Sun 28 Mar 2021, 03:00");
  assert.equal(autumn.moment(2.5 * HOUR), "Sun 31 Oct 2021, 02:30");
  assert.equal(autumn.moment(3.5 * HOUR), "Sun 31 Oct 2021, 02:30");
});

test("ticks fall on local midnight after a short day and after a long one", () => {
  assert.deepEqual(spring.roundTimes([0, 48 * HOUR], 2), [0, 23 * HOUR, 47 * HOUR]);
  assert.deepEqual(autumn.roundTimes([0, 50 * HOUR], 2), [0, 25 * HOUR, 49 * HOUR]);
});

test("labels say only what tells the ticks apart", () => {
  const hours = spring.label([5 * HOUR, 11 * HOUR], [0, 12 * HOUR]);
  assert.deepEqual(hours[0], { time: 5 * HOUR, label: "06:00", context: "Sun 28 Mar 2021" });
  const days = spring.label([0, 23 * HOUR], [0, 48 * HOUR]);
  assert.deepEqual(days[1], { time: 23 * HOUR, label: "29 Mar", context: "2021" });
});

test("a range is rounded up to the data's step, and names its day once", () => {
  assert.equal(spring.range([1, 59]), "Sun 28 Mar 2021, 00:00:20 to 00:01");
  assert.equal(spring.range([0, 23 * HOUR]), "Sun 28 Mar 2021, 00:00 to Mon 29 Mar 2021, 00:00");
});

test("an open range reaches the ends of the data, and a single step is one value", () => {
  const years = new Clock(clockInfo({ origin: "1990", last: 30 }));
  assert.equal(years.range([-1e300, 1e300]), "1990 to 2021");
  assert.equal(years.range([5, 6]), "1995");
});

test("whole numbers get no ticks between them, and huge ones keep every digit", () => {
  assert.deepEqual(new Clock(clockInfo()).roundTimes([0, 3], 10), [0, 1, 2, 3]);
  const nanoseconds = new Clock(clockInfo({ origin: "1700000000000000001" }));
  assert.equal(nanoseconds.moment(2), "1,700,000,000,000,000,003");
});

test("a duration takes the largest unit that suits it", () => {
  const texts = [20, 500, 600, 24 * HOUR, 72 * HOUR].map((length) => spring.duration(length));
  assert.deepEqual(texts, ["20 s", "500 s", "10 min", "1 day", "3 days"]);
});
