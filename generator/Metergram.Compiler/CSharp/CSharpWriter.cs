using Metergram.Compiler.Model;
using Metergram.Compiler.Plan;
using Metergram.Compiler.Printing;

namespace Metergram.Compiler.CSharp;

/// <summary>Writes C# for one namespace, and names the types that values have there.</summary>
internal sealed class CSharpWriter(string rootNamespace, string ownNamespace)
    : CodeWriter(indent: 4, bracesOnOwnLine: true)
{
    /// <summary>
    /// What stands before the runtime's types that came after release 1.0. A definition of that release may have taken
    /// their names.
    /// </summary>
    public const string Runtime = "global::Metergram";

    /// <summary>The buffer inside a series, which would hide a type of the same name there.</summary>
    public const string SeriesBuffer = "Items";

    public static string Unsigned(int bits) => TypeOf(WholeMeaning.Holding(bits, signed: false));

    public void Doc(string? doc)
    {
        Gap();
        if (doc is not null)
        {
            Line($"/// <summary>{Literals.Xml(doc)}</summary>");
        }
    }

    /// <summary>A generated type where C# expects a type.</summary>
    public string Type(TypeName name) =>
        name.Namespace == ownNamespace && !name.IsStandard && name.Name != SeriesBuffer ? name.Name : Global(name);

    /// <summary>A generated type in an expression, where a property of the same name would hide it.</summary>
    public string Global(TypeName name) =>
        $"global::{Literals.Namespace(name.IsStandard ? "Metergram" : rootNamespace, name.Namespace)}.{name.Name}";

    public string TypeOf(Field field) => TypeOf(field.Meaning) + (field.Nullable ? "?" : "");

    public string TypeOf(Meaning meaning) =>
        meaning switch
        {
            WholeMeaning whole => TypeOf(whole),
            ExactMeaning => "decimal",
            QuantityMeaning => $"{Runtime}.Quantity",
            FlagMeaning => "bool",
            LabelMeaning labels => Type(labels.Model.Name),
            BitsMeaning bits => Type(bits.Model.Name),
            GroupMeaning group => Type(group.Model.Name),
            ListMeaning { Series: { } series } => Type(series.Name),
            ListMeaning list => $"ValueList<{TypeOf(list.Item)}>",
            TimeMeaning time => TypeOf(time.Kind),
            TextMeaning => "string",
            BytesMeaning => "ByteString",
            AddressMeaning => "MeterAddress",
            ManufacturerMeaning => "Manufacturer",
            _ => throw Unhandled.Kind(meaning),
        };

    public string TypeOf(Holds holds) =>
        (holds.Storage, holds.Meaning) switch
        {
            (Storage.Value, { } meaning) => TypeOf(meaning) + (holds.MayBeNull ? "?" : ""),
            (Storage.Position, _) => "int",
            (Storage.Raw, _) => "ulong",
            (Storage.Bytes, _) => "ReadOnlySpan<byte>",
            (Storage.Items, ListMeaning { Series: { } series }) => $"{Type(series.Name)}.{SeriesBuffer}",
            (Storage.Items, ListMeaning list) => $"{TypeOf(list.Item)}[]",
            (Storage.GrowingItems, ListMeaning list) => $"{Runtime}.Wire.GrowingList<{TypeOf(list.Item)}>",
            (Storage.Calculator, _) => $"{Runtime}.Wire.Calculator",
            (Storage.RecordMatcher, _) => "RecordMatcher",
            (Storage.SmlMatcher, _) => "SmlMatcher",
            _ => throw Unhandled.Kind(holds.Storage),
        };

    /// <summary>What the runtime's readers and writers call this kind of time.</summary>
    public static string MethodOf(TimeKind kind) =>
        kind switch
        {
            TimeKind.Date => "Date",
            TimeKind.Local => "DateAndTime",
            TimeKind.Instant => "Instant",
            TimeKind.TimeOfDay => "Time",
            TimeKind.Yearly => "YearlyDate",
            _ => throw Unhandled.Kind(kind),
        };

    private static string TypeOf(WholeMeaning whole) =>
        (whole.Bits, whole.Signed) switch
        {
            (8, false) => "byte",
            (8, true) => "sbyte",
            (16, false) => "ushort",
            (16, true) => "short",
            (32, false) => "uint",
            (32, true) => "int",
            (_, false) => "ulong",
            (_, true) => "long",
        };

    private static string TypeOf(TimeKind kind) =>
        kind switch
        {
            TimeKind.Date => "DateOnly",
            TimeKind.Local => "DateTime",
            TimeKind.Instant => "global::System.DateTimeOffset",
            TimeKind.TimeOfDay => "TimeOnly",
            TimeKind.Yearly => $"{Runtime}.YearlyDate",
            _ => throw Unhandled.Kind(kind),
        };
}
