// A number that lacks digits is shown as null. Adding 0 turns -0 into 0.
function showNumber(value, unit) {
  if (value === null || !isFinite(value)) return null;
  return unit ? { value: value + 0, unit: unit } : value + 0;
}

function showQuantity(amount) {
  return amount === null ? null : showNumber(amount.value, amount.unit);
}

// A value without a label is its number.
function showLabel(value, labels) {
  return value !== null && value in labels ? labels[value] : value;
}

function showSecret(value) {
  return value === null ? null : "***";
}

function showBytes(bytes) {
  return bytes === null ? null : hex(bytes);
}

function showList(items, showItem) {
  return items === null ? null : items.map(showItem);
}

function isoText(time, from, to, before, after) {
  if (showNumber(time) === null) return null;
  return before + new Date(time).toISOString().slice(from, to).replace(".000", "") + after;
}

function showDate(time) {
  return isoText(time, 0, 10, "", "");
}

function showLocal(time) {
  return isoText(time, 0, 23, "", "");
}

function showInstant(time) {
  return isoText(time, 0, 23, "", "Z");
}

function showTimeOfDay(time) {
  return isoText(time, 11, 19, "", "");
}

function showYearly(time) {
  return isoText(time, 5, 10, "--", "");
}

function showManufacturer(code) {
  if (code === null) return null;
  var letters = latin1([code >> 10, (code >> 5) & 0x1F, code & 0x1F].map(function (letter) { return 0x40 + letter; }));
  return /^[A-Z]{3}$/.test(letters) ? letters : hexOf(code, 4);
}

function showAddress(given) {
  if (given === null) return null;
  return { id: hexOf(given.id, 8), manufacturer: showManufacturer(given.manufacturer), version: given.version, deviceType: given.deviceType };
}

// otherBits are those without a name that are not as documented.
function withOtherBits(shown, bits, unnamed, documented) {
  var others = bitwise(bitwise(bits, documented, differentBits), unnamed, bothBits);
  if (others !== 0) shown.otherBits = others;
  return shown;
}
