// Reads the next data record (EN 13757-3). It gives null where they end, and leaves a refusal if that is at a fault.
function recordFrom(walk) {
  var body = walk.body;
  while (body[walk.at] === 0x2F || body[walk.at] === 0x7F) walk.at++;
  if (walk.at >= body.length || body[walk.at] === 0x0F || body[walk.at] === 0x1F) return null;
  try {
    var record = recordHeader(body, walk.at, walk), at = walk.at + record.header.length;
    var size = [0, 1, 2, 3, 4, 4, 6, 8, 0, 1, 2, 3, 4, 0, 6][record.coding];
    if (record.coding === 0x0D) {
      record.lvar = recordByte(body, at++, walk.at);
      size = variableSize(record.lvar, walk.at);
    }
    recordByte(body, at + size - 1, walk.at);
    record.valueOffset = at;
    record.value = slice(body, at, size);
    walk.at = at + size;
    return record;
  } catch (error) {
    walk.refusal = refusalOf(error);
    return null;
  }
}

function recordFault(code, start, problem) {
  return new Refusal(code, start, "the record at byte " + start + " " + problem);
}

function recordByte(body, at, start) {
  if (at >= body.length) throw recordFault("truncated", start, "runs past the end of the frame");
  return body[at];
}

function variableSize(lvar, start) {
  if (lvar <= 0xBF) return lvar;
  if (lvar <= 0xEF && (lvar >= 0xE0 || (lvar & 0x0F) <= 9)) return lvar & 0x0F;
  if (lvar >= 0xF0 && lvar <= 0xF6) return [16, 20, 24, 28, 32, 48, 64][lvar - 0xF0];
  throw recordFault("malformed", start, "has a reserved length code");
}

function recordHeader(body, start, walk) {
  var at = start, last = body[at++], table = 0, n;
  var record = { offset: start, coding: last & 0x0F, storage: (last >> 6) & 1, tariff: 0, subunit: 0, vifes: "" };
  record.function = [undefined, "Maximum", "Minimum", "Error"][(last >> 4) & 3];
  if (record.coding === 0x0F) throw new Refusal("malformed", start, "byte " + start + " is no record: DIF " + hex([last]) + " is reserved");
  for (n = 0; last >= 0x80; n++) {
    if (n === 10) throw recordFault("malformed", start, "has more than ten DIFEs");
    last = recordByte(body, at++, start);
    record.storage += (last & 0x0F) * Math.pow(2, 1 + 4 * n);
    record.tariff |= ((last >> 4) & 3) << (2 * n);
    record.subunit |= ((last >> 6) & 1) << n;
  }
  last = recordByte(body, at++, start);
  for (n = 0; last === 0xFD ? table === 0 || table === 0x100 : last === 0xFB && table === 0; n++) {
    table = table ? 0x180 : last === 0xFB ? 0x80 : 0x100;
    last = recordByte(body, at++, start);
  }
  lookUpVif(record, table + (last & 0x7F));

  var hasText = record.code === 0x7C, textIsLast = hasText && last >= 0x80 && textOrder(body, start, walk) === "last";
  if (hasText && !textIsLast) at = readVifText(record, body, at);
  for (; last >= 0x80; n++) {
    if (n === 10) throw recordFault("malformed", start, "has more than ten VIFEs");
    last = recordByte(body, at++, start);
    applyVife(record, last & 0x7F);
  }
  if (textIsLast) at = readVifText(record, body, at);
  record.exponent += record.factor || 0;
  record.header = body.slice(start, at);
  return record;
}

function readVifText(record, body, at) {
  record.text = slice(body, at + 1, recordByte(body, at, record.offset));
  recordByte(body, at + body[at], record.offset);
  return at + 1 + body[at];
}

// Nothing in a frame says whether a plain-text VIF has its text before its VIFEs or after them, but a meter keeps to one order.
function textOrder(body, start, walk) {
  walk.order = walk.order || ["first", "last"].filter(function (order) {
    var trial = { body: body, at: start, order: order };
    for (var record = recordFrom(trial); record; record = recordFrom(trial)) {
      if (!hasPrintableText(record)) return false;
    }
    return !trial.refusal;
  })[0];
  if (walk.order) return walk.order;
  throw recordFault("malformed", start, "has a plain-text VIF, and neither order of its text and VIFEs gives printable text and whole records");
}

function hasPrintableText(record) {
  return (record.text || []).every(function (code) { return (code & 0x7F) >= 0x20 && code !== 0x7F; });
}

// A header of the definition's own, which has no value after it.
function documentedHeader(bytes, start) {
  var readings = [];
  ["first", "last"].forEach(function (order) {
    try {
      readings.push(recordHeader(bytes, start, { order: order }));
    } catch (error) {
      refusalOf(error);
    }
  });
  return readings.filter(hasPrintableText)[0] || readings[0];
}

// A row of the table is a run of codes whose steps grow tenfold. It has only the quantities that this device needs.
function lookUpVif(record, code) {
  var row = vifTable.filter(function (run) { return code >= run[0] && code <= run[1]; })[0] || [code, code, "Reserved", null, 0, 1];
  record.code = code;
  record.quantity = row[2];
  record.isOwn = row[2] === "Reserved" || row[2] === "ManufacturerSpecific";
  setStep(record, row[3], row[4] + code - row[0], row[5]);
}

function setStep(record, unit, exponent, multiplier) {
  record.unit = unit;
  record.exponent = exponent;
  record.multiplier = multiplier;
}

// A VIFE scales the value, marks it invalid, or bears on its meaning. Those of the last kind are kept, seven bits each.
function applyVife(record, code) {
  var isStandard = !record.isOwn && !record.isExtended;
  record.isExtended = isStandard && code === 0x7C;
  if (isStandard) {
    if ((code >= 0x70 && code <= 0x77) || code === 0x7D) {
      record.factor = (record.factor || 0) + (code === 0x7D ? 3 : code - 0x76);
      return;
    }
    var marksInvalid = (code >= 0x15 && code <= 0x18) || code === 0x1C;
    if (marksInvalid) record.isInvalid = true;
    if (marksInvalid || code === 0) return;
    record.isOwn = code === 0x7F;
    if (code >= 0x50 && code <= 0x67) {
      setStep(record, "s", 0, [1, 60, 3600, 86400][code & 3]);
      code &= ~3;
    } else if (code >= 0x78 && code <= 0x7B) {
      record.exponent += (code & 3) - 3;
      code &= ~3;
    } else if ([0x39, 0x41, 0x42, 0x43, 0x46, 0x47, 0x49, 0x4A, 0x4B, 0x4E, 0x4F, 0x6A, 0x6B, 0x6E, 0x6F].indexOf(code) >= 0) {
      setStep(record, null, 0, 1);
    }
  }
  record.vifes = (record.vifes || "1") + bitsOf(code, 7);
}
