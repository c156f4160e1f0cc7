using System.CommandLine;
using VirtualMeters;

var root = new RootCommand("Meters that behave as their manuals say, on a TCP port or a serial port.")
{
    MeterCommands.TmpA(),
    WzuRfCommands.Oms(),
    WzuRfCommands.Dsmr(),
    WzuRfCommands.Master(),
    WzuRfCommands.Dongle(),
    MeterCommands.Ray(),
    MeterCommands.Dtz541(),
};
return await PortOptions.RunAsync(root, args);
