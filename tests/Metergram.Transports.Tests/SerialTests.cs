using System.Runtime.InteropServices;
using System.Text;
using Metergram.Meters.Elster.TmpA;
using Microsoft.Win32.SafeHandles;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

/// <summary>The serial link on a real pseudo-terminal and the system's clock. No answer is left out, so no time-out runs down.</summary>
public class SerialTests
{
    private static readonly MBusOptions Patient = new() { Timeout = TimeSpan.FromSeconds(30), Retries = 0 };

    [LinuxFact]
    public async Task The_master_reads_and_configures_a_meter_and_changes_its_baud_rate()
    {
        using StreamLink device = OpenTerminal(out string port);
        using SerialLink link = SerialLink.Open(port, LineSettings.MBus);
        VirtualTmpA meter = TmpA(Clock(), 5);
        Task serving = new MBusSlaveBus([meter]).ServeAsync(device);
        var master = new MBusMaster(link, Patient);

        // Bytes that a terminal would take for ^C, line ends and flow control.
        await master.SendAsync(
            new Configure
            {
                PrimaryAddress = 5,
                NewPrimaryAddress = 0x0D,
                VolumeLitres = 03_11_13,
                Time = new(2025, 3, 3, 10, 10, 0),
            }
        );
        await master.SetBaudRateAsync(0x0D, 9600);
        await master.SendAsync(new SelectLongReadout { PrimaryAddress = 0x0D });
        LongReadout readout = await master.ReadAsync<LongReadout>(BusAddress.Parse("70112345"));
        Assert.Equal((31113, new DateTime(2025, 3, 3, 10, 10, 0)), (readout.VolumeLitres, readout.Time));
        Assert.Equal((9600, 9600), (link.Line.BaudRate, meter.BaudRate));

        link.Dispose();
        await FailsAsync(TransportFault.Closed, () => serving.WaitAsync(Patient.Timeout.Value));
    }

    [LinuxFact]
    public void A_busy_port_is_named_and_opens_again_once_it_is_free()
    {
        using StreamLink device = OpenTerminal(out string port);
        using (SerialLink first = SerialLink.Open(port, LineSettings.Optical))
        {
            first.SetLine(WakeUp.Fast.Line);
            TransportException error = Assert.Throws<TransportException>(() =>
                SerialLink.Open(port, LineSettings.MBus)
            );
            Assert.Equal(
                (TransportFault.Busy, $"the serial port {port} is in use by another program"),
                (error.Fault, error.Message)
            );
        }

        using SerialLink second = SerialLink.Open(port, LineSettings.Optical);
        Assert.Equal(LineSettings.Optical, second.Line);
    }

    [LinuxFact]
    public async Task A_port_that_is_unplugged_during_a_request_is_named()
    {
        using StreamLink device = OpenTerminal(out string port);
        using SerialLink link = SerialLink.Open(port, LineSettings.MBus);
        Task reading = new MBusMaster(link, Patient).RequestAsync(5);
        await device.ReadAsync(new byte[16]);
        device.Dispose();
        Assert.Contains("unplugged", (await FailsAsync(TransportFault.Closed, () => reading)).Message);
    }

    [LinuxFact]
    public async Task A_stick_from_the_factory_is_set_up_and_heard()
    {
        using StreamLink device = OpenTerminal(out string port);
        using SerialLink link = SerialLink.Open(port, RadioReceiver.LineOf(RadioStick.Amb8465));
        var module = new VirtualWzuRfOms(new(1), Clock());
        var host = new DeviceHost(new VirtualAmb8465(module));
        using var stop = new CancellationTokenSource(Patient.Timeout!.Value);
        _ = host.ServeAsync(device, stop.Token);

        // On a clock that stands still, no time-out runs down.
        var receiver = new RadioReceiver(link, RadioStick.Amb8465, Clock());
        await receiver.SetUpAsync(cancellation: stop.Token);
        module.PressButton();
        host.Poll();
        RadioTelegram heard = await receiver.ReadAllAsync(stop.Token).FirstAsync(stop.Token);
        Assert.Equal(20_000, Meters.LandisGyr.WzuRf.OmsReading.Decode(heard.Frame).EnergyKWh);
    }

    [Fact]
    public void A_port_that_is_not_there_is_named()
    {
        string port = Path.Combine(Path.GetTempPath(), Guid.NewGuid().ToString());
        TransportException error = Assert.Throws<TransportException>(() => SerialLink.Open(port, LineSettings.MBus));
        Assert.Equal(TransportFault.Unavailable, error.Fault);
        Assert.Contains(port, error.Message);
    }

    private static StreamLink OpenTerminal(out string port)
    {
        const int ReadWriteWithoutControl = 0x102;
        int descriptor = OpenPseudoTerminal(ReadWriteWithoutControl);
        byte[] name = new byte[64];
        Assert.True(
            descriptor >= 0 && Unlock(descriptor) == 0 && GetName(descriptor, name, name.Length) == 0,
            "no pseudo-terminal"
        );
        port = Encoding.ASCII.GetString(name).TrimEnd('\0');
        return new(
            new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0),
            "the terminal's far end",
            LineSettings.MBus
        );
    }

    [DllImport("libc", EntryPoint = "posix_openpt")]
    private static extern int OpenPseudoTerminal(int flags);

    [DllImport("libc", EntryPoint = "unlockpt")]
    private static extern int Unlock(int descriptor);

    [DllImport("libc", EntryPoint = "ptsname_r")]
    private static extern int GetName(int descriptor, [Out] byte[] name, nint length);

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs a Linux pseudo-terminal.";
    }
}
