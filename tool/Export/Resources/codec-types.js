// A type reads and writes the bytes of one field. This one takes an integer, and leaves its meaning to a coding.
function integer(order, coding) {
  return {
    size: coding.width / 8,
    read: function (reader, name) {
      var at = reader.at;
      reader.raw[name] = order.bits(take(reader, coding.width / 8));
      return coding.decode(reader.raw[name], name, at);
    },
    write: function (value, path, raw, name) {
      var encoded = coding.encode(value, path);
      if (raw) raw[name] = encoded;
      return order.bytes(encoded);
    }
  };
}

function sized(least, most, toValue, toBytes) {
  return {
    size: least === most ? most : undefined,
    least: least,
    most: most,
    step: 1,
    read: function (reader, name, size) { return toValue(take(reader, size)); },
    write: function (value, path) {
      var bytes = toBytes(value, path);
      if (bytes.length < least || bytes.length > most) {
        refuse(path, "has length " + bytes.length + ", but must have " + (least === most ? most : least + " to " + most));
      }
      return bytes;
    }
  };
}

function hexBytes(least, most) {
  return sized(least, most, toHex, function (value, path) {
    var hex = expectType(value, "string", path, "bytes in hex").replace(/ /g, "");
    return hex.length % 2 === 0 && !/[^0-9A-Fa-f]/.test(hex) ? fromHex(hex) : refuse(path, "must be bytes in hex");
  });
}

function latin1(bytes) {
  return bytes.map(function (value) { return String.fromCharCode(value); }).join("");
}

function fromLatin1(value, path) {
  return expectType(value, "string", path, "text").split("").map(function (character) {
    return character.charCodeAt(0) <= 0xFF ? character.charCodeAt(0) : refuse(path, "has a character that ISO 8859-1 lacks");
  });
}

function text(least, most) {
  return sized(least, most, latin1, fromLatin1);
}

function reversedText(least, most) {
  return sized(least, most, function (bytes) { return latin1(bytes.reverse()); }, function (value, path) { return fromLatin1(value, path).reverse(); });
}

function paddedText(size, pad) {
  return sized(size, size, function (bytes) {
    while (bytes[bytes.length - 1] === pad) bytes.pop();
    return latin1(bytes);
  }, function (value, path) {
    var bytes = fromLatin1(value, path);
    if (bytes[bytes.length - 1] === pad) refuse(path, "ends in its padding character, which would be lost");
    while (bytes.length < size) bytes.push(pad);
    return bytes;
  });
}

function group(items) {
  return {
    size: items.reduce(function (size, item) { return size + item.size; }, 0),
    read: function (reader) { return readItems(reader, items); },
    write: function (value, path) { return writeItems(items, value, path); }
  };
}

function list(least, most, item) {
  return {
    size: least === most ? most * item.size : undefined,
    least: least,
    most: most,
    step: item.size,
    read: function (reader, name, size) {
      var values = [];
      need(reader, size);
      while (values.length < size / item.size) values.push(item.read(reader, name, item.size));
      return values;
    },
    write: function (values, path) {
      if (!Array.isArray(values) || values.length < least || values.length > most) {
        refuse(path, "must be a list of " + (least === most ? most : "up to " + most) + " items");
      }
      var writer = { bytes: [] };
      for (var i = 0; i < values.length; i++) put(writer, item.write(values[i], path + "[" + i + "]"));
      return writer.bytes;
    }
  };
}

// Text, bytes or a list with its length or count before it.
function counted(order, size, type) {
  return {
    read: function (reader, name) { return type.read(reader, name, type.step * fromBits(order.bits(take(reader, size)))); },
    write: function (value, path) {
      var bytes = type.write(value, path);
      return order.bytes(toBits(bytes.length / type.step, 8 * size)).concat(bytes);
    }
  };
}

// It takes the nearest size that the field allows, so that the checks of the length say what is wrong.
function toEnd(type) {
  return {
    read: function (reader, name) {
      var count = Math.ceil((reader.bytes.length - reader.at) / type.step);
      return type.read(reader, name, type.step * Math.min(Math.max(count, type.least), type.most));
    },
    write: type.write
  };
}

function address(manufacturerFirst) {
  var id = field("id", integer(little(), {
    width: 32,
    decode: hexOfBits,
    encode: function (value, path) {
      expectType(value, "string", path, "up to eight digits, as text");
      return /^[0-9A-Fa-f]{1,8}$/.test(value) ? toBits(parseInt(value, 16), 32) : refuse(path, "must be up to eight digits");
    }
  }));
  var maker = field("manufacturer", integer(little(), manufacturer())), oneByte = integer(little(), number(unsigned(8)));
  return group((manufacturerFirst ? [maker, id] : [id, maker]).concat(field("version", oneByte), field("deviceType", oneByte)));
}

// The types of EN 13757-3, annex A. What is marked invalid, has a wildcard or is not in the calendar is null.
function dateG() {
  return sized(2, 2, function (b) { return dayText(b[0], b[1], 0); }, function (value, path) {
    return isNull(value) ? [0, 0] : dayBytes(value, 2080, path);
  });
}

function timeJ() {
  return sized(3, 3, function (b) { return timeText(b[2] & 0x1F, b[1] & 0x3F, b[0] & 0x3F); }, function (value, path) {
    return isNull(value) ? [0xFF, 0xFF, 0xFF] : timeBytes(value, path);
  });
}

function dateF() {
  return sized(4, 4, function (b) { return dayAndTime(dayText(b[2], b[3], (b[1] >> 5) & 3), timeText(b[1] & 0x1F, b[0] & 0xBF, 0)); }, function (value, path) {
    if (isNull(value)) return [0x80, 0, 0, 0];
    var halves = dayAndTimeOf(value, path), day = dayBytes(halves[1], 2299, path), time = timeBytes(halves[2], path), year = Number(value.slice(0, 4));
    if (time[0] !== 0) refuse(path, "would lose digits: the wire counts whole minutes");
    return [time[1], time[2] | (year > 2080 ? Math.floor((year - 1900) / 100) << 5 : 0)].concat(day);
  });
}

function dateI() {
  return sized(6, 6, function (b) { return dayAndTime(dayText(b[3], b[4], 0), timeText(b[2] & 0x1F, b[1] & 0xBF, b[0] & 0x3F)); }, function (value, path) {
    if (isNull(value)) return [0, 0x80, 0, 0, 0, 0];
    var halves = dayAndTimeOf(value, path);
    return timeBytes(halves[2], path).concat(dayBytes(halves[1], 2080, path), 0);
  });
}

function twoDigits(value) {
  return (value < 10 ? "0" : "") + value;
}

function inCalendar(year, month, day) {
  return month >= 1 && month <= 12 && day >= 1 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
}

function dayText(low, high, century) {
  var digits = (low >> 5) | ((high & 0xF0) >> 1), year = 1900 + digits + 100 * (century === 0 && digits <= 80 ? 1 : century);
  return digits <= 99 && inCalendar(year, high & 0x0F, low & 0x1F) ? year + "-" + twoDigits(high & 0x0F) + "-" + twoDigits(low & 0x1F) : null;
}

function timeText(hour, minute, second) {
  return hour < 24 && minute < 60 && second < 60 ? [hour, minute, second].map(twoDigits).join(":") : null;
}

function dayAndTime(day, time) {
  return day && time && day + "T" + time;
}

function dayAndTimeOf(value, path) {
  var kind = "the meter's own time without a zone, such as 2024-12-31T23:59:00";
  return /^(.{10})[T ]([0-9:]+)$/.exec(expectType(value, "string", path, kind)) || refuse(path, "must be " + kind);
}

function dayBytes(value, lastYear, path) {
  var kind = "a date such as 2024-12-31", date = (/^(\d{4})-(\d\d)-(\d\d)$/.exec(expectType(value, "string", path, kind)) || []).map(Number);
  if (!inCalendar(date[1], date[2], date[3])) refuse(path, "must be " + kind);
  if (date[1] < 1981 || date[1] > lastYear) refuse(path, "must lie in the years 1981 to " + lastYear);
  return [date[3] | ((date[1] % 100 & 7) << 5), date[2] | ((date[1] % 100 >> 3) << 4)];
}

function timeBytes(value, path) {
  var kind = "a time such as 23:59:00", time = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(expectType(value, "string", path, kind));
  return time ? [Number(time[3] || 0), Number(time[2]), Number(time[1])] : refuse(path, "must be " + kind);
}
