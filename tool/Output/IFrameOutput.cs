using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

internal enum OutputFormat
{
    Table,
    Json,
}

/// <summary>Prints decoded frames in one of the formats. Disposing flushes.</summary>
internal interface IFrameOutput : IDisposable
{
    static IFrameOutput Create(OutputFormat format, Terminal terminal, bool showSecrets) =>
        format == OutputFormat.Json ? new JsonOutput(terminal.Out, showSecrets) : new TableOutput(terminal, showSecrets);

    void Write(DecodedFrame frame, in Origin origin);

    /// <summary>Reports input that held no frame.</summary>
    void WriteFault(string message, in Origin origin);

    /// <summary>Sends what is buffered. Call it before waiting for more input.</summary>
    void Flush();
}
