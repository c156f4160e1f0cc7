using System.Buffers.Binary;
using Metergram.Records;

namespace Metergram.Transport;

/// <summary>Turns the byte order of CI 76 into the ordinary one, and back.</summary>
internal static class HighByteFirst
{
    public static MeterAddress Swap(MeterAddress address) =>
        address with
        {
            Id = new(BinaryPrimitives.ReverseEndianness(address.Id.Digits)),
            Manufacturer = new(BinaryPrimitives.ReverseEndianness(address.Manufacturer.Code)),
        };

    public static void SwapValues(Span<byte> records)
    {
        var reader = new RecordReader(records);
        while (reader.Read(out DataRecord record))
        {
            records[(reader.Position - record.Value.Length)..reader.Position].Reverse();
            records.Slice(record.Offset + record.Parsed.TextStart, record.Parsed.TextLength).Reverse();
        }
    }
}
