using System.Net;
using System.Net.Sockets;

namespace Metergram.Transports;

/// <summary>The device's end of TCP links, for a gateway or a virtual meter. Anyone who can reach the port is served.</summary>
public sealed class TcpLinkListener : IDisposable
{
    private const int MostClients = 64;
    private readonly TcpListener listener;

    /// <param name="address"><c>IP:PORT</c>, or only a port on the loopback interface. Port 0 takes a free one.</param>
    /// <exception cref="FormatException">The address is none.</exception>
    /// <exception cref="TransportException">The port is taken, or the address is not this machine's.</exception>
    public TcpLinkListener(string address = "0")
    {
        (string host, int port) = TcpLink.Split(address);
        listener = new(IpOf(host), port);
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            listener.Dispose();
            TransportFault fault =
                error.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? TransportFault.Busy
                    : TransportFault.Unavailable;
            throw new TransportException(fault, $"cannot listen on {address}: {error.Message}", error);
        }

        Address = listener.LocalEndpoint.ToString()!;
    }

    /// <summary>Where clients connect, with the port that was taken.</summary>
    public string Address { get; }

    /// <summary>Serves up to 64 clients at once until cancelled. A client's link may fail; any other exception ends all.</summary>
    public Task ServeAsync(Func<Link, CancellationToken, Task> serve, CancellationToken cancellation) =>
        Parallel.ForEachAsync(
            Enumerable.Range(0, MostClients),
            new ParallelOptions { MaxDegreeOfParallelism = MostClients, CancellationToken = cancellation },
            async (_, stop) =>
            {
                while (true)
                {
                    await ServeOneAsync(serve, stop).ConfigureAwait(false);
                }
            }
        );

    public void Dispose() => listener.Dispose();

    private static IPAddress IpOf(string host)
    {
        if (host == "localhost")
        {
            return IPAddress.Loopback;
        }

        return IPAddress.TryParse(host, out IPAddress? ip)
            ? ip
            : throw new FormatException($"{host} is no IP address to listen on.");
    }

    private async Task ServeOneAsync(Func<Link, CancellationToken, Task> serve, CancellationToken cancellation)
    {
        try
        {
            using Socket socket = await listener.AcceptSocketAsync(cancellation).ConfigureAwait(false);
            using var link = new TcpLink(socket, $"a client of {Address}", LineSettings.MBus);
            await serve(link, cancellation).ConfigureAwait(false);
        }
        catch (Exception error)
            when (error
                    is IOException
                        or SocketException
                        {
                            SocketErrorCode: SocketError.ConnectionReset or SocketError.ConnectionAborted
                        }
            )
        {
            // The client has gone, and the next may come.
        }
    }
}
