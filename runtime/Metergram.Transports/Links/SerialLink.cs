using System.IO.Ports;
using Microsoft.Win32.SafeHandles;

namespace Metergram.Transports;

/// <summary>A serial port: a level converter, an optical head, a radio stick or a pseudo-terminal.</summary>
public sealed class SerialLink : StreamLink
{
    private readonly SerialPort port;
    private readonly SafeFileHandle? claim;
    private readonly bool hasParity;

    private SerialLink(SerialPort port, SafeFileHandle? claim, LineSettings line, bool hasParity)
        : base(port.BaseStream, port.PortName, line)
    {
        this.port = port;
        this.claim = claim;
        this.hasParity = hasParity;
    }

    public override bool CanSetLine => true;

    private protected override string Lost => $"the serial port {Name} was unplugged or closed";

    /// <param name="name">Such as <c>/dev/ttyUSB0</c> or <c>COM3</c>.</param>
    /// <param name="line">The line's settings.</param>
    /// <exception cref="TransportException">The port is not there, is busy, or may not be opened.</exception>
    public static SerialLink Open(string name, LineSettings line)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(line.BaudRate);
        SafeFileHandle? claim = OperatingSystem.IsLinux() ? LinuxPort.Claim(name) : null;
        var port = new SerialPort();
        try
        {
            bool hasParity = !OperatingSystem.IsLinux() || !LinuxPort.IsPseudoTerminal(name);
            port.PortName = name;
            port.BaudRate = line.BaudRate;
            port.Parity = ParityOf(line, hasParity);
            port.Open();
            SupplyPower(port);
            return new(port, claim, line, hasParity);
        }
        catch (Exception error) when (IsFailure(error) || error is ArgumentException)
        {
            port.Dispose();
            claim?.Dispose();
            throw error is UnauthorizedAccessException && OperatingSystem.IsWindows()
                ? InUse(name)
                : CannotOpen(name, (error.InnerException ?? error).Message);
        }
    }

    internal static TransportException InUse(string name) =>
        new(TransportFault.Busy, $"the serial port {name} is in use by another program");

    internal static TransportException CannotOpen(string name, string cause) =>
        new(TransportFault.Unavailable, $"cannot open the serial port {name}: {cause}");

    protected override void Apply(LineSettings line)
    {
        try
        {
            port.BaseStream.Flush();
            port.BaudRate = line.BaudRate;
            port.Parity = ParityOf(line, hasParity);
        }
        catch (Exception error) when (IsFailure(error) || error is ArgumentException)
        {
            throw new TransportException(
                TransportFault.Unavailable,
                $"cannot set the serial port {Name} to {line}: {error.Message}",
                error
            );
        }
    }

    protected override void Close()
    {
        try
        {
            port.Dispose();
        }
        catch (Exception error) when (IsFailure(error))
        {
            // An unplugged port cannot be closed in good order.
        }

        claim?.Dispose();
    }

    // Many optical heads and small converters live on DTR and RTS.
    private static void SupplyPower(SerialPort port)
    {
        try
        {
            port.DtrEnable = true;
            port.RtsEnable = true;
        }
        catch (IOException)
        {
            // Pseudo-terminals and some USB devices have no such lines.
        }
    }

    private static Parity ParityOf(LineSettings line, bool hasParity) =>
        line.EvenParity && hasParity ? Parity.Even : Parity.None;
}
