// As recordIs, with room for the error state, a status, a VIFE of any code, or any further VIFEs.
function recordIsLike(records, wanted) {
  var record = records.record, sent = record.vifes || "1", documented = documentedVifes(wanted);
  var hasFunction = record.function === wanted.function || records.standsIn || (wanted.orFailed && record.function === "Error");
  if (!hasFunction || record.storage !== (wanted.storage || 0) || record.tariff !== (wanted.tariff || 0) || record.subunit !== (wanted.subunit || 0)) return false;
  var further = sent.slice(documented.length), open = wanted.anyVife === undefined ? -7 : 1 + 7 * wanted.anyVife;
  var endsWell = further === "" ? !wanted.ownStatus : further.length === 7 && (wanted.ownStatus || (wanted.status && rawOf(further) <= 0x0F));
  return sent.length >= documented.length && (wanted.orMore || endsWell) && documented.split("").every(function (bit, at) {
    return bit === sent.charAt(at) || (at >= open && at < open + 7);
  });
}

function documentedVifes(wanted) {
  return (wanted.vifes || 1).toString(2);
}

// The value is invalid if recordIsLike only held for the error state, or for a status that is not 00.
function judgeRecord(records, wanted) {
  var record = records.record;
  wanted = wanted || {};
  if (record.function !== wanted.function || rawOf(record.vifes.slice(documentedVifes(wanted).length))) record.isInvalid = true;
}

function recordVife(records, index) {
  return rawOf(records.record.vifes.slice(1 + 7 * index, 8 + 7 * index));
}

function recordFollows(records, slot) {
  return !records.standsIn && records.lastTaken === records.count - 1 && records.lastSlot === slot;
}

function takeConstant(records, slot, label, bytes) {
  return !records.standsIn && !records.taken[slot] && startsWith(records.body.slice(records.record.offset), bytes) && takeMatch(records, slot, label);
}

// Without bytes, it takes any tail.
function takeConstantTail(records, slot, label, bytes) {
  var tail = records.body.slice(records.at);
  if (bytes.length === 0 || hex(tail) === hex(bytes)) takeTail(records, slot, label);
  else if (tail.length === 1) records.frame.skipped++;
}

// An item of a series of unknown length has no slot.
function takeItem(records, isFree, name) {
  records.taken[-1] = !isFree;
  return takeMatch(records, -1, name);
}

// A log has one slot for each record of an item, which each item fills anew.
function startsItem(records, first, required, name, position, differs) {
  var continues = !differs && hasAnyMatch(records, first, position) && !hasAnyMatch(records, first + position, required.length - position);
  if (!continues) endItem(records, first, required, name);
  return !continues;
}

function hasAnyMatch(records, first, count) {
  return records.taken.slice(first, first + count).indexOf(true) >= 0;
}

function endItem(records, first, required, name) {
  var isOpen = hasAnyMatch(records, first, required.length);
  required.forEach(function (isRequired, i) {
    if (isOpen && isRequired && !records.taken[first + i]) throw new Refusal("missing-record", records.at, "an item of " + name + " lacks its record number " + (i + 1));
    records.taken[first + i] = false;
  });
}

function requireItems(records, name, wire, count, least, most) {
  var what = count ? "item " + count + " of " + name + " (the first is " + wire + ")" : name + " (" + wire + ")";
  if (count < least) throw new Refusal("missing-record", records.at, "the frame has no record for " + what);
  if (count > most) throw new Refusal("mismatch", records.at, name + ": expected at most " + most + " items, found " + count);
}

// Writes a documented header with other numbers, none of which may lie below the documented one.
function putHeader(body, header, name, given) {
  var documented = documentedHeader(header, 0), count = 1;
  while (header[count - 1] >= 0x80) count++;
  var storage = headerNumber(given.storage, documented.storage, 41, name, "storage number");
  var tariff = headerNumber(given.tariff, documented.tariff, 20, name, "tariff");
  var subunit = headerNumber(given.subunit, documented.subunit, 10, name, "subunit");
  var difs = [(header[0] & 0x3F) | (storage % 2) << 6], vifs = header.slice(count);
  for (storage = Math.floor(storage / 2); storage || tariff || subunit || difs.length < count; storage = Math.floor(storage / 16)) {
    difs[difs.length - 1] |= 0x80;
    difs.push((storage % 16) | (tariff & 3) << 4 | (subunit & 1) << 6);
    tariff >>= 2;
    subunit >>= 1;
  }
  if (given.vife !== undefined) vifs[given.vifeAt] = (vifs[given.vifeAt] & 0x80) | headerNumber(given.vife, 0, 7, name, "VIFE");
  put(body, difs.concat(vifs));
}

function headerNumber(number, least, bits, name, what) {
  var most = Math.pow(2, bits) - 1;
  if (number < least || number > most) throw unencodable(name, "needs a " + what + " from " + least + " to " + most);
  return number === undefined ? least : number;
}
