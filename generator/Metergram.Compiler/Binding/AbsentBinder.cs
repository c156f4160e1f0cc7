using System.Text.RegularExpressions;
using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>absent</c>: the raw values that mean "no value", and a condition under which any does.</summary>
internal static class AbsentBinder
{
    // It starts as a name does, and is not hex that lacks its 0x.
    private static readonly Regex Condition = new(@"^(?![a-f][0-9a-f]*h?(\z|\.\.))[a-z(!]");

    /// <param name="section">The field's keys.</param>
    /// <param name="field">The field.</param>
    /// <param name="binder">Null where the field cannot depend on others.</param>
    public static Field Bind(Section section, Field field, Binder? binder)
    {
        bool takesCondition = binder is not null && field.Type.Size > 0;
        bool hasRawValue = field.Type is RawType or DateType;
        if (!hasRawValue && !(takesCondition && section.At("absent") is Scalar only && IsCondition(only)))
        {
            return field;
        }

        ILookup<bool, Scalar> given = section.OneOrMore("absent").ToLookup(IsCondition);
        if (given[true].Skip(takesCondition ? 1 : 0).FirstOrDefault() is { } surplus)
        {
            throw surplus.Error(
                Problem.InvalidValue,
                takesCondition
                    ? "'absent' takes one condition: join them with 'or'"
                    : $"'{surplus.Text}' is no raw value, and only 'fields' and bits without a name take a condition"
            );
        }

        return field with
        {
            Absent = [.. given[false].SelectMany(absent => Sentinels(absent, field.Type))],
            AbsentWhen = given[true].FirstOrDefault() is { } source
                ? new(source.Text, ExpressionBinder.Flag(new ExpressionBinder(binder!).Bind(source)))
                : null,
        };
    }

    private static bool IsCondition(Scalar source) =>
        Condition.IsMatch(source.Text) && source.Text is not ("true" or "false" or "null");

    // In decimal, 9999 would silently be the bytes 27 0F, which no BCD field ever has.
    private static List<RawRange> Sentinels(Scalar absent, FieldType type)
    {
        (Scalar? first, Scalar? last) = Values.Ends(absent);
        bool isDecimal = new[] { first, last }.Any(end =>
            end is not null && !Values.IsHex(end) && Values.Number(end) != 0
        );
        return
            isDecimal
            && ((type as ConvertedType)?.Wire ?? type)
                is NumberType { Coding: Coding.Bcd or Coding.Float or Coding.SignMagnitude }
            ? throw absent.Error(
                Problem.InvalidValue,
                "'absent' is the raw value: write that of BCD, a float or a sign with a magnitude in hex, such as 0x9999"
            )
            : Values.RawRanges(absent, (type as RawType)?.Bits ?? (8 * type.Size.GetValueOrDefault()));
    }
}
