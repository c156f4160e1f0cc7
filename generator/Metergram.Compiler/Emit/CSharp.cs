using System.Globalization;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Emit;

/// <summary>Spells values, names and users' text in C#.</summary>
internal static class CSharp
{
    private static readonly HashSet<string> Keywords = Words(
        "abstract and as async await base bool break byte case catch char checked class const continue decimal default delegate do double "
            + "else enum event explicit extern false finally fixed float for foreach from goto if implicit in int interface internal is lock "
            + "long nameof namespace new not null object operator or out override params private protected public readonly ref return sbyte "
            + "scoped sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort "
            + "using var virtual void volatile when while with yield"
    );

    private static readonly HashSet<string> OwnLocals = Words(
        "at bits body bytes envelope error field fields fit global header headers i index item notes passed records sml start telegram value"
    );

    public static bool IsTaken(string local) => Keywords.Contains(local) || OwnLocals.Contains(local);

    /// <summary>A file's namespace under the project's, which MSBuild may have made from any file name.</summary>
    public static string Namespace(string root, string own) =>
        string.Join(".", $"{root}.{own}".Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(Identifier));

    public static string Text(string? text) =>
        text is null
            ? "null"
            : $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : Naming.IsPlain(c) ? $"{c}" : $"\\u{(int)c:X4}"))}\"";

    /// <summary>Text for one line of a documentation comment.</summary>
    public static string Xml(string text) =>
        string.Concat(
            text.Trim()
                .Select(c =>
                    c switch
                    {
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '&' => "&amp;",
                        _ => Naming.IsPlain(c) ? $"{c}" : " ",
                    }
                )
        );

    public static string Hex(ulong value) => $"0x{value:X2}";

    public static string Bytes(IEnumerable<byte> bytes) => List(bytes.Select(value => Hex(value)));

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Decimal(decimal value) => $"{Naming.Number(value)}m";

    public static string Int(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Bool(bool value) => value ? "true" : "false";

    /// <summary>An offset from a variable, or a constant one where there is none.</summary>
    public static string Plus(string? start, int offset) =>
        (start, offset) switch
        {
            (null, _) => Int(offset),
            (_, 0) => start,
            (_, < 0) => $"{start} - {Int(-offset)}",
            _ => $"{start} + {offset}",
        };

    /// <summary>The arguments that differ from their defaults, by name.</summary>
    public static string Named(params (string Name, string Value, bool Given)[] arguments) =>
        string.Join(
            ", ",
            arguments.Where(argument => argument.Given).Select(argument => $"{argument.Name}: {argument.Value}")
        );

    public static string Arguments(params string?[] arguments) =>
        string.Join(", ", arguments.Where(argument => !string.IsNullOrEmpty(argument)));

    public static string TypeOf(this CodeWriter code, Field field) =>
        code.TypeOf(field.Type) + (field.Nullable ? "?" : "");

    public static string TypeOf(this CodeWriter code, FieldType type) =>
        type switch
        {
            NumberType number => number.Clr,
            FlagType => "bool",
            EnumType named => code.Type(named.Model.Name),
            BitsType bits => code.Type(bits.Model.Name),
            GroupType group => code.Type(group.Model.Name),
            SeriesType series => code.Type(series.Model.Name),
            ListType list => $"ValueList<{code.TypeOf(list.Item)}>",
            ManufacturerType => "Manufacturer",
            DateType date => date.Kind switch
            {
                'G' => "DateOnly",
                'J' => "TimeOnly",
                _ => "DateTime",
            },
            AddressType => "MeterAddress",
            TextType => "string",
            _ => "ByteString",
        };

    /// <summary>What the runtime's readers and writers call this kind of date.</summary>
    public static string MethodOf(DateType date) =>
        date.Kind switch
        {
            'G' => "Date",
            'J' => "Time",
            _ => "DateAndTime",
        };

    private static string Identifier(string name)
    {
        if (Keywords.Contains(name))
        {
            return $"@{name}";
        }

        string plain = string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return char.IsDigit(name[0]) ? $"_{plain}" : plain;
    }

    private static HashSet<string> Words(string words) => [.. words.Split(' ')];
}
