using Metergram.Meters.Holley.Dtz541;

namespace VirtualMeters;

/// <summary>The rules of the DTZ541's double tariff (section 8 of its manual).</summary>
internal sealed class TariffControl
{
    private static readonly TimeSpan Precedence = TimeSpan.FromSeconds(90);
    private bool active;

    public TariffSettings Settings { get; private set; }

    public bool SwitchIsOn { get; private set; }

    /// <summary>Whether terminal 13 has voltage, which means tariff 1.</summary>
    public bool TerminalIsLive { get; set; }

    /// <summary>When the terminals take over again from the last command.</summary>
    public DateTimeOffset CommandEnds { get; private set; }

    public bool SplitsImport => active && Settings.ImportPrepared;

    public bool SplitsExport => active && Settings.ExportPrepared;

    public bool IsTariff1(DateTimeOffset moment) =>
        moment < CommandEnds ? SwitchIsOn == Settings.OnMeansTariff1 : TerminalIsLive;

    public bool TryPrepare(TariffSettings settings)
    {
        if (settings.OtherBits != 0)
        {
            return false;
        }

        Settings = settings;
        active = false;
        return true;
    }

    public bool TrySwitch(bool on, DateTimeOffset now)
    {
        if (!Settings.ImportPrepared && !Settings.ExportPrepared)
        {
            return false;
        }

        SwitchIsOn = on;
        active = true;
        CommandEnds = now + Precedence;
        return true;
    }
}
