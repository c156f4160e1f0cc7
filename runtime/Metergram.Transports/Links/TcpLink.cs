using System.Globalization;
using System.Net.Sockets;

namespace Metergram.Transports;

/// <summary>A raw TCP connection to a level converter, to ser2net or to a virtual meter.</summary>
public sealed class TcpLink : StreamLink
{
    private const int SecondsBeforeProbing = 30,
        SecondsBetweenProbes = 3;
    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(10);

    internal TcpLink(Socket socket, string name, LineSettings line)
        : base(new NetworkStream(socket, ownsSocket: true), name, line)
    {
        socket.NoDelay = true;

        // A converter that loses its power closes nothing, and a listener would wait for ever.
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, SecondsBeforeProbing);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, SecondsBetweenProbes);
    }

    /// <summary>Converters often pass a frame on only when it is whole.</summary>
    public override TimeSpan Latency => TimeSpan.FromSeconds(2);

    /// <param name="address"><c>HOST:PORT</c>, <c>[IPv6]:PORT</c>, or only a port on this machine.</param>
    /// <param name="line">What the converter's serial side is set to, if not <see cref="LineSettings.MBus"/>.</param>
    /// <param name="cancellation">Stops the attempt.</param>
    /// <exception cref="FormatException">The address is none.</exception>
    /// <exception cref="TransportException">Nothing accepts the connection.</exception>
    public static async Task<TcpLink> ConnectAsync(
        string address,
        LineSettings? line = null,
        CancellationToken cancellation = default
    )
    {
        (string host, int port) = Split(address);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket
                .ConnectAsync(host, port, cancellation)
                .AsTask()
                .WaitAsync(LongestConnect, cancellation)
                .ConfigureAwait(false);
            return new(socket, address, line ?? LineSettings.MBus);
        }
        catch (Exception error)
        {
            socket.Dispose();
            if (error is SocketException or TimeoutException or IOException)
            {
                string cause = error is TimeoutException ? $"no answer in {LongestConnect.Seconds} s" : error.Message;
                throw new TransportException(
                    TransportFault.Unavailable,
                    $"cannot connect to {address}: {cause}",
                    error
                );
            }

            throw;
        }
    }

    internal static (string Host, int Port) Split(string address)
    {
        int colon = address.LastIndexOf(':');
        string host = colon < 0 ? "127.0.0.1" : address[..colon].Trim('[', ']');
        return
            Uri.CheckHostName(host) != UriHostNameType.Unknown
            && ushort.TryParse(
                address.AsSpan(colon + 1),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out ushort port
            )
            ? (host, port)
            : throw new FormatException($"{address} is no TCP address: write HOST:PORT, such as 127.0.0.1:10001.");
    }
}
