using System.Diagnostics;
using System.Globalization;
using Metergram.Meters.LandisGyr.WzuRf;

namespace Metergram.Benchmarks;

/// <summary>The whole command beside wmbusmeters: hex lines in, JSON out, in lines for each second of CPU time, start included.</summary>
internal static class ToolThroughput
{
    public static int Run()
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "../../Metergram.Tool/release/Metergram.Tool.dll");
        string[] decode = [tool, "decode", "-", "--format", "json", "--key", Frames.KeyHex, "--allow-plain"];
        double own = Measure("metergram", 1_000_000, "dotnet", decode);
        Measure("metergram", 5_000_000, "dotnet", decode);
        if (Peers.Find(Peers.Wmbusmeters) is not { } peer)
        {
            Console.WriteLine($"{Peers.Wmbusmeters} names no file, so there is nothing to compare with.");
            return 0;
        }

        double other = Measure(
            "wmbusmeters",
            100_000,
            peer,
            [
                "--nonet",
                "--donotprobe=all",
                "--ignoreduplicates=false",
                "--format=json",
                "stdin:hex",
                "plain",
                "ultraheat",
                "12345678",
                "NOKEY",
                "encrypted",
                "ultraheat",
                "87654321",
                Frames.KeyHex,
            ]
        );
        Console.WriteLine($"ratio {own / other:F1}");
        return 0;
    }

    // WZU-RF readings without their CRCs, as receivers give them: one meter sends in plain, and the other in mode 5.
    private static void WriteLines(string path, int count)
    {
        OmsReading reading = OmsReading.Decode(Frames.WzuPlain);
        reading = reading with { Header = reading.Header with { Frame = LinkFormat.WMBusNoCrc } };
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, count)
                .Select(line =>
                    Convert.ToHexString(
                        line % 2 == 0
                            ? (reading with { EnergyKWh = 10m * line, AccessNumber = (byte)line }).ToArray()
                            : (
                                reading with
                                {
                                    EnergyKWh = 10m * line,
                                    AccessNumber = (byte)line,
                                    Address = reading.Address with { Id = new(0x87654321) },
                                }
                            ).ToArray(Frames.Key)
                    )
                )
        );
    }

    private static double Measure(string name, int count, string program, string[] arguments)
    {
        string input = Path.GetTempFileName();
        try
        {
            WriteLines(input, count);

            // GNU time gives the CPU time and the peak memory of a process that has ended, which Process cannot.
            const string Script =
                """/usr/bin/time -f '%U %S %M' "$@" <"$0" | grep -c '"heat_kwh"\|"energy":{"value"'""";
            using var process = Process.Start(
                new ProcessStartInfo("sh", ["-c", Script, input, program, .. arguments])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            );
            string errors = process.StandardError.ReadToEnd();
            int decoded = int.Parse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);

            // One line in 65,536 ends in its own CRC by chance, and is taken for format B.
            Frames.Require(count - decoded <= count / 10_000, $"how many lines {name} decoded: {errors}");
            double[] used = Array.ConvertAll(errors.Trim().Split('\n')[^1].Split(' '), figure =>
                double.Parse(figure, CultureInfo.InvariantCulture)
            );
            double rate = count / (used[0] + used[1]);
            Console.WriteLine(
                $"{name, -12} {count, 9:N0} lines  {rate, 9:N0} a CPU second  {used[2] / 1024, 4:F0} MB at the most"
            );
            return rate;
        }
        finally
        {
            File.Delete(input);
        }
    }
}
