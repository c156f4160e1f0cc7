using System.Text;
using Metergram.Compiler;
using Metergram.Compiler.Model;
using static Metergram.Tool.AsciiText;

namespace Metergram.Tool.Export;

/// <summary>The payload codec of one LoRaWAN device, for The Things Stack and ChirpStack. It gives the JSON that the C# gives.</summary>
internal sealed class JavaScriptCodec
{
    /// <summary>The longest script that The Things Stack takes.</summary>
    public const int MostBytes = 40_960;

    private const string EntryPoints = """
        function decodeUplink(input) {
          return decode(uplinks, input);
        }

        function decodeDownlink(input) {
          return decode(downlinks, input);
        }

        function encodeDownlink(input) {
          return encode(downlinks, input);
        }

        """;

    private readonly bool showSecrets;
    private readonly List<string> refusals = [];

    // Each type is declared once, after those that it uses.
    private readonly OrderedDictionary<string, string> types = [];

    private JavaScriptCodec(bool showSecrets) => this.showSecrets = showSecrets;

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
            [var device] => new JavaScriptCodec(showSecrets).Emit(device, telegrams),
            [] => throw new ExportException("no telegram here has 'frame: lorawan', so there is no codec to make."),
            _ => throw new ExportException(
                $"a codec serves one device, but here are {string.Join(", ", devices)}. "
                    + "Name one device's files, and any that they refer to with --definitions."
            ),
        };
    }

    private static bool IsLoRaWan(TelegramModel telegram) =>
        telegram.Headers.Frames.Any(frame => frame.Name.IsStandard && frame.Id == LinkFormat.LoRaWan.Name);

    private static string Hex(ulong value, int bits)
    {
        int digits = 2 * ((bits + 7) / 8);
        return Quoted($"{value:X16}"[^digits..]);
    }

    private static string Order(bool bigEndian) => bigEndian ? "big()" : "little()";

    private static string List(IEnumerable<string> entries) =>
        string.Join(",\n", entries) is { Length: > 0 } lines
            ? $"[\n  {lines.Replace("\n", "\n  ", StringComparison.Ordinal)}\n]"
            : "[]";

    private static string Labels(EnumModel model) =>
        List(model.Members.Select(member => $"[{member.Value}, {Quoted(member.Label)}]"));

    private static string Algorithm(Checksum sum) =>
        sum.Polynomial is not { } polynomial
            ? $"{sum.Name}()"
            : $"crc({sum.Width}, 0x{polynomial:X}, 0x{sum.Init:X}, {(sum.Reflected ? "true" : "false")}, 0x{sum.XorOut:X})";

    private string Emit(string device, TelegramModel[] telegrams)
    {
        // The order of choice: more constants first, and last a telegram that takes any bytes.
        ILookup<bool, string> entries = telegrams
            .OrderByDescending(telegram => telegram.Specificity)
            .ThenBy(telegram =>
                telegram.Body is FieldsBody { Constants: 0, Items: [.., ValueItem { RunsToEnd: true }] }
            )
            .ToLookup(telegram => telegram.Headers.IsDownlink, Telegram);
        if (refusals.Count > 0)
        {
            throw new ExportException(
                $"a JavaScript codec cannot give the same values as the C#:\n{string.Join('\n', refusals.Distinct())}"
            );
        }

        string[] own =
        [
            $"// The LoRaWAN payload codec of {device}, for The Things Stack and ChirpStack 4.\n"
                + "// Metergram made it from a *.telegram.yaml file: change that, and export again.\n\"use strict\";\n",
            .. types.Select(type => $"var {type.Key} = {type.Value};\n"),
            $"var uplinks = {List(entries[false])};\n",
            $"var downlinks = {List(entries[true])};\n",
            EntryPoints.ReplaceLineEndings("\n"),
        ];
        string code = string.Join('\n', [.. own, .. JavaScriptLibrary.FunctionsFor(string.Concat(own))]);
        int size = Encoding.UTF8.GetByteCount(code);
        return size > MostBytes
            ? throw new ExportException(
                $"the codec of {device} would have {size} bytes, but The Things Stack takes at most {MostBytes}."
            )
            : code;
    }

    private string Telegram(TelegramModel telegram)
    {
        string name = telegram.Name.ToString();
        string items = telegram.Body is FieldsBody body
            ? Items(body, name)
            : Refuse(name, "a codec reads only 'fields'");
        string doc = telegram.Doc is null ? "" : $"// {Escape(telegram.Doc.ReplaceLineEndings(" "))}\n";
        string port = telegram.Headers.Port is { } number ? $"port: {number}, " : "";
        return $"{doc}{{ name: {Quoted(name)}, {port}items: {items} }}";
    }

    private string Refuse(string path, string reason)
    {
        refusals.Add($"{path}: {reason}");
        return "";
    }

    private string Declare(TypeName name, Func<string> define)
    {
        string variable = name.ToString().Replace('.', '_');
        if (!types.ContainsKey(variable))
        {
            types.Add(variable, define());
        }

        return variable;
    }

    private string Items(FieldsBody body, string owner) => List(body.Items.Select(item => Item(item, owner)));

    private string Item(FieldItem item, string owner)
    {
        string code = item switch
        {
            ConstantItem { Checked: true } constant =>
                $"constant({Quoted(constant.Label)}, \"{Convert.ToHexString([.. constant.Bytes])}\")",
            ConstantItem constant => $"reserved(\"{Convert.ToHexString([.. constant.Bytes])}\")",
            ChecksumItem sum => $"checksum({Order(sum.BigEndian)}, {sum.From}, {Algorithm(sum.Checksum)})",
            BitsItem bits => $"bits({Order(bits.BigEndian)}, {bits.Bits}, {Parts(bits.Parts, owner)})",
            _ => Value((ValueItem)item, owner),
        };
        return item.When is { Tag: { Type: RawType raw } tag, Values: var values }
            ? $"when({Quoted(tag.Name)}, [{string.Join(", ", values.Select(value => Hex(value, raw.Bits)))}], {code})"
            : code;
    }

    private string Value(ValueItem item, string owner)
    {
        Field field = item.Field;
        string type = Type(field, owner, item.Prefix == 1 ? byte.MaxValue : Limits.FrameBytes);
        if (item.Prefix > 0)
        {
            type = $"counted({Order(field.BigEndian)}, {item.Prefix}, {type})";
        }
        else if (item.RunsToEnd)
        {
            type = $"toEnd({type})";
        }

        string code = $"field({Quoted(field.Name)}, {type}{Traits(field)})";
        return item.IsOptionalTail ? $"optional({code}{(field.Absent is null ? "" : ", true")})" : code;
    }

    private string Traits(Field field)
    {
        List<string> traits = [];
        if (field.Optional || field.HasDefault || field.Absent.HasValue)
        {
            traits.Add("mayOmit: true");
        }

        if (field.Secret && !showSecrets)
        {
            traits.Add("secret: true");
        }

        return traits.Count > 0 ? $", {{ {string.Join(", ", traits)} }}" : "";
    }

    private string Type(Field field, string owner, int mostItems = 0) =>
        field.Type switch
        {
            RawType => $"integer({Order(field.BigEndian)}, {Coding(field, owner)})",
            DateType date => date.Kind == 'J' ? "timeJ()" : $"date{date.Kind}()",
            AddressType address => address.ManufacturerFirst ? "address(true)" : "address(false)",
            TextType { Pad: { } pad } text => $"paddedText({text.Most}, 0x{pad:X2})",
            TextType text => $"{(text.Reversed ? "reversedText" : "text")}({text.Least}, {text.Most})",
            BytesType bytes => $"hexBytes({bytes.Least}, {bytes.Most})",
            GroupType { Model: var group } => Declare(group.Name, () =>
                $"group({Items(group.Layout!, group.Name.ToString())})"
            ),
            SeriesType series => $"list({series.Model.Count}, {series.Model.Count}, {Type(series.Item, owner)})",
            ListType list => $"list(0, {mostItems}, {Type(list.Item, owner)})",
            _ => Refuse($"{owner}.{field.Name}", "a codec cannot read this type"),
        };

    private string Parts(Seq<BitPart> parts, string owner) =>
        List(
            parts.Select(part =>
                part switch
                {
                    { Field: { } field } =>
                        $"part({Quoted(field.Name)}, {part.Low}, {Coding(field, owner)}{Traits(field)})",
                    { CheckedAs: { } label } =>
                        $"fixedPart({part.Low}, {part.Width}, {Hex(part.Value, part.Width)}, {Quoted(label)})",
                    _ => $"fixedPart({part.Low}, {part.Width}, {Hex(part.Value, part.Width)})",
                }
            )
        );

    private string Coding(Field field, string owner)
    {
        var raw = (RawType)field.Type;
        string code = raw switch
        {
            NumberType number => Number(field, number, owner),
            FlagType => $"flag({raw.Bits}{(field.HasDefault ? ", true" : "")})",
            EnumType { Model: var named } => $"labels({raw.Bits}, {Declare(named.Name, () => Labels(named))})",
            BitsType { Model: var bits } => Declare(bits.Name, () => NamedBits(bits)),
            ManufacturerType => "manufacturer()",
            _ => Refuse($"{owner}.{field.Name}", "a codec cannot read this type"),
        };
        code = field.Absent is { } absent ? $"absent({Hex(absent, raw.Bits)}, {code})" : code;
        return field.Unit is { } unit ? $"unit({Quoted(unit.Symbol)}, {code})" : code;
    }

    private string Number(Field field, NumberType number, string owner)
    {
        (string? code, string? refusal) = JavaScriptNumber.Of(field, number);
        return code ?? Refuse($"{owner}.{field.Name}", refusal!);
    }

    private string NamedBits(BitsModel model)
    {
        ulong unnamed = ulong.MaxValue >> (64 - model.Bits);
        foreach (BitPart part in model.Parts.Where(part => part.Field is not null))
        {
            unnamed &= ~(part.Mask << part.Low);
        }

        if (unnamed >= JavaScriptNumber.WholeLimit)
        {
            return Refuse(
                $"{model.Name}.{BitsModel.OtherBits}",
                "it can have more digits than a double holds: name all bits from 53 up, or split the integer"
            );
        }

        return $"namedBits({model.Bits}, {Parts(model.Parts, model.Name.ToString())})";
    }
}
