using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Tool.Authoring.Comparing;

/// <summary>Compares what the bytes mean in each telegram and frame that both editions have.</summary>
internal static class WireChanges
{
    public static IEnumerable<Change> Of(Edition old, Edition current) =>
        old.Declarations.Values.SelectMany(declaration =>
            Of(declaration, current.Declarations.GetValueOrDefault(declaration.Name))
        );

    private static IEnumerable<Change> Of(Declaration old, Declaration? current)
    {
        string owner = $"{old.Name}";
        return (old, current) switch
        {
            (TelegramModel was, TelegramModel now) => Headers(owner, was.Headers, now.Headers)
                .Concat(Places(owner, WireFacts.Of(was), WireFacts.Of(now))),
            (FrameModel was, FrameModel now) => Places(owner, WireFacts.Of(was), WireFacts.Of(now)),
            _ => [],
        };
    }

    private static IEnumerable<Change> Places(string owner, IEnumerable<WireFact> old, IEnumerable<WireFact> current)
    {
        var before = old.ToDictionary(fact => fact.Key);
        var after = current.ToDictionary(fact => fact.Key);
        foreach (string key in before.Keys.Union(after.Keys))
        {
            WireFact? was = before.GetValueOrDefault(key),
                now = after.GetValueOrDefault(key);
            if (was?.Text != now?.Text)
            {
                // Frames without a new or newly required part are refused from now on.
                bool breaks =
                    now is null
                    || (was is not null && was.Meaning != now.Meaning)
                    || (now.Presence == Presence.Required && was?.Presence != Presence.Required);
                yield return new(owner, (was ?? now)!.Place, was?.Text, now?.Text, breaks);
            }
        }

        // Decoding takes records in any order, but the encoder writes theirs, and a compact frame's signature depends on it.
        IEnumerable<WireFact> oldOrder = old.Where(fact => fact.IsOrdered && after.ContainsKey(fact.Key));
        IEnumerable<WireFact> newOrder = current.Where(fact => fact.IsOrdered && before.ContainsKey(fact.Key));
        foreach ((WireFact first, WireFact second) in oldOrder.Zip(newOrder))
        {
            if (first.Key != second.Key)
            {
                yield return new(
                    owner,
                    "order",
                    $"{first.Place} before {second.Place}",
                    $"{second.Place} before {first.Place}",
                    Breaks: true
                );
                yield break;
            }
        }
    }

    private static IEnumerable<Change> Headers(string owner, Headers was, Headers now)
    {
        (string Place, Func<Headers, IEnumerable<string>> Values)[] lists =
        [
            ("frame", headers => headers.Frames.Select(frame => frame.Id)),
            ("control", headers => Hex(headers.Controls)),
            ("ci", headers => headers.Cis.Count == 0 ? ["none"] : Hex(headers.Cis)),
            ("encryption", headers =>
                headers.Modes.Select(mode => SecurityModes.Name(Enum.Parse<SecurityMode>($"{mode}")))
            ),
            ("manufacturer", headers => headers.Match?.Manufacturers ?? []),
            ("version", headers => Hex(headers.Match?.Versions ?? [])),
            ("device-type", headers => Hex(headers.Match?.DeviceTypes ?? [])),
            ("port", headers => headers.Port is { } port ? [$"{port}"] : []),
            ("direction", headers => [headers.IsDownlink ? "downlink" : "uplink"]),
        ];
        foreach ((string place, Func<Headers, IEnumerable<string>> values) in lists)
        {
            List<string> before = [.. values(was)],
                after = [.. values(now)];
            if (!before.SequenceEqual(after))
            {
                // An empty list allows any value, and encoding takes a list's first.
                bool widens =
                    after.Count == 0
                    || (before.Count > 0 && before[0] == after[0] && before.TrueForAll(after.Contains));
                yield return new(owner, place, Listed(before), Listed(after), Breaks: !widens);
            }
        }

        if ((was.Match is null) != (now.Match is null))
        {
            yield return new(owner, "match", Choice(was), Choice(now), Breaks: now.Match is null);
        }

        static IEnumerable<string> Hex(Seq<byte> values) => values.Select(value => $"0x{value:X2}");

        static string Listed(List<string> values) => values.Count == 0 ? "any" : string.Join(", ", values);

        static string Choice(Headers headers) => headers.Match is null ? "used only by name" : "chosen by its headers";
    }
}
