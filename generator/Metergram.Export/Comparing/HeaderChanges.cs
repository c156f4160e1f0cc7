using Metergram.Compiler;
using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Compares all of a telegram that is no place of its body.</summary>
internal static class HeaderChanges
{
    private static readonly MatchRule AnyMeter = new([], [], []);

    public static IEnumerable<Change> Of(TelegramModel old, TelegramModel current)
    {
        string owner = $"{old.Name}";
        Change?[] changes =
        [
            List<string>("frame", headers => [.. headers.Frames.Select(frame => frame.Id)], ids => ids),
            List("control", headers => headers.Controls, Hex),
            List<byte?>("ci", CisOf, cis => cis.Select(ci => ci is null ? "none" : $"0x{ci:X2}")),
            List("encryption", headers => headers.Modes, modes => modes.Select(Wording.Of)),
            List("manufacturer", headers => MatchOf(headers).Manufacturers, letters => letters),
            List("version", headers => MatchOf(headers).Versions, Hex),
            List("device-type", headers => MatchOf(headers).DeviceTypes, Hex),
            List("port", headers => headers.Ports, Wording.Ports),
            List<bool>("direction", headers => [headers.IsDownlink], down => [down[0] ? "downlink" : "uplink"]),
            Ability(
                "match",
                telegram => telegram.Headers.Match is { OnlyWhenAsked: false },
                "chosen by its headers",
                "used only by name"
            ),
            Ability("encoding", telegram => telegram.DecodeOnly is null, "can be encoded", "decode-only"),
            Ability("values", telegram => !telegram.RequiresValues, "may be null", "required"),
            List("made-by", headers => headers.MadeBy, letters => letters) is { } makers
                ? makers with
                {
                    Breaks = false,
                }
                : null,
            ClaimChange(owner, old.Headers.Claim, current.Headers.Claim),
            Compact(owner, old.CompactLayouts, current.CompactLayouts),
            Rest(owner, old, current),
        ];
        return changes.OfType<Change>();

        Change? List<T>(string place, Func<Headers, Seq<T>> values, Func<Seq<T>, IEnumerable<string>> words)
        {
            Seq<T> was = values(old.Headers);
            Seq<T> now = values(current.Headers);
            return was.Equals(now)
                ? null
                : new(owner, place, Listed(words(was)), Listed(words(now)), !Widens(was, now));
        }

        Change? Ability(string place, Func<TelegramModel, bool> has, string with, string without)
        {
            if (has(old) == has(current))
            {
                return null;
            }

            return has(old)
                ? new(owner, place, with, without, Breaks: true)
                : new(owner, place, without, with, Breaks: false);
        }
    }

    // An empty list allows any value, and encoding takes a list's first.
    private static bool Widens<T>(Seq<T> was, Seq<T> now) =>
        now.Count == 0 || (was.Count > 0 && Equals(was[0], now[0]) && was.All(now.Contains));

    private static Change? ClaimChange(string owner, Claim? old, Claim? current)
    {
        if (Structure.Compare(old, current) is null)
        {
            return null;
        }

        string place = Structure.Compare(old?.Scramblings ?? [], current?.Scramblings ?? []) is null
            ? "claim"
            : "scrambling";
        return new(owner, place, Words(old), Words(current), Breaks: true);

        static string Words(Claim? claim) => claim is null ? "none" : string.Join("; ", ClaimWording.Of(claim));
    }

    private static Change? Compact(string owner, Seq<Seq<byte>> was, Seq<Seq<byte>> now)
    {
        return was.Equals(now) ? null : new(owner, "compact", Words(was), Words(now), Breaks: !was.All(now.Contains));

        static string Words(Seq<Seq<byte>> layouts) =>
            string.Join(", ", layouts.Select(layout => Naming.Hex(layout)).DefaultIfEmpty("none"));
    }

    private static Change? Rest(string owner, TelegramModel old, TelegramModel current) =>
        Structure.Compare(Unlisted(old), Unlisted(current)) is { } difference
            ? new(owner, difference.Property, difference.Before, difference.After, Breaks: true)
            : null;

    /// <summary>The telegram without what is judged above or has a place, which leaves any property that nothing names.</summary>
    private static TelegramModel Unlisted(TelegramModel telegram) =>
        telegram with
        {
            DecodeOnly = null,
            RequiresValues = false,
            CompactLayouts = [],
            Headers = telegram.Headers with
            {
                Frames = [],
                Controls = [],
                Cis = [],
                Modes = [],
                Ports = [],
                Claim = null,
                IsDownlink = false,
                MadeBy = [],
                CiView = null,
                StatusView = null,
                Match = MatchOf(telegram.Headers) with
                {
                    Manufacturers = [],
                    Versions = [],
                    DeviceTypes = [],
                    OnlyWhenAsked = false,
                },
            },
        };

    private static MatchRule MatchOf(Headers headers) => headers.Match ?? AnyMeter;

    // Unlike the other lists, an empty one does not allow any CI field, but none.
    private static Seq<byte?> CisOf(Headers headers) =>
        headers.Cis.Count == 0 ? [null] : [.. headers.Cis.Select(ci => (byte?)ci)];

    private static IEnumerable<string> Hex(Seq<byte> values) => values.Select(value => $"0x{value:X2}");

    private static string Listed(IEnumerable<string> words) => string.Join(", ", words.DefaultIfEmpty("any"));
}
