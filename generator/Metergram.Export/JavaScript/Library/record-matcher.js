// Records are matched by meaning, in any order, width and scale. Each field has a slot, which is filled once.
function matchRecords(body, frame, at) {
  return { body: body, frame: frame, at: at, taken: [], count: 0, spare: [] };
}

// After the last record, those in the error state that no field took come again, to make the empty fields null.
function nextRecord(records) {
  var warning = "the frame has more records for a field than the definition names, and the first was taken";
  if (!records.standsIn) {
    if (records.isRepeat) warn(records.frame, warning);
    if (records.record && records.record.function === "Error" && records.lastTaken !== records.count) records.spare.push(records.record);
    records.record = recordFrom(records);
    if (records.refusal) throw records.refusal;
    if (records.record) {
      records.count++;
      records.frame.skipped++;
      warnOfCentury(records, records.record);
      return true;
    }

    // Manufacturer's data counts as skipped until a field takes it.
    if (records.at + 1 < records.body.length) records.frame.skipped++;
  }
  records.record = records.spare.shift();
  records.standsIn = records.record !== undefined;
  if (records.standsIn) records.record.isInvalid = true;
  return records.standsIn;
}

function warnOfCentury(records, record) {
  var isLate = record.code === 0x6D && record.coding === 4 && !record.isInvalid && (record.value[1] & 0x40) !== 0;
  if (!isLate || records.hasLateClock || dateF(record.value) === null) return;
  var year = new Date(dateF(record.value)).getUTCFullYear();
  warn(records.frame, "the century bits of a time say " + year + ", so the meter may use them for something else");
  records.hasLateClock = true;
}

function recordIs(records, wanted) {
  var record = records.record;
  wanted = wanted || {};
  return record.storage === (wanted.storage || 0) && record.tariff === (wanted.tariff || 0) && record.subunit === (wanted.subunit || 0) &&
    (record.function === wanted.function || records.standsIn === true) && rawOf(record.vifes) === (wanted.vifes || 0);
}

function startsWith(bytes, start) {
  return hex(bytes.slice(0, start.length)) === hex(start);
}

function recordIndex(records, first, step) {
  return (records.record.storage - first) / step;
}

function recordInSeries(records, first, step, count) {
  var index = recordIndex(records, first, step);
  return index % 1 === 0 && index >= 0 && index < count;
}

// A record for a slot that is filled may still go to a later occurrence of the field.
function takeMatch(records, slot, name) {
  records.isRepeat = records.taken[slot] === true;
  if (records.isRepeat) return false;
  records.taken[slot] = true;
  records.frame.skipped--;
  records.field = name;
  records.lastTaken = records.count;
  records.lastSlot = slot;
  return true;
}

function takeTail(records, slot, name) {
  var at = records.at;
  if (at >= records.body.length) return false;
  records.record = { offset: at, header: [records.body[at]], coding: 0, valueOffset: at + 1, value: records.body.slice(at + 1) };
  if (records.record.value.length === 0) records.frame.skipped++;
  return takeMatch(records, slot, name);
}

// Sets aside all records but the last ones, which must be some of the anchors in their order.
function passThrough(records, slot, anchors) {
  var start = records.at, ahead = { body: records.body, at: start };
  while (!areAnchors({ body: ahead.body, at: ahead.at, order: ahead.order }, anchors) && recordFrom(ahead)) {
    records.at = ahead.at;
    records.order = ahead.order;
    records.frame.passed++;
    records.taken[slot] = true;
  }

  // A meter may send nothing but its manufacturer's data.
  while (recordFrom(ahead)) continue;
  if (ahead.at + 1 < records.body.length) records.taken[slot] = true;
  return records.body.slice(start, records.at);
}

function areAnchors(walk, anchors) {
  for (var at = 0, record = recordFrom(walk); record; record = recordFrom(walk)) {
    do {
      if (at >= anchors.length) return false;
      var anchor = documentedHeader(anchors, at).header;
      at += anchor.length;
    } while (hex(anchor) !== hex(record.header));
  }
  return true;
}

function withoutFillers(bytes) {
  var at = 0;
  while (bytes[at] === 0x2F) at++;
  return bytes.slice(at);
}

function requireMatch(records, slot, name, wire, series) {
  for (var i = 0; i < (series ? series.length : 1); i++) {
    if (records.taken[slot + i]) continue;
    var what = series ? "item " + i + " of " + name + " (the first is " + wire + ")" : name + " (" + wire + ")";
    throw new Refusal("missing-record", records.at, "the frame has no record for " + what);
  }
}

function rejectRecord(records, code, problem) {
  throw refusalAt(code, records.field, records.record.offset, problem);
}

function wrongCoding(records, kind) {
  rejectRecord(records, "wrong-unit", " is not coded as " + kind);
}

function tooLarge(records) {
  rejectRecord(records, "out-of-range", " does not fit the field's type");
}

function recordIsValid(records, field) {
  var record = records.record;
  if (!record.isInvalid || (field && field.optional)) return !record.isInvalid;
  throw new Refusal("missing-record", record.offset, "the meter marks " + records.field + " (byte " + record.offset + ") as not valid");
}

// A vendor's "no value" may come wider or narrower than documented: as the same number, or the same extreme of its width.
function recordIsAbsent(records, first, last, size) {
  var value = records.record.value, width = 8 * value.length;
  if (records.record.lvar <= 0xBF || width === 0 || width > 64) return false;
  var raw = little(value, 0, value.length), bits = bitsOf(raw, width), documented = 8 * size;
  var extended = repeated(bits.charAt(0), 64) + bits, resized = extended.slice(-documented);
  var candidates = [];
  if ((repeated(resized.charAt(0), 64) + resized).slice(-64) === extended.slice(-64)) candidates.push(rawOf(resized));
  if (/^01+$/.test(bits)) candidates.push(rawOf(repeated("1", documented - 1)));
  if (/^10+$/.test(bits)) candidates.push(shifted(1, documented - 1));
  if (/^(1001)+$/.test(bits)) candidates.push(rawOf(repeated("1001", 2 * size)));
  return within(raw, first, last) || candidates.indexOf(first) >= 0 || candidates.indexOf(last) >= 0;
}

// In another coding or scale, the parts of a value would mean something else.
function recordIsCodedAs(records, header) {
  var documented = documentedHeader(header, 0);
  var isSame = ["coding", "unit", "exponent", "multiplier"].every(function (key) { return documented[key] === records.record[key]; });
  return isSame || wrongCoding(records, "the definition has it");
}

function recordHasSize(records, least, most) {
  var size = records.record.value.length;
  return size === clamp(size, least, most) || rejectRecord(records, "mismatch", ": expected " + clamp(size, least, most) + " bytes, found " + size);
}

function recordIsText(records, least, most) {
  return records.record.lvar <= 0xBF ? recordHasSize(records, least, most) : wrongCoding(records, "text");
}

// Readers has a function for each coding that the time may have.
function recordTime(records, readers, kind) {
  var record = records.record;
  if (record.value.length === 0 || record.isInvalid) return null;
  return readers[record.coding] ? readers[record.coding](record.value) : wrongCoding(records, kind);
}

function recordDate(records) {
  return recordTime(records, { 2: dateG }, "a date");
}

function recordLocal(records) {
  return recordTime(records, { 4: dateF, 6: dateI }, "a date and time");
}

function recordTimeOfDay(records) {
  return recordTime(records, { 3: timeJ }, "a time");
}

function recordBits(records, width) {
  var record = records.record;
  if (record.coding > 7 || record.coding === 5 || record.coding === 0) wrongCoding(records, "bits");
  var raw = little(record.value, 0, record.value.length);
  return part(raw, 0, width) === raw ? raw : tooLarge(records);
}

function recordCount(record, isUnsigned) {
  var size = record.value.length, raw = little(record.value, 0, Math.min(size, 8));
  if (size === 0) return null;
  if (record.lvar < 0xE0) {
    var magnitude = decimalDigits(hex(record.value.slice().reverse()));
    return record.lvar < 0xD0 || magnitude === null ? magnitude : 0 - magnitude;
  }
  if (record.coding === 5) return ieee(raw, 32);
  if (record.coding >= 9 && record.coding !== 0x0D) return signedBcd(raw, 2 * size);
  return isUnsigned ? unsigned(raw) : signedOrNull(raw, 8 * size);
}

// The number in the field's unit. Of different units, only joules and watt-hours convert, and their rates.
function matchedNumber(records, unit, field) {
  var record = records.record, units = record.unit + ">" + unit;
  if (records.standsIn) return null;
  field = field || {};
  var times = record.multiplier, over = field.multiplier || 1;
  if (units === "Wh>J" || units === "W>J/h") times *= 3600;
  else if (units === "J>Wh" || units === "J/h>W") over *= 3600;
  else if (record.unit !== unit) rejectRecord(records, "wrong-unit", " comes in " + (record.unit || "no unit") + ", which does not convert to the field's unit");
  if (times === over) times = over = 1;
  if (record.lvar <= 0xBF || record.value.length > (record.lvar < 0xE0 ? 9 : 8)) wrongCoding(records, "a number");
  var count = record.isInvalid ? null : recordCount(record, field.unsigned);
  var value = scale(count, times, over, record.exponent - (field.exponent || 0));
  if (over % 3600 === 0 && value !== null && !isFinite(value)) value = nearestQuotient(scale(count, times, 1, record.exponent - (field.exponent || 0)), over);
  return count !== null && value === null && record.coding !== 5 ? tooLarge(records) : recordValue(records, value);
}

function recordValue(records, value) {
  return value === null || isFinite(value) ? value : rejectRecord(records, "out-of-range", " has more digits than a double holds");
}

function matchedWhole(records, value, least, most) {
  return value === null || (value % 1 === 0 && value >= least && value <= most) ? value : tooLarge(records);
}
