using System.Runtime.CompilerServices;

namespace Metergram.Transports;

/// <summary>An address on which something answers.</summary>
/// <param name="Address">The address that reaches it.</param>
/// <param name="Meter">Its secondary address, if its reply has one.</param>
/// <param name="PrimaryAddress">The primary address in its reply.</param>
/// <param name="Problem">Why it could not be read, if so: most often two meters share the address.</param>
public sealed record FoundMeter(BusAddress Address, MeterAddress? Meter, byte? PrimaryAddress, string? Problem = null);

/// <summary>One scan or search. Each probe takes its own turn, so other callers are not shut out for minutes.</summary>
internal sealed class MeterSearch(MBusLine line, int retries, IProgress<double>? progress)
{
    private const uint Wildcard = 0xF;
    private const int IdDigits = 8,
        DecimalDigits = 10,
        BatchDigits = 2,
        MostProblems = 20;
    private int problemsInARow;

    /// <summary>Null for silence. Silence is not asked twice: most addresses are empty.</summary>
    public static async Task<FoundMeter?> ProbeAsync(
        MBusLine line,
        BusAddress address,
        int retries,
        CancellationToken cancellation
    )
    {
        try
        {
            try
            {
                await line.OpenAsync(address, retries: 0, cancellation).ConfigureAwait(false);
            }
            catch (TransportException error) when (error.Fault == TransportFault.NoAnswer)
            {
                return null;
            }
            catch (TransportException error) when (error.Fault == TransportFault.Garbled)
            {
                // Several acknowledgements, or noise on one: the reply tells which.
            }

            TelegramHeader header = (
                await line.RequestAsync(address, [], retries, cancellation).ConfigureAwait(false)
            ).Header;
            return new(address, header.Address, header.PrimaryAddress);
        }
        catch (TransportException error) when (error.IsAboutAnswer)
        {
            return new(
                address,
                null,
                null,
                error.Fault == TransportFault.NoAnswer
                    ? $"address {address} seems to acknowledge, but sends no data; if that was another meter's late answer, allow a longer time-out"
                    : error.Message
            );
        }
    }

    public async IAsyncEnumerable<FoundMeter> PrimaryAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        for (byte address = 0; address <= BusAddress.HighestPrimary; address++)
        {
            if (await ProbeAsync(address, retries, cancellation).ConfigureAwait(false) is { } found)
            {
                yield return found;
            }

            progress?.Report((address + 1.0) / (BusAddress.HighestPrimary + 1));
        }
    }

    public async IAsyncEnumerable<FoundMeter> SecondaryAsync(
        MeterAddress pattern,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await foreach (FoundMeter found in BelowAsync(pattern, 0, 1, cancellation).ConfigureAwait(false))
        {
            problemsInARow = found.Problem is null ? 0 : problemsInARow + 1;
            if (problemsInARow >= MostProblems)
            {
                throw new TransportException(
                    TransportFault.Garbled,
                    $"the search stops: {MostProblems} ids in a row answer but cannot be read, as on a noisy line"
                );
            }

            yield return found;
        }

        progress?.Report(1);
    }

    private static uint DigitAt(MeterId id, int place) => (id.Digits >> (4 * place)) & Wildcard;

    private static MeterAddress WithDigit(MeterAddress pattern, int place, uint digit) =>
        pattern with
        {
            Id = new((pattern.Id.Digits & ~(Wildcard << (4 * place))) | (digit << (4 * place))),
        };

    private Task<FoundMeter?> ProbeAsync(BusAddress address, int repeats, CancellationToken cancellation) =>
        line.Dialogue.InTurnAsync(() => ProbeAsync(line, address, repeats, cancellation), cancellation);

    private async IAsyncEnumerable<FoundMeter> BelowAsync(
        MeterAddress pattern,
        double done,
        double share,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        int place = Enumerable.Range(0, IdDigits).LastOrDefault(index => DigitAt(pattern.Id, index) == Wildcard, -1);
        if (await ProbeAsync(pattern, place < 0 ? retries : 0, cancellation).ConfigureAwait(false) is not { } found)
        {
            yield break;
        }

        if (
            place < 0
            || (found.Meter is { } meter && await IsAloneAsync(pattern, meter, cancellation).ConfigureAwait(false))
        )
        {
            yield return found.Meter is { } named && named.Manufacturer != default
                ? found with
                {
                    Address = named,
                }
                : found;
            yield break;
        }

        // Some meters have hex digits. Those are tried where the decimal ones do not account for a collision.
        int below = 0;
        for (uint digit = 0; digit < DecimalDigits || (digit < Wildcard && below < 2); digit++)
        {
            double start = done + (share * Math.Min(digit, DecimalDigits) / DecimalDigits);
            progress?.Report(start);
            double part = digit < DecimalDigits ? share / DecimalDigits : 0;
            await foreach (
                FoundMeter one in BelowAsync(WithDigit(pattern, place, digit), start, part, cancellation)
                    .ConfigureAwait(false)
            )
            {
                below += one.Problem is null ? 1 : 2;
                yield return one;
            }
        }

        if (below == 0)
        {
            yield return new(
                found.Address,
                null,
                null,
                $"something answers to {found.Address}, but to no id in it: a late answer, or noise"
            );
        }
    }

    // On the wire a 0 bit wins. So meters of one batch that answer in step can make up a good frame: that of a meter
    // that is not there, or of one that hides those whose digits have more bits set.
    private async Task<bool> IsAloneAsync(MeterAddress pattern, MeterAddress meter, CancellationToken cancellation)
    {
        if (
            await ProbeAsync(pattern with { Id = meter.Id }, 0, cancellation).ConfigureAwait(false)
            is not { Problem: null }
        )
        {
            return false;
        }

        for (int place = 0; place < BatchDigits; place++)
        {
            uint own = DigitAt(meter.Id, place);
            for (uint digit = own + 1; digit < DecimalDigits && DigitAt(pattern.Id, place) == Wildcard; digit++)
            {
                if (
                    (digit & own) == own
                    && await ProbeAsync(WithDigit(pattern, place, digit), 0, cancellation).ConfigureAwait(false)
                        is not null
                )
                {
                    return false;
                }
            }
        }

        return true;
    }
}
