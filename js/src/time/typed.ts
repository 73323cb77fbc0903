/** Dates as people type them, year first. Here a date is its milliseconds on a wall clock. */

const TYPED_DATE =
  /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]+(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?)?)?)?)?$/;

/** Returns a date such as "2013-08-01 14:30", without the parts at its end that are zero. */
export function formatWallClock(millis: number): string {
  const text = new Date(millis).toISOString().replace("T", " ").replace("Z", "");
  return text
    .replace(/\.000$/, "")
    .replace(/(:\d\d):00$/, "$1")
    .replace(/ 00:00$/, "");
}

/** Returns the start of a year, a month, a day or a finer time, or NaN if there is no such date. */
export function parseWallClock(text: string): number {
  const match = TYPED_DATE.exec(text.trim());
  if (!match) return Number.NaN;
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = match;
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  // A day that its month lacks would roll over into the next month.
  const isRealDay = date.getUTCMonth() === Number(month) - 1;
  const seconds = (Number(hour) * 60 + Number(minute)) * 60 + Number(second);
  const isRealTime = seconds <= 86_400 && Number(minute) < 60 && Number(second) < 60;
  return isRealDay && isRealTime ? date.getTime() + Math.round(1000 * seconds) : Number.NaN;
}
