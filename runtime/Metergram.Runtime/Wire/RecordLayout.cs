using System.ComponentModel;
using System.Runtime.CompilerServices;
using Metergram.Records;

namespace Metergram.Wire;

/// <summary>What generated code checks a frame's documented layout with. With constant arguments, each folds to a comparison.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RecordLayout
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> SkipFillers(ReadOnlySpan<byte> body)
    {
        while (!body.IsEmpty && body[0] == RecordHeader.Filler)
        {
            body = body[1..];
        }

        return body;
    }

    /// <summary>Whether these bytes stand at an offset that is known to lie in the body.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<byte> body, int offset, ReadOnlySpan<byte> header) =>
        body.Slice(offset, header.Length).SequenceEqual(header);

    /// <summary>Whether a whole record with this header and a value of <paramref name="size"/> bytes stands at the offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<byte> body, int offset, ReadOnlySpan<byte> header, int size) =>
        body.Length - offset >= header.Length + size && Has(body, offset, header);

    /// <summary>As <see cref="Has(ReadOnlySpan{byte}, int, ReadOnlySpan{byte}, int)"/>, for a record with an LVAR byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasVariable(
        ReadOnlySpan<byte> body,
        int offset,
        ReadOnlySpan<byte> header,
        int least,
        int most
    ) =>
        Has(body, offset, header, 1)
        && body[offset + header.Length] is var size
        && size >= least
        && size <= most
        && body.Length - offset - header.Length > size;
}
