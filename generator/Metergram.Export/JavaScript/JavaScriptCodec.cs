using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Export.JavaScript;

namespace Metergram.Export;

/// <summary>The payload codec of one LoRaWAN device, for The Things Stack and ChirpStack. It gives the JSON that the C# gives.</summary>
internal static class JavaScriptCodec
{
    /// <summary>The longest script that The Things Stack takes.</summary>
    public const int MostBytes = 40_960;

    private const string LoRaWan = "lorawan";

    /// <exception cref="ExportException">There is no one LoRaWAN device, or a codec cannot do what the C# does.</exception>
    public static string Emit(IEnumerable<DefinitionModel> definitions, bool showSecrets)
    {
        TelegramModel[] telegrams =
        [
            .. definitions.SelectMany(definition => definition.Declarations).OfType<TelegramModel>().Where(IsLoRaWan),
        ];
        string[] devices = [.. telegrams.Select(telegram => telegram.Name.Namespace).Distinct()];
        return devices switch
        {
            [var device] => Emit(device, telegrams, showSecrets),
            [] => throw new ExportException("no telegram here has 'frame: lorawan', so there is no codec to make."),
            _ => throw new ExportException(
                $"a codec serves one device, but here are {string.Join(", ", devices)}. "
                    + "Name one device's files, and any that they refer to with --definitions."
            ),
        };
    }

    private static bool IsLoRaWan(TelegramModel telegram) =>
        telegram.Headers.Frames.Any(frame => frame.Name.IsStandard && frame.Id == LoRaWan);

    private static string Emit(string device, TelegramModel[] telegrams, bool showSecrets)
    {
        string[] obstacles = [.. telegrams.SelectMany(Obstacles.In).Distinct()];
        if (obstacles.Length > 0)
        {
            throw new ExportException(
                $"a JavaScript codec cannot give the same values as the C#:\n{string.Join('\n', obstacles)}"
            );
        }

        string heading =
            $"// The LoRaWAN payload codec of {device}, for The Things Stack and ChirpStack 4.\n"
            + "// Metergram made it from a *.telegram.yaml file: change that, and export again.\n";
        string own = OwnCode(telegrams, new Script(showSecrets));
        string code = string.Join('\n', ["\"use strict\";\n", own, .. Library.FunctionsFor(own)]);

        // It is all ASCII, so a character is a byte.
        string script = heading + code;
        if (script.Length > MostBytes)
        {
            script = heading + Library.WithoutLayout(code);
        }

        return script.Length > MostBytes
            ? throw new ExportException(
                $"the codec of {device} would have {script.Length} bytes, but The Things Stack takes at most {MostBytes}."
            )
            : script;
    }

    private static string OwnCode(TelegramModel[] telegrams, Script script)
    {
        ILookup<bool, TelegramModel> byDirection = telegrams.ToLookup(telegram => telegram.Headers.IsDownlink);
        string encoding = byDirection[true].Any()
            ? "encode(downlinks, input)"
            : "{ errors: [\"telegram cannot be sent: no downlink is defined\"] }";
        string opening = $$"""
            var uplinks = {{Table(byDirection[false], script)}};

            var downlinks = {{Table(byDirection[true], script)}};

            function decodeUplink(input) {
              return decode(uplinks, input);
            }

            function decodeDownlink(input) {
              return decode(downlinks, input);
            }

            function encodeDownlink(input) {
              return {{encoding}};
            }

            """;
        return string.Join(
            '\n',
            [opening.ReplaceLineEndings("\n"), .. script.Declarations, .. VifTable.For(telegrams)]
        );
    }

    private static string Table(IEnumerable<TelegramModel> telegrams, Script script)
    {
        IEnumerable<string> entries = Planner
            .Dispatch(telegrams)
            .Tiers.SelectMany((tier, index) => tier.Select(telegram => Entry(telegram, index, script)));
        return Literal.Lines('[', entries, ']');
    }

    private static string[] Unasked(TelegramModel telegram)
    {
        string[] checks =
        [
            .. UnaskedValues
                .In(telegram)
                .Where(value => value.SentAs is not null)
                .Select(value =>
                    $"unaskedAt({Literal.Texts(value.Fields.Select(field => field.Name))}, {Literal.Text(value.SentAs!)}, given, values)"
                ),
        ];
        return checks.Length == 0
            ? []
            : [$"unasked: function (given, values) {{ return [].concat({string.Join(", ", checks)}); }}"];
    }

    private static string Entry(TelegramModel telegram, int tier, Script script)
    {
        TelegramPlan plan = Planner.Of(telegram);
        List<string> members = [$"name: {Literal.Text(telegram.Name.ToString())}", $"tier: {tier}"];
        if (telegram.Headers.Ports.Count > 0)
        {
            members.Add($"ports: [{string.Join(", ", telegram.Headers.Ports)}]");
        }

        members.Add($"read: {script.ReaderOf(telegram, plan.Read)}");
        if (telegram.Headers.IsDownlink)
        {
            members.Add($"parse: {script.Parser.OfFields(telegram.Name, Commands.FieldsOf(telegram))}");
            members.AddRange(Unasked(telegram));
            members.Add($"write: {script.WriterOf(telegram.Name, plan.Write)}");
        }

        return $"{{ {string.Join(", ", members)} }}";
    }
}
