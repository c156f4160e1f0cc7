using System.Buffers.Binary;
using Metergram;
using Metergram.Meters.Holley.Dtz541;
using Metergram.Transports;

namespace VirtualMeters;

/// <summary>What a DTZ541 pushes each second.</summary>
public enum DataSet
{
    /// <summary>Whole kWh and no power, as before the PIN is entered.</summary>
    Reduced,

    Full,

    Manufacturer,
}

/// <summary>A Holley DTZ541 with its SML interface. It starts at 4,000 kWh, without load. <see cref="Dtz541LoRaWan"/> is its radio.</summary>
public sealed class VirtualDtz541(uint serialNumber, TimeProvider time) : IDevice
{
    private const decimal Volts = 230,
        MostWatts = 3 * Volts * 100;
    private static readonly TelegramCatalog Requests = Metergram.Meters.Telegrams.Catalog.Select("Holley.Dtz541");

    private readonly Lock gate = new();
    private readonly DateTimeOffset installed = time.GetUtcNow();
    private readonly EnergyRegister import = new(4000, time.GetUtcNow()),
        export = new(0, time.GetUtcNow());
    private readonly TariffControl tariff = new();
    private readonly Schedule pushes = new(time, TimeSpan.FromSeconds(1));
    private DateTimeOffset now = time.GetUtcNow();
    private decimal watts;

    public ByteString ServerId { get; } = [0x0A, 0x01, .. "HLY"u8, 0x02, .. BigEndian(serialNumber)];

    public DataSet DataSet { get; set; }

    public IReadOnlyList<LinkFormat> Formats => [LinkFormat.Sml];

    internal string MeterNumber { get; } =
        serialNumber <= 99_999_999
            ? $"1HLY02{serialNumber:D8}"
            : throw new ArgumentException("A serial number has eight digits.");

    private uint SecondsIndex => (uint)(now - installed).TotalSeconds;

    private decimal PhaseWatts => decimal.Round(watts / 3, 1);

    private StatusWord Status =>
        new()
        {
            Running = watts != 0,
            Exporting = watts < 0,
            ExportingL1 = watts < 0,
            ExportingL2 = watts < 0,
            ExportingL3 = watts < 0,
            VoltageL1 = true,
            VoltageL2 = true,
            VoltageL3 = true,
        };

    /// <summary>Sets the load, which the three phases share. A negative one is exported.</summary>
    public void SetLoad(int powerWatts)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs((decimal)powerWatts), MostWatts, nameof(powerWatts));
        lock (gate)
        {
            CatchUp();
            watts = powerWatts;
            import.SetLoad(now, Math.Max(0, watts));
            export.SetLoad(now, Math.Max(0, -watts));
        }
    }

    /// <summary>Puts voltage on terminal 13, which chooses tariff 1, or takes it off.</summary>
    public void SetTariffTerminal(bool live)
    {
        lock (gate)
        {
            CatchUp();
            tariff.TerminalIsLive = live;
        }
    }

    public IReadOnlyList<byte[]> Poll()
    {
        lock (gate)
        {
            CatchUp();
            return pushes.TakeDue() ? [Push().ToArray()] : [];
        }
    }

    public IReadOnlyList<byte[]> Hear(ReceivedFrame frame)
    {
        lock (gate)
        {
            CatchUp();
            ITelegram? answer = Requests.Decode(frame.Bytes, new() { Frame = LinkFormat.Sml }).Telegram switch
            {
                SetTariffSettings set when IsMine(set.ServerId) => Attention(
                    tariff.TryPrepare(set.Settings),
                    set.ClientId,
                    set.FileId
                ),
                SetTariffSwitch set when IsMine(set.ServerId) => Attention(
                    tariff.TrySwitch(set.IsOn, now),
                    set.ClientId,
                    set.FileId
                ),
                GetTariffSettings get when IsMine(get.ServerId) => new TariffSettingsReply
                {
                    ServerId = ServerId,
                    ClientId = get.ClientId,
                    FileId = get.FileId,
                    Settings = tariff.Settings,
                },
                GetTariffSwitch get when IsMine(get.ServerId) => new TariffSwitchReply
                {
                    ServerId = ServerId,
                    ClientId = get.ClientId,
                    FileId = get.FileId,
                    IsOn = tariff.SwitchIsOn,
                },
                _ => null,
            };
            return answer is null ? [] : [answer.ToArray()];
        }
    }

    internal MeterReading Read()
    {
        lock (gate)
        {
            CatchUp();
            return new()
            {
                Healthy = true,
                EnergyImportKWh = EnergyRegister.Shown(import.Total),
                EnergyImportT1KWh = EnergyRegister.Shown(import.Tariff1),
                EnergyImportT2KWh = EnergyRegister.Shown(import.Tariff2),
                EnergyExportKWh = EnergyRegister.Shown(export.Total),
                EnergyExportT1KWh = EnergyRegister.Shown(export.Tariff1),
                EnergyExportT2KWh = EnergyRegister.Shown(export.Tariff2),
                PowerWatts = watts,
                PowerL1Watts = PhaseWatts,
                PowerL2Watts = PhaseWatts,
                PowerL3Watts = PhaseWatts,
                Status = Status,
                SecondsIndexSeconds = SecondsIndex,
            };
        }
    }

    private static byte[] BigEndian(uint number)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }

    private bool IsMine(ByteString serverId) => serverId.Length == 0 || serverId == ServerId;

    private ITelegram Attention(bool accepted, ByteString client, ByteString file) =>
        accepted
            ? new Accepted
            {
                ServerId = ServerId,
                ClientId = client,
                FileId = file,
            }
            : new Refused
            {
                ServerId = ServerId,
                ClientId = client,
                FileId = file,
            };

    // The tariff may change on the way, where a command's precedence ends.
    private void CatchUp()
    {
        DateTimeOffset target = time.GetUtcNow();
        while (now < target)
        {
            DateTimeOffset until =
                tariff.CommandEnds > now && tariff.CommandEnds < target ? tariff.CommandEnds : target;
            import.Count(until - now, !tariff.SplitsImport || tariff.IsTariff1(now));
            export.Count(until - now, !tariff.SplitsExport || tariff.IsTariff1(now));
            now = until;
        }
    }

    private Info Push()
    {
        var info = new Info
        {
            ServerId = ServerId,
            FileId = new(BigEndian(SecondsIndex)),
            SecondsIndex = SecondsIndex,
            Manufacturer = "HLY",
            DeviceId = ServerId,
            EnergyImportKWh = Energy(!tariff.SplitsImport, import.Total),
            EnergyImportT1KWh = Energy(tariff.SplitsImport, import.Tariff1),
            EnergyImportT2KWh = Energy(tariff.SplitsImport, import.Tariff2),
            EnergyExportKWh = Energy(!tariff.SplitsExport, export.Total),
            EnergyExportT1KWh = Energy(tariff.SplitsExport, export.Tariff1),
            EnergyExportT2KWh = Energy(tariff.SplitsExport, export.Tariff2),
            PowerWatts = DataSet == DataSet.Reduced ? null : watts,
        };
        info =
            DataSet == DataSet.Full
                ? info
                : info with
                {
                    Firmware = "1.02.007",
                    FirmwareChecksum = "A01A",
                    Status = Status,
                };
        return DataSet == DataSet.Manufacturer ? WithGridValues(info) : info;

        decimal? Energy(bool sent, decimal value) => sent ? Shown(value) : null;

        decimal Shown(decimal value) => DataSet == DataSet.Reduced ? decimal.Floor(value) : EnergyRegister.Shown(value);
    }

    private Info WithGridValues(Info info)
    {
        decimal amperes = decimal.Round(Math.Abs(watts) / 3 / Volts, 2),
            angle = watts < 0 ? 180 : 0;
        return info with
        {
            PowerL1Watts = PhaseWatts,
            PowerL2Watts = PhaseWatts,
            PowerL3Watts = PhaseWatts,
            VoltageL1Volts = Volts,
            VoltageL2Volts = Volts,
            VoltageL3Volts = Volts,
            CurrentL1Amperes = amperes,
            CurrentL2Amperes = amperes,
            CurrentL3Amperes = amperes,
            VoltageAngleL2Degrees = 120,
            VoltageAngleL3Degrees = 240,
            CurrentAngleL1Degrees = angle,
            CurrentAngleL2Degrees = angle,
            CurrentAngleL3Degrees = angle,
            FrequencyHertz = 50,
            ImportLastDayKWh = import.UsedSince(now.AddDays(-1)),
            ImportLast7DaysKWh = import.UsedSince(now.AddDays(-7)),
            ImportLast30DaysKWh = import.UsedSince(now.AddDays(-30)),
            ImportLast365DaysKWh = import.UsedSince(now.AddDays(-365)),
            ImportSinceResetKWh = import.UsedInAll,
            ExportLastDayKWh = export.UsedSince(now.AddDays(-1)),
            ExportLast7DaysKWh = export.UsedSince(now.AddDays(-7)),
            ExportLast30DaysKWh = export.UsedSince(now.AddDays(-30)),
            ExportLast365DaysKWh = export.UsedSince(now.AddDays(-365)),
            ExportSinceResetKWh = export.UsedInAll,
        };
    }
}
