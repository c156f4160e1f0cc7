using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads a field's <c>default</c>.</summary>
internal static class DefaultBinder
{
    public static StatedDefault? Bind(Section section, FieldType type)
    {
        if (section.Scalar("default") is not { } source)
        {
            return null;
        }

        if (section.Has("absent"))
        {
            throw source.Error(Problem.KeyDoesNotApply, "'absent' says already what is sent if no value is given");
        }

        if (source.IsNull)
        {
            bool hasMarker =
                type
                is DateType
                    or PartsType
                    or NumberType { Coding: Coding.Bcd or Coding.Float }
                    or NumberType { InRecord: true, Coding: Coding.Signed };
            return hasMarker
                ? new("null", null)
                : throw source.Error(
                    Problem.InvalidValue,
                    "this type has no \"no value\" of its own: name one with 'absent'"
                );
        }

        return new(
            source.Text,
            type.Meaning switch
            {
                FlagMeaning => Values.Flag(source) ? 1 : 0,
                LabelMeaning labels => NumberOfLabel(source, labels.Model),
                WholeMeaning whole => InRange(section, source, Whole(source, whole)),
                ExactMeaning => InRange(section, source, Values.Number(source)),
                _ => throw source.Error(
                    Problem.KeyDoesNotApply,
                    "only a number, a flag or a label can have a default other than null"
                ),
            }
        );
    }

    private static decimal NumberOfLabel(Scalar source, EnumModel model)
    {
        string label = Values.Choice(source, [.. model.Members.Select(member => member.Label)]);
        return model.Members.First(member => member.Label == label).Value;
    }

    private static decimal Whole(Scalar source, WholeMeaning whole)
    {
        decimal number = Values.Number(source);
        decimal count = (decimal)(ulong.MaxValue >> (64 - whole.Bits)) + 1;
        decimal least = whole.Signed ? -count / 2 : 0;
        return number % 1 == 0 && number >= least && number < least + count
            ? decimal.Truncate(number)
            : throw source.Error(Problem.DoesNotFit, $"{source.Text} does not fit the field's type");
    }

    private static decimal InRange(Section section, Scalar source, decimal number)
    {
        List<Interval> range = section.OneOrMore("range").ConvertAll(Values.Interval);
        return range.Count == 0 || range.Exists(part => !(number < part.Least || number > part.Most))
            ? number
            : throw source.Error(Problem.DoesNotFit, $"{source.Text} is outside the field's range");
    }
}
