namespace Metergram.Compiler.Model;

/// <summary>What one file generates. It holds no positions and no examples, so that editing those regenerates nothing.</summary>
internal sealed record DefinitionModel(string Namespace, string? Manual, Seq<Declaration> Declarations);

/// <summary>A generated type's name under the project's root namespace or, for a standard one, under the runtime's.</summary>
internal sealed record TypeName(string Namespace, string Name, bool IsStandard = false)
{
    public override string ToString() => $"{Namespace}.{Name}";
}

/// <summary>Anything that becomes a C# type.</summary>
internal abstract record Declaration(TypeName Name, string? Doc);

internal sealed record EnumModel(TypeName Name, string? Doc, Seq<EnumMember> Members) : Declaration(Name, Doc);

internal sealed record EnumMember(string Label, ulong Value)
{
    public string Identifier
    {
        get
        {
            string name = Naming.Pascal(Label);
            return name.Length > 0 && char.IsLetter(name[0]) ? name : $"Value{name}";
        }
    }
}

/// <summary>An integer with named parts. It keeps the bits that have no name too.</summary>
internal sealed record BitsModel(TypeName Name, string? Doc, int Bits, Seq<BitPart> Parts) : Declaration(Name, Doc)
{
    /// <summary>The key under which JSON has the bits without a name, where they are not as documented.</summary>
    public const string OtherBits = "otherBits";
}

/// <summary>Some bits of an integer: a field or, without one, a fixed <paramref name="Value"/> that is checked or only written.</summary>
internal sealed record BitPart(int Low, int Width, Field? Field, ulong Value = 0, string? CheckedAs = null)
{
    public ulong Mask => ulong.MaxValue >> (64 - Width);
}

internal static class BitParts
{
    public static IEnumerable<Field> Fields(this Seq<BitPart> parts) =>
        parts.Select(part => part.Field).OfType<Field>();

    /// <summary>The integer with its constant and reserved bits alone.</summary>
    public static ulong Fixed(this Seq<BitPart> parts) =>
        parts.Aggregate(0UL, (bits, part) => bits | (part.Value << part.Low));
}

/// <summary>Fields that form a struct. Without <paramref name="Layout"/>, it is an item of a series of records.</summary>
internal sealed record GroupModel(TypeName Name, string? Doc, Seq<Field> Fields, FieldsBody? Layout)
    : Declaration(Name, Doc)
{
    public int? Size { get; } = Layout?.Size;
}

internal sealed record SeriesModel(TypeName Name, string? Doc, Field Item, int Count) : Declaration(Name, Doc);
