using System.Text;
using Metergram.Tool.Input;

namespace Metergram.Tool.Output;

/// <summary>A format that is put together as text, and sent a whole frame at a time.</summary>
internal abstract class TextOutput(Terminal terminal, bool buffered) : IFrameOutput
{
    private const int Batch = 16 << 10;

    protected StringBuilder Text { get; } = new();

    public void Write(DecodedFrame frame, in Origin origin)
    {
        Append(frame, origin);
        EndFrame();
    }

    public void WriteFault(string message, in Origin origin)
    {
        AppendFault(message, origin);
        EndFrame();
    }

    public void Flush()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Text.ToString());
        Text.Clear();
        if (bytes.Length > 0)
        {
            terminal.Out.Write(bytes);
            terminal.Out.Flush();
        }
    }

    public void Dispose() => Flush();

    protected abstract void Append(DecodedFrame frame, in Origin origin);

    protected abstract void AppendFault(string message, in Origin origin);

    private void EndFrame()
    {
        if (!buffered || Text.Length >= Batch)
        {
            Flush();
        }
    }
}
