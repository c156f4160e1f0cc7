using Metergram.MBus;

namespace Metergram.Transports;

/// <summary>
/// The master of a wired M-Bus. Callers may use it at once, and take turns on the bus.
/// A meter that cannot be reached gives a <see cref="TransportException"/>.
/// </summary>
public sealed class MBusMaster
{
    private const uint AnyId = 0xFFFFFFFF;
    private const int MostFragments = 255;

    private readonly Link link;
    private readonly MBusOptions options;
    private readonly MBusLine line;

    public MBusMaster(Link link, MBusOptions? options = null)
    {
        this.link = link;
        this.options = options ?? new();
        line = new(link, this.options);
    }

    /// <summary>Sends SND_NKE. A meter that is named by its secondary address is selected for this, and no longer afterwards.</summary>
    public Task ResetAsync(BusAddress address, CancellationToken cancellation = default) =>
        InTurnAsync(
            async () =>
            {
                byte[] reset = new Reset { PrimaryAddress = address.Primary }.ToArray();
                if (address == BusAddress.Broadcast)
                {
                    await line.Dialogue.TellAsync(reset, line.MeterTime, cancellation).ConfigureAwait(false);
                    return;
                }

                if (address != BusAddress.Selected)
                {
                    await line.OpenForCommandAsync(address, cancellation).ConfigureAwait(false);
                }

                if (address.Primary == BusAddress.SelectedPrimary)
                {
                    // Meters differ in whether they confirm the end of a selection.
                    await line
                        .Dialogue.TellAsync(reset, options.Timeout ?? line.MeterTime + link.Latency, cancellation)
                        .ConfigureAwait(false);
                }
            },
            cancellation
        );

    /// <summary>Asks a meter for its readings, and gives the telegrams that came, even if the reply breaks off or never ends.</summary>
    /// <param name="address">The meter.</param>
    /// <param name="first">How many telegrams are enough, if not all are wanted. It replaces <see cref="MBusOptions.MaxTelegrams"/>.</param>
    /// <param name="cancellation">Stops the readout.</param>
    /// <exception cref="TransportException">Not even the first telegram came.</exception>
    public Task<MBusReadout> ReadOutAsync(
        BusAddress address,
        int? first = null,
        CancellationToken cancellation = default
    )
    {
        RequireAnswering(address);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(first ?? 1, nameof(first));
        return line.Dialogue.InTurnAsync(() => CollectAsync(address, first, cancellation), cancellation);
    }

    /// <summary>Asks a meter for its readings, and gives the frame of each telegram of its reply.</summary>
    /// <exception cref="TransportException">The reply is not whole. <see cref="ReadOutAsync"/> keeps the part that came.</exception>
    public Task<IReadOnlyList<byte[]>> RequestAsync(BusAddress address, CancellationToken cancellation = default) =>
        WholeAsync(ReadOutAsync(address, first: null, cancellation));

    /// <summary>
    /// Asks a meter for its readings, and gives them as one <typeparamref name="T"/>, whichever telegram of the reply has each
    /// record. If the reply breaks off later than that needs, the header has the warning <see cref="DecodeWarnings.FieldInDoubt"/>.
    /// </summary>
    /// <exception cref="TelegramException">The reply is no <typeparamref name="T"/>, or cannot be decrypted.</exception>
    /// <exception cref="TransportException">The reply breaks off before all records have come that are not optional.</exception>
    public async Task<T> ReadAsync<T>(BusAddress address, CancellationToken cancellation = default)
        where T : struct, ITelegram<T>
    {
        MBusReadout readout = await ReadOutAsync(address, first: null, cancellation).ConfigureAwait(false);
        DecodeOptions decoding = options.Decoding with { Frame = LinkFormat.MBusLong };
        if (TelegramCodec.TryDecodeReadout(readout.Frames, decoding, out T telegram, out DecodeError error))
        {
            return telegram;
        }

        if (readout.Interruption is { } interruption)
        {
            throw interruption;
        }

        throw new TelegramException(error);
    }

    /// <summary>Sends a command to its own <c>PrimaryAddress</c>, and waits for the acknowledgement unless that is 255.</summary>
    public Task SendAsync<T>(T command, CancellationToken cancellation = default)
        where T : struct, ITelegram<T> => SendAsync(command.Header.PrimaryAddress, command, null, cancellation);

    /// <summary>Sends a command to this address, encrypted if a key is given, and waits for the acknowledgement unless it is a broadcast.</summary>
    public Task SendAsync<T>(
        BusAddress address,
        T command,
        MeterKey? key = null,
        CancellationToken cancellation = default
    )
        where T : struct, ITelegram<T> =>
        SendFrameAsync(address, LinkFields.Encode(command, LinkFormat.MBusLong, key), cancellation);

    /// <summary>Sends a long frame that is encoded already. Its address and frame count bit are replaced.</summary>
    public Task SendFrameAsync(BusAddress address, ReadOnlySpan<byte> frame, CancellationToken cancellation = default)
    {
        LinkFields command = LinkFields.Of(LinkFormat.MBusLong, frame);
        return InTurnAsync(
            async () =>
            {
                // No meter need be selected yet when a selection is sent.
                if (address != BusAddress.Selected || !MBusLine.IsSelection(command))
                {
                    await OpenAsync(address, cancellation).ConfigureAwait(false);
                }

                await line.CommandAsync(address, command, cancellation).ConfigureAwait(false);
            },
            cancellation
        );
    }

    /// <summary>Gives a meter another primary address, if no meter has that, and checks that it answers there.</summary>
    public Task SetPrimaryAddressAsync(BusAddress address, byte newAddress, CancellationToken cancellation = default)
    {
        byte[] command = new SetPrimaryAddress { NewAddress = newAddress }.ToArray();
        return InTurnAsync(
            async () =>
            {
                if (
                    await MeterSearch.ProbeAsync(line, newAddress, options.Retries, cancellation).ConfigureAwait(false)
                        is { } holder
                    && address != newAddress
                    && !(holder.Meter is { } meter && address.Matches(meter))
                )
                {
                    throw new TransportException(
                        TransportFault.Busy,
                        $"address {newAddress} is taken: {holder.Problem ?? $"meter {holder.Meter?.Id} answers there"}"
                    );
                }

                await ChangeAsync(
                        address,
                        command,
                        () => line.IdentifyAsync(newAddress, options.Retries, cancellation),
                        cancellation
                    )
                    .ConfigureAwait(false);
            },
            cancellation
        );
    }

    /// <summary>
    /// Changes a meter's baud rate and the link's, and checks that the meter answers; if not, the link goes back.
    /// Behind a TCP converter only the command is sent.
    /// </summary>
    public Task SetBaudRateAsync(BusAddress address, int baudRate, CancellationToken cancellation = default)
    {
        byte[] command = Enum.TryParse($"Baud{baudRate}", out SetBaudRateRate rate)
            ? new SetBaudRate { Rate = rate }.ToArray()
            : throw new ArgumentOutOfRangeException(
                nameof(baudRate),
                baudRate,
                "M-Bus has 300, 600, 1200 and so on to 38400 baud."
            );
        return link.CanSetLine
            ? InTurnAsync(() => ChangeAsync(address, command, FollowAsync, cancellation), cancellation)
            : SendFrameAsync(address, command, cancellation);

        async Task FollowAsync()
        {
            LineSettings old = link.Line;
            await line.Dialogue.PauseAsync(line.MeterTime, cancellation).ConfigureAwait(false);
            link.SetLine(old with { BaudRate = baudRate });
            try
            {
                await OpenAsync(address, cancellation).ConfigureAwait(false);
            }
            catch (TransportException error) when (error.IsAboutAnswer)
            {
                link.SetLine(old);
                throw new TransportException(error.Fault, $"at {baudRate} baud, {error.Message}", error);
            }
        }
    }

    /// <summary>Tries the primary addresses 0 to 250.</summary>
    /// <param name="progress">Is told the share that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public IAsyncEnumerable<FoundMeter> ScanPrimaryAsync(
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => new MeterSearch(line, options.Retries, progress).PrimaryAsync(cancellation);

    /// <summary>Finds meters by their secondary addresses, going a digit deeper wherever several answer.</summary>
    /// <param name="among">The secondary address with wildcards that limits the search, if any.</param>
    /// <param name="progress">Is told the share of all ids that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the search.</param>
    public IAsyncEnumerable<FoundMeter> SearchSecondaryAsync(
        BusAddress? among = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        BusAddress limit = among ?? new(new MeterId(AnyId));
        MeterAddress pattern = limit.Secondary
            ?? throw new ArgumentException("A search is among secondary addresses.", nameof(among));
        return new MeterSearch(line, options.Retries, progress).SecondaryAsync(pattern, cancellation);
    }

    private static void RequireAnswering(BusAddress address)
    {
        if (address == BusAddress.Broadcast)
        {
            throw new ArgumentException("No meter answers on address 255.", nameof(address));
        }
    }

    private static async Task<IReadOnlyList<byte[]>> WholeAsync(Task<MBusReadout> reading)
    {
        MBusReadout readout = await reading.ConfigureAwait(false);
        return readout.Interruption is { } interruption ? throw interruption : readout.Frames;
    }

    private async Task<MBusReadout> CollectAsync(BusAddress address, int? first, CancellationToken cancellation)
    {
        List<Reply> replies = [await line.StartReadoutAsync(address, cancellation).ConfigureAwait(false)];
        int telegrams = replies[0].IsFragment ? 0 : 1;
        TransportException? interruption = null;
        try
        {
            while (replies[^1].MoreFollows && telegrams < (first ?? options.MaxTelegrams))
            {
                if (Reply.FragmentsAtEnd(replies) >= MostFragments)
                {
                    throw new TransportException(
                        TransportFault.WrongAnswer,
                        $"address {address} never ends its fragmented message"
                    );
                }

                Reply next = await line.RequestAsync(address, replies, options.Retries, cancellation)
                    .ConfigureAwait(false);
                replies.Add(next);
                telegrams += next.IsFragment ? 0 : 1;
            }
        }
        catch (TransportException error)
        {
            interruption = error;
        }

        if (replies[^1].MoreFollows && first is null)
        {
            interruption ??= new(
                TransportFault.TooManyTelegrams,
                $"address {address} still announces more after {telegrams} telegrams"
            );
        }

        return new(replies.ConvertAll(reply => reply.Frame), interruption);
    }

    private Task OpenAsync(BusAddress address, CancellationToken cancellation) =>
        address == BusAddress.Broadcast ? Task.CompletedTask : line.OpenForCommandAsync(address, cancellation);

    // A meter that has obeyed no longer hears the repeated command, so only the check tells a lost acknowledgement from a lost command.
    private async Task ChangeAsync(BusAddress address, byte[] command, Func<Task> check, CancellationToken cancellation)
    {
        await OpenAsync(address, cancellation).ConfigureAwait(false);
        try
        {
            await line.CommandAsync(address, LinkFields.Of(LinkFormat.MBusLong, command), cancellation)
                .ConfigureAwait(false);
        }
        catch (TransportException error) when (error.IsAboutAnswer)
        {
            // The check decides.
        }

        await check().ConfigureAwait(false);
    }

    private Task<bool> InTurnAsync(Func<Task> steps, CancellationToken cancellation) =>
        line.Dialogue.InTurnAsync(
            async () =>
            {
                await steps().ConfigureAwait(false);
                return true;
            },
            cancellation
        );
}
