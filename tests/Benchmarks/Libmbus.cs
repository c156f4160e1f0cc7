using System.Runtime.InteropServices;

namespace Metergram.Benchmarks;

/// <summary>Calls libmbus 0.10 on a 64-bit system, without the cost of a transition.</summary>
internal static unsafe class Libmbus
{
    // Room for its mbus_frame and mbus_frame_data, and where the list of records and each one's successor lie.
    private const int FrameSize = 296;
    private const int DataSize = 96;
    private const int FirstRecord = 16;
    private const int NextRecord = 432;

    private static readonly delegate* unmanaged[SuppressGCTransition]<byte*, byte*, nuint, int> Parse =
        (delegate* unmanaged[SuppressGCTransition]<byte*, byte*, nuint, int>)Peers.Export(Peers.Libmbus, "mbus_parse");

    private static readonly delegate* unmanaged[SuppressGCTransition]<byte*, byte*, int> ParseData =
        (delegate* unmanaged[SuppressGCTransition]<byte*, byte*, int>)
            Peers.Export(Peers.Libmbus, "mbus_frame_data_parse");

    private static readonly delegate* unmanaged[SuppressGCTransition]<nint, nint> ScaleRecord =
        (delegate* unmanaged[SuppressGCTransition]<nint, nint>)
            Peers.Export(Peers.Libmbus, "mbus_parse_variable_record");

    private static readonly delegate* unmanaged[SuppressGCTransition]<nint, void> FreeValue =
        (delegate* unmanaged[SuppressGCTransition]<nint, void>)Peers.Export(Peers.Libmbus, "mbus_record_free");

    private static readonly delegate* unmanaged[SuppressGCTransition]<nint, void> FreeRecords =
        (delegate* unmanaged[SuppressGCTransition]<nint, void>)Peers.Export(Peers.Libmbus, "mbus_data_record_free");

    /// <summary>Parses a frame and scales each value. Gives how many records had one, or -1 where a frame or a value is refused.</summary>
    public static int Read(byte[] bytes)
    {
        byte* frame = stackalloc byte[FrameSize + DataSize],
            data = frame + FrameSize;
        NativeMemory.Clear(frame, FrameSize + DataSize);
        fixed (byte* input = bytes)
        {
            if (Parse(frame, input, (nuint)bytes.Length) != 0 || ParseData(frame, data) != 0)
            {
                return -1;
            }
        }

        int count = 0;
        nint first = *(nint*)(data + FirstRecord);
        for (nint record = first; record != 0 && count >= 0; record = *(nint*)(record + NextRecord))
        {
            nint value = ScaleRecord(record);
            count = value == 0 ? -1 : count + 1;
            FreeValue(value);
        }

        FreeRecords(first);
        return count;
    }
}
