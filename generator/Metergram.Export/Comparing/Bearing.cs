using Metergram.Compiler.Model;

namespace Metergram.Export.Comparing;

/// <summary>Takes out of a node what a comparison of its place must not see. Whatever is not named here is compared.</summary>
internal static class Bearing
{
    private static readonly TypeName AnyName = new("", "");
    private static readonly SequenceNode Nothing = new([]);

    public static object? Of(object? node) => WithoutInnerPlaces(WithoutOrderOfOneByte(WithoutWords(node)));

    /// <summary>Docs, labels, the names of types and the spelling of formulas change no frame.</summary>
    private static object? WithoutWords(object? node) =>
        node switch
        {
            TypeName => AnyName,
            Declaration declaration => declaration with { Doc = null },
            Field field => field with { Doc = null },
            Condition condition => condition with { Text = "" },
            Expression expression => expression with { Text = "" },
            QuantityMeaning quantity => quantity with { Choice = "" },
            ConstantNode constant => constant with { Label = "" },
            BitPart { CheckedAs: not null } constant => constant with { CheckedAs = "" },
            PayloadPart payload => payload with { PrefixLabel = null },
            ChecksumPart sum => sum with { Suspect = null },
            FramePart part => part with { Label = "" },
            Checksum { Polynomial: not null } crc => crc with { Name = "" },
            RecordWire wire => wire with { NominalSize = null },
            _ => node,
        };

    private static object? WithoutOrderOfOneByte(object? node) =>
        node switch
        {
            // A prefix, a list's item and a group's fields each have a byte order of their own.
            Field { Type: RawType { Bits: <= 8 } or not RawType } field => field with { BigEndian = false },
            Prefixed { Size: 1 } prefix => prefix with { BigEndian = false },
            BitsNode { Bits: <= 8 } bits => bits with { BigEndian = false },
            ChecksumNode { Checksum.Size: 1 } sum => sum with { BigEndian = false },
            ChecksumPart { Size: 1 } sum => sum with { BigEndian = false },
            LengthPart { Width: 1 } length => length with { BigEndian = false },
            _ => node,
        };

    /// <summary>
    /// <see cref="Places"/> lists each of these parts as a place of its own, so that a new label or record is no change of
    /// all that holds it. What the analyses have worked out from the parts goes with them.
    /// </summary>
    private static object? WithoutInnerPlaces(object? node) =>
        node switch
        {
            EnumModel labels => labels with { Members = [] },
            BitsModel bits => bits with { Parts = [] },
            GroupModel group => group with { Fields = [] },
            FrameModel frame => frame with { Parts = [], Blocks = null, Payload = default },
            FieldsBody body => body with { Members = [], Size = default, Inputs = [], MayWarn = false },
            RecordsBody body => body with
            {
                Items = [],
                EncryptedItems = null,
                Lead = null,
                Groups = [],
                Computed = [],
            },
            EntriesBody body => body with { Entries = [], Statuses = [], Computed = [] },
            MessageBody body => body with { Tag = 0, Elements = [] },
            SingleRecord record => record with { Forms = [], Kept = [] },
            SequenceNode sequence => sequence with { Items = [] },
            IfNode branch => branch with { Then = Nothing },
            BitsNode bits => bits with { Parts = [] },
            TaggedNode tagged => tagged with { Items = [] },
            TaggedItem item => item with { Value = Nothing },
            Formula formula => formula with { Bounds = null },
            _ => node,
        };
}
