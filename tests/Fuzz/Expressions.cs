using System.Text;
using System.Text.Json;

namespace Metergram.Fuzz;

/// <summary>Puts an expression where one may stand, among fields of each kind. The input's first byte picks the place.</summary>
internal static class Expressions
{
    private const string Definition = """
        namespace: Fuzz
        telegrams:
          Sample:
            frame: lorawan
            decode-only: It is only compiled.
            fields:
              - { name: n, type: u8 }
              - { name: big, type: u64 }
              - { name: v, type: s32, scale: 0.1, unit: l, absent: -1 }
              - { name: on, type: bool }
              - { name: kind, type: u8, enum: { low: 0, high: 1 } }
              - { name: t, type: u32, since: 1970-01-01Z }
              - { name: day, type: date-g }
              - { name: log, repeat: 2, fields: [{ name: e, type: u16, unit: kWh }] }
              - { name: tried, PLACE }
              - { name: last, type: u8 }
        """;

    private static readonly (string Keys, string Seed)[] Places =
    [
        ("value: @", "on and not kind == high or n & 4 != 0 ? min(n, last) % 3 : big >> 2 xor 1"),
        ("unit: m3, round: 0.01, value: @", "(v ?? 0) / 3 + abs(v) * count(log) - floor(v, 1 l)"),
        ("unit: MJ, value: @", "sum(log.e) + log[n].e"),
        ("value: @", "utc(date(year(t), n, 1, 2, 3)) + 15 min - 1 months"),
        ("type: u16, scale: @", "10 ^ (last - 7)"),
        ("type: u16, repeat: @", "2 * n + 1"),
        ("type: bytes, size: @", "last - 1"),
        ("type: u8, when: @", "received > t and port == 2"),
        ("readings: log.e, start: day, every: @", "n * 1 h"),
    ];

    public static IEnumerable<byte[]> Seeds =>
        Places.Select(byte[] (place, index) => [(byte)index, .. Encoding.UTF8.GetBytes(place.Seed)]);

    public static string InDefinition(byte[] input)
    {
        string keys = Places[input.FirstOrDefault() % Places.Length].Keys;
        string quoted = JsonSerializer.Serialize(Encoding.UTF8.GetString([.. input.Skip(1)]));
        return Definition.Replace("PLACE", keys.Replace("@", quoted));
    }
}
