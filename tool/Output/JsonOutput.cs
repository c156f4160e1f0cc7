using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

/// <summary>One JSON object on a line for each frame.</summary>
internal sealed class JsonOutput(Stream output, bool showSecrets) : IFrameOutput
{
    private readonly Utf8JsonWriter json = new(output, new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.BasicLatin, UnicodeRanges.Latin1Supplement) });

    public void Write(DecodedFrame frame, in Origin origin)
    {
        Origin place = origin;
        frame.WriteJson(json, showSecrets, _ => WriteOrigin(place));
        EndLine();
    }

    public void WriteFault(string message, in Origin origin)
    {
        json.WriteStartObject();
        json.WriteBoolean("ok", false);
        WriteOrigin(origin);
        json.WriteStartObject("error");
        json.WriteString("code", "bad-input");
        json.WriteString("message", message);
        json.WriteEndObject();
        json.WriteEndObject();
        EndLine();
    }

    public void Flush() => output.Flush();

    public void Dispose() => json.Dispose();

    private void WriteOrigin(in Origin origin)
    {
        if (origin.Line is { } line)
        {
            json.WriteNumber("line", line);
        }
    }

    private void EndLine()
    {
        json.Flush();
        json.Reset();
        output.WriteByte((byte)'\n');
    }
}
