namespace Metergram.Compiler.Model;

/// <summary>What one file generates. It holds no positions and no examples, so that editing those regenerates nothing.</summary>
internal sealed record DefinitionModel(string Namespace, string? Manual, Seq<Declaration> Declarations);

/// <summary>A generated type's name under the project's root namespace or, for a standard one, under the runtime's.</summary>
internal sealed record TypeName(string Namespace, string Name, bool IsStandard = false)
{
    public override string ToString() => $"{Namespace}.{Name}";
}

/// <summary>Anything that becomes a type.</summary>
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

    /// <summary>Its byte order wherever it is a type, if it names one.</summary>
    public bool? BigEndian { get; init; }

    public Field OtherBitsField =>
        new(OtherBits, NumberType.Integer(Bits, Coding.Unsigned))
        {
            Doc = "The bits without a name that are not as documented. 0 for a meter that keeps to its manual.",
            HasDefault = true,
        };
}

/// <summary>Fields that form one value. Without <paramref name="Layout"/>, they have no bytes in common, as in a series of records.</summary>
internal sealed record GroupModel(TypeName Name, string? Doc, Seq<Field> Fields, FieldsBody? Layout)
    : Declaration(Name, Doc)
{
    public bool HoldsSecret { get; } = Fields.Any(field => field.HoldsSecret);
}

internal sealed record SeriesModel(TypeName Name, string? Doc, Field Item, int Count) : Declaration(Name, Doc);
