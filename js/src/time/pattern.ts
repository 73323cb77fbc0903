/** Writing a date by a pattern, as strftime does. d3's formatter would take 5% of the bundle. */

/** Returns the date's UTC fields in place of %Y, %b, %-d, %a, %H, %M, %S and %L (milliseconds). */
export function formatDate(pattern: string, date: Date): string {
  // This reads like "Tue, 07 Dec 2010 12:00:20 GMT" in every browser and language.
  const [weekday, day, month, year, hour, minute, second] = date.toUTCString().split(/[,: ]+/);
  const fields: Record<string, string> = {
    Y: year,
    b: month,
    "-d": String(Number(day)),
    a: weekday,
    H: hour,
    M: minute,
    S: second,
    L: String(date.getUTCMilliseconds()).padStart(3, "0"),
  };
  return pattern.replace(/%(-d|\w)/g, (_, code) => fields[code]);
}
