namespace VirtualMeters;

/// <summary>The energy of one direction in kWh, by tariff, with enough of its past for the history values.</summary>
internal sealed class EnergyRegister(decimal start, DateTimeOffset installed)
{
    private const int HistoryDays = 365;

    private readonly List<(DateTimeOffset Since, decimal Total, decimal Watts)> loads = [(installed, start, 0)];
    private readonly decimal initial = start;

    public decimal Tariff1 { get; private set; } = start;

    public decimal Tariff2 { get; private set; }

    public decimal Total => Tariff1 + Tariff2;

    public decimal UsedInAll => Shown(Total - initial);

    /// <summary>A value in the meter's steps of 0.1 Wh.</summary>
    public static decimal Shown(decimal kilowattHours) => decimal.Round(kilowattHours, 4, MidpointRounding.ToZero);

    public void SetLoad(DateTimeOffset now, decimal watts)
    {
        loads.RemoveRange(0, Math.Max(0, loads.FindLastIndex(load => load.Since <= now.AddDays(-HistoryDays))));
        loads.Add((now, Total, watts));
    }

    public void Count(TimeSpan span, bool inTariff1)
    {
        decimal used = Used(loads[^1].Watts, span);
        if (inTariff1)
        {
            Tariff1 += used;
        }
        else
        {
            Tariff2 += used;
        }
    }

    public decimal UsedSince(DateTimeOffset moment)
    {
        int index = loads.FindLastIndex(load => load.Since <= moment);
        return Shown(
            Total
                - (
                    index < 0
                        ? loads[0].Total
                        : loads[index].Total + Used(loads[index].Watts, moment - loads[index].Since)
                )
        );
    }

    private static decimal Used(decimal watts, TimeSpan span) => watts * span.Ticks / TimeSpan.TicksPerHour / 1000;
}
