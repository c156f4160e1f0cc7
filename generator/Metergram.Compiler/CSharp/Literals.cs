using System.Globalization;

namespace Metergram.Compiler.CSharp;

/// <summary>Spells values, names and users' text in C#.</summary>
internal static class Literals
{
    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract and as async await base bool break byte case catch char checked class const continue decimal "
            + "default delegate do double else enum event explicit extern false finally fixed float for foreach from "
            + "goto if implicit in int interface internal is lock long nameof namespace new not null object operator or "
            + "out override params private protected public readonly ref return sbyte scoped sealed short sizeof "
            + "stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort "
            + "using var virtual void volatile when while with yield"
        ).Split(' '),
    ];

    /// <summary>A file's namespace under the project's, which MSBuild may have made from any file name.</summary>
    public static string Namespace(string root, string own) =>
        string.Join(".", $"{root}.{own}".Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(Identifier));

    public static string Identifier(string name)
    {
        if (Keywords.Contains(name))
        {
            return $"@{name}";
        }

        string plain = string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return char.IsDigit(name[0]) ? $"_{plain}" : plain;
    }

    public static string Text(string? text) => text is null ? "null" : $"\"{string.Concat(text.Select(Escaped))}\"";

    /// <summary>Text for one line of a documentation comment.</summary>
    public static string Xml(string text) => string.Concat(text.Trim().Select(XmlEscaped));

    public static string Hex(ulong value) => $"0x{value:X2}";

    public static string Bytes(IEnumerable<byte> bytes) => List(bytes.Select(value => Hex(value)));

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Int(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Bool(bool value) => value ? "true" : "false";

    /// <summary>An offset from a variable.</summary>
    public static string Plus(string start, int offset) =>
        offset switch
        {
            0 => start,
            < 0 => $"{start} - {Int(-offset)}",
            _ => $"{start} + {offset}",
        };

    public static string Arguments(params IEnumerable<string?> arguments) =>
        string.Join(", ", arguments.Where(argument => !string.IsNullOrEmpty(argument)));

    private static string Escaped(char c) =>
        c is '"' or '\\' ? $"\\{c}"
        : Naming.IsPlain(c) ? $"{c}"
        : $"\\u{(int)c:X4}";

    private static string XmlEscaped(char c) =>
        c switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            _ => Naming.IsPlain(c) ? $"{c}" : " ",
        };
}
