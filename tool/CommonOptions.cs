using System.CommandLine;
using Metergram.Compiler;
using Metergram.Tool.Definitions;
using Metergram.Tool.Input;

namespace Metergram.Tool;

/// <summary>The options of every command that reads or writes frames.</summary>
internal sealed class CommonOptions
{
    private readonly Option<string> key = new("--key")
    {
        HelpName = "HEX",
        Description = "The meters' key, as 32 hex digits, or 16 for a scheme with a key of eight bytes.",
    };
    private readonly Option<string> keys = KeyFileOption();
    private readonly Option<bool> allowPlain = new("--allow-plain")
    {
        Description = "Accept plain readings from a meter that has a key.",
    };
    private readonly Option<bool> showSecrets = new("--show-secrets")
    {
        Description = "Print the passwords and keys inside telegrams.",
    };
    private readonly Option<string> frame = new("--frame")
    {
        HelpName = "NAME",
        Description = "The link format, such as wmbus-a, where it is not to be detected.",
    };
    private readonly Option<string> choice = new("--as")
    {
        HelpName = "NAME",
        Description = "A telegram's full name, or a prefix that limits the choice.",
    };
    private readonly Option<string> innerChoice = new("--inner-as")
    {
        HelpName = "NAME",
        Description = "As --as, for the meter whose frame or records a gateway's reply carries.",
    };
    private readonly Option<int?> port = new("--port")
    {
        HelpName = "NUMBER",
        Description = "The LoRaWAN port of payloads that come without one.",
    };
    private readonly Option<string> received = new("--received")
    {
        HelpName = "TIME",
        Description = "When frames without a time of their own came, such as 2026-01-02T03:04:05Z.",
    };
    private readonly Option<InputFormat> inputFormat = OptionKinds.Choice<InputFormat>(
        "--input-format",
        "What the input is. Base64 is never detected."
    );
    private readonly Option<string[]> definitions = DefinitionsOption();
    private readonly Option<bool> allowCode = OwnCode.Option();

    /// <param name="command">The command, with its arguments added.</param>
    /// <param name="readsFrames">Whether an argument INPUT, if the command has one, holds frames.</param>
    public CommonOptions(Command command, bool readsFrames = true)
    {
        Array.ForEach<Option>([key, keys, allowPlain, showSecrets, frame, choice, definitions, allowCode], command.Add);
        if (readsFrames)
        {
            command.Add(innerChoice);
        }

        if (readsFrames && command.Arguments.Any(argument => argument.Name == "INPUT"))
        {
            command.Add(port);
            command.Add(received);
            command.Add(inputFormat);
        }
    }

    public static Option<string[]> DefinitionsOption() =>
        new("--definitions")
        {
            HelpName = "PATH",
            Description = "Your own definitions, a file or a folder. They come before the catalogue.",
        };

    /// <summary>The catalogue that the tool comes with, and the standard's telegrams.</summary>
    public static TelegramCatalog BuiltIn => field ??= Meters.Telegrams.Catalog.Then(TelegramCatalog.Standard);

    public Settings Read(ParseResult parsed)
    {
        TelegramCatalog all = parsed.GetValue(definitions) is { Length: > 0 } paths
            ? UserDefinitions.Load(paths, parsed.GetValue(allowCode)).Then(BuiltIn)
            : BuiltIn;
        if (parsed.GetValue(innerChoice) is { } inner)
        {
            all = Select(all, inner, innerChoice, all.SelectInner);
        }

        LineTime? time = parsed.GetValue(received) is { } text ? ParseTime(text) : null;
        var options = new DecodeOptions
        {
            Key = parsed.GetValue(key) is { } hex ? ParseKey(hex) : null,
            Keys = parsed.GetValue(keys) is { } path ? ReadKeys(path, parsed.InvocationConfiguration.Error) : null,
            AllowPlain = parsed.GetValue(allowPlain),
            Frame = parsed.GetValue(frame) is { } format ? FindFormat(all, format) : null,
            Port = (byte?)parsed.GetWithin(port, 1, byte.MaxValue),
            Received = time?.In(TimeSpan.Zero),
            Layouts = new(),
            Fragments = new(),
            FormatBSenders = new(),
        };
        return new(
            all,
            parsed.GetValue(choice) is { } name ? Select(all, name, choice, all.Select) : all,
            options,
            parsed.GetValue(showSecrets)
        )
        {
            InputFormat = parsed.GetValue(inputFormat),
            Received = time,
        };
    }

    public static Option<string> KeyFileOption() =>
        new("--keys")
        {
            HelpName = "FILE",
            Description = "A CSV file or an Excel workbook with the id and the key of each meter.",
        };

    public static MeterKey ParseKey(string hex) =>
        MeterKey.TryParse(hex, out MeterKey? parsed)
            ? parsed
            : throw new UsageException("--key takes 32 hex digits, or 16 for a scheme with a key of eight bytes.");

    // A date alone stands for the start of its day.
    private static LineTime ParseTime(string text) =>
        LineTime.Parse(text)
        ?? LineTime.Parse($"{text}T00:00")
        ?? throw new UsageException(
            "--received takes a date and time such as 2026-01-02T03:04:05Z or 2026-01-02T04:04+01:00."
        );

    private static LinkFormat FindFormat(TelegramCatalog all, string name) =>
        all.FindFormat(name) ?? throw new UsageException($"--frame takes one of {string.Join(", ", all.AllFormats)}.");

    public static KeyFile ReadKeys(string path, TextWriter error)
    {
        var file = KeyFile.Read(path);
        foreach (string fault in file.Faults)
        {
            Terminal.Complain(error, fault);
        }

        return file;
    }

    private static TelegramCatalog Select(
        TelegramCatalog all,
        string name,
        Option option,
        Func<string, TelegramCatalog> select
    )
    {
        try
        {
            return select(name);
        }
        catch (ArgumentException)
        {
            string[] telegrams = [.. all.Definitions.Select(definition => definition.Name)];
            string[] devices = [.. telegrams.Select(full => full[..full.LastIndexOf('.')])];
            string hint = Naming.Hint(Naming.Nearest(name, telegrams) ?? name, [.. devices, .. telegrams]);
            throw new UsageException($"{option.Name}: no telegram is named {name}; {hint}");
        }
    }
}
