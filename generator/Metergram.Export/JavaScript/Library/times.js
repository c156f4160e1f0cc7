// A time is milliseconds since 1970 on its own clock, or since midnight. Date.UTC would take the year 50 for 1950.
function dayOf(year, month, day) {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

// Null for what is not in the calendar.
function timeOf(year, month, day, hour, minute, second) {
  var isDay = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && dayOf(year, month, day) < dayOf(year, month + 1, 1);
  var isTime = Math.min(hour, minute, second) >= 0 && hour < 24 && minute < 60 && second < 60;
  return isDay && isTime ? dayOf(year, month, day) + 1000 * (3600 * hour + 60 * minute + second) : null;
}

function calendar(math, year, month, day, hour, minute, second) {
  var parts = [year, month, day, hour, minute, second].map(function (value) { return exactWhole(math, value); });
  if (parts.indexOf(null) >= 0) return null;
  var time = timeOf.apply(null, parts);
  return time === null ? fault(math, "there is no such date") : time;
}

function dayOfYear(math, year, day) {
  var first = calendar(math, year, 1, 1, 0, 0, 0);
  if (first === null || exactWhole(math, day) === null) return null;
  var time = dayOf(year, 1, day);
  return time >= first && time < dayOf(year + 1, 1, 1) ? time : fault(math, "there is no such date");
}

function outsideCalendar(math) {
  return fault(math, "it lies outside the calendar");
}

function toLocal(math, time) {
  if (time === null || isNaN(time)) return time;
  return time >= dayOf(1, 1, 1) && time < dayOf(10000, 1, 1) ? time : outsideCalendar(math);
}

function sinceMidnight(time) {
  return time === null ? null : (time % 86400000 + 86400000) % 86400000;
}

function startOfDay(time) {
  return time === null ? null : time - sinceMidnight(time);
}

function toInstant(math, time) {
  return toLocal(math, time);
}

function toDate(math, time) {
  return startOfDay(toLocal(math, time));
}

function toTimeOfDay(math, time) {
  return sinceMidnight(toLocal(math, time));
}

// A yearly date lies in 2000, which has a 29 February.
function toYearly(math, time) {
  return toLocal(math, time) === null ? null : dayOf(2000, partOfTime(time, 1), partOfTime(time, 2));
}

function later(math, time, step, count) {
  return time === null || step === null ? null : time + step * (count === undefined ? 1 : count);
}

// A month's last day stays the last.
function addMonths(math, time, step, count) {
  if (toLocal(math, time) === null || step === null) return null;
  var year = partOfTime(time, 0), month = partOfTime(time, 1), day = partOfTime(time, 2);
  var target = month + step * (count === undefined ? 1 : count), last = dayOf(year, target + 1, 0);
  var isLast = startOfDay(time) === dayOf(year, month + 1, 0);
  if (isNaN(last)) return outsideCalendar(math);
  return toLocal(math, (isLast ? last : Math.min(dayOf(year, target, day), last)) + sinceMidnight(time));
}

// The units are year, month, day, day of the year, hour, minute, second and weekday.
function partOfTime(time, unit) {
  if (time === null || time < dayOf(1, 1, 1) || time >= dayOf(10000, 1, 1)) return null;
  var date = new Date(time), year = date.getUTCFullYear(), day = 1 + (startOfDay(time) - dayOf(year, 1, 1)) / 86400000;
  return [year, date.getUTCMonth() + 1, date.getUTCDate(), day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCDay() || 7][unit];
}

// The types of EN 13757-3, annex A. What is marked invalid, has a wildcard or is not in the calendar is null.
function annexTime(low, high, century, hour, minute, second) {
  var digits = (low >> 5) | ((high & 0xF0) >> 1), year = 1900 + digits + 100 * (century === 0 && digits <= 80 ? 1 : century);
  return digits > 99 ? null : timeOf(year, high & 0x0F, low & 0x1F, hour & 0x1F, minute & 0xBF, second & 0x3F);
}

function dateG(bytes) {
  return annexTime(bytes[0], bytes[1], 0, 0, 0, 0);
}

function dateF(bytes) {
  return annexTime(bytes[2], bytes[3], (bytes[1] >> 5) & 3, bytes[1], bytes[0], 0);
}

function dateI(bytes) {
  return annexTime(bytes[3], bytes[4], 0, bytes[2], bytes[1], bytes[0]);
}

function timeJ(bytes) {
  return timeOf(1970, 1, 1, bytes[2] & 0x1F, bytes[1] & 0x3F, bytes[0] & 0x3F);
}

function dayBytes(time, lastYear, name) {
  var year = partOfTime(time, 0);
  if (year < 1981 || year > lastYear) throw unencodable(name, "must lie in the years 1981 to " + lastYear);
  return [partOfTime(time, 2) | ((year % 100 & 7) << 5), partOfTime(time, 1) | ((year % 100 >> 3) << 4)];
}

function dateGBytes(time, name) {
  return time === null ? [0, 0] : dayBytes(time, 2080, name);
}

function dateFBytes(time, name) {
  if (time === null) return [0x80, 0, 0, 0];
  var day = dayBytes(time, 2299, name), year = partOfTime(time, 0), century = year > 2080 ? Math.floor((year - 1900) / 100) : 0;
  if (time % 60000 !== 0) throw unencodable(name, "would lose digits: the wire counts whole minutes");
  return [partOfTime(time, 5), partOfTime(time, 4) | (century << 5)].concat(day);
}

function dateIBytes(time, name) {
  return time === null ? [0, 0x80, 0, 0, 0, 0] : timeJBytes(time, name).concat(dayBytes(time, 2080, name), 0);
}

function timeJBytes(time, name) {
  if (time === null) return [0xFF, 0xFF, 0xFF];
  if (time % 1000 !== 0) throw unencodable(name, "would lose digits: the wire counts whole seconds");
  return [partOfTime(time, 6), partOfTime(time, 5), partOfTime(time, 4)];
}
