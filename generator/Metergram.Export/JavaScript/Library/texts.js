function slice(bytes, at, size) {
  return bytes.slice(at, at + size);
}

function holdsOtherThan(bytes, only) {
  return bytes.some(function (value) { return value !== only; });
}

function trimEnd(bytes, pad) {
  var end = bytes.length;
  while (end > 0 && bytes[end - 1] === pad) end--;
  return bytes.slice(0, end);
}

function latin1(bytes) {
  return bytes.map(function (value) { return String.fromCharCode(value); }).join("");
}

function reversedLatin1(bytes) {
  return latin1(bytes.slice().reverse());
}

// Each longest start of a character that is not completed becomes one U+FFFD.
function utf8(bytes) {
  var threeOpen = "\xE0[\xA0-\xBF]|\xED[\x80-\x9F]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]";
  var fourOpen = "\xF0[\x90-\xBF]|\xF4[\x80-\x8F]|[\xF1-\xF3][\x80-\xBF]";
  var pattern = "(?:[\xC2-\xDF]|" + threeOpen + ")[\x80-\xBF]?|(?:" + fourOpen + ")[\x80-\xBF]{0,2}|[\x80-\xFF]";
  return latin1(bytes).replace(new RegExp(pattern, "g"), function (found) {
    var first = found.charCodeAt(0), size = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    if (found.length < size) return "\uFFFD";
    return decodeURIComponent(hex(latin1Bytes(found)).replace(/../g, "%$&"));
  });
}

function latin1Bytes(text, name) {
  return text.split("").map(function (character) {
    if (character.charCodeAt(0) > 0xFF) throw unencodable(name, "has a character that ISO 8859-1 lacks");
    return character.charCodeAt(0);
  });
}

function utf8Bytes(text, name) {
  var escaped;
  try {
    escaped = encodeURIComponent(text);
  } catch (error) {
    throw unencodable(name, "has half a character");
  }
  return (escaped.match(/%..|./g) || []).map(function (one) { return one.length === 1 ? one.charCodeAt(0) : parseInt(one.slice(1), 16); });
}

function hasCharacter(text, code) {
  return text.indexOf(String.fromCharCode(code)) >= 0;
}

function endsWithCharacter(text, code) {
  return text.charCodeAt(text.length - 1) === code;
}

function addressOf(bytes, idAt, manufacturerAt) {
  return { id: little(bytes, idAt, 4), manufacturer: little(bytes, manufacturerAt, 2), version: bytes[6], deviceType: bytes[7] };
}
