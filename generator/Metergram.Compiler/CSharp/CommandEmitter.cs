using Metergram.Compiler.Analysis;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.CSharp;

/// <summary>What keeps a program from sending a value that it did not give: defaults, and the list for the analyzer.</summary>
internal static class CommandEmitter
{
    /// <summary>The attribute that names the properties which an initializer should not forget, if there are any.</summary>
    public static string[] SentUnasked(TelegramModel telegram)
    {
        HashSet<string> required =
        [
            .. Commands.FieldsOf(telegram).Where(field => field.IsRequired).Select(field => field.Name),
        ];
        List<string> paths =
        [
            .. UnaskedValues
                .In(telegram)
                .Where(value => !required.Contains(value.Path))
                .Select(value => Literals.Text(string.Join(".", value.Fields.Select(field => field.Identifier)))),
        ];
        return paths.Count == 0 ? [] : [$"[{CSharpWriter.Runtime}.Wire.SentUnasked({string.Join(", ", paths)})]"];
    }

    /// <summary>A field's default, if it has one other than null.</summary>
    public static string? DefaultOf(this CSharpWriter code, Field field) =>
        (field.Default?.Number, field.Meaning) switch
        {
            (null, _) => null,
            ({ } number, FlagMeaning) => Literals.Bool(number != 0),
            ({ } number, ExactMeaning) => $"{Naming.Number(number)}m",
            ({ } number, var meaning) => $"({code.TypeOf(meaning)})({Naming.Number(number)})",
        };

    /// <summary>The statements of a constructor that give the fields their defaults.</summary>
    public static string Defaults(this CSharpWriter code, IEnumerable<Field> fields) =>
        string.Concat(
            fields
                .Where(field => field.Default?.Number is not null)
                .Select(field => $"{field.Identifier} = {code.DefaultOf(field)}; ")
        );

    /// <summary>The constructor of a group or of bits, if some field has a default.</summary>
    public static Member[] Constructor(this CSharpWriter code, TypeName owner, IEnumerable<Field> fields) =>
        code.Defaults(fields) is { Length: > 0 } defaults
            ? [code.Public(owner.Name, $"{owner.Name}()", $" {{ {defaults}}}", "The definition's defaults.")]
            : [];
}
