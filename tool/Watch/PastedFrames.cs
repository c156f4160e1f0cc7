using System.Globalization;
using System.Text;
using Metergram.Tool.Input;
using Metergram.Wire;

namespace Metergram.Tool.Watch;

/// <summary>The box that takes a frame or a log, and what it shows of them.</summary>
internal static class PastedFrames
{
    private const int MostFrames = 50;

    public static Html Form(TelegramCatalog? own)
    {
        IEnumerable<string> names = own is null
            ? []
            : Devices(own).Concat(own.Definitions.Select(telegram => telegram.Name)).Order();
        return Html.Of(
            $"""
            <section class="card">
            <form id="paste" data-post="/decode">
            <h2><label for="pasted">Try a frame</label></h2>
            <textarea id="pasted" name="text" rows="2" spellcheck="false" placeholder="Paste hex, a receiver’s log or an uplink’s JSON"></textarea>
            <div class="row">
            <label>Decode as <select id="as" name="as" data-live><option value="">whatever fits</option>{names.Select(
                name => Html.Of($"<option>{name}</option>")
            )}</select></label>
            <label>LoRaWAN port <input name="port" size="3" inputmode="numeric" autocomplete="off"></label>
            <label>Received <input name="received" size="21" placeholder="2026-03-14T09:30:00Z" autocomplete="off"></label>
            </div>
            <div class="answer"></div>
            </form>
            </section>
            """
        );
    }

    public static Html Show(IReadOnlyDictionary<string, string> form, TelegramCatalog own, DecodeOptions keys)
    {
        string portText = form.GetValueOrDefault("port", "").Trim();
        if (!byte.TryParse(portText, out byte port) && portText.Length > 0)
        {
            return Widgets.Error("A port is a number up to 255.");
        }

        string timeText = form.GetValueOrDefault("received", "").Trim();
        if (!TryParseTime(timeText, out DateTimeOffset received) && timeText.Length > 0)
        {
            return Widgets.Error("Write the time of reception as 2026-03-14T09:30:00Z.");
        }

        TelegramCatalog all = own.Then(TelegramCatalog.Standard);
        string name = form.GetValueOrDefault("as", "");
        if ((name.Length == 0 ? all : TrySelect(all, name)) is not { } chosen)
        {
            return Widgets.Error($"{name} has no telegram that a meter sends. Choose one by its full name.");
        }

        DecodeOptions options = keys with
        {
            AllowPlain = true,
            Port = portText.Length == 0 ? null : port,
            Received = timeText.Length == 0 ? null : received,
            Layouts = new(),
            Fragments = new(),
        };
        var settings = new Settings(all, chosen, options, ShowSecrets: false);
        using var text = new MemoryStream(Encoding.UTF8.GetBytes(form.GetValueOrDefault("text", "")));
        using var notes = new StringWriter();
        List<Html> frames = [];
        foreach (InputFrame input in settings.ReadFrames(["-"], new(text, Stream.Null, notes)))
        {
            if (frames.Count == MostFrames)
            {
                frames.Add(Widgets.Warning($"These are the first {MostFrames} frames. For all, run metergram decode."));
                break;
            }

            frames.Add(
                input.Fault is null
                    ? Show(input, settings, own, frames.Count)
                    : Widgets.Error($"{input.Origin}: {input.Fault}")
            );
        }

        string[] remarks = notes.ToString().Split(notes.NewLine, StringSplitOptions.RemoveEmptyEntries);
        return Html.Of($"{remarks.Select(Widgets.Warning)}{frames}");
    }

    private static bool TryParseTime(string text, out DateTimeOffset time) =>
        DateTimeOffset.TryParseExact(
            text,
            ["yyyy-MM-ddTHH:mm:ssK", "yyyy-MM-ddTHH:mmK"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out time
        );

    private static Html Show(in InputFrame input, Settings settings, TelegramCatalog own, int number)
    {
        byte[] frame = input.Bytes.ToArray();
        DecodeOptions options = settings.OptionsFor(input);
        (TelegramCatalog catalog, Explanation explanation) = Explain(frame, options, settings, own);
        DecodedFrame decoded = explanation.Frame;
        string place = $"pasted/{number}";
        Html body = Widgets.Frame(explanation, place);
        Html example = Html.None;
        if (decoded is { Ok: true, Outcome: not DecodeOutcome.Fragment })
        {
            example = ExampleYaml.OfCapture(frame, decoded, catalog, options);
        }
        else if (decoded.Error.Code == DecodeErrorCode.KeyNeeded)
        {
            body = Html.Of(
                $"{Widgets.Warning("This page takes no key. Start the command with --key or --keys.")}{body}"
            );
        }
        else if (WithSurplus(frame, decoded, catalog, options, place) is { } start)
        {
            body = start;
        }

        return Html.Of(
            $"""
            <details id="{place}" class="pasted"{new Html(number == 0 ? " open" : "")}>
            <summary>{input.Origin.ToString()}: {explanation.Title} {Badge(
                explanation
            )}</summary>{example}{body}</details>
            """
        );
    }

    private static Html Badge(Explanation explanation)
    {
        int loose = LooseBytes.Of(explanation).Count;
        return !explanation.Frame.Ok ? Widgets.Badge(CheckState.Failed, explanation.Frame.Error.CodeName)
            : loose > 0 ? Widgets.Badge(CheckState.Differs, $"{loose} not taken")
            : Widgets.Badge(CheckState.Passed, "read");
    }

    // A telegram in the making may have no match yet, and a LoRaWAN payload never has one. So each device is tried too.
    private static (TelegramCatalog Catalog, Explanation Explanation) Explain(
        byte[] frame,
        DecodeOptions options,
        Settings settings,
        TelegramCatalog own
    )
    {
        Explanation plain = settings.Catalog.Explain(frame, options);
        if (settings.IsNarrowed || plain.Frame.Telegram is not null)
        {
            return (settings.Catalog, plain);
        }

        List<TelegramCatalog> devices =
        [
            .. Devices(own).Select(name => TrySelect(settings.All, name)).OfType<TelegramCatalog>(),
        ];
        List<TelegramCatalog> fitting = devices.FindAll(device => device.Decode(frame, options).Telegram is not null);

        // Where the standards can say nothing of the bytes, the one device's refusal tells more than theirs.
        bool isUnframed = plain.Frame.Header.Frame?.Has(LinkTraits.Unframed) != false;
        TelegramCatalog? only = fitting is [var fit] ? fit : null;
        only ??= isUnframed && devices is [var device] ? device : null;
        return only is null ? (settings.Catalog, plain) : (only, only.Explain(frame, options));
    }

    /// <summary>For a payload that is longer than its definition so far: the part that fits, and a line for the rest.</summary>
    private static Html? WithSurplus(
        byte[] frame,
        DecodedFrame decoded,
        TelegramCatalog catalog,
        DecodeOptions options,
        string place
    )
    {
        int end = decoded.Error.Offset;
        if (decoded.Error.Code != DecodeErrorCode.TooLong || end < 0 || end >= frame.Length)
        {
            return null;
        }

        Explanation start = catalog.Explain(frame.AsSpan(0, end), options);
        if (start.Frame.Telegram is not { } telegram || !start.Frame.Header.Frame!.Has(LinkTraits.Unframed))
        {
            return null;
        }

        var rest = LooseBytes.Unnamed(end, frame.Length - end, LooseBytes.NamesBeside(telegram).Claim("rest"));
        string bytes = start.Frame.HoldsSecrets ? FieldWriter.Mask : Compiler.Naming.Hex(frame[end..]);
        Html loose = Widgets.Loose([rest with { Meaning = $"{rest.Meaning}: {bytes}" }], frameNumber: 0);
        return Html.Of(
            $"{Widgets.Error($"{decoded.Error.CodeName}: {decoded.Error.Message}")}{loose}{Widgets.Frame(start, place)}"
        );
    }

    private static IEnumerable<string> Devices(TelegramCatalog own) =>
        own.Definitions.Select(telegram => telegram.Name[..telegram.Name.LastIndexOf('.')]).Distinct();

    private static TelegramCatalog? TrySelect(TelegramCatalog catalog, string name)
    {
        try
        {
            return catalog.Select(name);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
