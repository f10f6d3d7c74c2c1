const STAMP = /^(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4}),?[ T](\d{1,2}):(\d\d(?::\d\d(?:\.\d+)?)?)\s?(?:([ap])\.?m)?/i;
const MONTHS = 12;

/** A column's timestamps as text that sorts by time. Without a year first, only if the column shows which number is the day. */
export function sortableTimes(cells: readonly string[]): (string | undefined)[] {
  const stamps = cells.map((cell) => STAMP.exec(cell));
  const yearLast = stamps.flatMap((stamp) => (stamp && stamp[1].length < 4 ? [stamp] : []));
  const dayIsFirst = yearLast.some(([, first, mark]) => mark === '.' || Number(first) > MONTHS);
  const dayIsSecond = yearLast.some((stamp) => Number(stamp[3]) > MONTHS);
  return stamps.map((stamp) => {
    if (!stamp || (stamp[1].length < 4 && dayIsFirst === dayIsSecond)) return undefined;
    const [, first, , second, third, hour, rest, half] = stamp;
    const date =
      first.length === 4 ? [first, second, third] : dayIsFirst ? [third, second, first] : [third, first, second];
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
    return [...date, hours].map((part) => String(part).padStart(4, '0')).join() + rest;
  });
}
