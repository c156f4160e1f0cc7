namespace Metergram.Transports;

/// <summary>A stream of bytes to and from devices. One master, session or reader uses it at a time; whoever opened it disposes of it.</summary>
public abstract class Link : IDisposable
{
    /// <param name="name">The port or address, for messages.</param>
    /// <param name="line">The line's settings.</param>
    protected Link(string name, LineSettings line)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(line.BaudRate);
        Name = name;
        Line = line;
    }

    public string Name { get; }

    /// <summary>The line's settings. Behind a TCP converter they only tell how long a frame takes.</summary>
    public LineSettings Line { get; private set; }

    /// <summary>Whether <see cref="SetLine"/> reaches the line. It does not through a TCP converter.</summary>
    public virtual bool CanSetLine => true;

    /// <summary>How much later than on the wire an answer may be seen here. USB adapters hold bytes back.</summary>
    public virtual TimeSpan Latency => TimeSpan.FromMilliseconds(100);

    /// <summary>Waits for at least one byte, or until the link is disposed of.</summary>
    /// <exception cref="TransportException">The link is closed.</exception>
    public abstract Task<int> ReadAsync(Memory<byte> buffer);

    /// <summary>Hands bytes to the line, which may still be sending them afterwards.</summary>
    /// <exception cref="TransportException">The link is closed.</exception>
    public abstract Task WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation = default);

    /// <summary>Changes the line once what was written has gone out. Unless <see cref="CanSetLine"/>, it does nothing.</summary>
    public void SetLine(LineSettings line)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(line.BaudRate);
        if (CanSetLine && line != Line)
        {
            Apply(line);
            Line = line;
        }
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    public override string ToString() => Name;

    protected virtual void Apply(LineSettings line) { }

    /// <summary>Frees the port or connection, and ends a read that is waiting. It may be called more than once.</summary>
    protected abstract void Close();
}
