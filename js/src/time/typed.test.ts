import assert from "node:assert/strict";
import { test } from "node:test";
import { clockInfo } from "../testing";
import { Clock } from "./clock";
import { formatWallClock, parseWallClock } from "./typed";

test("what is shown can be typed, and a part that is left out is the first", () => {
  for (const text of ["1660-01-13", "2013-08-01 14:00", "2013-08-01 00:00:20.250"]) {
    assert.equal(formatWallClock(parseWallClock(text)), text);
  }
  assert.equal(formatWallClock(parseWallClock("2013-8")), "2013-08-01");
});

test("a date that could be read in two ways, or that does not exist, is refused", () => {
  for (const text of ["01/08/2013", "2013-02-30", "2013-13", "2013-08-01 25:00", "soon"]) {
    assert.ok(Number.isNaN(parseWallClock(text)), text);
  }
});

test("typed and written dates are in the data's zone, across a change of clocks", () => {
  const origin = Date.UTC(2024, 2, 31) / 1000;
  const shifts: [number, number][] = [
    [0, 3_600_000],
    [(origin + 3600) * 1000, 7_200_000],
  ];
  const dated = { origin: String(origin), millisPerUnit: 1000, zone: "Europe/Paris", shifts };
  const clock = new Clock(clockInfo(dated));
  assert.equal(clock.parse("2024-03-31 04:00"), 7200);
  assert.equal(clock.exact(7200), "2024-03-31 04:00:00+02:00");
  assert.deepEqual([...clock.hoursOfWeek(Float64Array.of(0, 3599, 3600))], [145, 145, 147]);
});

test("large whole times keep their last digit", () => {
  const clock = new Clock(clockInfo({ origin: "1700000000000000001" }));
  assert.equal(clock.parse("1,700,000,000,000,000,003"), 2);
  assert.equal(clock.exact(2), "1700000000000000003");
});
