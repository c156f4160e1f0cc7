// An item is one entry under `fields`. It has a size if it is always there with that size.
function readItems(outer, items) {
  var reader = { bytes: outer.bytes, start: outer.at, at: outer.at, raw: Object.create(null), values: Object.create(null) };

  // Leading constants are checked before the length: another telegram is then refused as that, and not as too short.
  for (var index = 0, end = 0; index < items.length; index++) {
    if (index >= end) {
      var size = 0, leading = index === 0 && items[0].checks;
      for (end = index; end < items.length && items[end].size && (!leading || items[end].checks); end++) size += items[end].size;
      need(reader, size);
    }
    items[index].read(reader);
  }
  outer.at = reader.at;
  return shown(fieldsOf(items), reader.values);
}

function writeItems(items, values, path) {
  var writer = { bytes: [], raw: Object.create(null), values: values, path: path };
  expectNames(values, fieldsOf(items), path);
  items.forEach(function (item) {
    if (writer.endedBy) leftOut(writer, item, "when " + writer.endedBy + " is");
    else item.write(writer);
  });
  return writer.bytes;
}

function fieldsOf(items) {
  return items.reduce(function (all, item) { return all.concat(item.fields || []); }, []);
}

function shown(fields, values) {
  var result = {};
  fields.forEach(function (entry) { result[entry.name] = entry.secret ? "***" : isNull(values[entry.name]) ? null : values[entry.name]; });
  return result;
}

function leftOut(writer, item, reason) {
  fieldsOf([item]).forEach(function (entry) {
    if (!isNull(own(writer.values, entry.name))) refuse(writer.path + "." + entry.name, "must be null " + reason);
  });
}

function need(reader, size) {
  var found = reader.bytes.length;
  if (reader.at + size > found) {
    throw new Refusal("truncated", found, "the telegram is cut off: expected " + (reader.at + size) + " bytes, found " + found);
  }
}

function take(reader, size) {
  need(reader, size);
  reader.at += size;
  return reader.bytes.slice(reader.at - size, reader.at);
}

function put(writer, bytes) {
  bytes.forEach(function (value) { writer.bytes.push(value); });
}

function describe(name, traits) {
  return { name: name, required: !(traits && traits.mayOmit), secret: traits && traits.secret };
}

function field(name, type, traits) {
  return {
    size: type.size,
    fields: [describe(name, traits)],
    read: function (reader) { reader.values[name] = type.read(reader, name, type.size); },
    write: function (writer) { put(writer, type.write(own(writer.values, name), writer.path + "." + name, writer.raw, name)); }
  };
}

function reserved(hex) {
  return {
    size: hex.length / 2,
    read: function (reader) { take(reader, hex.length / 2); },
    write: function (writer) { put(writer, fromHex(hex)); }
  };
}

function constant(label, hex) {
  var item = reserved(hex);
  item.checks = true;
  item.read = function (reader) {
    var at = reader.at, found = take(reader, item.size);
    fromHex(hex).forEach(function (expected, i) { expectConstant(label, at + i, toHex([expected]), toHex([found[i]])); });
  };
  return item;
}

function expectConstant(label, at, expected, found) {
  if (expected !== found) throw new Refusal("mismatch", at, label + " (byte " + at + "): expected " + expected + ", found " + found);
}

// A checksum over the bytes from an offset up to itself.
function checksum(order, from, algorithm) {
  var size = algorithm.width / 8;
  function over(bytes) { return order.bytes(toBits(algorithm.compute(bytes), algorithm.width)); }
  return {
    size: size,
    read: function (reader) {
      var at = reader.at, expected = toHex(over(reader.bytes.slice(reader.start + from, at))), found = toHex(take(reader, size));
      if (expected !== found) throw new Refusal("checksum", at, "checksum (byte " + at + "): expected " + expected + ", found " + found);
    },
    write: function (writer) { put(writer, over(writer.bytes.slice(from))); }
  };
}

function sum8() {
  return { width: 8, compute: function (bytes) { return bytes.reduce(function (sum, value) { return (sum + value) & 0xFF; }, 0); } };
}

function xor8() {
  return { width: 8, compute: function (bytes) { return bytes.reduce(function (sum, value) { return sum ^ value; }, 0); } };
}

function crc(width, polynomial, init, reflected, xorOut) {
  return {
    width: width,
    compute: function (bytes) {
      var unused = 32 - width, register = init << unused;
      bytes.forEach(function (value) {
        for (var bit = 0; bit < 8; bit++) {
          var feedback = (register >>> 31) ^ ((value >> (reflected ? bit : 7 - bit)) & 1);
          register = (register << 1) ^ (feedback ? polynomial << unused : 0);
        }
      });
      register >>>= unused;
      return ((reflected ? fromBits(toBits(register, width).split("").reverse().join("")) : register) ^ xorOut) >>> 0;
    }
  };
}

// An integer whose parts are fields of their own.
function bits(order, width, parts) {
  return {
    size: width / 8,
    checks: parts.some(function (entry) { return entry.checks; }),
    fields: fieldsOf(parts),
    read: function (reader) {
      var at = reader.at, raw = order.bits(take(reader, width / 8));
      parts.forEach(function (entry) { entry.read(reader, bitsAt(raw, entry), at); });
    },
    write: function (writer) { put(writer, order.bytes(joinParts(width, parts, function (entry) { return entry.write(writer); }))); }
  };
}

function part(name, low, coding, traits) {
  return {
    low: low,
    width: coding.width,
    fields: [describe(name, traits)],
    read: function (reader, raw, at) {
      reader.raw[name] = raw;
      reader.values[name] = coding.decode(raw, name, at);
    },
    write: function (writer) {
      writer.raw[name] = coding.encode(own(writer.values, name), writer.path + "." + name);
      return writer.raw[name];
    }
  };
}

// Bits with a value of their own. With a label, decoding checks them.
function fixedPart(low, width, hex, label) {
  return {
    low: low,
    width: width,
    checks: label !== undefined,
    read: function (reader, raw, at) { if (label !== undefined) expectConstant(label, at, hex, hexOfBits(raw)); },
    write: function () { return bitsOfHex(hex, width); }
  };
}

function bitsAt(raw, entry) {
  return raw.slice(raw.length - entry.low - entry.width, raw.length - entry.low);
}

function joinParts(width, parts, bitsOfPart) {
  return parts.reduce(function (raw, entry) {
    return raw.slice(0, width - entry.low - entry.width) + bitsOfPart(entry) + raw.slice(width - entry.low);
  }, toBits(0, width));
}

// An item that is only there when an earlier field has one of the values.
function when(tag, values, item) {
  function holds(raw) { return values.some(function (hex) { return bitsOfHex(hex, raw.length) === raw; }); }
  return {
    fields: item.fields,
    read: function (reader) { if (holds(reader.raw[tag])) item.read(reader); },
    write: function (writer) {
      if (holds(writer.raw[tag])) item.write(writer);
      else leftOut(writer, item, "with this value of " + tag);
    }
  };
}

// A field before which the payload may end. Null ends it there, unless the wire has a value for "no value".
function optional(item, hasAbsent) {
  var name = item.fields[0].name;
  return {
    fields: item.fields,
    read: function (reader) { if (reader.at < reader.bytes.length) item.read(reader); },
    write: function (writer) {
      if (hasAbsent || !isNull(own(writer.values, name))) item.write(writer);
      else writer.endedBy = name;
    }
  };
}
