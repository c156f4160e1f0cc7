using System.Security.Cryptography;
using Metergram;
using Metergram.Meters.Diehl.Ray;

namespace VirtualMeters;

/// <summary>
/// A RAY's registers and settings under a steady load of 1.5 kW at 250 l/h, and its radio. The password starts as eight zero bytes.
/// </summary>
public sealed class RayMeter(MeterId id, TimeProvider time) : IDevice
{
    private const byte InstallationControl = 0x46;
    private const int MemoryBytes = 64,
        LifetimeDays = 13 * 365,
        LowLifetimeDays = 400;
    private static readonly TelegramCatalog Commands = Metergram.Meters.Telegrams.Catalog.Select("Diehl.Ray");

    private readonly Lock gate = new();
    private readonly DateTimeOffset installed = time.GetUtcNow();
    private readonly Schedule radio = new(time, TimeSpan.FromSeconds(64));
    private ByteString password = new(new byte[8]);
    private MeterKey? key;
    private DateTimeOffset? energyCalibrationStarted;
    private DateTimeOffset lifetimeEnds = time.GetUtcNow().AddDays(LifetimeDays);
    private DateTime installingUntil;
    private byte accessNumber;

    public MeterAddress Address { get; } = new(id, Manufacturer.Parse("HYD"), 1, DeviceType.HeatOutlet);

    public bool RadioEnabled { get; private set; } = true;

    public bool CalibratesVolume { get; private set; }

    /// <summary>What the last energy calibration has simulated so far: 125 l a second, eight times.</summary>
    public int SimulatedLitres =>
        energyCalibrationStarted is { } start ? 125 * (int)Math.Min(8, (time.GetUtcNow() - start).TotalSeconds) : 0;

    /// <summary>A short press shows the next page, and a longer one the next loop.</summary>
    public (int Loop, int Page) Display { get; private set; }

    public decimal? ThresholdCelsius { get; private set; }

    /// <summary>The bytes of the last ConfigureRadio, whose meaning the manual has lost.</summary>
    public ByteString RadioParameters { get; private set; }

    /// <summary>The bytes of the last SetDueDate, likewise.</summary>
    public ByteString DueDateParameters { get; private set; }

    public IReadOnlyList<byte[]> Poll()
    {
        lock (gate)
        {
            if (!radio.TakeDue() || !RadioEnabled)
            {
                return [];
            }

            TelegramHeader header = Header(RadioReading.Schema);
            Readout values = Read(header);
            var reading = new RadioReading
            {
                Header =
                    time.GetUtcNow().DateTime < installingUntil
                        ? header with
                        {
                            Control = InstallationControl,
                        }
                        : header,
                EnergyKWh = values.EnergyKWh,
                PowerWatts = values.PowerWatts,
                DueEnergy1KWh = values.DueEnergy1KWh,
                DueDate1 = values.DueDate1,
                FlowTemperatureCelsius = values.FlowTemperatureCelsius,
                ReturnTemperatureCelsius = values.ReturnTemperatureCelsius,
                VolumeCubicMetres = values.VolumeCubicMetres,
                FlowCubicMetresPerHour = values.FlowCubicMetresPerHour,
            };
            return [reading.ToArray(key)];
        }
    }

    /// <summary>False for an unknown command or a wrong password. An answer with data gets the C field <paramref name="control"/>.</summary>
    internal bool TryObey(byte[] frame, byte control, out byte[]? data)
    {
        lock (gate)
        {
            byte[]? answer = null;
            bool obeyed = Commands.Decode(frame).Telegram switch
            {
                PressButton c => If(c.Password, () =>
                    Display = c.State == 0 ? (Display.Loop, Display.Page + 1) : (Display.Loop + 1, 0)
                ),
                StartEnergyCalibration c => If(c.Password, () => energyCalibrationStarted = time.GetUtcNow()),
                StartVolumeCalibration c => If(c.Password, () => CalibratesVolume = true),
                StopVolumeCalibration c => If(c.Password, () => CalibratesVolume = false),
                ReadVariables c => If(c.Password, () => answer = Variables(c.Content, control)),
                SetRadioEnabled c => If(c.Password, () => RadioEnabled = c.Parameters.ToArray() is [not 0, ..]),
                ConfigureRadio c => If(c.Password, () => RadioParameters = c.Parameters),
                SetDueDate c => If(c.Password, () => DueDateParameters = c.Parameters),
                SetInstallMode c => If(c.Password, () => installingUntil = time.GetUtcNow().Date.AddDays(1)),
                SetPassword c => If(c.Password, () => password = c.NewPassword),
                SetAesKey c => If(c.Password, () => key = new(c.Key.ToArray())),
                SetLifetime c => If(c.Password, () => lifetimeEnds = time.GetUtcNow().AddDays((double)c.LifetimeDays)),
                SetTemperatureThreshold c => If(c.Password, () => ThresholdCelsius = c.ThresholdCelsius),
                _ => false,
            };
            data = answer;
            return obeyed;
        }
    }

    private bool If(ByteString given, Action obey)
    {
        bool right = CryptographicOperations.FixedTimeEquals(given.Span, password.Span);
        if (right)
        {
            obey();
        }

        return right;
    }

    // The memory's layout is not documented, so the dump is empty memory.
    private byte[] Variables(ReadVariablesContent content, byte control) =>
        content == ReadVariablesContent.RamDump
            ? new RamDump
            {
                Header = Header(RamDump.Schema) with { Control = control },
                Memory = new(new byte[MemoryBytes]),
            }.ToArray()
            : Read(Header(Readout.Schema) with { Control = control }).ToArray();

    private TelegramHeader Header(TelegramDefinition telegram) =>
        telegram.DefaultHeader with
        {
            Address = Address,
            AccessNumber = accessNumber++,
            Status = (byte)(
                (lifetimeEnds - time.GetUtcNow()).TotalDays < LowLifetimeDays ? Status.LifetimeEnding : Status.Ok
            ),
        };

    private Readout Read(TelegramHeader header)
    {
        DateTimeOffset now = time.GetUtcNow(),
            newYear = new(now.Year, 1, 1, 0, 0, 0, TimeSpan.Zero);
        return new()
        {
            Header = header,
            EnergyKWh = Energy(now),
            PowerWatts = 1500,
            DueEnergy1KWh = Math.Max(0, Energy(newYear)),
            DueDate1 = new(now.Year - 1, 12, 31),
            FlowTemperatureCelsius = 45.7m,
            ReturnTemperatureCelsius = 40.5m,
            VolumeCubicMetres = decimal.Floor(500_000 + (250 * MeterClock.Hours(now - installed))) / 1000 % 100_000,
            FlowCubicMetresPerHour = 0.25m,
        };
    }

    private decimal Energy(DateTimeOffset moment) =>
        decimal.Floor(23_456 + (1.5m * MeterClock.Hours(moment - installed)));
}
