using System.Globalization;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads the values that SML has, and the <c>elements</c> of a message that is no list.</summary>
internal static class SmlBinder
{
    private static readonly Regex ObisCode = new(
        @"^([0-9]{1,3})-([0-9]{1,3}):([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})(?:[*.]([0-9]{1,3}))?\z"
    );

    public static MessageBody BindMessage(Binder binder, Section section, TypeName owner)
    {
        uint tag = (uint)
            Values.Integer(
                section.Required("message", "it is the tag of the message that has these elements"),
                1,
                int.MaxValue
            );
        List<MessageElement> elements = [];
        Add(section["elements"]?.AsSequence("'elements'") ?? throw section.Missing("elements"));
        return elements.Count <= Limits.Items
            ? new(tag, [.. elements])
            : throw section.At("elements").Error(Problem.LimitExceeded, $"there are more than {Limits.Items} elements");

        MessageElement Add(Node node)
        {
            MessageElement element = node switch
            {
                Sequence list => new ListElement(list.Items.Count),
                Scalar word => Values.Choice(word, "any", "server-id") == "any"
                    ? new AnyElement()
                    : new ServerIdElement(),
                _ => BindElement(binder, binder.Open(node, Vocabulary.Element), owner),
            };
            elements.Add(element);
            binder.Each((node as Sequence)?.Items.TakeWhile(_ => elements.Count <= Limits.Items) ?? [], Add);
            return element;
        }
    }

    private static MessageElement BindElement(Binder binder, Section section, TypeName owner)
    {
        if (section.Scalar("const") is { } constant)
        {
            section.Allow("name");
            MessageElement? number = ConstantBinder.Number(binder, section, constant);
            return section.Finish("a constant", number ?? new OctetsElement(Values.Bytes(constant)));
        }

        string name = binder.FieldName(section.Required("name", "or give 'const'"));
        FieldType type = ScaleBinder.Scaled(
            binder,
            section,
            ValueType(binder, section, TypeBinder.Inline(owner, name))
        );
        if (type is ConvertedType)
        {
            throw section.Node.Error(
                Problem.WrongType,
                "an SML element takes a constant scale and offset, and no expression"
            );
        }

        return section.Finish(TypeBinder.Describe(type), new FieldElement(Complete(section, name, type)));
    }

    public static Field Complete(Section section, string name, FieldType type) =>
        TypeBinder.Complete(section, name, type, allowsAbsent: false) with
        {
            Optional = section.Flag("optional"),
        };

    public static FieldType ValueType(Binder binder, Section section, TypeName inline) =>
        TypeBinder.WholeBytes(section, TypeBinder.Bind(binder, section, inline, implied: null)) switch
        {
            SizedType sized => TypeBinder.WithSize(section, sized, Limits.FrameBytes),
            var type
            and (FlagType or EnumType or BitsType or NumberType { Coding: Coding.Signed or Coding.Unsigned }) => type,
            _ => throw section.At("type").Error(Problem.WrongType, "SML has integers, bool, text and bytes"),
        };

    public static NumberType Quantity(Section entry)
    {
        Unit? unit = null;
        if (entry.Scalar("unit") is { } symbol)
        {
            List<Unit> possible =
            [
                .. Unit.Known.Where(known => Measure.ToDlms(known.Measure.GetValueOrDefault().Unit) is not null),
            ];
            unit =
                Unit.Find(symbol.Text) is { } found && possible.Contains(found)
                    ? found
                    : throw symbol.Error(
                        Problem.WrongUnit,
                        $"SML cannot give '{symbol.Text}'; {Naming.Hint(symbol.Text, possible.Select(known => known.Symbol))}"
                    );
        }

        return new(64, Coding.Signed, new ExactMeaning(unit)) { Converts = true };
    }

    public static ulong Obis(Scalar scalar)
    {
        Match match = ObisCode.Match(scalar.Text);
        int[] groups =
        [
            .. match
                .Groups.Cast<Group>()
                .Skip(1)
                .Select(group => group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : byte.MaxValue),
        ];
        return match.Success && groups.All(group => group <= byte.MaxValue)
            ? groups.Aggregate(0UL, (code, group) => (code << 8) | (byte)group)
            : throw scalar.Error(Problem.InvalidValue, $"'{scalar.Text}' is no OBIS code: write it as 1-0:1.8.0*255");
    }
}
