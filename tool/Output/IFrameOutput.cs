using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>Prints decoded frames in one of the formats. Disposing flushes.</summary>
internal interface IFrameOutput : IDisposable
{
    /// <summary>The code of input that held no frame, beside those of <see cref="DecodeErrorCode"/>.</summary>
    const string FaultCode = "bad-input";

    /// <param name="format">How to print.</param>
    /// <param name="terminal">Where to print.</param>
    /// <param name="showSecrets">Whether a telegram's own passwords and keys are printed.</param>
    /// <param name="buffered">Whether frames may wait for <see cref="Flush"/>. Otherwise each goes out at once.</param>
    static IFrameOutput Create(OutputFormat format, Terminal terminal, bool showSecrets, bool buffered = false) =>
        format switch
        {
            OutputFormat.Json => new JsonOutput(terminal.Out, showSecrets, buffered),
            OutputFormat.Csv => new CsvOutput(terminal, showSecrets, buffered),
            _ => new TableOutput(terminal, showSecrets, buffered),
        };

    void Write(DecodedFrame frame, in Origin origin);

    /// <summary>Reports input that held no frame.</summary>
    void WriteFault(string message, in Origin origin);

    /// <summary>Sends what is buffered. Call it before waiting for more input.</summary>
    void Flush();
}
