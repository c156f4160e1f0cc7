using Metergram.Json;
using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

/// <summary>One JSON object on a line for each frame.</summary>
internal sealed class JsonOutput(Stream output, bool showSecrets, bool buffered = false) : IFrameOutput
{
    // Nearly what a pipe holds, and little enough to stay in the processor's cache.
    private const int Batch = 60 << 10;

    private readonly JsonText json = new();

    public void Write(DecodedFrame frame, in Origin origin)
    {
        StartLine(frame.Ok, origin);
        FrameJson.WriteMembers(json, frame, showSecrets);
        EndLine();
    }

    public void WriteFault(string message, in Origin origin)
    {
        StartLine(ok: false, origin);
        json.Name("error"u8).StartObject();
        json.Name("code"u8).Text(IFrameOutput.FaultCode);
        json.Name("message"u8).Text(message);
        json.EndObject();
        EndLine();
    }

    public void Flush()
    {
        ReadOnlySpan<byte> lines = json.Written;
        json.Clear();
        if (!lines.IsEmpty)
        {
            output.Write(lines);
            output.Flush();
        }
    }

    public void Dispose() => Flush();

    private void StartLine(bool ok, in Origin origin)
    {
        json.StartObject();
        json.Name("ok"u8).Flag(ok);
        json.TextIfAny("file"u8, origin.File);
        WriteIfAny("line"u8, origin.Line);
        WriteIfAny("offset"u8, origin.Offset);
        if (origin.Reception is { } reception)
        {
            json.TextIfAny("time"u8, reception.Time);
            if (reception.Rssi is { } rssi)
            {
                json.Name("rssi"u8).Number(rssi);
            }

            json.TextIfAny("device"u8, reception.Device);
            WriteIfAny("port"u8, reception.Port);
        }
    }

    private void WriteIfAny(ReadOnlySpan<byte> name, long? number)
    {
        if (number is not null)
        {
            json.Name(name).Number(number.GetValueOrDefault());
        }
    }

    private void EndLine()
    {
        json.EndObject();
        json.EndLine();
        if (!buffered || json.Length >= Batch)
        {
            Flush();
        }
    }
}
