using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;
using Metergram.Compiler.Records;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>Reads <c>compact</c>: the records of the compact frames that meters send, each as their DIFs and VIFs in a row.</summary>
internal static class CompactBinder
{
    public static Seq<Seq<byte>> Bind(Section section, Headers headers, Body body)
    {
        List<Scalar> layouts = [.. section.OneOrMore("compact")];
        if (layouts.Count == 0)
        {
            return [];
        }

        if (body is not RecordsBody records || !records.MayBeCompact(headers))
        {
            throw section
                .At("compact")
                .Error(Problem.KeyDoesNotApply, "only a radio telegram of nothing but 'records' has compact frames");
        }

        return [.. layouts.Select(layout => Checked(layout, records)).Distinct()];
    }

    // A slip in a layout would only show as frames that stay unread, so each record must be one of the telegram's.
    private static Seq<byte> Checked(Scalar source, RecordsBody body)
    {
        Seq<byte> layout = Values.Bytes(source);
        HashSet<string> named = [.. body.Items.SelectMany(item => item.AllWires).Select(wire => wire.Meaning)];
        for (int at = 0; at < layout.Count; )
        {
            RecordWire wire = FirstOf([.. layout.Skip(at)], source);
            if (!named.Contains(wire.Meaning))
            {
                string problem = $"{Naming.Hex(wire.Bytes)} is none of the telegram's records: give it a field";
                throw source.Error(Problem.UnknownReference, problem);
            }

            at += wire.Bytes.Count;
        }

        return layout;
    }

    private static RecordWire FirstOf(byte[] headers, Scalar source)
    {
        if (headers is [RecordHeader.ManufacturerData or RecordHeader.MoreRecordsFollow])
        {
            return new([.. headers]);
        }

        return RecordHeader.Parse(headers, out RecordHeader header) == HeaderFault.None
            ? new([.. headers.Take(header.Length)])
            : throw source.Error(Problem.InvalidWire, $"{Naming.Hex(headers)} does not start with a DIF and a VIF");
    }
}
