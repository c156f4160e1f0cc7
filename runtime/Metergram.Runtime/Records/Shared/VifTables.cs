#if METERGRAM_COMPILER
using static Metergram.Compiler.Records.BaseUnit;
using Q = Metergram.Compiler.Records.VifQuantity;

namespace Metergram.Compiler.Records;

#else
using static Metergram.Records.BaseUnit;
using Q = Metergram.Records.VifQuantity;

namespace Metergram.Records;

#endif

[Flags]
internal enum VifTraits : byte
{
    None = 0,

    /// <summary>An identifier, counter or bit field, whose binary codings have no sign.</summary>
    Unsigned = 1,

    /// <summary>A date, a time or both, by the size of its data.</summary>
    TimePoint = 2,

    /// <summary>Bytes that are neither a number nor text.</summary>
    Opaque = 4,

    /// <summary>The meter says that it has no valid value.</summary>
    Invalid = 8,

    /// <summary>A VIFE reports a fault in a request or, towards the meter, an action.</summary>
    ActionOrFault = 16,

    /// <summary>A VIFE makes the unit something other than the measure says, such as "per litre".</summary>
    OtherUnit = 32,

    /// <summary>The value is a duration, count or date about the VIF's quantity, and not that quantity.</summary>
    Derived = 64,
}

internal readonly record struct Vif(Q Quantity, VifTraits Traits, Measure Measure);

/// <summary>The primary VIF table of EN 13757-3 and its extensions after FB, FD and FD FD, as one array.</summary>
internal static class VifTables
{
    public const int AfterFB = 0x80;
    public const int AfterFD = 0x100;
    public const int AfterFDFD = 0x180;

    public static readonly Vif[] All = Build();

    public static Vif Reserved => new(Q.Reserved, VifTraits.Opaque, new(None));

    /// <summary>
    /// Whether a definition takes such a record as bytes unless it names a type. Release 1.0 did not know these VIFs, and the
    /// types and scales of its definitions must not change.
    /// </summary>
    public static bool IsReservedInDefinitions(Q quantity) =>
        quantity is >= Q.CoefficientOfPerformance and <= Q.DisplayScalingFactor;

    public static Measure Duration(int step) =>
        new(
            Second,
            0,
            step switch
            {
                0 => 1,
                1 => 60,
                2 => 3600,
                _ => 86_400,
            }
        );

    private static Vif[] Build()
    {
        var all = new Vif[0x200];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = Reserved;
        }

        FillPrimary(new(all, 0));
        FillFB(new(all, AfterFB));
        FillFD(new(all, AfterFD));
        var second = new Table(all, AfterFDFD);
        second.Codes(0x00, Q.SelectedApplication);
        second.MonthsAndYears(0x02, Q.RemainingBatteryLife);
        return all;
    }

    private static void FillPrimary(Table table)
    {
        table.Decades(0x00, 8, Q.Energy, WattHour, -3);
        table.Decades(0x08, 8, Q.Energy, Joule, 0);
        table.Decades(0x10, 8, Q.Volume, CubicMetre, -6);
        table.Decades(0x18, 8, Q.Mass, Kilogram, -3);
        table.Durations(0x20, Q.OnTime);
        table.Durations(0x24, Q.OperatingTime);
        table.Decades(0x28, 8, Q.Power, Watt, -3);
        table.Decades(0x30, 8, Q.Power, JoulePerHour, 0);
        table.Decades(0x38, 8, Q.VolumeFlow, CubicMetrePerHour, -6);
        table.Decades(0x40, 8, Q.VolumeFlow, CubicMetrePerHour, -7, multiplier: 60);
        table.Decades(0x48, 8, Q.VolumeFlow, CubicMetrePerHour, -9, multiplier: 3600);
        table.Decades(0x50, 8, Q.MassFlow, KilogramPerHour, -3);
        table.Decades(0x58, 4, Q.FlowTemperature, Celsius, -3);
        table.Decades(0x5C, 4, Q.ReturnTemperature, Celsius, -3);
        table.Decades(0x60, 4, Q.TemperatureDifference, Kelvin, -3);
        table.Decades(0x64, 4, Q.ExternalTemperature, Celsius, -3);
        table.Decades(0x68, 4, Q.Pressure, Bar, -3);
        table.Each(0x6C, VifTraits.TimePoint, Q.Date, Q.DateTime);
        table.Each(0x6E, VifTraits.None, Q.HeatCostUnits);
        table.Durations(0x70, Q.AveragingDuration);
        table.Durations(0x74, Q.ActualityDuration);
        table.Codes(0x78, Q.FabricationNumber, Q.Identification, Q.BusAddress);
        table.Each(0x7C, VifTraits.None, Q.PlainText);
        table.Each(0x7E, VifTraits.None, Q.Any, Q.ManufacturerSpecific);
    }

    private static void FillFB(Table table)
    {
        table.Decades(0x00, 2, Q.Energy, WattHour, 5);
        table.Decades(0x02, 2, Q.ReactiveEnergy, VarHour, 3);
        table.Decades(0x04, 2, Q.ApparentEnergy, VoltAmpereHour, 3);
        table.Decades(0x06, 1, Q.CoefficientOfPerformance, None, -1);
        table.Decades(0x08, 2, Q.Energy, Joule, 8);
        table.Decades(0x0C, 4, Q.Energy, Calorie, 5);
        table.Decades(0x10, 2, Q.Volume, CubicMetre, 2);
        table.Decades(0x14, 4, Q.ReactivePower, Var, 0);
        table.Decades(0x18, 2, Q.Mass, Kilogram, 5);
        table.Decades(0x1A, 2, Q.RelativeHumidity, Percent, -1);
        table.Decades(0x20, 1, Q.Volume, CubicFoot, 0);
        table.Decades(0x21, 1, Q.Volume, CubicFoot, -1);
        table.Decades(0x22, 2, Q.Volume, UsGallon, -1);
        table.Decades(0x24, 1, Q.VolumeFlow, UsGallonPerHour, -3, multiplier: 60);
        table.Decades(0x25, 1, Q.VolumeFlow, UsGallonPerHour, 0, multiplier: 60);
        table.Decades(0x26, 1, Q.VolumeFlow, UsGallonPerHour, 0);
        table.Decades(0x28, 2, Q.Power, Watt, 5);
        table.Decades(0x2A, 1, Q.VoltagePhaseAngle, Degree, -1);
        table.Decades(0x2B, 1, Q.CurrentPhaseAngle, Degree, -1);
        table.Decades(0x2C, 4, Q.Frequency, Hertz, -3);
        table.Decades(0x30, 2, Q.Power, JoulePerHour, 8);
        table.Decades(0x34, 4, Q.ApparentPower, VoltAmpere, 0);
        table.Decades(0x58, 4, Q.FlowTemperature, Fahrenheit, -3);
        table.Decades(0x5C, 4, Q.ReturnTemperature, Fahrenheit, -3);
        table.Decades(0x60, 4, Q.TemperatureDifference, Fahrenheit, -3);
        table.Decades(0x64, 4, Q.ExternalTemperature, Fahrenheit, -3);
        table.Factor(0x68, Q.ResultingRatingFactor);
        table.Each(0x69, VifTraits.None, Q.ThermalOutputRatingFactor);
        table.Factor(0x6A, Q.ThermalCouplingRatingFactor);
        table.Factor(0x6B, Q.RoomSideRatingFactor);
        table.Factor(0x6C, Q.HeaterSideRatingFactor);
        table.Factor(0x6D, Q.LowTemperatureRatingFactor);
        table.Factor(0x6E, Q.DisplayScalingFactor);
        table.Decades(0x70, 4, Q.TemperatureLimit, Fahrenheit, -3);
        table.Decades(0x74, 4, Q.TemperatureLimit, Celsius, -3);
        table.Decades(0x78, 8, Q.CumulativeMaximumPower, Watt, -3);
    }

    private static void FillFD(Table table)
    {
        table.Decades(0x00, 4, Q.Credit, None, -3);
        table.Decades(0x04, 4, Q.Debit, None, -3);
        table.Codes(
            0x08,
            Q.AccessNumber,
            Q.DeviceType,
            Q.Manufacturer,
            Q.ParameterSet,
            Q.ModelVersion,
            Q.HardwareVersion,
            Q.FirmwareVersion,
            Q.SoftwareVersion,
            Q.CustomerLocation,
            Q.Customer,
            Q.UserAccessCode,
            Q.OperatorAccessCode,
            Q.SystemOperatorAccessCode,
            Q.DeveloperAccessCode,
            Q.Password,
            Q.ErrorFlags,
            Q.ErrorMask,
            Q.SecurityKey,
            Q.DigitalOutput,
            Q.DigitalInput,
            Q.BaudRate,
            Q.ResponseDelay,
            Q.Retry,
            Q.RemoteControl,
            Q.FirstStorageNumber,
            Q.LastStorageNumber,
            Q.StorageBlockSize,
            Q.TariffDescriptor
        );
        table.Durations(0x24, Q.StorageInterval);
        table.MonthsAndYears(0x28, Q.StorageInterval);
        table.Codes(0x2A, Q.OperatorData, Q.TimePointSecond);
        table.Durations(0x2C, Q.DurationSinceReadout);
        table.Each(0x30, VifTraits.TimePoint, Q.TariffStart);
        table.Durations(0x31, Q.TariffDuration, from: 1);
        table.Durations(0x34, Q.TariffPeriod);
        table.MonthsAndYears(0x38, Q.TariffPeriod);
        table.Each(0x3A, VifTraits.None, Q.Dimensionless);
        table.Each(0x3B, VifTraits.Opaque, Q.WirelessContainer);
        table.Durations(0x3C, Q.TransmissionPeriod);
        table.Decades(0x40, 16, Q.Voltage, Volt, -9);
        table.Decades(0x50, 16, Q.Current, Ampere, -12);
        table.Codes(0x60, Q.ResetCounter, Q.CumulationCounter, Q.ControlSignal, Q.DayOfWeek, Q.WeekNumber);
        table.Each(0x65, VifTraits.TimePoint, Q.DayChangeTime);
        table.Codes(0x66, Q.ParameterActivation, Q.SupplierInformation);
        table.Durations(0x68, Q.DurationSinceCumulation, from: 2);
        table.MonthsAndYears(0x6A, Q.DurationSinceCumulation);
        table.Durations(0x6C, Q.BatteryOperatingTime, from: 2);
        table.MonthsAndYears(0x6E, Q.BatteryOperatingTime);
        table.Each(0x70, VifTraits.TimePoint, Q.BatteryChangeTime);
        table.Decades(0x71, 1, Q.SignalLevel, DecibelMilliwatt, 0);
        table.Each(0x72, VifTraits.Opaque, Q.DaylightSaving, Q.ListeningWindow);
        table.Durations(0x74, Q.RemainingBatteryLife, from: 3);
        table.Codes(0x75, Q.StopCounter);
        table.Each(0x76, VifTraits.Opaque, Q.ManufacturerContainer);
    }

    private readonly struct Table(Vif[] all, int start)
    {
        /// <summary>Codes whose steps grow tenfold, from 10^<paramref name="exponent"/>.</summary>
        public void Decades(int code, int count, Q quantity, BaseUnit unit, int exponent, int multiplier = 1)
        {
            for (int i = 0; i < count; i++)
            {
                all[start + code + i] = new(quantity, VifTraits.None, new(unit, (sbyte)(exponent + i), multiplier));
            }
        }

        /// <summary>Seconds, minutes, hours and days, or those of them from the given one on.</summary>
        public void Durations(int code, Q quantity, int from = 0)
        {
            for (int step = from; step < 4; step++)
            {
                all[start + code + step - from] = new(quantity, VifTraits.None, Duration(step));
            }
        }

        /// <summary>A heat cost allocator's factor, in steps of 2^-12, which is 5^12 × 10^-12.</summary>
        public void Factor(int code, Q quantity) => Decades(code, 1, quantity, None, -12, multiplier: 244_140_625);

        public void MonthsAndYears(int code, Q quantity)
        {
            Decades(code, 1, quantity, Month, 0);
            Decades(code + 1, 1, quantity, Year, 0);
        }

        public void Codes(int code, params Q[] quantities) => Each(code, VifTraits.Unsigned, quantities);

        public void Each(int code, VifTraits traits, params Q[] quantities)
        {
            for (int i = 0; i < quantities.Length; i++)
            {
                all[start + code + i] = new(quantities[i], traits, new(None));
            }
        }
    }
}
